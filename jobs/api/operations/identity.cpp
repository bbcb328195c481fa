#include "jobs/api/operations/identity.hpp"

#include "core/integrand/syntax/pieces.hpp"
#include "jobs/api/operations/domains.hpp"

namespace telescope {

Module identity_of(const Problem& problem, Module module) {
  if (!has_domain(problem) && module.variables == problem.variables) return module;
  const auto add = [&](const std::string& key, const std::string& text) {
    module.basis.push_back(key + ": " + without_spacing(text));
  };
  const Variables& variables = problem.variables;
  add(problem.is_q_sum   ? "q-summand"
      : problem.is_sum() ? "summand"
                         : "integrand",
      problem.integrand.text);
  for (const Bounds& bounds : problem.bounds) {
    add("from", bounds.is_circle ? "" : bounds.lower.text);
    add("to", bounds.is_circle ? "" : bounds.upper.text);
  }
  for (const Source& inequality : problem.assume) add("assume", inequality.text);
  for (const int variable : problem.integers) add("integer", variables.names[variable]);
  return module;
}

}  // namespace telescope
