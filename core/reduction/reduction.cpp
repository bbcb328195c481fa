#include "core/reduction/reduction.hpp"

#include <fmt/core.h>

#include "core/reduction/chopper/chopper_reduction.hpp"
#include "core/reduction/hermite/hermite_reduction.hpp"
#include "core/reduction/integral_basis/integral_basis_reduction.hpp"
#include "core/reduction/lazy/lazy_reduction.hpp"
#include "core/reduction/trager/trager_reduction.hpp"
#include "core/setting_errors.hpp"

namespace telescope {
namespace {

template <class Kind>
std::unique_ptr<Reduction> make_reduction(const System& system) {
  return std::make_unique<Kind>(system);
}

}  // namespace

std::span<const Method> reduction_methods() {
  static constexpr Method kMethods[] = {
      {"chopper", false, make_reduction<ChopperReduction>},
      {"hermite", false, make_reduction<HermiteReduction>},
      {"trager", true, make_reduction<TragerReduction>},
      {"lazy", true, make_reduction<LazyReduction>},
      {"integral-basis", false, make_reduction<IntegralBasisReduction>},
  };
  return kMethods;
}

const Method& method_named(std::string_view name, const Module& module) {
  std::string usable = "auto";
  for (const Method& method : reduction_methods()) {
    if (!method.applies_to(module)) continue;
    if (method.name == name) return method;
    usable += fmt::format(", {}", method.name);
  }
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
