#include "core/sums/solve_sum.hpp"

#include "core/errors.hpp"
#include "core/sums/bounded_operators.hpp"
#include "core/sums/natural_bounds.hpp"
#include "core/sums/range.hpp"
#include "core/telescoping/stages/certificates.hpp"
#include "core/telescoping/stages/held_telescoper.hpp"

namespace telescope {
namespace {

/// The options that shape the result, as Milestones::result wants them.
std::string question_on_sum(const SolveOptions& options, bool with_certificate) {
  std::string question = options.first ? " first" : "";
  if (options.max_order) question += " max-order=" + std::to_string(*options.max_order);
  if (with_certificate) question += " certificate";
  return question.erase(0, 1);
}

/// None if the result has gone to the printer.
std::optional<Result> natural_telescopers(const Problem& problem, Integrations& rounds,
                                          const Workplace& workplace, const HeldPrinter& printer) {
  HeldOutlet outlet{
      workplace, question_on_sum(workplace.options, false), printer, {}, kHighestRankAddedUp + 1};
  std::optional<Result> result;
  if (outlet.is_open() && rounds.size() == 1 && rounds.back()->ends_in_relation()) {
    restrict_to_natural_bounds(outlet.rest, problem.variables);
    result = print_unless_small(*rounds.back(), outlet);
  } else {
    result = rounds.back()->telescopers();
    workplace.executor.enter("check");
    if (first_refuted_in_all_rounds(rounds, result->telescopers, ~workplace.seed))
      throw Inconsistent("a telescoper is wrong at a fresh prime");
    restrict_to_natural_bounds(*result, problem.variables);
  }
  if (result) examine_natural_sum(*result, problem);
  return result;
}

std::optional<Result> solve_sum_once(const Problem& problem, const Module& module,
                                     const Workplace& workplace, const HeldPrinter& printer) {
  const SolveOptions& options = workplace.options;
  Milestones& milestones = workplace.milestones;
  Integrations made;
  const auto rounds = [&]() -> Integrations& {
    if (made.empty()) made = integrate_inner_variables(module, workplace);
    return made;
  };
  workplace.executor.enter("plan");
  if (options.stop_after_connection) {
    rounds().back()->connection();
    return std::nullopt;
  }
  const std::string question = question_on_sum(options, options.certificate);
  if (std::optional<Result> stored = milestones.result(question)) return stored;
  std::optional<Result> result = milestones.result(question_on_sum(options, false));
  if (!result) {
    result = problem.bounds.empty() ? natural_telescopers(problem, rounds(), workplace, printer)
                                    : bounded_sum_operators(problem, module, workplace);
    if (!result) return std::nullopt;
    milestones.save_result(question_on_sum(options, false), *result);
  }
  if (options.certificate) {
    // The operators of a sum with bounds are multiples of the telescopers, and so have them too.
    for (const Certificate& rows : find_certificates(rounds(), result->telescopers, workplace))
      for (const FractionVector& row : rows)
        result->certificates.push_back(element_text(module, row));
    milestones.save_result(question, *result);
  }
  return result;
}

}  // namespace

Solution solve_sum(const Problem& problem, const Module& module, const SolveOptions& options,
                   Executor& executor, Milestones& milestones, const HeldPrinter& printer) {
  if (options.order == VariableOrder::kProbed)
    throw InputError("the variables of a sum are taken in the order in which they are listed");
  read_domain(problem);
  Solution solution;
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    solution.method = workplace.method_or_default(module).name;
    solution.result = solve_sum_once(problem, module, workplace, printer);
  });
  return solution;
}

}  // namespace telescope
