// An integral or a sum as the user states it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/integrand/syntax/expression.hpp"
#include "core/module/cycles.hpp"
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

/// The ends of one variable, unparsed. An infinite one is `oo` or `-oo`.
struct Bounds {
  bool is_circle = false;  ///< The unit circle. Both ends then hold that word, for its location.
  Source lower;
  Source upper;
};

/// All declared names are distinct.
struct Problem {
  Variables variables;
  Source integrand;  ///< Or the summand.
  std::vector<FunctionDefinition> functions;
  SystemDefinition system;
  /// What to add to the input so that a name is declared, as the end of a message. It may be unset.
  std::function<std::string(const std::string& name)> how_to_declare;
  std::vector<Bounds> bounds;  ///< None, or one for each variable of integration, in their order.
  std::vector<Source> assume;  ///< Inequalities in the parameters, unparsed.
  std::vector<int> integers;   ///< The variables that take only integer values, ascending.
  std::optional<Cycles> cycles;
  bool is_q_sum = false;  ///< The last constant is then its base.

  bool is_sum() const { return variables.integrals > 0 && variables.is_shift(0); }

  /// The variables, the functions and the unknowns.
  std::vector<std::string> declared_names() const {
    std::vector<std::string> names = variables.names;
    for (const FunctionDefinition& function : functions) names.push_back(function.name);
    names.append_range(system.unknowns);
    return names;
  }
};

}  // namespace telescope
