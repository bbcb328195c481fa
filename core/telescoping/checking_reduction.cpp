#include "core/telescoping/checking_reduction.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope {

const Method* independent_method(const Module& module, std::string_view finder) {
  // The cost of a cyclic vector grows quickly with the rank.
  constexpr int kLowRank = 2;
  if (module.rank() == 0 || !module.variables.is_derivation(0)) return nullptr;
  if (finder != "chopper") return &method_named("chopper", module);
  return &method_named(module.rank() <= kLowRank ? "hermite" : "integral-basis", module);
}

bool is_done_cheaply(Trace& trace, const std::function<void()>& check) {
  constexpr std::size_t kLeast = 200'000;
  constexpr std::size_t kMost = 3'000'000;
  trace.set_budget(trace.operations() + std::clamp(2 * trace.operations(), kLeast, kMost));
  bool is_done = false;
  try {
    check();
    is_done = true;
  } catch (const OverBudget&) {  // It is slow.
  } catch (const InputError&) {  // It does not take this module.
  }
  trace.set_budget(SIZE_MAX);
  return is_done;
}

CheckingReduction::CheckingReduction(ModuleAtProbes& probed, const Method* other)
    : probed_(probed) {
  const System& system = probed.at().system();
  if (other == nullptr || !is_done_cheaply(probed.trace(), [&] { other_ = other->make(system); }))
    probed.reduction();
}

bool CheckingReduction::is_derivative(const Element& element) {
  ScalarVector form;
  if (other_ && is_done_cheaply(probed_.trace(), [&] { form = other_->coordinates(element); }))
    return Echelon::is_zero(form);
  other_.reset();
  return Echelon::is_zero(probed_.reduction().coordinates(element));
}

}  // namespace telescope
