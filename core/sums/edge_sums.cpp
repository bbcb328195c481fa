#include "core/sums/edge_sums.hpp"

#include <map>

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

Problem sum_on_line(const Problem& problem, const SumDomain& domain, const Expression& summand,
                    int variable, const Fraction& line) {
  const std::vector<std::string>& names = problem.variables.names;
  Problem inner = problem;
  inner.variables.integrals = variable;
  std::map<std::size_t, std::size_t> places;
  find_name(summand, names[variable], places);
  for (auto place = places.rbegin(); place != places.rend(); ++place)
    inner.integrand.text.replace(place->first, place->second - place->first,
                                 '(' + line.to_string(names) + ')');
  FractionVector values = unchanged_values(names.size());
  values[variable] = line;
  inner.bounds.resize(variable);
  for (int summed = 0; summed < variable; ++summed) {
    const SumRange& range = domain.ranges[summed];
    inner.bounds[summed].lower.text = with_values(*range.lower, values).to_string(names);
    inner.bounds[summed].upper.text =
        with_values(range.fractional_upper.value_or(*range.upper), values).to_string(names);
  }
  return inner;
}

}  // namespace telescope
