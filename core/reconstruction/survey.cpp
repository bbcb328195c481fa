#include "core/reconstruction/survey.hpp"

#include <algorithm>
#include <set>

#include "core/arithmetic/modular_polynomial.hpp"
#include "core/errors.hpp"
#include "core/modular/rational_reconstruction.hpp"

namespace telescope::reconstruction {
namespace {

/// The fraction with this residue whose numerator and denominator are below `bound` in size.
std::optional<Fraction> small_fraction(Residue value, std::int64_t bound, int variables,
                                       const Modulus& modulus) {
  const auto found = rational_reconstruction(value, modulus.prime(), bound - 1, bound - 1);
  if (!found) return std::nullopt;
  return Fraction::from_coprime(Polynomial(variables, found->numerator),
                                Polynomial(variables, found->denominator));
}

/// A linear form f vanishes at the distance -f(a) / c_i from the point a along axis i. So the
/// distances of one form along the axes have small ratios, which are those of its coefficients.
/// Gives the form that has the distance `own` along `axis`, and none along the earlier axes.
std::optional<Polynomial> linear_form(std::size_t axis, Residue own,
                                      const std::vector<std::vector<Residue>>& inverse_distances,
                                      std::span<const Residue> point, const Modulus& modulus) {
  constexpr std::int64_t kRatioBound = 1 << 14;
  constexpr std::int64_t kConstantBound = 1 << 20;
  const int variables = point.size();
  Fraction form = Polynomial::variable(variables, axis);
  Residue constant = modulus.negate(modulus.add(own, point[axis]));
  for (int i = axis + 1; i < variables; ++i) {
    for (const Residue inverse : inverse_distances[i]) {
      const Residue ratio = modulus.multiply(own, inverse);
      const std::optional<Fraction> small = small_fraction(ratio, kRatioBound, variables, modulus);
      if (!small) continue;
      form = form + *small * Polynomial::variable(variables, i);
      constant = modulus.subtract(constant, modulus.multiply(ratio, point[i]));
      break;
    }
  }
  const std::optional<Fraction> small =
      small_fraction(constant, kConstantBound, variables, modulus);
  if (!small) return std::nullopt;
  return (form + *small).numerator();
}

}  // namespace

std::vector<LineFraction> LineFractionsRequest::perform() const {
  LineInterpolator interpolator(line);
  std::vector<LineFraction> result;
  result.reserve(values.size());
  for (const Words& output : values)
    result.push_back(
        interpolator.fraction(interpolator.field().balanced(output)).value_or(LineFraction()));
  return result;
}

std::vector<PointSet> survey_lines(std::uint64_t prime, int variables, Random& random) {
  std::vector<PointSet> lines(variables + 1,
                              PointSet::random(Pattern::kLine, prime, variables, 0, random));
  for (int axis = 0; axis < variables; ++axis)
    for (int i = 0; i < variables; ++i)
      if (i != axis) lines[axis].step[i] = 0;
  return lines;
}

Survey::Survey(std::vector<PointSet> lines, std::vector<std::vector<LineFraction>> fractions)
    : lines_(std::move(lines)), modulus_(lines_[0].prime), rests_(std::move(fractions)) {
  known_.exponents.resize(rests_[0].size());
}

bool Survey::extract(const Polynomial& factor) {
  Coefficients divisor = monic_on_line(factor, generic_line());
  if (degree(divisor) < std::max(factor.total_degree(), 1)) return false;
  std::vector<int> exponents;
  for (LineFraction& rest : rests_.back()) {
    const int below = divide_out(rest.denominator, divisor, modulus_);
    const bool may_be_above = below == 0 && !rest.numerator.empty();
    exponents.push_back(may_be_above ? divide_out(rest.numerator, divisor, modulus_) : -below);
  }
  if (std::ranges::all_of(exponents, [](int exponent) { return exponent == 0; })) return false;

  for (int axis = 0; axis < variables(); ++axis) {
    if (!factor.depends_on(axis)) continue;
    divisor = monic_on_line(factor, lines_[axis]);
    if (degree(divisor) != factor.degree(axis)) throw Unlucky("a factor loses degree on a line");
    for (std::size_t j = 0; j < outputs(); ++j) {
      LineFraction& rest = rests_[axis][j];
      for (int i = 0; i < std::abs(exponents[j]); ++i)
        if (!try_divide(exponents[j] > 0 ? rest.numerator : rest.denominator, divisor, modulus_))
          throw Unlucky("a factor shows on one line and not on another");
    }
  }
  known_.factors.push_back(factor.sign() < 0 ? -factor : factor);
  for (std::size_t j = 0; j < outputs(); ++j) known_.exponents[j].push_back(exponents[j]);
  return true;
}

void Survey::extract_guesses(std::span<const Polynomial> guesses) {
  std::set<Coefficients> denominators;
  for (const LineFraction& rest : rests_.back()) denominators.insert(rest.denominator);
  for (const Polynomial& guess : guesses) {
    Coefficients divisor = monic_on_line(guess, generic_line());
    if (degree(divisor) < 1) continue;
    const auto divides = [&](Coefficients copy) { return try_divide(copy, divisor, modulus_); };
    if (std::ranges::any_of(denominators, divides)) extract(primitive_part(guess));
  }
}

void Survey::extract_linear(std::size_t output, Coefficients LineFraction::* side) {
  std::vector<std::vector<Residue>> distances(variables());
  std::vector<std::vector<Residue>> inverses(variables());
  for (int axis = 0; axis < variables(); ++axis) {
    for (const Residue root : ModularPolynomial(rests_[axis][output].*side, modulus_).roots()) {
      distances[axis].push_back(modulus_.multiply(root, lines_[axis].step[axis]));
      inverses[axis].push_back(modulus_.inverse(distances[axis].back()));
    }
  }
  for (int axis = 0; axis < variables(); ++axis)
    for (const Residue distance : distances[axis])
      if (const auto form = linear_form(axis, distance, inverses, lines_[0].origin, modulus_))
        extract(*form);
}

PowerProducts Survey::known_but_sums_above() const {
  PowerProducts result = known_;
  for (std::vector<int>& exponents : result.exponents)
    for (std::size_t i = 0; i < exponents.size(); ++i)
      if (known_.factors[i].terms() > 1) exponents[i] = std::min(exponents[i], 0);
  return result;
}

void Survey::restore_sums_above() {
  PowerProducts kept = known_but_sums_above();
  const VectorField field(modulus_);
  Transform transform(field);
  for (std::size_t line = 0; line < lines_.size(); ++line) {
    for (std::size_t i = 0; i < known_.factors.size(); ++i) {
      const auto factor = field.balanced(restricted_to_line(known_.factors[i], lines_[line]));
      for (std::size_t j = 0; j < outputs(); ++j) {
        Coefficients& numerator = rests_[line][j].numerator;
        for (int power = kept.exponents[j][i]; power < known_.exponents[j][i]; ++power)
          numerator = field.residues(transform.product(field.balanced(numerator), factor));
      }
    }
  }
  known_ = std::move(kept);
}

void Survey::sort_factors() {
  std::vector<std::size_t> order = first_indices(known_.factors.size());
  std::ranges::sort(
      order, [&](std::size_t a, std::size_t b) { return known_.factors[a] < known_.factors[b]; });
  PowerProducts sorted{{}, std::vector<std::vector<int>>(outputs())};
  for (const std::size_t i : order) {
    sorted.factors.push_back(std::move(known_.factors[i]));
    for (std::size_t j = 0; j < outputs(); ++j)
      sorted.exponents[j].push_back(known_.exponents[j][i]);
  }
  known_ = std::move(sorted);
}

DegreeBounds numerator_bounds(const Survey& survey, std::span<const std::size_t> outputs) {
  DegreeBounds bounds{std::vector<int>(survey.variables())};
  for (const std::size_t j : outputs) {
    bounds.total = std::max(bounds.total, degree(survey.rest(j).numerator));
    for (int i = 0; i < survey.variables(); ++i)
      bounds.degrees[i] = std::max(bounds.degrees[i], degree(survey.rest_along(i, j).numerator));
  }
  return bounds;
}

}  // namespace telescope::reconstruction
