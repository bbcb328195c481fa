// An integral as the user states it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/integrand/syntax/expression.hpp"
#include "core/module/variables.hpp"

namespace telescope {

/// A function of the user's own: it has either `root_of` or `annihilated_by`.
struct FunctionDefinition {
  std::string name;
  std::optional<Source> root_of;
  std::vector<Source> annihilated_by;
};

/// `operator (unknowns) = rows * (unknowns)`, for the operator of one variable. It is square.
struct SystemEquation {
  int variable = 0;
  std::vector<std::vector<Source>> rows;
};

struct SystemDefinition {
  std::vector<std::string> unknowns;  ///< Empty if the job has no system.
  std::vector<SystemEquation> equations;
};

/// All declared names are distinct.
struct Problem {
  Variables variables;
  Source integrand;
  std::vector<FunctionDefinition> functions;
  SystemDefinition system;
  /// What to add to the input so that a name is declared, as the end of a message. It may be unset.
  std::function<std::string(const std::string& name)> how_to_declare;

  /// The variables, the functions and the unknowns.
  std::vector<std::string> declared_names() const {
    std::vector<std::string> names = variables.names;
    for (const FunctionDefinition& function : functions) names.push_back(function.name);
    names.insert(names.end(), system.unknowns.begin(), system.unknowns.end());
    return names;
  }
};

}  // namespace telescope
