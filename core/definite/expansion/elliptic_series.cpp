// The expansions of incomplete elliptic integrals whose amplitude alone moves.
#include "core/definite/expansion/expander.hpp"

namespace telescope {

Series Expander::in_amplitude(const Expression& call, const Scope& scope) {
  const BuiltinFunction& entry = function_called(call.name, call.operands.size());
  const int amplitude = entry.arguments - 2;
  const Series phi = evaluate(call.operands[amplitude], scope);
  Scope inner{{"s", formula("sin(z)", {{"z", phi}})}, {"c", formula("cos(z)", {{"z", phi}})}};
  Bindings start;
  for (int i = 0; i < entry.arguments; ++i) {
    const Combination value =
        i == amplitude ? ring_.coefficient(phi, 0) : fixed(call.operands[i], scope);
    start[entry.argument_name(i)] = value;
    inner[entry.argument_name(i)] = ring_.term(value);
  }
  Series result = ring_.multiply(formula(entry.derivatives[amplitude], inner), ring_.theta(phi));
  for (auto& [growth, part] : result) {
    if (part.precision <= 0) throw TooFewTerms();
    for (auto& [order, coefficient] : part.terms) {
      if (!growth.is_plain() || order.first <= 0 || order.second != 0)
        throw Refusal("its expansion is not known");
      coefficient = values_.algebra().scale(coefficient, values_.ratio(kWholeOrder, order.first));
    }
  }
  return ring_.sum(result, ring_.term(values_.evaluator().formula(entry.call, start)));
}

}  // namespace telescope
