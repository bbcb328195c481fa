#include "core/sums/values/direct_check.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/arithmetic/random.hpp"

namespace telescope {
namespace {

constexpr std::int64_t kMostAddedTerms = 200'000;

/// Between 0 and 1. No small combination of those for different variables is an integer.
Fraction generic_number(int variables, int variable) {
  constexpr ulong kSmallestDenominator = 10'000;
  ulong prime = kSmallestDenominator;
  for (int i = 0; i <= variable; ++i) prime = n_nextprime(prime, 1);
  return Fraction(variables, Random(variable).between(1000, 9000)) / Fraction(variables, prime);
}

bool reaches(const std::vector<std::int64_t>& point, const std::vector<std::int64_t>& least) {
  return std::ranges::equal(point, least, std::greater_equal());
}

}  // namespace

DirectCheck::DirectCheck(const Problem& problem, const SumDomain& domain, TermValues& terms)
    : domain_(domain),
      terms_(terms),
      variables_(terms.variables()),
      sums_(terms, domain.ranges, kMostAddedTerms),
      fixed_values_(unchanged_values(variables_.count())) {
  const bool has_definitions = !problem.functions.empty() || !problem.system.unknowns.empty();
  for (int variable = variables_.integrals; variable < variables_.count(); ++variable) {
    if (variables_.is_shift(variable) || domain.is_integer[variable]) {
      axes_.push_back(variable);
      has_generic_axis_ = has_generic_axis_ || (!domain.is_integer[variable] && !variables_.base());
    } else if (variable >= variables_.acting() && variable != variables_.base() &&
               !has_definitions) {
      fixed_values_[variable] = generic_number(variables_.count(), variable);
    }
  }
}

std::vector<DirectCheck::GridPoint> DirectCheck::points(std::int64_t size, std::int64_t largest,
                                                        bool& is_sampled) const {
  constexpr double kMostPoints = 230;
  constexpr int kSamples = 16;
  const std::size_t axes = axes_.size();
  is_sampled = std::pow(largest + 1, axes) > kMostPoints;
  std::vector<GridPoint> all;
  if (is_sampled && axes > 1) {
    Random random(0);
    all.resize(kSamples, GridPoint(axes));
    for (GridPoint& point : all)
      for (std::int64_t& value : point) value = random.between(size, largest);
    return all;
  }
  const std::int64_t first = is_sampled ? size : 0;
  for (GridPoint point(axes, first);;) {
    all.push_back(point);
    std::size_t axis = 0;
    for (; axis < axes && point[axis] == largest; ++axis) point[axis] = first;
    if (axis == axes) return all;
    ++point[axis];
  }
}

FractionVector DirectCheck::values_at(const GridPoint& point, bool generic) const {
  FractionVector values = fixed_values_;
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    const int variable = axes_[axis];
    values[variable] = generic && !domain_.is_integer[variable]
                           ? generic_number(variables_.count(), variable)
                           : Fraction(variables_.count(), point[axis]);
  }
  return values;
}

bool DirectCheck::admits(const FractionVector& values, std::span<const Polynomial> limits) const {
  for (const Polynomial& form : limits)
    if (with_values(form, values).numerator().sign() < 0) return false;
  // An assumption on anything but integers decides no convention, so it does not count.
  return std::ranges::all_of(domain_.assumptions, [&](const Inequality& assumption) {
    for (int variable = 0; variable < variables_.count(); ++variable)
      if (assumption.left.depends_on(variable) && !values[variable].integer()) return true;
    return with_values(assumption.left, values).numerator().sign() >=
           (assumption.is_strict ? 1 : 0);
  });
}

