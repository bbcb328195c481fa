#include "core/telescoping/plan.hpp"

#include <algorithm>

#include "core/reconstruction/line_degrees.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/frame.hpp"

namespace telescope {
namespace {

/// Recording an operation takes about as long as replaying it at this many points.
constexpr double kReplaysPerRecording = 60;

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

const Method& first_method(const FactoredModule& module, const PlanRequest& request) {
  return request.method != nullptr ? *request.method : methods_for(module.module()).front();
}

RecordedPlan plan_of_kind(const FactoredModule& module, FrameKind kind, const PlanRequest& request,
                          std::size_t budget = SIZE_MAX) {
  Plan plan{kind, std::string(first_method(module, request).name), {}};
  if (kind == FrameKind::kSimple) {
    ModuleAtProbes probed(module, first_method(module, request), request.seed + 1,
                          ModuleAtProbes::Use::kDecision);
    SimpleFrame found = find_simple_frame(probed);
    plan.frame = std::move(found.elements);
    plan.coordinate_limit = found.coordinate_limit;
  }
  Recording recording = record_plan(module, plan, request, budget);
  return {std::move(plan), std::move(recording)};
}

/// The derivatives give the telescopers at once. Simple elements give a connection first, which
/// pays if it is much smaller than they are, and quicker to evaluate than the reductions.
RecordedPlan plan_with_cheaper_frame(const FactoredModule& module, const PlanRequest& request) {
  constexpr std::size_t kMostOperations = 30'000'000;
  std::optional<RecordedPlan> direct;
  try {
    direct = plan_of_kind(module, FrameKind::kDerivatives, request, kMostOperations);
  } catch (const OverBudget&) {
    return plan_of_kind(module, FrameKind::kSimple, request);
  }
  const Recording& recording = direct->recording;
  const double samples = estimate_size(recording.program, request.seed).samples;
  const double direct_cost = samples * recording.program.code.size();
  if (direct_cost < 10 * kReplaysPerRecording * recording.operations) return std::move(*direct);

  RecordedPlan simple = plan_of_kind(module, FrameKind::kSimple, request);
  const SizeEstimate connection = estimate_size(simple.recording.program, request.seed);
  const double evaluations = recording.staircase.degree_searched;
  const double simple_cost = connection.samples * simple.recording.program.code.size() +
                             samples * connection.terms * evaluations;
  return simple_cost < direct_cost ? std::move(simple) : std::move(*direct);
}

/// The highest degree in x of the integrand's numerators and denominators.
int degree_of_integrand(const Module& module) {
  int degree = 0;
  for (const Fraction& entry : module.integrand)
    degree = std::max({degree, entry.numerator().degree(0), entry.denominator().degree(0)});
  return degree;
}

/// With one parameter the relation stage is so quick that simple elements nearly always win. But a
/// large integer exponent gives the connection a high degree, which the telescoper may not have.
/// Such an exponent shows in the integrand, or in a long recording for a small frame.
RecordedPlan plan_for_one_parameter(const FactoredModule& module, const PlanRequest& request) {
  constexpr std::size_t kSmallFrame = 4;
  constexpr std::size_t kFewOperations = 20'000;
  constexpr int kLowDegree = 100;
  constexpr int kDegreePerElement = 16;
  const auto has_low_degree = [&](const RecordedPlan& made) {
    return std::ranges::all_of(line_degrees(made.recording.program, kLowDegree, request.seed),
                               [](const auto& degrees) { return degrees.has_value(); });
  };
  RecordedPlan simple = plan_of_kind(module, FrameKind::kSimple, request);
  const std::size_t size = simple.plan.frame.size();
  const bool suggests_large_exponent =
      (size <= kSmallFrame && simple.recording.operations >= kFewOperations) ||
      degree_of_integrand(module.module()) >= std::max<int>(kLowDegree, kDegreePerElement * size);
  if (!suggests_large_exponent || has_low_degree(simple)) return simple;
  RecordedPlan direct = plan_of_kind(module, FrameKind::kDerivatives, request);
  return has_low_degree(direct) ? std::move(direct) : std::move(simple);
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
  if (plan.kind == FrameKind::kSimple) return trace_connection(probed, plan.frame);
  if (request.needs_connection) {
    staircase = find_staircase(probed, probed.at().operators(), {});
    return trace_connection(probed, staircase.stairs);
  }
  staircase = find_staircase(probed, probed.at().operators(), request.limits);
  return combinations_of(staircase);
}

Recording record_plan(const FactoredModule& module, const Plan& plan, const PlanRequest& request,
                      std::size_t budget) {
  ModuleAtProbes probed(module, method_named(plan.method, module.module()), request.seed,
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
  std::optional<FrameKind> kind = request.kind;
  if (module.has_moving_pole()) {
    if (kind == FrameKind::kSimple)
      throw NoSimpleFrame(
          "a pole moves with a shift parameter, so no simple elements span the shifts");
    kind = FrameKind::kDerivatives;
  }
  if (!kind && request.needs_connection) kind = FrameKind::kSimple;
  const auto choose =
      module.variables().count() == 2 ? plan_for_one_parameter : plan_with_cheaper_frame;
  RecordedPlan best = kind ? plan_of_kind(module, *kind, request) : choose(module, request);
  if (request.method == nullptr && !module.variables().is_sum())
    choose_method(module, request, best);
  return best;
}

}  // namespace telescope
