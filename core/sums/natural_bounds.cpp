#include "core/sums/natural_bounds.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/sums/values/direct_check.hpp"
#include "core/sums/values/natural_sums.hpp"

namespace telescope {
namespace {

/// For a single sum the check is a courtesy, and must not take longer than the rest.
bool is_worth_adding_up(const Result& result, const Problem& problem) {
  constexpr std::size_t kLongestText = 150;
  const Variables& parameters = result.variables;
  if (parameters.parameters(OperatorKind::kShift) == 0 || !result.rank) return false;
  return problem.variables.integrals > 1 ||
         (parameters.acting() == 1 && *result.rank <= kHighestRankAddedUp &&
          problem.integrand.text.size() <= kLongestText);
}

/// None if the sum cannot be added up.
std::optional<CheckedRange> try_on_natural_sum(const Result& result, const Problem& problem) {
  const std::int64_t most_terms = problem.variables.integrals > 1 ? 200'000 : 3000;
  SumDomain domain = read_domain(problem);
  for (int variable = 0; variable < problem.variables.count(); ++variable)
    if (problem.variables.is_shift(variable)) domain.is_integer[variable] = true;
  std::vector<SumEquation> equations;
  equations.reserve(result.telescopers.size());
  for (const Operator& telescoper : result.telescopers) equations.push_back({&telescoper, {}});
  try {
    TermValues terms(problem, domain.is_integer);
    NaturalSums sums(problem, terms, {}, most_terms);
    DirectCheck direct(problem, domain, terms,
                       [&](const FractionVector& at) { return sums.sum(at); });
    return direct.check(equations, {}, 2, 1);
  } catch (const EndlessSum&) {
  } catch (const NoClosedForm&) {
  } catch (const TooManyTerms&) {
  } catch (const Refusal&) {
  }
  return std::nullopt;
}

}  // namespace

std::string natural_bounds_note(const Variables& summed) {
  return std::string("The sum has no bounds, so its boundary terms are assumed to vanish") +
         (summed.integrals == 1 ? "." : ", also at the poles of the inner certificates.") +
         " With bounds they are found.";
}

void restrict_to_natural_bounds(Result& result, const Variables& summed) {
  result.holds_for = HoldsFor::kNaturalBounds;
  result.notes.push_back(natural_bounds_note(summed));
}

void examine_natural_sum(Result& result, const Problem& problem) {
  if (result.rank == 0)
    result.notes.emplace_back(
        "The operator 1 means that the summand is a difference, so a sum of it consists of "
        "boundary terms.");
  if (!is_worth_adding_up(result, problem)) return;
  const std::optional<CheckedRange> range = try_on_natural_sum(result, problem);
  if (!range) return;
  if (range->failure.empty())
    for (const auto& [variable, least] : range->least)
      if (least > 0)
        result.conditions.push_back(
            fmt::format("{} >= {}", problem.variables.names[variable], least));
  if (!range->is_contradicted) return;
  const std::string cause =
      "the sum of the terms other than zero does not satisfy the telescopers: " + range->failure +
      ". Give the sum its bounds";
  if (problem.variables.integrals > 1)
    throw InputError("the boundary terms do not vanish, and " + cause);
  result.notes.push_back("They do NOT vanish here, and " + cause + '.');
}

}  // namespace telescope