bool DirectCheck::holds(const SumEquation& equation, const FractionVector& values) {
  Algebra& algebra = terms_.algebra();
  const FractionVector coefficients = terms_.in_coefficients(values);
  const FractionVector of_parameters(coefficients.begin() + variables_.integrals,
                                     coefficients.end());
  Combination total;
  for (const OperatorTerm& term : *equation.left) {
    FractionVector moved = values;
    for (std::size_t k = 0; k < term.monomial.size(); ++k)
      if (const int variable = variables_.integrals + k; variables_.is_shift(variable))
        moved[variable] = moved[variable] + algebra.number(term.monomial[k]);
    Combination image = sums_.sum(moved);
    algebra.budget() = Budget();
    for (std::size_t k = 0; k < term.monomial.size(); ++k)
      if (const int variable = variables_.integrals + k; variables_.is_derivation(variable))
        for (int i = 0; i < term.monomial[k]; ++i) image = algebra.apply(variable, image);
    algebra.add_to(total,
                   algebra.scale(std::move(image), with_values(term.coefficient, of_parameters)));
  }
  return total == (equation.right ? terms_.value(*equation.right, values) : Combination());
}

DirectCheck::Outcome DirectCheck::try_points(std::span<const SumEquation> equations,
                                             std::span<const Polynomial> limits, std::int64_t size,
                                             std::int64_t largest) {
  Outcome outcome;
  std::set<FractionVector> tried;
  for (const GridPoint& point : points(size, largest, outcome.is_sampled)) {
    for (const bool generic : {false, true}) {
      const FractionVector values = values_at(point, generic && has_generic_axis_);
      if (!admits(values, limits) || !tried.insert(values).second) continue;
      // A failure off the integers is one for every value of those parameters.
      GridPoint key = point;
      for (std::size_t axis = 0; generic && axis < axes_.size(); ++axis)
        if (!domain_.is_integer[axes_[axis]]) key[axis] = largest;
      try {
        if (std::ranges::all_of(equations,
                                [&](const SumEquation& e) { return holds(e, values); })) {
          outcome.passes.push_back(key);
        } else {
          const std::string place = integer_values_text(variables_, values);
          outcome.failures[key] = "it fails" + (place.empty() ? "" : " at " + place);
        }
      } catch (const NoValue& error) {
        outcome.has_gaps = true;
        if (generic || (axes_.size() <= 1 && !has_generic_axis_))
          outcome.failures[key] = error.what();
      }
    }
  }
  return outcome;
}

CheckedRange DirectCheck::check(std::span<const SumEquation> equations,
                                std::span<const Polynomial> limits, std::int64_t size, int period) {
  constexpr int kAttempts = 3;
  const int margin =
      axes_.size() == 1 && variables_.integrals == 1 ? std::max(8, 2 * period) : 4 + period;
  CheckedRange range;
  for (int attempt = 1;; ++attempt) {
    range.largest = size + margin;
    const Outcome outcome = try_points(equations, limits, size, range.largest);
    std::int64_t start = outcome.is_sampled ? size : 0;
    for (const auto& [point, cause] : outcome.failures) {
      const std::int64_t past = point.empty() ? range.largest + 1 : std::ranges::min(point) + 1;
      if (past < start) continue;
      start = past;
      range.failure = cause;
    }
    GridPoint least(axes_.size(), start);
    const auto is_inside = [&](const GridPoint& point) { return reaches(point, least); };
    if (start > size || std::ranges::none_of(outcome.passes, is_inside)) {
      if (range.failure.empty()) range.failure = "there is no point at which all terms have values";
      if (attempt == kAttempts || axes_.empty()) return range;
      size = std::min(std::max(size, start), range.largest);
      continue;
    }
    const auto admits_failure = [&] {
      return std::ranges::any_of(outcome.failures,
                                 [&](const auto& f) { return is_inside(f.first); });
    };
    for (std::size_t axis = axes_.size(); axis-- > 0;) {
      while (!outcome.is_sampled && least[axis] > 0) {
        --least[axis];
        if (!admits_failure()) continue;
        ++least[axis];
        break;
      }
      range.least[axes_[axis]] = least[axis];
    }
    return {range.least, range.largest, !outcome.is_sampled, outcome.has_gaps && axes_.size() > 1,
            ""};
  }
}

}  // namespace telescope
