#include "core/telescoping/stages/solve.hpp"

#include "core/errors.hpp"
#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/relation/driver/find_relation.hpp"
#include "core/telescoping/derivative_note.hpp"
#include "core/telescoping/stages/certificates.hpp"

namespace telescope {
namespace {

/// The options that shape the telescopers, as Milestones::result wants them.
std::string question_of(const Module& module, const SolveOptions& options, bool with_certificate) {
  std::string question;
  const auto add = [&](const std::string& word) {
    question += (question.empty() ? "" : " ") + word;
  };
  if (options.first) add("first");
  if (options.max_order) add("max-order=" + std::to_string(*options.max_order));
  if (module.variables.integrals > 1 && options.order == VariableOrder::kProbed) add("order=probe");
  if (module.variables.integrals > 1 && options.frame == FrameKind::kDerivatives)
    add("frame=derivatives");
  if (with_certificate) add("certificate");
  return question;
}

Result checked_telescopers(Integrations& rounds, const Workplace& workplace) {
  Result result = rounds.back()->telescopers();
  workplace.executor.enter("check");
  if (first_refuted_in_all_rounds(rounds, result.telescopers, ~workplace.seed))
    throw Inconsistent("a telescoper is wrong at a fresh prime");
  if (rounds.size() > 1) restrict_to_residues(result);
  return result;
}

/// What the operator 1 means, and where it fails.
std::string note_on_order_zero(const Module& module, Integrations& rounds, const Result& result,
                               const Workplace& workplace) {
  const auto found = find_small_certificates(rounds, result.telescopers, workplace);
  return derivative_note(module.variables, found ? &found->front() : nullptr);
}

Solution solve_once(const Module& module, const Workplace& workplace) {
  const SolveOptions& options = workplace.options;
  Milestones& milestones = workplace.milestones;
  const std::string question = question_of(module, options, options.certificate);
  workplace.executor.enter("plan");
  if (!options.stop_after_connection)
    if (std::optional<Result> stored = milestones.result(question))
      return {std::move(stored), planned_method(module, workplace)};

  Integrations rounds = integrate_inner_variables(module, workplace);
  if (options.stop_after_connection) {
    rounds.back()->connection();
    return {std::nullopt, rounds.back()->method()};
  }
  const std::string plain = question_of(module, options, false);
  std::optional<Result> result = options.certificate ? milestones.result(plain) : std::nullopt;
  if (!result) {
    result = checked_telescopers(rounds, workplace);
    if (result->rank == 0)
      result->notes.push_back(note_on_order_zero(module, rounds, *result, workplace));
    milestones.save_result(plain, *result);
  }
  if (options.certificate) {
    // A result is what stores and files hold, so here the rows become text.
    for (const Certificate& rows : find_certificates(rounds, result->telescopers, workplace))
      for (const FractionVector& row : rows)
        result->certificates.push_back(element_text(module, row));
    milestones.save_result(question, *result);
  }
  return {std::move(result), rounds.back()->method()};
}

}  // namespace

Solution solve(const Module& module, const SolveOptions& options, Executor& executor,
               Milestones& milestones) {
  if (options.method != "auto") {
    // Only the first round's module consists of algebraic functions.
    method_named(options.method, module.variables.integrals == 1 ? module : Module());
  }
  Solution solution;
  attempt_repeatedly(options, executor, milestones,
                     [&](const Workplace& workplace) { solution = solve_once(module, workplace); });
  return solution;
}

std::vector<TaskKind> all_task_kinds() {
  std::vector<TaskKind> kinds = reconstruction_task_kinds();
  for (const TaskKind& kind : relation_task_kinds()) kinds.push_back(kind);
  return kinds;
}

}  // namespace telescope
