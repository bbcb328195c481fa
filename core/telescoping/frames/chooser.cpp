#include "core/telescoping/frames/chooser.hpp"

#include <algorithm>

#include "core/reconstruction/line_degrees.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/frames/reduced_derivatives.hpp"
#include "core/telescoping/frames/span_frame.hpp"
#include "core/telescoping/saturated_forms.hpp"

namespace telescope {
namespace {

// Before another round. A smaller frame is apt to give that round's simple frame apparent poles, so
// it has to be much smaller.
constexpr std::size_t kLargestKeptFrame = 12;
constexpr double kLargestShare = 0.5;
/// For reduced derivatives; and for a span without apparent poles, where so many outer variables
/// make each entry of the connection dear.
constexpr double kLargerShare = 0.75;
constexpr int kManyVariables = 4;
/// Derivatives do not pass their apparent poles on, which is worth this many times a span's degree.
constexpr int kDegreeRatioForDerivatives = 3;
/// Their program is about twice as long as the span's, and needs far more samples.
constexpr std::size_t kLongestSpanProgram = 10'000'000;

// Before the relation in one variable: the simple elements that apparent poles would bring.
constexpr int kFewestElementsToAvoid = 100;
constexpr int kElementsPerOrder = 16;
/// The trial of a saturated basis may take this many steps for the square of rank times degree.
constexpr std::size_t kSaturationStepsPerSquare = 200;

// There too: the signs of a large integer exponent.
constexpr std::size_t kSmallFrame = 4;
constexpr std::size_t kFewOperations = 20'000;
constexpr int kLowDegree = 100;
constexpr int kDegreePerElement = 16;

// Before a Groebner basis in several variables.
constexpr std::size_t kMostOperationsForDerivatives = 30'000'000;
/// A second frame is tried if the samples of the first cost more than this many recordings.
constexpr double kRecordingsForSecondFrame = 10;

/// The highest degree in x of the integrand's numerators and denominators.
int degree_of_integrand(const Module& module) {
  int degree = 0;
  for (const Fraction& entry : module.integrand)
    degree = std::max({degree, entry.numerator().degree(0), entry.denominator().degree(0)});
  return degree;
}

/// The degree in x of the product of the poles.
int degree_of_poles(const FactoredModule& module) {
  int degree = 0;
  for (const int pole : module.poles()) degree += module.factors()[pole].degree(0);
  return degree;
}

/// Makes the candidates, each only if the choice needs it.
class FrameChooser {
 public:
  FrameChooser(const FactoredModule& module, const PlanRequest& request)
      : module_(module),
        request_(request),
        method_(request.method != nullptr ? *request.method
                                          : methods_for(module.module()).front()) {}

  RecordedPlan of_kind(FrameKind kind) {
    if (kind == FrameKind::kDerivatives) return derivatives(request_);
    if (kind == FrameKind::kSpan && request_.reconstruct)
      if (const auto stairs = stairs_up_to(simple_frame().elements.size()))
        if (auto span = span_of(*stairs)) return reconstructed(std::move(*span));
    return simple();
  }

  RecordedPlan cheapest() {
    if (request_.needs_connection) return request_.reconstruct ? before_round() : simple();
    if (module_.variables().count() > 2) return before_groebner_basis();
    return before_relation();
  }

 private:
  RecordedPlan before_round() {
    if (request_.earlier_kind == FrameKind::kDerivatives) return derivatives(request_);
    const std::size_t size = simple_frame().elements.size();
    if (size <= kLargestKeptFrame) return simple();
    const int outer = module_.variables().count() - 1;
    const bool takes_larger_share = outer == 1 || outer >= kManyVariables;
    const auto stairs = stairs_up_to((takes_larger_share ? kLargerShare : kLargestShare) * size);
    if (!stairs) return simple();
    const bool is_much_smaller = stairs->size() <= kLargestShare * size;
    if (outer == 1) {
      RecordedPlan plain = simple();
      if (std::optional<RecordedPlan> reduced = reduced_derivatives(plain))
        return std::move(*reduced);
      if (!is_much_smaller) return plain;
    }
    std::optional<SpanRecording> span = span_of(*stairs);
    if (!is_much_smaller && (!span || span->pivots.apparent_degree > 0)) return simple();
    if (!span) return derivatives(request_);
    if (const PivotChoice& pivots = span->pivots;
        pivots.apparent_degree > 0 && span->program.code.size() <= kLongestSpanProgram) {
      RecordedPlan direct = derivatives(request_);
      const int degree = pivots.true_degree + pivots.apparent_degree;
      if (has_degrees_within(direct.recording, 2 * kDegreeRatioForDerivatives * degree))
        return direct;
    }
    return reconstructed(std::move(*span));
  }

