#include "core/sums/validity.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/sums/values/direct_check.hpp"

namespace telescope {
namespace {

/// The forms that must not be negative, so that no shift of the outermost range has a negative
/// length. A range that grows with every parameter needs none.
std::vector<Polynomial> range_limits(const Result& result, const SumDomain& domain) {
  if (!domain.ranges.back().is_finite()) return {};
  const Polynomial length = domain.ranges.back().length();
  bool shrinks = false;
  for (int variable = 0; variable < length.variables(); ++variable)
    shrinks = shrinks || coefficient_in_form(length, variable).sign() < 0;
  if (!shrinks) return {};
  Integer least;
  const auto include = [&](const Operator& applied) {
    for (const OperatorTerm& term : applied) {
      Integer change;
      for (std::size_t k = 0; k < term.monomial.size(); ++k)
        change = change + coefficient_in_form(length, domain.ranges.size() + k) * term.monomial[k];
      least = std::min(least, change);
    }
  };
  std::ranges::for_each(result.telescopers, include);
  for (const Inhomogeneous& equation : result.inhomogeneous) include(equation.left);
  return {length + Polynomial(length.variables(), least)};
}

std::vector<std::string> conditions_of(const std::map<int, std::int64_t>& least,
                                       const Variables& variables, const SumDomain& domain) {
  std::vector<std::string> conditions;
  for (const auto& [variable, value] : least)
    if (domain.is_integer[variable] || value > 0)
      conditions.push_back(fmt::format("{} >= {}", variables.names[variable], value));
  return conditions;
}

std::string joined_by_and(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : " and ") + part;
  return text;
}

std::string note_on_check(const CheckedRange& range, const Variables& variables) {
  std::vector<std::string> names;
  names.reserve(range.least.size());
  for (const auto& entry : range.least) names.push_back(variables.names[entry.first]);
  if (names.empty()) return "This was checked against the sum, added up directly.";
  return fmt::format("This was checked against the sum, added up directly for {}{} up to {}.{}",
                     range.is_from_start ? "" : "some ", joined_by_and(names), range.largest,
                     range.has_gaps ? " It holds where all terms have values." : "");
}

[[noreturn]] void refuse_unconfirmed(const CheckedRange& range, const SumDomain& domain) {
  if (!range.is_contradicted)
    throw InputError("the sum lacks a value for ever larger parameters: " + range.failure);
  const bool is_rounded = std::ranges::any_of(
      domain.ranges, [](const SumRange& one) { return one.fractional_upper.has_value(); });
  throw InputError(fmt::format(
      "a recurrence was derived, but direct addition does not confirm it, so none is given: {}. {}",
      range.failure,
      is_rounded ? "A bound such as n/2 serves only if the terms past it are zero; sum for n = 2*m "
                   "and for n = 2*m + 1 in turn"
                 : "The sum may follow different laws in different regions; narrow its bounds to "
                   "the terms that count, or name a region of the parameters with `assume`"));
}

/// Gives the least values of the parameters.
std::map<int, std::int64_t> confirm_by_addition(Result& result, const Problem& problem,
                                                const SumDomain& domain, TermValues& terms,
                                                std::int64_t size, int period) {
  const Variables& variables = problem.variables;
  const std::vector<Polynomial> limits = range_limits(result, domain);
  constexpr std::int64_t kMostTerms = 200'000;
  DirectSums sums(terms, domain.ranges, kMostTerms);
  DirectCheck direct(problem, domain, terms,
                     [&](const FractionVector& at) { return sums.sum(at); });
  std::vector<SumEquation> equations;
  equations.reserve(result.telescopers.size() + result.inhomogeneous.size());
  for (const Operator& annihilator : result.telescopers) equations.push_back({&annihilator, {}});
  CheckedRange range = direct.check(equations, limits, size, period);
  if (!range.failure.empty()) refuse_unconfirmed(range, domain);
  if (!result.inhomogeneous.empty()) {
    for (const Inhomogeneous& equation : result.inhomogeneous)
      equations.push_back({&equation.left, terms.parse(equation.right_side)});
    const CheckedRange both = direct.check(equations, limits, size, period);
    if (!both.failure.empty()) {
      result.inhomogeneous.clear();
    } else if (both.least != range.least) {
      result.notes.push_back("The operators alone hold for " +
                             joined_by_and(conditions_of(range.least, variables, domain)) + '.');
      range = both;
    }
  }
  result.notes.push_back(note_on_check(range, variables));
  return range.least;
}

std::string note_on_infinity(const Variables& variables, const SumRange& range) {
  return fmt::format(
      "This assumes that the sum converges{}, and that its boundary terms vanish as {} tends to "
      "{}.",
      variables.base() ? " with |" + variables.names.back() + "| < 1" : "",
      variables.names[variables.integrals - 1],
      range.lower   ? "oo"
      : range.upper ? "-oo"
                    : "oo and to -oo");
}

}  // namespace

