// Short ways to state the problems of these tests.
#pragma once

#include <gmock/gmock.h>

#include "core/errors.hpp"
#include "tests/support/module_checks.hpp"

namespace telescope {

/// A problem with Dx, Dt, the shifts Sn, Sa, Sb, Sc, and the constant k.
inline Problem problem_of(const std::string& integrand,
                          std::vector<FunctionDefinition> functions = {}) {
  return {.variables = {{"x", "t", "n", "a", "b", "c", "k"}, 1, 1, 4},
          .integrand = {integrand, "integrand"},
          .functions = std::move(functions)};
}

inline FunctionDefinition root_named(const std::string& name, const std::string& equation) {
  return {.name = name, .root_of = Source{equation, "root_of"}};
}

inline FunctionDefinition solution_named(const std::string& name,
                                         const std::vector<std::string>& operators) {
  FunctionDefinition definition{.name = name};
  for (const std::string& text : operators) definition.annihilated_by.push_back({text, "operator"});
  return definition;
}

/// The message with which a problem is refused.
inline std::string refusal_of(const Problem& problem) {
  try {
    build_module(problem);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace telescope
