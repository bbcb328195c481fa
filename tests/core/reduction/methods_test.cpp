#include "core/errors.hpp"
#include "tests/support/reduction_properties.hpp"

namespace telescope {
namespace {

TEST(Reductions, AgreeWithLinearAlgebraOnRandomModules) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Module module = random_module(seed);
    for (const Method& method : reduction_methods())
      if (method.applies_to(module)) expect_reduction_properties(module, method, seed);
  }
}

TEST(Reductions, AnUnknownMethodIsRefused) {
  EXPECT_THROW(method_named("risch", random_module(0)), InputError);
}

}  // namespace
}  // namespace telescope
