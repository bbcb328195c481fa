#include "core/reduction/integral_basis/integral_basis_reduction.hpp"

#include "core/reduction/own_form/additive_form.hpp"

namespace telescope {
namespace {

int degree_growth(const integral_basis::NormalBasis& basis) {
  const System& system = basis.system();
  int growth = -1;
  for (int i = 0; i < system.rank(); ++i)
    for (int j = 0; j < system.rank(); ++j)
      if (const Univariate& entry = system.matrix[i][j]; !entry.is_zero())
        growth = std::max(
            growth, entry.degree() - system.denominator.degree() + basis.tau()[i] - basis.tau()[j]);
  return growth;
}

/// The step for the local basis at infinity, in z = 1/x. A primitive of shifted degree k has the
/// pole -k there, because the derivative is that in x.
integral_basis::HermiteStep hermite_step_at_infinity(const integral_basis::NormalBasis& basis,
                                                     int growth) {
  const System& system = basis.system();
  const std::vector<int>& tau = basis.tau();
  const int order = growth + 2;
  UnivariateMatrix matrix(system.rank());
  for (int i = 0; i < system.rank(); ++i) {
    for (int j = 0; j < system.rank(); ++j) {
      const int top = growth + system.denominator.degree() - tau[i] + tau[j];
      ScalarVector series(order);
      for (int k = 0; k < order; ++k) series[k] = system.matrix[i][j][top - k];
      if (i == j) series.back() += system.trace().integer(tau[i]);
      matrix[i].emplace_back(std::move(series));
    }
  }
  const Scalar one = system.trace().one();
  return {Univariate(one, 1), order, matrix, Univariate(one)};
}

}  // namespace

IntegralBasisReduction::IntegralBasisReduction(const System& system)
    : basis_(system),
      residues_(basis_.system()),
      growth_(degree_growth(basis_)),
      at_infinity_(hermite_step_at_infinity(basis_, growth_)),
      end_degree_(growth_ - std::ranges::min(basis_.tau())) {
  // From that shifted degree on, a step at infinity integrates a polynomial row. Theorem 7 needs
  // shifted degree 0.
  if (at_infinity_.depends_on_pole()) end_degree_ = std::max(end_degree_, 0);
  for (std::size_t place = 0; place < system.places.size(); ++place)
    places_.push_back(finite_place(place));
  find_exact_remainders();
}

IntegralBasisReduction::FinitePlace IntegralBasisReduction::finite_place(std::size_t place) const {
  const Univariate& q = system().places[place];
  const int order = system().orders[place];
  const Univariate rest = q.derivative() * divide(system().denominator, power(q, order)).quotient;
  const Univariate unit = inverse_modulo(rest, q).value();
  return {rest * power(q, order - 1), unit, {q, order, system().matrix, unit}};
}

void IntegralBasisReduction::find_exact_remainders() {
  // Lemmas 10 and 11, with the defects of the steps in place of their upper bounds.
  std::vector<int> poles;
  int pole_degree = 0;
  for (std::size_t j = 0; j < places_.size(); ++j)
    pole_degree += poles.emplace_back(places_[j].step.defect()) * system().places[j].degree();
  const int top = end_degree_ - 1 - growth_ + at_infinity_.defect();
  for (int shifted = -std::ranges::max(basis_.tau()) - pole_degree; shifted <= top; ++shifted) {
    for (int i = 0; i < system().rank(); ++i) {
      const int degree = shifted + basis_.tau()[i] + pole_degree;
      if (degree < 0) continue;
      Element element{UnivariateVector(system().rank()), poles};
      element.numerators[i] = Univariate(system().trace().one(), degree);
      exact_.add(element, hermite_remainder(differentiate(system(), element), nullptr));
    }
  }
}

void IntegralBasisReduction::reduce_at_place(std::size_t place, Element& element,
                                             Element* primitive) {
  const int excess = element.poles[place] - system().orders[place];
  if (excess == 0) return;
  FinitePlace& at = places_[place];
  // The other places' share of the element's denominator over e.
  std::vector<int> share = element.poles;
  for (std::size_t j = 0; j < share.size(); ++j) share[j] -= system().orders[j];
  share[place] = 0;
  const PlaceResidues::Cofactor& others = residues_.cofactor(place, share);
  const ResidueField& field = residues_.residues(place);
  const Univariate scale = field.multiply(at.unit, others.inverse);
  const Univariate& q = field.modulus();
  const int defect = at.step.defect();
  const Univariate divisor = power(q, defect);
  UnivariateMatrix parts;
  for (int pole = excess + defect; pole > defect; --pole) {
    UnivariateVector top;
    for (Univariate& numerator : element.numerators) {
      Division division = divide(std::move(numerator), q);
      numerator = std::move(division.quotient);
      top.push_back(field.multiply(division.remainder, scale));
    }
    // The derivative of part / q^pole has the same top digits, so the remainders by q cancel.
    const UnivariateVector& part = parts.emplace_back(at.step.solve(pole, std::move(top)));
    UnivariateVector derivative = twisted_derivative(system(), part);
    const Scalar multiplicity = system().trace().integer(pole);
    for (int i = 0; i < system().rank(); ++i) {
      derivative[i].subtract_product(multiplicity * part[i], at.logarithmic);
      const Univariate lowered = divide(std::move(derivative[i]), divisor).quotient;
      element.numerators[i] -= divide(lowered * others.product, q).quotient;
    }
  }
  element.poles[place] -= excess;
  if (primitive == nullptr) return;
  Element sum{UnivariateVector(system().rank()), std::vector<int>(place + 1)};
  sum.poles[place] = excess + defect;
  for (std::size_t k = parts.size(); k-- > 0;)
    for (int i = 0; i < system().rank(); ++i)
      sum.numerators[i] = sum.numerators[i] * q + parts[k][i];
  add_multiple(system(), *primitive, system().trace().one(), sum);
}

void IntegralBasisReduction::reduce_at_infinity(UnivariateVector& numerators, Element* primitive) {
  const std::vector<int>& tau = basis_.tau();
  const int rank = system().rank();
  const int offset = system().denominator.degree();
  int highest = end_degree_ - 1;
  for (int i = 0; i < rank; ++i)
    highest = std::max(highest, numerators[i].degree() - tau[i] - offset);
  Element sum{UnivariateVector(rank), {}};
  for (int shifted = highest; shifted >= end_degree_; --shifted) {
    UnivariateVector top;
    for (int i = 0; i < rank; ++i) top.emplace_back(numerators[i][shifted + tau[i] + offset]);
    if (std::ranges::all_of(top, &Univariate::is_zero)) continue;
    const int part_degree = shifted - growth_ + at_infinity_.defect();
    UnivariateVector part = at_infinity_.solve(-part_degree, std::move(top));
    for (int i = 0; i < rank; ++i) {
      ScalarVector coefficients(part_degree + tau[i] + 1);
      std::ranges::copy(part[i].coefficients(), coefficients.rbegin());
      part[i] = Univariate(std::move(coefficients));
    }
    const UnivariateVector derivative = twisted_derivative(system(), part);
    for (int i = 0; i < rank; ++i) {
      numerators[i] -= derivative[i];
      if (primitive != nullptr) sum.numerators[i] += part[i];
    }
  }
  if (primitive != nullptr) add_multiple(system(), *primitive, system().trace().one(), sum);
}

ScalarVector IntegralBasisReduction::hermite_remainder(Element element, Element* primitive) {
  element = with_poles(system(), std::move(element), system().orders);
  for (std::size_t j = 0; j < places_.size(); ++j) reduce_at_place(j, element, primitive);
  reduce_at_infinity(element.numerators, primitive);

  const std::vector<int>& tau = basis_.tau();
  const int offset = system().denominator.degree();
  const int lowest = -std::ranges::max(tau) - offset;
  ScalarVector remainder;
  for (int shifted = end_degree_ - 1; shifted >= lowest; --shifted)
    for (int i = 0; i < system().rank(); ++i)
      if (const int degree = shifted + tau[i] + offset; degree >= 0)
        remainder.push_back(element.numerators[i][degree]);
  return remainder;
}

OwnRemainder IntegralBasisReduction::own_remainder(const Element& element) {
  const Element in_basis = basis_.from_module(element);
  Element sum;
  hermite_remainder(in_basis, &sum);
  OwnRemainder result{AdditiveForm(system(), basis_.tau()).parts(in_basis, sum)};
  for (Element& part : result.parts) part = basis_.to_module(part);
  return result;
}

ScalarVector IntegralBasisReduction::coordinates(const Element& element) {
  return exact_.normal_form(hermite_remainder(basis_.from_module(element), nullptr));
}

Element IntegralBasisReduction::primitive(const Element& derivative) {
  Element primitive;
  ScalarVector remainder = hermite_remainder(basis_.from_module(derivative), &primitive);
  // The derivative of `exact` has the same remainder, after Hermite steps of its own.
  Element exact{UnivariateVector(system().rank()), {}};
  for (const auto& [weight, element] : exact_.preimage(std::move(remainder)))
    add_multiple(system(), exact, weight, element);
  Element stepped;
  hermite_remainder(differentiate(system(), exact), &stepped);
  add_multiple(system(), primitive, system().trace().one(), exact);
  add_multiple(system(), primitive, -system().trace().one(), stepped);
  return basis_.to_module(primitive);
}

}  // namespace telescope
