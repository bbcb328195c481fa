#include "core/reduction/reduction.hpp"

#include <fmt/core.h>

#include "core/reduction/chopper/chopper_reduction.hpp"
#include "core/reduction/difference/difference_reduction.hpp"
#include "core/reduction/difference/orbit_residue.hpp"
#include "core/reduction/hermite/hermite_reduction.hpp"
#include "core/reduction/integral_basis/integral_basis_reduction.hpp"
#include "core/reduction/lazy/lazy_reduction.hpp"
#include "core/reduction/trager/trager_reduction.hpp"
#include "core/setting_errors.hpp"

namespace telescope {
namespace {

/// The chopper answers for all reductions of d/dx what they do not find on their own way.
template <class Kind>
constexpr Method differential_method(std::string_view name, bool algebraic_only) {
  return {name, algebraic_only,
          [](const System& system) -> std::unique_ptr<Reduction> {
            return std::make_unique<Kind>(system);
          },
          [](const System& system, Reduction& made) {
            auto* const chopper = dynamic_cast<ChopperReduction*>(&made);
            return chopper != nullptr ? chopper->constants() : ChopperReduction(system).constants();
          },
          has_residue};
}

}  // namespace

std::span<const Method> reduction_methods() {
  static constexpr Method kMethods[] = {
      differential_method<ChopperReduction>("chopper", false),
      differential_method<HermiteReduction>("hermite", false),
      differential_method<TragerReduction>("trager", true),
      differential_method<LazyReduction>("lazy", true),
      differential_method<IntegralBasisReduction>("integral-basis", false),
  };
  return kMethods;
}

std::span<const Method> summation_methods() {
  static constexpr Method kMethods[] = {
      {"difference", false,
       [](const System& system) -> std::unique_ptr<Reduction> {
         return std::make_unique<DifferenceReduction>(system);
       },
       [](const System&, Reduction& made) {
         return dynamic_cast<DifferenceReduction&>(made).constants();
       },
       has_residue_on_orbit},
  };
  return kMethods;
}

std::span<const Method> methods_for(const Module& module) {
  return module.variables.is_sum() ? summation_methods() : reduction_methods();
}

const Method& method_named(std::string_view name, const Module& module) {
  std::string usable = "auto";
  for (const Method& method : methods_for(module)) {
    if (!method.applies_to(module)) continue;
    if (method.name == name) return method;
    usable += fmt::format(", {}", method.name);
  }
  if (module.variables.is_sum() || name == summation_methods().front().name)
    throw MethodError("", std::string(name),
                      fmt::format(" takes no {}; use: {}",
                                  module.variables.is_sum() ? "sums" : "integrals", usable));
  for (const Method& method : reduction_methods())
    if (method.name == name)
      throw MethodError(
          "", std::string(name),
          " takes only single integrals of algebraic functions; for this one use: " + usable);
  throw MethodError("", std::string(name), ": there is no such method; use: " + usable);
}

void require_exponent_in_range(std::int64_t exponent) {
  if (std::abs(exponent) <= kLargestExponent) return;
  throw InputError(
      fmt::format("the integrand has an integer exponent of about {} at a singular point, past the "
                  "limit of {}; "
                  "write a symbol for that index or power, and declare it under constants",
                  std::abs(exponent), kLargestExponent));
}

}  // namespace telescope
