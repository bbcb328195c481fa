#include "core/definite/boundary/unknown_terms.hpp"

#include "core/definite/boundary/closed_terms.hpp"
#include "core/errors.hpp"
#include "core/module/monomials.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

UnknownTerms::UnknownTerms(Specialization& at, const Polynomial& q, bool is_at_infinity)
    : at_(at),
      system_(at.system()),
      q_(q),
      q_number_(place_number(at, q)),
      place_(is_at_infinity ? kAtInfinity : q_number_),
      quotient_(quotient_with(1)) {
  // Each further power of the logarithm brings a solution, until none does.
  const std::size_t most = system_.rank() * q.degree(0);
  for (int logarithms = 2; quotient_->rank > 0 && quotient_->rank < most; ++logarithms) {
    std::unique_ptr<Quotient> larger = quotient_with(logarithms);
    if (larger->rank == quotient_->rank) break;
    quotient_ = std::move(larger);
  }
  choose_basis();
}

std::unique_ptr<UnknownTerms::Quotient> UnknownTerms::quotient_with(int logarithms) {
  auto made = std::make_unique<Quotient>();
  const int rank = system_.rank();
  const Univariate& q = system_.places[q_number_];
  const Univariate rate = -(divide(system_.denominator, q).quotient * q.derivative());
  made->system = system_;
  made->system.coordinate_limit = SIZE_MAX;
  UnivariateMatrix& matrix = made->system.matrix;
  matrix.assign(rank * logarithms, UnivariateVector(rank * logarithms));
  for (int row = 0; row < rank * logarithms; ++row) {
    std::ranges::copy(system_.matrix[row % rank], matrix[row].begin() + (row - row % rank));
    if (row + rank < rank * logarithms) matrix[row][row + rank] = rate;
  }
  made->chopper = std::make_unique<Chopper>(made->system, place_);
  Chopper& chopper = *made->chopper;
  if (chopper.exceptional_levels().empty()) return made;
  require_exponent_in_range(chopper.exceptional_levels().back());
  made->end = static_cast<int>(chopper.exceptional_levels().back()) + 1;
  for (LaurentRows& primitive : chopper.hidden_primitives(made->end))
    made->derivatives.insert(chopper.chop({}, primitive, made->end));
  LaurentRows none;
  made->rank = chopper.chop({}, none, made->end).size() - made->derivatives.rank();
  return made;
}

ScalarVector UnknownTerms::coordinates(Element element, int power) {
  const int size = quotient_->system.rank();
  if (power * system_.rank() >= size) return {};
  element.numerators.insert(element.numerators.begin(), power * system_.rank(), Univariate());
  element.numerators.resize(size);
  Chopper& chopper = *quotient_->chopper;
  LaurentRows primitive;
  return quotient_->derivatives.remainder(
      chopper.chop(chopper.local().expand(element, quotient_->end), primitive, quotient_->end));
}

FractionVector UnknownTerms::element_at(int level, int j, int i) const {
  const int count = q_.variables();
  const Fraction x = Polynomial::variable(count, 0);
  const Fraction local = place_ == kAtInfinity ? x.inverse() : Fraction(q_);
  // That of the basis functions themselves, as LocalSystem counts levels.
  const int level_of_one = place_ != kAtInfinity ? system_.orders[place_]
                                                 : quotient_->chopper->local().polynomial_end() -
                                                       1 - system_.denominator.degree();
  FractionVector element(system_.rank(), Fraction(count));
  element[i] = power(local, level - level_of_one) * power(x, j);
  return element;
}

std::vector<Element> UnknownTerms::probing_elements(int i) {
  std::vector<Element> elements;
  if (rank() == 0) return elements;
  // Taking the residue of G q'/q lowers the level by one; at infinity it raises it.
  const int step = place_ == kAtInfinity ? -1 : 1;
  for (int level = static_cast<int>(quotient_->chopper->exceptional_levels().front());
       level < quotient_->end; ++level)
    elements.push_back(at_.element(at_.factored().factored(element_at(level + step, 0, i))));
  return elements;
}

void UnknownTerms::choose_basis() {
  // The highest levels see the first terms of the solutions, whose equations are the simplest.
  for (int level = quotient_->end - 1; rank() < quotient_->rank; --level) {
    if (level < quotient_->chopper->exceptional_levels().front())
      throw Unlucky("the residues at an end have no basis");
    for (int column = quotient_->system.rank(); column-- > 0;) {
      for (int j = 0; j < q_.degree(0) && rank() < quotient_->rank; ++j) {
        FractionVector candidate = element_at(level, j, column % system_.rank());
        const int logarithms = column / system_.rank();
        if (!span_.insert(coordinates(at_.element(at_.factored().factored(candidate)), logarithms)))
          basis_.emplace_back(std::move(candidate), logarithms);
      }
    }
  }
}

ScalarVector UnknownTerms::in_basis(const Element& element, int power) {
  if (rank() == 0) return {};
  std::optional<ScalarVector> weights = span_.combination(coordinates(element, power));
  if (!weights) throw Unlucky("a residue at an end lies outside their basis");
  return std::move(*weights);
}

Element UnknownTerms::times_rate(Element element, int variable) {
  const Univariate rate(at_.point().coefficients(q_.derivative(variable)));
  for (Univariate& numerator : element.numerators) numerator = numerator * rate;
  element.poles.resize(system_.places.size());
  ++element.poles[q_number_];
  return element;
}

ScalarVector UnknownTerms::of_primitive(const Element& primitive) {
  return in_basis(times_rate(primitive, 0), 0);
}

ScalarVector UnknownTerms::of_motion(int variable, const Element& element) {
  // Where q stays fixed, x has the velocity -(dq/dt)/(dq/dx).
  ScalarVector row = in_basis(times_rate(element, variable), 0);
  for (Scalar& entry : row) entry = -entry;
  return row;
}

ScalarVector UnknownTerms::image(std::size_t number, int variable) {
  const auto& [element, power] = basis_[number];
  OperatorImages images(at_, at_.factored().factored(element));
  ScalarVector row = in_basis(images[unit_monomial(at_.operators(), variable - 1)], power);
  if (!q_.depends_on(variable)) return row;
  const Element moved = times_rate(images[Exponents(at_.operators())], variable);
  add_multiple(row, at_.trace().one(), in_basis(moved, power + 1), true);
  return row;
}

}  // namespace telescope
