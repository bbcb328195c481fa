#include "core/telescoping/orbits/existence.hpp"

#include <fmt/core.h>

#include "core/reduction/difference/step.hpp"
#include "core/telescoping/orbits/orbits.hpp"

namespace telescope {
namespace {

bool leaves_a_telescoper(const Variables& variables, const Polynomial& pole) {
  std::vector<int> shifts;
  int derivations = 0;
  bool is_raised = false;
  for (int variable = 1; variable < variables.acting(); ++variable) {
    if (variables.is_shift(variable)) {
      shifts.push_back(variable);
    } else {
      ++derivations;
      is_raised = is_raised || pole.depends_on(variable);
    }
  }
  return derivations > (is_raised ? 1 : 0) || has_periodic_orbit(variables, pole, shifts);
}

std::string escape_text(const Variables& variables, const Polynomial& pole, int variable) {
  const std::string start = "the pole at " + pole.to_string(variables.symbols()) + " = 0";
  const std::string& name = variables.names[variable];
  if (!variables.is_shift(variable))
    return fmt::format("{} depends on {}, so each derivative raises its order", start, name);
  return fmt::format("{} depends on {} and {} through more than one integer combination of them",
                     start, variables.names[0], name);
}

}  // namespace

std::optional<Obstruction> find_obstruction_to_sum(ModuleAtProbes& probed) {
  const Variables& variables = probed.factored().variables();
  const int operators = probed.at().operators();
  const Element& summand = probed.integrand()[Exponents(operators)];
  const System& system = probed.at().system();
  Obstruction result{"", true, std::vector<bool>(operators, true)};
  for (int place : starts_of_orbits(system)) {
    if (!escapes(variables, probed.at().place(place))) continue;
    if (!probed.has_residue(place, summand)) continue;
    while (summand.pole(place) == 0 && system.next[place] >= 0) place = system.next[place];
    const Polynomial& pole = probed.at().place(place);
    const bool is_fatal = result.leaves_telescopers && !leaves_a_telescoper(variables, pole);
    if (is_fatal) result = {"", false, std::move(result.is_unhindered)};
    for (int variable = 1; variable <= operators; ++variable) {
      if (!escapes_under(variables, pole, variable)) continue;
      result.is_unhindered[variable - 1] = false;
      if (result.description.empty()) result.description = escape_text(variables, pole, variable);
    }
  }
  if (result.description.empty()) return std::nullopt;
  return result;
}

}  // namespace telescope
