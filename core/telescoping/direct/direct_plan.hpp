// The frame of a direct reduction, and how deep its relations must go.
#pragma once

#include "core/reduction/direct/direct_reduction.hpp"
#include "core/telescoping/plan.hpp"

namespace telescope {

struct DirectPlan {
  std::vector<direct::Form> frame;
  /// The highest pole order of the relations that close the frame, and the syzygies among them.
  int order = 0;
  direct::DirectReduction::Syzygies syzygies;
  /// Whether the relations one derivative deeper were tried too, and left the frame independent.
  bool is_stable = false;

  static auto fields(auto& self) {
    return std::tie(self.frame, self.order, self.syzygies, self.is_stable);
  }
};

/// Raises the order until a frame closes and is stable. Throws OverBudget past that many
/// operations. Without a budget, only a test of stability that is out of reach is given up.
DirectPlan find_direct_plan(const direct::FormSpace& space, std::optional<FrameKind> kind,
                            std::uint64_t seed, std::optional<std::size_t> budget);

/// The forms whose coordinates are the connection: the integrand, then each operator's images of
/// the frame.
std::vector<direct::Form> forms_to_express(const direct::FormSpace& space,
                                           const std::vector<direct::Form>& frame);

/// A plan's reduction at one point.
class PlannedReduction {
 public:
  /// If `is_recorded`, the parameters are the inputs of a program. The space and the plan outlive
  /// this.
  PlannedReduction(const direct::FormSpace& space, const DirectPlan& plan, std::uint64_t seed,
                   bool is_recorded);

  Point& point() { return point_; }
  direct::DirectReduction& reduction() { return reduction_; }
  /// One group for each of `forms_to_express`. Throws Unlucky if the frame is none at this point.
  TracedValues connection();

 private:
  const direct::FormSpace& space_;
  const DirectPlan& plan_;
  Trace trace_;
  Point point_;
  direct::DirectReduction reduction_;
};

}  // namespace telescope
