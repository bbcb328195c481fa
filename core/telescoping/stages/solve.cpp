#include "core/telescoping/stages/solve.hpp"

#include "core/errors.hpp"
#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/relation/driver/find_relation.hpp"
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

Solution solve_once(const Module& module, const Workplace& workplace) {
  const SolveOptions& options = workplace.options;
  Milestones& milestones = workplace.milestones;
  workplace.executor.enter("plan");
  Integrations rounds = integrate_inner_variables(module, workplace);
  Solution solution;
  if (options.stop_after_connection) {
    rounds.back()->connection();
  } else if (!(solution.result =
                   milestones.result(question_of(module, options, options.certificate)))) {
    const std::string plain = question_of(module, options, false);
    if (options.certificate) solution.result = milestones.result(plain);
    if (!solution.result) {
      solution.result = checked_telescopers(rounds, workplace);
      milestones.save_result(plain, *solution.result);
    }
    if (options.certificate) {
      solution.result->certificates =
          find_certificates(module, rounds, solution.result->telescopers, workplace);
      milestones.save_result(question_of(module, options, true), *solution.result);
    }
  }
  solution.method = rounds.back()->method();
  return solution;
}

}  // namespace

Solution solve(const Module& module, const SolveOptions& options, Executor& executor,
               Milestones& milestones) {
  if (module.variables.acting() == module.variables.integrals)
    throw InputError(
        "the job has no parameter under diff or shift, so there is no operator to find");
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
