#include "core/telescoping/order_bounds.hpp"

#include "core/reduction/integral_basis/integral_basis_reduction.hpp"
#include "core/reduction/trager/trager_reduction.hpp"
#include "core/telescoping/module_at_probes.hpp"

namespace telescope {
namespace {

template <class Kind>
std::size_t dimension_of_remainders(const FactoredModule& module, std::uint64_t seed) {
  if (module.module().rank() == 0) return 0;
  ModuleAtProbes probed(module, reduction_methods().front(), seed, ModuleAtProbes::Use::kDecision);
  return Kind(probed.at().system()).dimension();
}

}  // namespace

std::optional<std::size_t> algebraic_order_bound(const FactoredModule& module, std::uint64_t seed) {
  if (!module.module().field) return std::nullopt;
  return dimension_of_remainders<TragerReduction>(module, seed);
}

std::size_t dfinite_order_bound(const FactoredModule& module, std::uint64_t seed) {
  return dimension_of_remainders<IntegralBasisReduction>(module, seed);
}

}  // namespace telescope
