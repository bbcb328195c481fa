// The plan of one integration: its frame and its reduction, chosen by measurement at a probe.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/arithmetic/words.hpp"
#include "core/telescoping/connection.hpp"
#include "core/telescoping/frame_kind.hpp"
#include "core/telescoping/moving_poles.hpp"

namespace telescope {

/// Recording an operation takes about as long as replaying it at this many points.
constexpr double kReplaysPerRecording = 60;

struct Plan {
  FrameKind kind = FrameKind::kSimple;
  std::string method;
  FractionMatrix frame;  ///< Empty for a frame of derivatives, which is quick to find again.
  /// See System::coordinate_limit. It holds for this method alone, and no check uses it.
  std::size_t coordinate_limit = SIZE_MAX;
  /// Whether the derivatives for the telescoper are SaturatedForms.
  bool is_saturated = false;

  void change_method(std::string_view name) {
    if (name != method) coordinate_limit = SIZE_MAX;
    method = name;
  }

  static auto fields(auto& self) {
    return std::tie(self.kind, self.method, self.frame, self.coordinate_limit, self.is_saturated);
  }
};

/// What the workers are to compute.
struct Recording {
  Program program;
  std::vector<std::size_t> groups;
  /// With a frame of derivatives; its combinations are dropped.
  Staircase staircase;
  /// What it took to record.
  std::size_t operations = 0;
};

struct PlanRequest {
  std::optional<FrameKind> kind;
  const Method* method = nullptr;  ///< Null leaves the choice to the plan.
  /// Whether a frame of derivatives must give its whole connection, and not just the telescopers.
  bool needs_connection = false;
  StaircaseLimits limits;
  std::uint64_t seed = 0;
  /// The frame of the round before, if there is one.
  std::optional<FrameKind> earlier_kind;
  /// Gives a program's outputs over Q. The words tell them from all others of the module. Without
  /// it a connection keeps its simple frame.
  std::function<FractionVector(const Words&, Program, std::vector<std::size_t> groups)> reconstruct;
};

struct RecordedPlan {
  Plan plan;
  Recording recording;
};

/// An estimate of the sizes of a program's outputs, from their degrees along a line.
struct SizeEstimate {
  double samples = 1;  ///< The terms of the largest numerator or denominator, were it dense.
  double terms = 0;    ///< Those of all of them.
};
SizeEstimate estimate_size(const Program& program, std::uint64_t seed);

RecordedPlan make_plan(const FactoredModule& module, const PlanRequest& request);

/// The values of a plan at a probe: its connection, or else the combination of each leading
/// monomial. With a frame of derivatives it sets `staircase`.
TracedValues trace_plan(ModuleAtProbes& probed, const Plan& plan, const PlanRequest& request,
                        Staircase& staircase);

/// Throws OverBudget past that many operations.
Recording record_plan(const FactoredModule& module, const Plan& plan, const PlanRequest& request,
                      std::size_t budget = SIZE_MAX);

/// The program for the combinations of the leading monomials, from a connection with an idle
/// variable.
Recording record_telescopers(const FactoredModule& connection, const StaircaseLimits& limits,
                             std::uint64_t seed);

}  // namespace telescope
