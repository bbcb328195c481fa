// Whether the direct reduction takes no more than a few seconds. Only counts decide that, so the
// answer is the same on every machine. The tests come in the order of their own cost.
#pragma once

#include "core/telescoping/direct/direct_plan.hpp"

namespace telescope {

bool is_small_module(const Module& module);
bool has_few_monomials(const direct::FormSpace& space);
/// The operations that the search for a plan may take.
constexpr std::size_t kQuickSearch = 60'000'000;
/// For the samples of the plan's program, and the operators that follow from them.
bool is_quick_to_finish(const direct::FormSpace& space, const DirectPlan& plan,
                        const Program& program);

}  // namespace telescope
