#include "core/telescoping/frames/reduced_derivatives.hpp"

namespace telescope {

ReducedDerivatives record_reduced_derivatives(const Module& connection, std::uint64_t seed) {
  const Module lifted = with_idle_variable(connection);
  const FactoredModule factored(lifted);
  Recording telescopers = record_telescopers(factored, {}, seed);
  Trace trace(seed);
  ConnectionForms forms(factored, trace);
  TracedValues rows;
  for (const Exponents& stair : telescopers.staircase.stairs) rows.add_group(forms.form(stair));
  return {{trace.compile(rows.values), std::move(rows.groups)}, std::move(telescopers)};
}

}  // namespace telescope
