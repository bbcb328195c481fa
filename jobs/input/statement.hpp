// What a job file and the one-line form have in common: from the keys to a Problem.
#pragma once

#include <optional>

#include "core/integrand/problem.hpp"
#include "jobs/input/declarations.hpp"

namespace telescope {

struct NamedBounds {
  Source name;
  Bounds bounds;
};

/// The keys as they were given, each with its location.
struct Statement {
  Source integrand;
  bool is_sum = false;
  bool is_function = false;  ///< It has no variable of integration then.
  std::vector<Source> integrate;
  std::vector<Source> diff;
  std::vector<Source> shift;
  std::vector<Source> constants;
  std::vector<NamedBounds> bounds;  ///< In any order.
  std::vector<Source> assume;
  std::vector<Source> integers;
  std::optional<Source> q;
  std::optional<Source> cycles;
  std::vector<std::string> functions;  ///< The other names that a job file declares.
};

/// If the integrand is a whole integral or sum, moves its variables, bounds and assumptions to
/// their keys.
void read_pasted(Statement& statement);

/// Declares the variables, and refuses keys that do not fit one another.
Problem problem_of(Statement statement, Declarations& declarations);

/// The values of `cycles`, in the order of Cycles.
std::vector<std::string> cycles_names();
/// The name is one of those.
Cycles cycles_named(const std::string& name);

}  // namespace telescope
