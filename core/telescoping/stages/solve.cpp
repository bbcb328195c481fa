#include "core/telescoping/stages/solve.hpp"

#include "core/errors.hpp"
#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/relation/driver/find_relation.hpp"
#include "core/telescoping/derivative_note.hpp"
#include "core/telescoping/direct/direct_integration.hpp"
#include "core/telescoping/stages/annihilator.hpp"
#include "core/telescoping/stages/certificates.hpp"
#include "core/telescoping/stages/held_telescoper.hpp"

namespace telescope {
namespace {

/// The options that shape the telescopers, as Milestones::result wants them.
std::string question_of(const Module& module, const SolveOptions& options, bool is_direct,
                        bool with_certificate) {
  std::string question;
  const auto add = [&](const std::string& word) {
    question += (question.empty() ? "" : " ") + word;
  };
  if (is_direct) add("cycles=all");
  if (options.first) add("first");
  if (options.max_order) add("max-order=" + std::to_string(*options.max_order));
  const bool has_rounds = module.variables.integrals > 1 && !is_direct;
  if (has_rounds && options.order == VariableOrder::kProbed) add("order=probe");
  if (has_rounds && options.frame == FrameKind::kDerivatives) add("frame=derivatives");
  if (with_certificate) add("certificate");
  return question;
}

/// The steps in which the rounds and the direct reduction differ.
struct Route {
  bool is_direct = false;
  std::function<Result()> checked_telescopers;
  std::function<std::vector<Certificate>(const std::vector<Operator>&)> certificates;
  /// None unless that is a moment's work.
  std::function<std::optional<std::vector<Certificate>>(const std::vector<Operator>&)>
      small_certificates;
};

Result result_along(const Route& route, const Module& module, const Workplace& workplace) {
  const SolveOptions& options = workplace.options;
  Milestones& milestones = workplace.milestones;
  const std::string plain = question_of(module, options, route.is_direct, false);
  std::optional<Result> result = options.certificate ? milestones.result(plain) : std::nullopt;
  if (!result) {
    result = route.checked_telescopers();
    if (result->rank == 0) {
      const auto found = route.small_certificates(result->telescopers);
      result->notes.push_back(derivative_note(module.variables, found ? &found->front() : nullptr));
    }
    milestones.save_result(plain, *result);
  }
  if (options.certificate) {
    // A result is what stores and files hold, so here the rows become text.
    for (const Certificate& rows : route.certificates(result->telescopers))
      for (const FractionVector& row : rows)
        result->certificates.push_back(element_text(module, row));
    milestones.save_result(question_of(module, options, route.is_direct, true), *result);
  }
  return std::move(*result);
}

std::optional<Result> result_in_store(const Module& module, const Workplace& workplace,
                                      bool is_direct) {
  const SolveOptions& options = workplace.options;
  if (options.stop_after_connection) return std::nullopt;
  return workplace.milestones.result(question_of(module, options, is_direct, options.certificate));
}

void require_unrefuted(const std::optional<std::size_t>& refuted) {
  if (refuted) throw Inconsistent("a telescoper is wrong at a fresh prime");
}

std::optional<Result> print_direct(DirectIntegration& direct, HeldOutlet outlet) {
  const Module& connection = direct.connection();
  outlet.rest.notes = direct.notes();
  SideWorks checks;
  checks.push_back(outlet.workplace.executor.begin_aside(
      "check", [&] { direct.confirm_connection(~outlet.workplace.seed); }));
  return print_unless_small(connection, std::move(checks), outlet);
}

std::optional<Result> print_rounds(Integrations& rounds, HeldOutlet outlet) {
  if (rounds.size() == 1) return print_unless_small(*rounds.back(), outlet);
  const Module& connection = rounds.back()->connection();
  restrict_to_residues(outlet.rest);
  Random fresh(~outlet.workplace.seed);
  return print_unless_small(connection, begin_confirming_all(rounds, fresh), outlet);
}

/// None if the job is one for the rounds.
std::optional<Solution> solve_directly(const Module& module, const Workplace& workplace,
                                       const HeldPrinter& printer) {
  const SolveOptions& options = workplace.options;
  const bool asks_for_rounds = options.method != "auto" || options.order != VariableOrder::kListed;
  if (module.variables.integrals == 1 || module.rank() == 0 ||
      options.cycles == Cycles::kResidues || (!options.cycles && asks_for_rounds))
    return std::nullopt;
  Solution solution{result_in_store(module, workplace, true), std::string(kDirectMethod)};
  if (solution.result) return solution;
  const auto direct = options.cycles ? DirectIntegration::of(module, workplace)
                                     : DirectIntegration::if_quick(module, workplace);
  if (!direct) return std::nullopt;
  if (options.stop_after_connection) {
    direct->connection();
    return solution;
  }
  std::optional<Result> small;
  const int parameter = module.variables.integrals;
  if (const HeldOutlet outlet{workplace, question_of(module, options, true, false), printer};
      outlet.is_open() && module.variables.count() == parameter + 1 &&
      module.variables.is_derivation(parameter)) {
    small = print_direct(*direct, outlet);
    if (!small) return solution;
  }
  const auto checked = [&] {
    if (small) return std::move(*small);
    Result result = direct->telescopers();
    require_unrefuted(direct->first_refuted(result.telescopers, ~workplace.seed));
    return result;
  };
  solution.result = result_along(
      {true, checked, [&](const auto& telescopers) { return direct->certificates(telescopers); },
       [&](const auto& telescopers) { return direct->small_certificates(telescopers); }},
      module, workplace);
  return solution;
}

Solution solve_by_rounds(const Module& module, const Workplace& workplace,
                         const HeldPrinter& printer) {
  if (std::optional<Result> stored = result_in_store(module, workplace, false))
    return {std::move(stored), planned_method(module, workplace)};
  Integrations rounds = integrate_inner_variables(module, workplace);
  if (workplace.options.stop_after_connection) {
    rounds.back()->connection();
    return {std::nullopt, rounds.back()->method()};
  }
  std::optional<Result> small;
  if (const HeldOutlet outlet{workplace, question_of(module, workplace.options, false, false),
                              printer};
      outlet.is_open() && module.rank() > 0 && rounds.back()->ends_in_relation()) {
    small = print_rounds(rounds, outlet);
    if (!small) return {std::nullopt, rounds.back()->method()};
  }
  const auto checked = [&] {
    if (small) return std::move(*small);
    Result result = rounds.back()->telescopers();
    workplace.executor.enter("check");
    require_unrefuted(first_refuted_in_all_rounds(rounds, result.telescopers, ~workplace.seed));
    if (rounds.size() > 1 && module.rank() > 0) restrict_to_residues(result);
    return result;
  };
  Result result = result_along(
      {false, checked,
       [&](const auto& telescopers) { return find_certificates(rounds, telescopers, workplace); },
       [&](const auto& telescopers) {
         return find_small_certificates(rounds, telescopers, workplace);
       }},
      module, workplace);
  return {std::move(result), rounds.back()->method()};
}

/// With no variable of integration, the operators are those of the function itself.
Solution solve_for_function(const Module& module, const Workplace& workplace) {
  if (std::optional<Result> stored = result_in_store(module, workplace, false))
    return {std::move(stored), ""};
  Result result = annihilator(module, to_words(std::string("function")), workplace);
  workplace.executor.enter("check");
  require_unrefuted(first_not_annihilating(module, result.telescopers, ~workplace.seed));
  result.holds_for = HoldsFor::kFunction;
  workplace.milestones.save_result(question_of(module, workplace.options, false, false), result);
  return {std::move(result), ""};
}

Solution solve_once(const Module& module, const Workplace& workplace, const HeldPrinter& printer) {
  workplace.executor.enter("plan");
  if (module.variables.integrals == 0) return solve_for_function(module, workplace);
  std::optional<Solution> solution = solve_directly(module, workplace, printer);
  return solution ? std::move(*solution) : solve_by_rounds(module, workplace, printer);
}

}  // namespace

Solution solve(const Module& module, const SolveOptions& options, Executor& executor,
               Milestones& milestones, const HeldPrinter& printer) {
  if (options.method != "auto") {
    // Only the first round's module consists of algebraic functions.
    method_named(options.method, module.variables.integrals == 1 ? module : Module());
  }
  Solution solution;
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    solution = solve_once(module, workplace, printer);
  });
  return solution;
}

Module connection_of_round(const Module& module, int round, const SolveOptions& options,
                           Executor& executor, Milestones& milestones) {
  Module connection;
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    connection = integrate_inner_variables(module, workplace).at(round)->connection();
  });
  return connection;
}

std::vector<TaskKind> all_task_kinds() {
  std::vector<TaskKind> kinds = reconstruction_task_kinds();
  for (const TaskKind& kind : relation_task_kinds()) kinds.push_back(kind);
  return kinds;
}

}  // namespace telescope
