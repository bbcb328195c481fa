// Any lines, as the operators under `annihilated_by`, are either refused or give a sound module.
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  telescope::FunctionDefinition function{"F"};
  std::istringstream lines(std::string(data, data + size));
  for (std::string line; std::getline(lines, line);)
    function.annihilated_by.push_back({line, "annihilated_by"});
  if (function.annihilated_by.empty()) return 0;
  const telescope::Problem problem{{{"x", "t", "n", "a"}, 1, 1, 1}, {"F", "integrand"}, {function}};
  try {
    const telescope::Module module = telescope::build_module(problem);
    if (module.action.size() != 3) std::abort();
    for (const telescope::FractionMatrix& matrix : module.action)
      if (matrix.size() != module.integrand.size()) std::abort();
  } catch (const telescope::InputError&) {
    return 0;
  }
  return 0;
}
