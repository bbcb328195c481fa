#include "core/sums/values/direct_check.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/arithmetic/random.hpp"

namespace telescope {
namespace {

/// Between 0 and 1. No small combination of those for different variables is an integer.
Fraction generic_number(int variables, int variable) {
  constexpr ulong kSmallestDenominator = 10'000;
  ulong prime = kSmallestDenominator;
  for (int i = 0; i <= variable; ++i) prime = n_nextprime(prime, 1);
  return Fraction(variables, Random(variable).between(1000, 9000)) / Fraction(variables, prime);
}

/// Such a product is an atom only while q is a variable.
bool has_infinite_product(const Expression& expression) {
  return (expression.name == "QPochhammer" && expression.operands.size() == 2) ||
         std::ranges::any_of(expression.operands, has_infinite_product);
}

bool reaches(const std::vector<std::int64_t>& point, const std::vector<std::int64_t>& least) {
  return std::ranges::equal(point, least, std::greater_equal());
}

/// Those whose coordinates all lie from `first` to `last`.
std::vector<std::vector<std::int64_t>> cube_of_points(std::size_t axes, std::int64_t first,
                                                      std::int64_t last) {
  std::vector<std::vector<std::int64_t>> all;
  for (std::vector<std::int64_t> point(axes, first);;) {
    all.push_back(point);
    std::size_t axis = 0;
    for (; axis < axes && point[axis] == last; ++axis) point[axis] = first;
    if (axis == axes) return all;
    ++point[axis];
  }
}

}  // namespace

DirectCheck::DirectCheck(const Problem& problem, const SumDomain& domain, TermValues& terms,
                         Addition add_up)
    : domain_(domain),
      terms_(terms),
      variables_(terms.variables()),
      add_up_(std::move(add_up)),
      fixed_values_(unchanged_values(variables_.count())) {
  const bool has_definitions = !problem.functions.empty() || !problem.system.unknowns.empty();
  for (int variable = variables_.integrals; variable < variables_.count(); ++variable) {
    if (variables_.is_shift(variable) || domain.is_integer[variable]) {
      axes_.push_back(variable);
      has_generic_axis_ = has_generic_axis_ || (!domain.is_integer[variable] && !variables_.base());
    } else if (variable >= variables_.acting() && !has_definitions &&
               !has_infinite_product(terms.summand())) {
      fixed_values_[variable] = generic_number(variables_.count(), variable);
    }
  }
}

void DirectCheck::try_also_near(std::span<const Polynomial> forms) {
  constexpr int kWidth = 2;
  for (const Polynomial& form : forms) {
    Polynomial rest = form;
    for (const int variable : axes_)
      rest = rest -
             Polynomial::variable(form.variables(), variable) * coefficient_in_form(form, variable);
    for (int offset = -kWidth; offset <= kWidth && rest.constant(); ++offset)
      slanting_.insert(form * form.sign() + Polynomial(form.variables(), offset));
  }
}

std::optional<DirectCheck::GridPoint> DirectCheck::point_on(const Polynomial& form,
                                                            std::int64_t size) const {
  constexpr int kMostSteps = 500;
  GridPoint point(axes_.size(), size + 1);
  Integer value = constant_of_form(form);
  std::vector<Integer> slopes;
  for (const int variable : axes_)
    value = value + slopes.emplace_back(coefficient_in_form(form, variable)) * (size + 1);
  for (int step = 0; step < kMostSteps && !value.is_zero(); ++step) {
    const auto towards = std::ranges::find(slopes, -value.sign(), &Integer::sign);
    ++point[towards - slopes.begin()];
    value = value + *towards;
  }
  return value.is_zero() ? std::optional(point) : std::nullopt;
}

std::vector<DirectCheck::GridPoint> DirectCheck::points(std::int64_t size, std::int64_t largest,
                                                        Outcome& outcome) const {
  constexpr double kMostPoints = 230;
  constexpr double kMostSmallPoints = 750;
  constexpr int kSamples = 16;
  const std::size_t axes = axes_.size();
  outcome.is_sampled = std::pow(largest + 1, axes) > kMostPoints;
  outcome.has_small_points = !outcome.is_sampled || (axes > 1 && variables_.integrals == 1 &&
                                                     std::pow(size + 3, axes) <= kMostSmallPoints);
  std::vector<GridPoint> all;
  Random random(0);
  if (!outcome.is_sampled || axes == 1) {
    all = cube_of_points(axes, outcome.is_sampled ? size : 0, largest);
  } else {
    // The last value along an axis stands for all large ones.
    if (outcome.has_small_points) all = cube_of_points(axes, 0, size + 2);
    for (GridPoint& point : all)
      for (std::int64_t& value : point)
        if (value == size + 2) value = random.between(value, largest);
    for (int sample = 0; sample < kSamples; ++sample)
      for (std::int64_t& value : all.emplace_back(axes)) value = random.between(size, largest);
  }
  // Another law may hold where one parameter is several times the others.
  constexpr int kRatio = 4;
  for (std::size_t axis = 0; axis < axes && axes > 1 && variables_.integrals == 1; ++axis)
    all.emplace_back(axes, size + 1)[axis] = kRatio * largest;
  for (const Polynomial& form : slanting_)
    if (std::optional<GridPoint> point = point_on(form, size)) all.push_back(std::move(*point));
  return all;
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
  return std::ranges::all_of(assumptions_, [&](const Inequality& assumption) {
    for (int variable = 0; variable < variables_.count(); ++variable)
      if (assumption.left.depends_on(variable) && !values[variable].integer()) return true;
    return with_values(assumption.left, values).numerator().sign() >=
           (assumption.is_strict ? 1 : 0);
  });
}

bool DirectCheck::is_distant_lower_bound(const Inequality& assumption, std::int64_t size) const {
  const Polynomial& form = assumption.left;
  const Integer start = constant_of_form(form);
  return form.terms() == 2 && std::ranges::any_of(axes_, [&](int variable) {
           const Integer slope = coefficient_in_form(form, variable);
           return domain_.is_integer[variable] && slope.sign() > 0 && slope * size + start < 0;
         });
}

const Combination& DirectCheck::sum_at(const FractionVector& values) {
  auto known = sums_.find(values);
  if (known == sums_.end()) {
    try {
      known = sums_.emplace(values, add_up_(values)).first;
    } catch (const NoValue& error) {
      known = sums_.emplace(values, error).first;
    }
  }
  if (const NoValue* error = std::get_if<NoValue>(&known->second)) throw NoValue(*error);
  return std::get<Combination>(known->second);
}

bool DirectCheck::holds(const SumEquation& equation, const FractionVector& values) {
  Algebra& algebra = terms_.algebra();
  const FractionVector coefficients = terms_.in_coefficients(values);
  const FractionVector of_parameters(coefficients.begin() + variables_.integrals,
                                     coefficients.end());
  Combination total;
  for (const OperatorTerm& term : *equation.left) {
    Combination image = image_at(terms_, term.monomial, variables_.integrals, values,
                                 [this](const FractionVector& at) { return sum_at(at); });
    algebra.add_to(total,
                   algebra.scale(std::move(image), with_values(term.coefficient, of_parameters)));
  }
  return total == (equation.right ? value_of(*equation.right, values) : Combination());
}

Combination DirectCheck::value_of(const Expression& expression, const FractionVector& values) {
  if (!has_infinite_product(expression)) return terms_.value(expression, values);
  FractionVector in_q = values;
  FractionVector of_q = unchanged_values(variables_.count());
  std::swap(in_q.back(), of_q.back());
  Combination result;
  for (const auto& [term, coefficient] : terms_.value(expression, in_q))
    terms_.algebra().add_to(result, terms_.algebra().scale(terms_.algebra().lift(term),
                                                           with_values(coefficient, of_q)));
  return result;
}

DirectCheck::Outcome DirectCheck::try_points(std::span<const SumEquation> equations,
                                             std::span<const Polynomial> limits, std::int64_t size,
                                             std::int64_t largest) {
  Outcome outcome;
  std::set<FractionVector> tried;
  for (const GridPoint& point : points(size, largest, outcome)) {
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
          outcome.passes.insert(key);
        } else {
          const std::string place = integer_values_text(variables_, values);
          outcome.failures[key] = {"it fails" + (place.empty() ? "" : " at " + place), true};
        }
      } catch (const NoValue& error) {
        outcome.has_gaps = true;
        if (generic || (axes_.size() <= 1 && !has_generic_axis_))
          outcome.failures[key] = {error.what(), false};
      }
    }
  }
  return outcome;
}