std::optional<Problem> truncated_for_check(const Problem& problem, const SumDomain& domain) {
  if (!domain.needs_check() || domain.is_finite()) return std::nullopt;
  const auto inner = std::span(domain.ranges).first(domain.ranges.size() - 1);
  if (!domain.ranges.back().lower || !std::ranges::all_of(inner, &SumRange::is_finite) ||
      problem.variables.base())
    throw InputError(
        "this sum is confirmed by direct addition, so only its outermost upper bound may be "
        "infinite, and not in a q-sum; give bounds past which the terms are zero, or none at all");
  Problem truncated = problem;
  std::string name = "last";
  while (std::ranges::count(problem.declared_names(), name) > 0) name += '_';
  truncated.variables.names.push_back(name);
  truncated.variables.kinds.push_back(OperatorKind::kNone);
  truncated.bounds.back().upper.text =
      domain.ranges.back().lower->to_string(problem.variables.names) + " + " + name;
  return truncated;
}

void establish_validity(Result& result, const Problem& problem, BoundedSum& sum) {
  const SumDomain& domain = sum.domain();
  const Variables& variables = problem.variables;
  const std::int64_t size = sum.regular_size(result.telescopers);
  std::map<int, std::int64_t> least;
  for (int variable = variables.integrals; variable < variables.count(); ++variable)
    if (domain.is_integer[variable]) least[variable] = size;
  std::string obstacle;
  try {
    if (domain.is_finite()) {
      least = confirm_by_addition(result, problem, domain, sum.terms(), size, sum.period());
    } else {
      result.notes.push_back(note_on_infinity(variables, domain.ranges.back()));
    }
  } catch (const NoClosedForm& error) {
    obstacle = error.what();
  } catch (const TooManyTerms& error) {
    obstacle = error.what();
  } catch (const Refusal& refusal) {
    obstacle = refusal.what();
  }
  if (!obstacle.empty() && domain.needs_check())
    throw InputError(
        "the result for a multiple sum, or for a bound such as n/2, is confirmed by direct "
        "addition, and this sum cannot be added up: " +
        obstacle + ". Leave out the bounds");
  if (!obstacle.empty())
    result.notes.push_back("The sum was not added up, since " + obstacle +
                           ". The result may hold for smaller parameters too.");
  result.conditions = conditions_of(least, variables, domain);
  for (int variable = variables.integrals; variable < variables.acting(); ++variable)
    if (variables.is_shift(variable) && !least.contains(variable))
      if (const auto last = sum.last_exception(result.telescopers, variable))
        result.conditions.push_back(fmt::format("{} > {}", variables.names[variable], *last));
  std::vector<Inequality> further = domain.assumptions;
  for (const Polynomial& form : range_limits(result, domain)) further.push_back({form, false});
  for (const Inequality& inequality : further)
    if (const std::string text = inequality.to_string(variables.names);
        std::ranges::count(result.conditions, text) == 0)
      result.conditions.push_back(text);
}

}  // namespace telescope
