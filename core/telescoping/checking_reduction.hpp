// The reduction for a final check: another than the one that found the answer, where that is cheap.
// A fault of one method then cannot confirm itself.
#pragma once

#include "core/telescoping/module_at_probes.hpp"

namespace telescope {

/// A method that shares no step with `finder`, and is likely to be the quickest such. Null if there
/// is none.
const Method* independent_method(const Module& module, std::string_view finder);

/// Runs a check by another method. False if that refuses the module, or takes more than a few times
/// the operations that the trace has seen, or more than a few hundredths of a second.
bool is_done_cheaply(Trace& trace, const std::function<void()>& check);

class CheckingReduction {
 public:
  /// The probes outlive this. They have met all places, and their own reduction serves where
  /// `other` is null or not cheap.
  CheckingReduction(ModuleAtProbes& probed, const Method* other);

  bool is_derivative(const Element& element);

 private:
  ModuleAtProbes& probed_;
  std::unique_ptr<Reduction> other_;
};

}  // namespace telescope