std::pair<std::int64_t, const DirectCheck::Failure*> DirectCheck::past_failures(
    const Outcome& outcome, std::int64_t size, std::int64_t largest) {
  std::pair<std::int64_t, const Failure*> last{outcome.has_small_points ? 0 : size, nullptr};
  for (const auto& [point, failure] : outcome.failures) {
    if (point.empty()) return {largest + 1, &failure};
    std::int64_t past = std::ranges::min(point) + 1;
    // Far out, a failure is due to a small parameter only if it stays when the largest grows.
    // Otherwise it lies on a slanting line, which no lower bounds exclude.
    GridPoint next = point;
    std::int64_t& top = *std::ranges::max_element(next);
    bool ends = point.size() > 1 && top > size;
    for (int step = 0; step < 2; ++step) {
      ++top;
      ends = ends && outcome.passes.contains(next);
    }
    if (ends) past = largest + 1;
    if (past >= last.first) last = {past, &failure};
  }
  return last;
}

CheckedRange DirectCheck::check(std::span<const SumEquation> equations,
                                std::span<const Polynomial> limits, std::int64_t size, int period) {
  constexpr int kAttempts = 3;
  const int margin =
      axes_.size() == 1 && variables_.integrals == 1 ? std::max(8, 2 * period) : 5 + period;
  // Nothing changes past `size`, so smaller values than are assumed serve as well.
  assumptions_ = domain_.assumptions;
  std::erase_if(assumptions_, [&](const Inequality& a) { return is_distant_lower_bound(a, size); });
  CheckedRange range;
  for (int attempt = 1;; ++attempt) {
    range.largest = size + margin;
    const Outcome outcome = try_points(equations, limits, size, range.largest);
    const auto [start, failure] = past_failures(outcome, size, range.largest);
    GridPoint least(axes_.size(), start);
    const auto is_inside = [&](const GridPoint& point) { return reaches(point, least); };
    if (start > size || std::ranges::none_of(outcome.passes, is_inside)) {
      range.failure = failure != nullptr ? failure->cause : "no parameters give all terms a value";
      range.is_contradicted = failure != nullptr && failure->is_contradiction;
      range.is_out_of_reach = outcome.passes.empty() && !outcome.has_gaps && failure == nullptr;
      if (attempt == kAttempts || axes_.empty() || (axes_.size() > 1 && start > range.largest))
        return range;
      size = std::min(std::max(size, start), range.largest);
      continue;
    }
    const auto admits_failure = [&] {
      return std::ranges::any_of(outcome.failures,
                                 [&](const auto& f) { return is_inside(f.first); });
    };
    for (std::size_t axis = axes_.size(); axis-- > 0;) {
      while (outcome.has_small_points && least[axis] > 0) {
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
