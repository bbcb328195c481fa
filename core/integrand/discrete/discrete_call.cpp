#include "core/integrand/discrete/discrete_call.hpp"

#include "core/integrand/discrete/harmonic.hpp"
#include "core/integrand/discrete/q_functions.hpp"

namespace telescope {

bool is_discrete_function(const std::string& name) {
  return name == "HarmonicNumber" || name == "QBinomial" || name == "QPochhammer";
}

Combination discrete_call(Algebra& algebra, const std::string& name,
                          std::span<const Combination> operands) {
  const auto count = [&](std::size_t operand) {
    if (auto value = as_fraction(algebra.variables().count(), operands[operand])) return *value;
    throw Refusal("a count must be linear in the parameters, with rational numbers");
  };
  if (name == "HarmonicNumber")
    return harmonic_number(algebra, count(0), operands.size() > 1 ? count(1) : algebra.number(1));
  if (name == "QBinomial") return q_binomial(algebra, count(0), count(1), operands[2]);
  if (operands.size() > 2) return q_pochhammer(algebra, operands[0], operands[1], count(2));
  return infinite_q_product(algebra, operands[0], step_of_base(algebra, operands[1]));
}

}  // namespace telescope
