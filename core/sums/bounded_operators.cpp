#include "core/sums/bounded_operators.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/sums/validity.hpp"
#include "core/telescoping/stages/annihilator.hpp"

namespace telescope {
namespace {

Result annihilator_of_sum(BoundedSum& sum, const Workplace& workplace) {
  const SolveOptions& options = workplace.options;
  if (sum.right_sides().vanish() && !options.first && !options.max_order) return sum.telescopers();
  const Module& connection = sum.connection();
  Result result = annihilator(connection, to_words(std::string("sum"), connection), workplace);
  workplace.executor.enter("check");
  if (first_not_annihilating(connection, result.telescopers, ~workplace.seed))
    throw Inconsistent("an operator of the sum is wrong at a fresh prime");
  return result;
}

void add_inhomogeneous(Result& result, const BoundedSum& sum) {
  const RightSides& sides = sum.right_sides();
  if (sides.vanish() || !std::ranges::all_of(sides.boundary.basis, [](const BasisValue& element) {
        return element.expression.has_value();
      }))
    return;
  for (std::size_t t = 0; t < sides.rows.size(); ++t)
    result.inhomogeneous.push_back(
        {sum.telescopers().telescopers[t], element_text(sides.boundary.module, sides.rows[t])});
}

bool is_among(const Inhomogeneous& equation, std::span<const Inhomogeneous> known,
              TermValues& terms) {
  const auto value = [&](const std::string& text) {
    return terms.value(terms.parse(text), unchanged_values(terms.variables().count()));
  };
  try {
    return std::ranges::any_of(known, [&](const Inhomogeneous& other) {
      return other.left == equation.left && value(other.right_side) == value(equation.right_side);
    });
  } catch (const NoValue&) {
    return false;
  }
}

std::optional<std::string> missing_condition(const Problem& problem, const SumDomain& domain,
                                             const std::vector<std::string>& stated,
                                             const std::vector<std::string>& needed) {
  Evaluator evaluator(only_plain_variables(problem));
  Assumptions known(problem.variables.count());
  for (int variable = 0; variable < problem.variables.count(); ++variable)
    if (domain.is_integer[variable]) known.set_integer(variable);
  for (const std::string& text : stated)
    for (const Inequality& inequality : read_inequalities(evaluator, {text, "conditions"}))
      known.add(inequality);
  for (const std::string& text : needed)
    if (!known.implies(read_inequalities(evaluator, {text, "conditions"}).front()))
      return "the conditions do not imply " + text;
  return std::nullopt;
}

Result operators_by(BoundedSum::Edges edges, const Problem& problem, const Module& module,
                    const Workplace& workplace) {
  BoundedSum sum(problem, module, workplace, edges);
  Result result = annihilator_of_sum(sum, workplace);
  result.holds_for = HoldsFor::kBounds;
  add_inhomogeneous(result, sum);
  workplace.executor.enter("check");
  establish_validity(result, problem, sum);
  return result;
}

/// Throws InputError unless this way of derivation is right for the partial sums of an infinite
/// sum, where that needs a check.
void confirm_on_first_terms(BoundedSum::Edges edges, const Problem& problem,
                            const Workplace& workplace) {
  const std::optional<Problem> truncated = truncated_for_check(problem, read_domain(problem));
  if (!truncated) return;
  SolveOptions options = workplace.options;
  options.max_order.reset();
  options.first = false;
  operators_by(edges, *truncated, build_module(*truncated),
               {options, workplace.executor, workplace.milestones, workplace.seed});
}

std::optional<std::string> fault_by(BoundedSum::Edges edges, const Problem& problem,
                                    const Module& module, const Result& result,
                                    const Workplace& workplace, std::uint64_t seed) {
  confirm_on_first_terms(edges, problem, workplace);
  BoundedSum sum(problem, module, workplace, edges);
  Random fresh(seed);
  for (int trace = 0; trace < 2; ++trace)
    if (const auto wrong =
            first_not_annihilating(sum.connection(), result.telescopers, fresh.next()))
      return fmt::format("operator {} does not follow from the equations of the sum", *wrong + 1);
  Result derived{result.variables, result.telescopers};
  add_inhomogeneous(derived, sum);
  for (std::size_t i = 0; i < result.inhomogeneous.size(); ++i)
    if (!is_among(result.inhomogeneous[i], derived.inhomogeneous, sum.terms()))
      return fmt::format("inhomogeneous equation {} is none of those of the telescopers", i + 1);
  derived.inhomogeneous = result.inhomogeneous;
  establish_validity(derived, problem, sum);
  if (derived.inhomogeneous.size() < result.inhomogeneous.size())
    return "direct addition does not confirm the inhomogeneous equations";
  return missing_condition(problem, sum.domain(), result.conditions, derived.conditions);
}

}  // namespace

Result bounded_sum_operators(const Problem& problem, const Module& module,
                             const Workplace& workplace) {
  const auto derive = [&](BoundedSum::Edges edges) {
    confirm_on_first_terms(edges, problem, workplace);
    return operators_by(edges, problem, module, workplace);
  };
  try {
    return derive(BoundedSum::Edges::kByRecurrence);
  } catch (const InputError&) {
    if (problem.variables.integrals == 1) throw;
  }
  return derive(BoundedSum::Edges::kApart);
}

std::optional<std::string> fault_for_bounded_sum(const Problem& problem, const Module& module,
                                                 const Result& result, const Workplace& workplace,
                                                 std::uint64_t seed) {
  try {
    auto fault =
        fault_by(BoundedSum::Edges::kByRecurrence, problem, module, result, workplace, seed);
    if (!fault || problem.variables.integrals == 1) return fault;
  } catch (const InputError&) {
    if (problem.variables.integrals == 1) throw;
  }
  return fault_by(BoundedSum::Edges::kApart, problem, module, result, workplace, seed);
}

}  // namespace telescope
