// The final check, when the method that found the answer has a fault.
#include "core/telescoping/checking_reduction.hpp"

#include <gtest/gtest.h>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"

namespace telescope {
namespace {

class TakesAllForDerivatives : public Reduction {
 public:
  ScalarVector coordinates(const Element& /*element*/) override { return {}; }
  Element primitive(const Element& derivative) override { return derivative; }
};

constexpr Method kFaultyMethod{"chopper", false,
                               [](const System&) -> std::unique_ptr<Reduction> {
                                 return std::make_unique<TakesAllForDerivatives>();
                               },
                               nullptr, nullptr};

Module module_to_check(const std::string& integrand) {
  return build_module({.variables = Variables({"x", "t"}, 1, 1, 0), .integrand = {integrand}});
}

TEST(CheckingReduction, RefutesWhatAFaultyFinderConfirms) {
  for (const char* integrand : {"exp(-t*x^2)", "BesselJ(0, x)*BesselJ(1, t*x)"}) {
    const Module module = module_to_check(integrand);
    const FactoredModule factored(module);
    ModuleAtProbes probed(factored, kFaultyMethod, 1, ModuleAtProbes::Use::kDecision);
    const Element f = probed.integrand()[Exponents{0}];
    EXPECT_TRUE(CheckingReduction(probed, nullptr).is_derivative(f));
    CheckingReduction check(probed, independent_method(module, "chopper"));
    EXPECT_FALSE(check.is_derivative(f)) << integrand;
    EXPECT_TRUE(check.is_derivative(differentiate(probed.at().system(), f))) << integrand;
  }
}

TEST(CheckingReduction, NeverTakesTheFinderOrItsTwin) {
  const Module module = module_to_check("sqrt(x^3 + t)");
  for (const Method& finder : reduction_methods()) {
    const std::string_view other = independent_method(module, finder.name)->name;
    EXPECT_TRUE(other != finder.name && other != "trager" && other != "lazy") << finder.name;
  }
}

TEST(CheckingReduction, FallsBackWhereTheOtherIsSlowOrRefuses) {
  const Module module = module_to_check("exp(-t*x^2)");
  const FactoredModule factored(module);
  const Method endless{"endless", false,
                       [](const System& system) -> std::unique_ptr<Reduction> {
                         while (true) system.trace().charge(1000);
                       },
                       nullptr, nullptr};
  const Method refusing{"refusing", false,
                        [](const System&) -> std::unique_ptr<Reduction> { throw InputError("no"); },
                        nullptr, nullptr};
  for (const Method* other : {&endless, &refusing}) {
    ModuleAtProbes probed(factored, reduction_methods().front(), 1, ModuleAtProbes::Use::kDecision);
    const Element f = probed.integrand()[Exponents{0}];
    CheckingReduction check(probed, other);
    EXPECT_FALSE(check.is_derivative(f));
    EXPECT_TRUE(check.is_derivative(differentiate(probed.at().system(), f)));
  }
}

}  // namespace
}  // namespace telescope
