#include "core/sums/sum_with_value.hpp"

#include <map>
#include <ranges>

namespace telescope {
namespace {

/// The ends of the places where a name stands, by their beginnings.
void find_name(const Expression& expression, const std::string& name,
               std::map<std::size_t, std::size_t>& places) {
  if (expression.kind == Expression::Kind::kSymbol && expression.name == name)
    places[expression.location.begin] = expression.location.end;
  for (const Expression& operand : expression.operands) find_name(operand, name, places);
}

}  // namespace

Problem sum_with_value(const Problem& problem, const SumDomain& domain, const Expression& summand,
                       int variable, const Fraction& form) {
  const std::vector<std::string>& names = problem.variables.names;
  Problem changed = problem;
  std::map<std::size_t, std::size_t> places;
  find_name(summand, names[variable], places);
  for (const auto& place : places | std::views::reverse)
    changed.integrand.text.replace(place.first, place.second - place.first,
                                   '(' + form.to_string(names) + ')');
  FractionVector values = unchanged_values(names.size());
  values[variable] = form;
  changed.variables.integrals = std::min(variable, problem.variables.integrals);
  changed.bounds.resize(changed.variables.integrals);
  for (int summed = 0; summed < changed.variables.integrals; ++summed) {
    const SumRange& range = domain.ranges[summed];
    Bounds& bounds = changed.bounds[summed];
    if (range.lower) bounds.lower.text = "ceil(" + range.first(values).to_string(names) + ')';
    if (range.upper) bounds.upper.text = range.last(values).to_string(names);
  }
  return changed;
}

}  // namespace telescope
