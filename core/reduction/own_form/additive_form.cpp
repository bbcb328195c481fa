#include "core/reduction/own_form/additive_form.hpp"

#include <algorithm>

#include "core/algebra/cokernel.hpp"
#include "core/algebra/quotient_ring.hpp"

namespace telescope {
namespace {

int valuation_at_zero(const Univariate& a) {
  return std::ranges::find_if_not(a.coefficients(), &Scalar::is_zero) - a.coefficients().begin();
}

/// The coefficients of the numerators over these poles, which are no lower than the element's.
ScalarVector coefficients_over(const System& system, const Element& element,
                               const std::vector<int>& poles) {
  const UnivariateVector numerators = with_poles(system, element, poles).numerators;
  ScalarVector coefficients;
  for (int k = 0, last = largest_degree(numerators); k <= last; ++k)
    for (const Univariate& numerator : numerators) coefficients.push_back(numerator[k]);
  return coefficients;
}

}  // namespace

AdditiveForm::AdditiveForm(const System& system, std::vector<int> tau)
    : system_(system),
      tau_(std::move(tau)),
      origin_(std::ranges::find(system.places, Univariate(system.trace().one(), 1)) -
              system.places.begin()) {
  Element entries{{}, system.orders};
  for (const UnivariateVector& row : system.matrix) entries.numerators.append_range(row);
  e_ = in_lowest_terms(system, std::move(entries)).poles;
}

void AdditiveForm::keep_basis_if_proper() {
  const std::vector<int> none(tau_.size());
  if (growth_of(none).degree >= 0) return;
  hidden_degree_ = -std::ranges::min(tau_);
  tau_ = none;
}

int AdditiveForm::degree_of(const std::vector<int>& poles) const {
  int degree = 0;
  for (std::size_t j = 0; j < poles.size(); ++j) degree += poles[j] * system_.places[j].degree();
  return degree;
}

Element AdditiveForm::term(int i, int exponent, std::vector<int> poles) const {
  Element element{UnivariateVector(system_.rank()), std::move(poles)};
  element.numerators[i] = Univariate(system_.trace().one(), std::max(exponent, 0));
  element.poles.at(origin_) += std::max(-exponent, 0);
  return element;
}

AdditiveForm::Growth AdditiveForm::growth_of(const std::vector<int>& tau) const {
  Growth growth;
  for (int i = 0; i < system_.rank(); ++i) {
    const Element row = differentiate(system_, term(i, tau[i], std::vector<int>(e_.size())));
    for (int j = 0; j < system_.rank(); ++j) {
      const Univariate& entry = row.numerators[j];
      if (entry.is_zero()) continue;
      const int pole = row.poles[origin_] - valuation_at_zero(entry) + tau[j];
      growth.lambda = std::max(growth.lambda, pole - e_[origin_]);
      growth.degree = std::max(growth.degree, entry.degree() - degree_of(row.poles) - tau[j]);
    }
  }
  return growth;
}

Element AdditiveForm::in_standard_complement(const Element& element) const {
  const Growth growth = growth_of(tau_);
  std::vector<int> a = e_;
  a[origin_] += growth.lambda;
  std::vector<int> u = e_;
  for (int& pole : u) pole = std::max(pole - 1, 0);
  int degree = -1;  // In V.
  for (int i = 0; i < system_.rank(); ++i)
    if (const Univariate& entry = element.numerators[i]; !entry.is_zero())
      degree = std::max(degree, entry.degree() - degree_of(element.poles) - tau_[i]);

  // The derivatives of U, with those of the polynomials that lower the degree (Lemma 10).
  std::vector<Element> rows;
  const int lowest = -std::ranges::max(tau_);
  const int top = std::max(degree + hidden_degree_ + 1, growth.degree) + degree_of(u);
  for (int j = std::min(lowest, u[origin_]); j <= top; ++j)
    for (int i = 0; i < system_.rank(); ++i)
      rows.push_back(differentiate(system_, term(i, j + tau_[i], u)));
  // A term leads no derivative if it is independent of them and of the lower terms.
  const std::size_t derivatives = rows.size();
  for (int j = std::min(lowest, 0); j <= degree + degree_of(a); ++j)
    for (int i = system_.rank(); i-- > 0;) rows.push_back(term(i, j + tau_[i], a));

  std::vector<int> poles = element.poles;
  for (const Element& row : rows)
    for (std::size_t j = 0; j < poles.size(); ++j) poles[j] = std::max(poles[j], row.poles[j]);
  Cokernel<std::size_t> span;
  for (std::size_t k = 0; k < rows.size(); ++k)
    span.add(k, coefficients_over(system_, rows[k], poles));
  Element sum{UnivariateVector(system_.rank()), a};
  for (const auto& [weight, k] : span.preimage(coefficients_over(system_, element, poles)))
    if (k >= derivatives) add_multiple(system_, sum, weight, rows[k]);
  return sum;
}

std::vector<Element> AdditiveForm::parts(Element element, const Element& primitive) const {
  add_multiple(system_, element, -system_.trace().one(), differentiate(system_, primitive));
  element = with_poles(system_, in_lowest_terms(system_, std::move(element)), system_.orders);

  Element over_d{{}, {}};
  for (const int pole : e_) over_d.poles.push_back(pole == 0 ? 1 : 0);
  Element over_e{{}, e_};
  const QuotientRing<Univariate> modulo_d(product_of_places(system_, over_d.poles));
  const Univariate e = product_of_places(system_, e_);
  const Univariate inverse = modulo_d.degree() > 0 ? modulo_d.inverse(e) : Univariate();
  for (const Univariate& numerator : element.numerators) {
    const Univariate& r = over_d.numerators.emplace_back(modulo_d.multiply(numerator, inverse));
    over_e.numerators.push_back(divide(numerator - r * e, modulo_d.modulus()).quotient);
  }
  return {std::move(over_d), in_standard_complement(over_e)};
}

}  // namespace telescope
