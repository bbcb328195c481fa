#include "core/reduction/difference/step.hpp"

#include <fmt/core.h>

#include "core/algebra/bareiss.hpp"
#include "core/algebra/power_series.hpp"
#include "core/algebra/small_roots.hpp"
#include "core/arithmetic/modular_determinant.hpp"
#include "core/errors.hpp"

namespace telescope {
namespace {

Univariate determinant_at_probes(Trace& trace, const UnivariateMatrix& matrix) {
  std::array<std::vector<Residue>, 2> images;
  for (const int probe : {0, 1}) {
    std::vector<std::vector<Residue>> entries;
    for (const UnivariateVector& row : matrix)
      for (const Univariate& entry : row) {
        std::vector<Residue>& residues = entries.emplace_back(entry.degree() + 1);
        for (int k = 0; k <= entry.degree(); ++k) residues[k] = entry[k].residue(probe);
      }
    images[probe] = modular_determinant(entries, matrix.size(), trace.modulus(probe));
  }
  if (images[0].empty() || images[0].size() != images[1].size())
    throw Unlucky("the matrix of a shift is singular");
  trace.charge(images[0].size() * matrix.size() * matrix.size() * matrix.size());
  ScalarVector coefficients(images[0].size());
  for (std::size_t k = 0; k < coefficients.size(); ++k)
    coefficients[k] = trace.detached(images[0][k], images[1][k]);
  return Univariate(std::move(coefficients));
}

}  // namespace

void require_steps_in_range(std::int64_t steps, const std::string& what) {
  if (steps <= kMostSteps) return;
  throw InputError(
      fmt::format("{} about {}, past the limit of {}; write a symbol for the large integer in the "
                  "summand, and declare it under constants",
                  what, steps, kMostSteps));
}

Step::Step(const Variables& variables, const Point& point) : trace_(&point.trace()) {
  if (variables.base()) powers_ = {trace_->one(), point.coordinates().back()};
}

Scalar Step::base_power(int exponent) {
  if (!multiplies()) return trace_->one();
  if (exponent < 0 && inverse_powers_.empty())
    inverse_powers_ = {trace_->one(), powers_[1].inverse()};
  ScalarVector& known = exponent < 0 ? inverse_powers_ : powers_;
  while (std::ssize(known) <= std::abs(exponent)) known.push_back(known.back() * known[1]);
  return known[std::abs(exponent)];
}

Univariate Step::operator()(const Univariate& polynomial) {
  ScalarVector terms = polynomial.coefficients();
  const int degree = polynomial.degree();
  if (multiplies()) {
    for (int j = 1; j <= degree; ++j) terms[j] *= base_power(j);
  } else {
    for (int done = 0; done < degree; ++done)
      for (int j = degree; j-- > done;) terms[j] += terms[j + 1];
  }
  return Univariate(std::move(terms));
}

UnivariateVector Step::operator()(UnivariateVector row) {
  for (Univariate& entry : row) entry = (*this)(entry);
  return row;
}

std::vector<std::int64_t> Step::integer_zeros(const Univariate& polynomial) const {
  if (polynomial.degree() <= 0) return {};
  if (!multiplies()) return integer_roots(polynomial);
  // There is no logarithm modulo a prime, so the powers are tried.
  const Univariate values = polynomial.detached();
  const Scalar base = powers_[1].detached();
  Scalar candidate = power(Univariate(base.inverse()), kMostSteps)[0];
  std::vector<std::int64_t> zeros;
  for (int exponent = -kMostSteps; exponent <= kMostSteps; ++exponent, candidate *= base)
    if (values.at(candidate).is_zero()) zeros.push_back(exponent);
  return zeros;
}

std::vector<std::int64_t> Step::steps_to_factors(const Univariate& place,
                                                 const Univariate& polynomial) const {
  if (polynomial.degree() < place.degree()) return {};
  // With a root a of the place, j steps move it to a - j or to a / q^j.
  const ResidueField field(place.detached());
  std::vector<std::int64_t> steps;
  if (multiplies()) {
    std::vector<ScalarVector> parts(field.degree());
    Univariate root_power(trace_->one());
    for (const Scalar& coefficient : polynomial.coefficients()) {
      for (int i = 0; i < field.degree(); ++i)
        parts[i].push_back(coefficient.detached() * root_power[i]);
      root_power = field.multiply(root_power, Univariate(trace_->one(), 1));
    }
    Univariate common;
    for (ScalarVector& part : parts) common = gcd(std::move(common), Univariate(std::move(part)));
    steps = integer_zeros(common);
  } else {
    steps = integer_roots(taylor_series(field, polynomial.detached(), polynomial.degree() + 1));
  }
  std::ranges::reverse(steps);
  for (std::int64_t& count : steps) count = -count;
  return steps;
}

std::vector<int> starts_of_orbits(const System& system) {
  std::vector<bool> follows(system.places.size());
  for (const int next : system.next)
    if (next >= 0) follows[next] = true;
  std::vector<int> starts;
  for (int place = 0; place < std::ssize(follows); ++place)
    if (!follows[place]) starts.push_back(place);
  return starts;
}

Univariate detached_determinant(Trace& trace, UnivariateMatrix matrix) {
  // From this size on, FLINT's interpolation beats the swelling minors of an elimination.
  constexpr std::size_t kLeastInterpolated = 5;
  const Univariate one(trace.one());
  const std::size_t size = matrix.size();
  if (size >= kLeastInterpolated) return determinant_at_probes(trace, matrix);
  for (UnivariateVector& row : matrix)
    for (Univariate& entry : row) entry = entry.detached();
  Bareiss elimination(UnivariateDomain<Univariate>{one}, std::move(matrix));
  for (std::size_t column = 0; column < size; ++column)
    if (!elimination.eliminate(column)) throw Unlucky("the matrix of a shift is singular");
  return size == 0 ? one : elimination.last_pivot();
}

Element difference_of(const System& system, const Element& element) {
  Step step(system);
  const Element monic = over_monic_places(system, element);
  std::vector<int> poles(system.places.size());
  int degree = 0;
  for (std::size_t j = 0; j < poles.size(); ++j) {
    if (monic.poles[j] == 0) continue;
    poles.at(system.next[j]) = monic.poles[j];
    degree += monic.poles[j] * system.places[j].degree();
  }
  Element moved = from_monic_places(system, {step(monic.numerators) * system.matrix, poles});
  for (Univariate& entry : moved.numerators) entry = step.base_power(-degree) * entry;
  for (std::size_t j = 0; j < poles.size(); ++j) moved.poles[j] += system.orders[j];
  add_multiple(system, moved, -system.trace().one(), element);
  return moved;
}

}  // namespace telescope
