#include "core/sums/boundary/range_end.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/integrand/discrete/q_functions.hpp"
#include "core/reduction/difference/step.hpp"
#include "core/sums/range.hpp"
#include "core/telescoping/orbits/orbits.hpp"

namespace telescope {
namespace {

/// The j for which the line k = bound + j is a place, or a zero of the determinant or of an
/// exception.
std::vector<std::int64_t> singular_lines(ModuleAtProbes& probed, const Polynomial& bound,
                                         std::span<const Polynomial> exceptions) {
  const Variables& variables = probed.factored().variables();
  const System& system = probed.at().system();
  const Fraction gap =
      Polynomial::variable(variables.count(), 0) - variable_on_line(variables, bound);
  const Polynomial line = gap.numerator().sign() < 0 ? -gap.numerator() : gap.numerator();
  Point& point = probed.at().point();
  UnivariateVector polynomials{detached_determinant(system.trace(), system.matrix)};
  for (const Polynomial& exception : exceptions)
    polynomials.emplace_back(point.coefficients(exception));
  std::vector<std::int64_t> lines;
  for (const Univariate& polynomial : polynomials)
    std::ranges::copy(
        Step(system).steps_to_factors(Univariate(point.coefficients(line)), polynomial),
        std::back_inserter(lines));
  for (std::size_t place = 0; place < system.places.size(); ++place)
    if (const auto steps = steps_between(variables, line, probed.at().place(place)))
      lines.push_back(*steps);
  for (std::int64_t& steps : lines) steps = -steps;
  return lines;
}

void add_value(ScalarVector& sum, const Scalar& weight, const System& system,
               const Element& element, const Scalar& k) {
  Univariate denominator(system.trace().one());
  for (std::size_t place = 0; place < element.poles.size(); ++place)
    if (element.poles[place] > 0)
      denominator =
          denominator * power(Univariate(system.places[place].at(k)), element.poles[place]);
  const Scalar scale = weight / denominator[0];
  for (std::size_t i = 0; i < sum.size(); ++i)
    sum[i].add_product(scale, element.numerators[i].at(k));
}

/// From coefficients of the basis at k + 1 to those at k.
ScalarVector one_line_back(const ScalarVector& row, const System& system, const Scalar& k) {
  ScalarVector result(row.size());
  for (std::size_t i = 0; i < row.size(); ++i)
    if (!row[i].is_zero()) add_value(result, row[i], system, {system.matrix[i], system.orders}, k);
  return result;
}

}  // namespace

Polynomial RangeEnd::cut() const {
  return bound + Polynomial(bound.variables(), side < 0 ? trimmed : 1 - trimmed);
}

int RangeEnd::movement(const Exponents& monomial) const {
  Integer steps;
  for (std::size_t k = 0; k < monomial.size(); ++k)
    steps = steps + coefficient_in_form(bound, k + 1) * monomial[k];
  return within_limit(steps, kMaxIndex, "the shift of a bound");
}

Fraction variable_on_line(const Variables& variables, const Polynomial& form) {
  return variables.base() ? q_to_the(variables, form) : Fraction(form);
}

RangeEnd trimmed_end(ModuleAtProbes& probed, std::span<const Operator> telescopers, int side,
                     const Polynomial& bound, std::span<const Polynomial> exceptions, int inwards) {
  RangeEnd end{side, bound};
  for (const Operator& telescoper : telescopers) {
    for (const OperatorTerm& term : telescoper) {
      end.fall = std::max(end.fall, -end.movement(term.monomial));
      end.rise = std::max(end.rise, end.movement(term.monomial));
    }
  }
  // A shift takes the reference line to another, and the way there must be regular too.
  int margin = 0;
  for (int k = 0; k < probed.at().operators(); ++k)
    margin = std::max(margin, std::abs(end.movement(unit_monomial(probed.at().operators(), k))));
  std::int64_t trimmed = 0;
  std::vector<std::int64_t> lines = singular_lines(probed, bound, exceptions);
  if (inwards > 0) lines.push_back(-side * (inwards - 1));
  for (const std::int64_t line : lines)
    trimmed = std::max(trimmed, margin + (side < 0 ? line + end.fall + 1 : end.rise + 2 - line));
  constexpr int kMostTrimmed = 250;
  if (trimmed > kMostTrimmed)
    throw InputError(
        fmt::format("the summand has a zero or a pole about {} terms from a bound, past the limit "
                    "of {}; write a "
                    "symbol for the large integer in it, and declare it under constants",
                    trimmed, kMostTrimmed));
  end.trimmed = trimmed;
  return end;
}

ScalarVector terms_at_end(ModuleAtProbes& probed, const RangeEnd& end, const Operator& telescoper,
                          const Element& certificate) {
  const System& system = probed.at().system();
  Point& point = probed.at().point();
  Step step(system);
  const Fraction on_cut = variable_on_line(probed.factored().variables(), end.cut());
  const Scalar cut = Univariate(point.coefficients(on_cut.numerator()))[0] /
                     point.coefficients(on_cut.denominator()).front();
  ScalarVector weights;
  weights.reserve(telescoper.size());
  for (const OperatorTerm& term : telescoper) weights.push_back(point.value(term.coefficient));
  ScalarVector row(system.rank());
  for (int j = end.rise; j >= -end.fall; --j) {
    const Scalar k = step.multiplies() ? cut * step.base_power(j) : cut + system.trace().integer(j);
    row = one_line_back(row, system, k);
    if (j == 0) add_value(row, system.trace().one(), system, certificate, k);
    for (std::size_t t = 0; t < telescoper.size(); ++t) {
      const int moved = end.movement(telescoper[t].monomial);
      if (j >= 0 ? j < moved : j >= moved)
        add_value(row, j >= 0 ? weights[t] : -weights[t], system,
                  probed.integrand()[telescoper[t].monomial], k);
    }
  }
  return row;
}

}  // namespace telescope