  /// In one parameter even a large connection is quick to reconstruct, and to differentiate. None
  /// if the derivatives bring many apparent poles. `plain` has the simple frame.
  std::optional<RecordedPlan> reduced_derivatives(const RecordedPlan& plain) {
    const auto& [plan, recording] = plain;
    const Module connection = connection_from(
        module_.variables().after_integration(), std::vector<std::string>(plan.frame.size()),
        request_.reconstruct(to_words(plan.frame), recording.program, recording.groups));
    int degree = 0;
    for (const FractionVector& row : connection.action.front())
      for (const Fraction& entry : row) degree = std::max(degree, entry.denominator().degree(0));
    auto [rows, telescopers] = record_reduced_derivatives(connection, request_.seed);
    if (!has_degrees_within(telescopers, 2 * kDegreeRatioForDerivatives * degree))
      return std::nullopt;
    return combined(to_words(plan.frame, telescopers.staircase.stairs), std::move(rows.program),
                    std::move(rows.groups));
  }

  /// The relation stage is so quick that simple elements nearly always win. But a large integer
  /// exponent gives their connection a high degree, which the telescoper may not have. It shows in
  /// the integrand, or in a long recording for a small frame.
  RecordedPlan before_relation() {
    if (has_low_order_among_apparent_poles())
      return recorded({.kind = FrameKind::kDerivatives,
                       .method = std::string(method_.name),
                       .is_saturated = true},
                      request_);
    RecordedPlan first = simple();
    const std::size_t size = first.plan.frame.size();
    const bool suggests_large_exponent =
        (size <= kSmallFrame && first.recording.operations >= kFewOperations) ||
        degree_of_integrand(module_.module()) >=
            std::max<int>(kLowDegree, kDegreePerElement * size);
    if (!suggests_large_exponent || has_degrees_within(first.recording, kLowDegree)) return first;
    RecordedPlan direct = derivatives(request_);
    return has_degrees_within(direct.recording, kLowDegree) ? std::move(direct) : std::move(first);
  }

  /// Where the module's basis has a pole that is only apparent, a simple frame needs as many
  /// elements for that point as the rank. Derivatives in a saturated basis need none.
  bool has_low_order_among_apparent_poles() {
    const Module& module = module_.module();
    if (request_.earlier_kind != FrameKind::kSpan || !SaturatedForms::applies_to(module) ||
        module.rank() * degree_of_poles(module_) < kFewestElementsToAvoid)
      return false;
    ModuleAtProbes trial(module_, method_, request_.seed + 1, ModuleAtProbes::Use::kDecision);
    const std::size_t size = module.rank() * trial.at().system().denominator.degree();
    trial.trace().set_budget(trial.trace().operations() + kSaturationStepsPerSquare * size * size);
    try {
      SaturatedForms forms(trial, method_);
      const int elements = module.rank() * forms.poles_of_basis();
      return elements >= kFewestElementsToAvoid &&
             find_staircase(forms, 1, {.max_order = elements / kElementsPerOrder}).is_complete;
    } catch (const NotFuchsian&) {
    } catch (const OverBudget&) {  // Its exponents are far apart.
    } catch (const InputError&) {  // They are too far apart for an integral basis.
    }
    return false;
  }

