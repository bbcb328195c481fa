#include "core/telescoping/plan.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/reconstruction/line_degrees.hpp"
#include "core/telescoping/frames/chooser.hpp"
#include "core/telescoping/saturated_forms.hpp"

namespace telescope {
namespace {

TracedValues combinations_of(const Staircase& staircase) {
  TracedValues traced;
  for (const ScalarVector& combination : staircase.combinations) traced.add_group(combination);
  return traced;
}

Recording finish_recording(Trace& trace, TracedValues traced, Staircase staircase) {
  staircase.combinations.clear();
  return {trace.compile(traced.values), std::move(traced.groups), std::move(staircase),
          trace.operations()};
}

/// Records the plan with the other methods too, if the samples will take far longer than that, and
/// keeps the shortest program.
void choose_method(const FactoredModule& module, const PlanRequest& request, RecordedPlan& best) {
  constexpr std::size_t kFewOperations = 20'000;
  const std::size_t budget = 2 * best.recording.operations;
  const Program& program = best.recording.program;
  if (program.inputs < 2 && best.recording.operations < kFewOperations) return;
  const double trials = kReplaysPerRecording * budget * (reduction_methods().size() - 1);
  if (estimate_size(program, request.seed).samples * program.code.size() < 2 * trials) return;
  for (const Method& method : reduction_methods().subspan(1)) {
    if (!method.applies_to(module.module())) continue;
    Plan plan = best.plan;
    plan.change_method(method.name);
    try {
      Recording recording = record_plan(module, plan, request, budget);
      if (recording.program.code.size() < best.recording.program.code.size())
        best = {std::move(plan), std::move(recording)};
    } catch (const OverBudget&) {  // It is slower.
    } catch (const InputError&) {  // It does not take this module.
    }
  }
}

}  // namespace

SizeEstimate estimate_size(const Program& program, std::uint64_t seed) {
  constexpr int kHighestDegree = 200;
  const auto dense_terms = [&](int degree) {
    double count = 1;
    for (std::size_t k = 1; k <= program.inputs; ++k) count = count * (degree + k) / k;
    return count;
  };
  SizeEstimate size;
  for (const std::optional<FractionDegrees>& found : line_degrees(program, kHighestDegree, seed)) {
    const FractionDegrees degrees = found.value_or(FractionDegrees{kHighestDegree, kHighestDegree});
    if (degrees.numerator < 0) continue;
    const double terms = dense_terms(std::max(degrees.numerator, degrees.denominator));
    size.samples = std::max(size.samples, terms);
    size.terms += terms;
  }
  return size;
}

TracedValues trace_plan(ModuleAtProbes& probed, const Plan& plan, const PlanRequest& request,
                        Staircase& staircase) {
  if (plan.kind != FrameKind::kDerivatives) return trace_connection(probed, plan.frame);
  if (request.needs_connection) {
    staircase = find_staircase(probed, probed.at().operators(), {});
    return trace_connection(probed, staircase.stairs);
  }
  if (plan.is_saturated) {
    SaturatedForms forms(probed, method_named(plan.method, probed.factored().module()));
    staircase = find_staircase(forms, 1, request.limits);
  } else {
    staircase = find_staircase(probed, probed.at().operators(), request.limits);
  }
  return combinations_of(staircase);
}

Recording record_plan(const FactoredModule& module, const Plan& plan, const PlanRequest& request,
                      std::size_t budget) {
  FactoredModule with_frame = module;
  with_frame.learn_factors(plan.frame);
  ModuleAtProbes probed(with_frame, method_named(plan.method, module.module()), request.seed,
                        ModuleAtProbes::Use::kProgram);
  probed.trace().set_budget(budget);
  probed.at().limit_coordinates(plan.coordinate_limit);
  Staircase staircase;
  TracedValues traced = trace_plan(probed, plan, request, staircase);
  return finish_recording(probed.trace(), std::move(traced), std::move(staircase));
}

Recording record_telescopers(const FactoredModule& connection, const StaircaseLimits& limits,
                             std::uint64_t seed) {
  Trace trace(seed);
  ConnectionForms forms(connection, trace);
  Staircase staircase = find_staircase(forms, connection.variables().acting() - 1, limits);
  TracedValues traced = combinations_of(staircase);
  return finish_recording(trace, std::move(traced), std::move(staircase));
}

RecordedPlan make_plan(const FactoredModule& module, const PlanRequest& request) {
  RecordedPlan best = choose_frame(module, request);
  if (request.method == nullptr && !module.variables().is_sum() && !request.earlier_kind)
    choose_method(module, request, best);
  return best;
}

}  // namespace telescope
