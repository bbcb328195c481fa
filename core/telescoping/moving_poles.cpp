#include "core/telescoping/moving_poles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/reduction/chopper/chopper_reduction.hpp"

namespace telescope {
namespace {

/// Whether some shift by a vector other than zero leaves a polynomial as it is: whether its
/// derivatives by the shift parameters are dependent over Q.
bool has_period(Trace& trace, const Variables& variables, const Polynomial& pole) {
  Echelon span;
  std::map<Exponents, std::size_t> columns;
  for (int variable = 0; variable < variables.count(); ++variable) {
    if (!variables.is_shift(variable)) continue;
    const Polynomial slope = pole.derivative(variable);
    ScalarVector row(columns.size() + slope.terms());
    for (std::size_t term = 0; term < slope.terms(); ++term)
      row[columns.try_emplace(slope.exponents(term), columns.size()).first->second] =
          trace.integer(slope.coefficient(term));
    if (span.insert(std::move(row))) return true;
  }
  return false;
}

}  // namespace

bool Obstruction::is_enough(const Staircase& found) const {
  // A pole with a very long period would keep the search going for longer than is of use.
  constexpr std::size_t kMostStairs = 100;
  if (found.stairs.size() > kMostStairs) return true;
  if (found.leads.empty() || total_degree(found.leads.back()) == found.degree_searched)
    return false;
  for (std::size_t k = 0; k < is_unhindered.size(); ++k)
    if (is_unhindered[k] && !has_pure_power(found.leads, k)) return false;
  return true;
}

std::optional<Obstruction> find_obstruction(Probe& probe) {
  if (!probe.factored().has_moving_pole()) return std::nullopt;
  const Variables& variables = probe.factored().variables();
  const int operators = probe.at().operators();
  const Element& integrand = probe.integrand()[Exponents(operators)];
  const System& system = probe.at().system();
  Obstruction result{"", true, std::vector<bool>(operators, true)};
  for (std::size_t place = 0; place < system.places.size(); ++place) {
    const Polynomial& pole = probe.at().place(place);
    std::vector<int> movers;
    for (int variable = 1; variable < variables.acting(); ++variable)
      if (variables.is_shift(variable) && pole.depends_on(variable)) movers.push_back(variable);
    if (movers.empty() || !has_residue(system, place, integrand)) continue;
    for (const int variable : movers) result.is_unhindered[variable - 1] = false;
    const bool was_open = result.leaves_telescopers;
    if (operators == variables.parameters(OperatorKind::kShift) &&
        !has_period(probe.trace(), variables, pole))
      result.leaves_telescopers = false;
    if (result.description.empty() || was_open != result.leaves_telescopers)
      result.description = fmt::format("the pole at {} = 0 moves with {}",
                                       pole.to_string(variables.names), variables.names[movers[0]]);
  }
  if (result.description.empty()) return std::nullopt;
  return result;
}

}  // namespace telescope