  /// The derivatives give the telescopers at once. Simple elements give a connection first, which
  /// pays if it is much smaller than they are, and quicker to evaluate than the reductions.
  RecordedPlan before_groebner_basis() {
    std::optional<RecordedPlan> direct;
    try {
      direct = derivatives(request_, kMostOperationsForDerivatives);
    } catch (const OverBudget&) {
      return simple();
    }
    const Recording& recording = direct->recording;
    const double samples = estimate_size(recording.program, request_.seed).samples;
    const double direct_cost = samples * recording.program.code.size();
    if (direct_cost < kRecordingsForSecondFrame * kReplaysPerRecording * recording.operations)
      return std::move(*direct);
    RecordedPlan second = simple();
    const SizeEstimate connection = estimate_size(second.recording.program, request_.seed);
    const double evaluations = recording.staircase.degree_searched;
    const double simple_cost = connection.samples * second.recording.program.code.size() +
                               samples * connection.terms * evaluations;
    return simple_cost < direct_cost ? std::move(second) : std::move(*direct);
  }

  /// Whether the degrees of each output's numerator and denominator add up to no more than `cap`.
  bool has_degrees_within(const Recording& made, int cap) const {
    return std::ranges::all_of(line_degrees(made.program, cap, request_.seed),
                               [](const auto& degrees) { return degrees.has_value(); });
  }

  RecordedPlan recorded(Plan plan, const PlanRequest& request, std::size_t budget = SIZE_MAX) {
    probed_.reset();
    Recording recording = record_plan(module_, plan, request, budget);
    return {std::move(plan), std::move(recording)};
  }

  RecordedPlan derivatives(const PlanRequest& request, std::size_t budget = SIZE_MAX) {
    return recorded({FrameKind::kDerivatives, std::string(method_.name), {}}, request, budget);
  }

  RecordedPlan simple() { return with_elements(FrameKind::kSimple, simple_frame().elements); }

  RecordedPlan reconstructed(SpanRecording span) {
    return combined(to_words(simple_frame().elements, span.pivots.columns), std::move(span.program),
                    std::move(span.groups));
  }

  /// With the combinations of simple elements whose coefficients a program gives.
  RecordedPlan combined(const Words& what, Program program, std::vector<std::size_t> groups) {
    const FractionVector weights =
        request_.reconstruct(what, std::move(program), std::move(groups));
    return with_elements(FrameKind::kSpan, span_frame(simple_frame().elements, weights));
  }

  RecordedPlan with_elements(FrameKind kind, FractionMatrix frame) {
    return recorded(
        {kind, std::string(method_.name), std::move(frame), simple_frame().coordinate_limit},
        request_);
  }

  ModuleAtProbes& probed() {
    if (!probed_)
      probed_.emplace(module_, method_, request_.seed + 1, ModuleAtProbes::Use::kDecision);
    return *probed_;
  }

  const SimpleFrame& simple_frame() {
    if (!simple_) simple_ = find_simple_frame(probed());
    return *simple_;
  }

  /// The integrand's staircase, if it has at least one monomial and at most so many.
  std::optional<std::vector<Exponents>> stairs_up_to(std::size_t most) {
    Staircase found =
        find_staircase(probed(), probed().at().operators(),
                       {.is_enough = [&](const Staircase& s) { return s.stairs.size() > most; }});
    if (found.stairs.empty() || found.stairs.size() > most) return std::nullopt;
    return std::move(found.stairs);
  }

  std::optional<SpanRecording> span_of(const std::vector<Exponents>& stairs) {
    probed_.reset();
    return record_span(module_, method_, simple_frame(), stairs, request_.seed);
  }

  const FactoredModule& module_;
  const PlanRequest& request_;
  const Method& method_;
  std::optional<ModuleAtProbes> probed_;  ///< For the searches. It goes before any recording.
  std::optional<SimpleFrame> simple_;
};

}  // namespace

RecordedPlan choose_frame(const FactoredModule& module, const PlanRequest& request) {
  FrameChooser chooser(module, request);
  if (!module.has_moving_pole())
    return request.kind ? chooser.of_kind(*request.kind) : chooser.cheapest();
  if (request.kind && request.kind != FrameKind::kDerivatives)
    throw NoSimpleFrame(
        "a pole moves with a shift parameter, so no simple elements span the shifts");
  return chooser.of_kind(FrameKind::kDerivatives);
}

}  // namespace telescope
