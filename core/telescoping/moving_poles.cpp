#include "core/telescoping/moving_poles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/telescoping/orbits/existence.hpp"

namespace telescope {
namespace {

/// Whether some shift by a vector other than zero leaves a polynomial as it is: whether its
/// derivatives by the shift parameters are dependent over Q.
bool has_period(Trace& trace, const Variables& variables, const Polynomial& pole) {
  Echelon span;
  std::map<Exponents, std::size_t> columns;
  for (int variable = 0; variable < variables.count(); ++variable) {
    if (!variables.is_shift(variable)) continue;
    const Polynomial derivative = pole.derivative(variable);
    ScalarVector row(columns.size() + derivative.terms());
    for (std::size_t term = 0; term < derivative.terms(); ++term)
      row[columns.try_emplace(derivative.exponents(term), columns.size()).first->second] =
          trace.integer(derivative.coefficient(term));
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

std::optional<Obstruction> find_obstruction(ModuleAtProbes& probed) {
  if (!probed.factored().has_moving_pole()) return std::nullopt;
  if (probed.factored().variables().is_sum()) return find_obstruction_to_sum(probed);
  const Variables& variables = probed.factored().variables();
  const int operators = probed.at().operators();
  const Element& integrand = probed.integrand()[Exponents(operators)];
  const System& system = probed.at().system();
  Obstruction result{"", true, std::vector<bool>(operators, true)};
  for (std::size_t place = 0; place < system.places.size(); ++place) {
    const Polynomial& pole = probed.at().place(place);
    const std::vector<int> moving = movers(variables, pole);
    if (moving.empty() || !probed.has_residue(place, integrand)) continue;
    for (const int variable : moving) result.is_unhindered[variable - 1] = false;
    const bool was_open = result.leaves_telescopers;
    if (operators == variables.parameters(OperatorKind::kShift) &&
        !has_period(probed.trace(), variables, pole))
      result.leaves_telescopers = false;
    if (result.description.empty() || was_open != result.leaves_telescopers)
      result.description = fmt::format("the pole at {} = 0 moves with {}",
                                       pole.to_string(variables.names), variables.names[moving[0]]);
  }
  if (result.description.empty()) return std::nullopt;
  return result;
}

}  // namespace telescope
