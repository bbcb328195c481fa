#include "core/telescoping/exact_outputs.hpp"

#include "core/trace/interruption.hpp"

namespace telescope {
namespace {

/// The value that an instruction other than an output gives to its target.
Fraction exact_value(const Program& program, const Instruction& step, const FractionVector& known) {
  const int variables = program.inputs;
  const auto [a, b, c] = step.operand;
  switch (step.opcode) {
    case Opcode::kInput:
      return Polynomial::variable(variables, a);
    case Opcode::kConstant:
      return Fraction(variables, program.constants[a]);
    case Opcode::kNegate:
      return -known[a];
    case Opcode::kInvert:
      return known[a].inverse();
    case Opcode::kAdd:
      return known[a] + known[b];
    case Opcode::kSubtract:
      return known[a] - known[b];
    case Opcode::kMultiply:
      return known[a] * known[b];
    case Opcode::kMultiplyAdd:
      return known[c] + known[a] * known[b];
    case Opcode::kMultiplySubtract:
      return known[c] - known[a] * known[b];
    case Opcode::kScaleAdd:
      return known[b] + known[a] * Fraction(variables, program.constants[c]);
    case Opcode::kOutput:
      break;
  }
  return known[a];
}

/// About how many products of terms the instruction takes, its gcds included.
double exact_cost(const Instruction& step, const FractionVector& known) {
  double above = 0;
  double below = 0;
  for (int k = 0; k < register_operands(step.opcode); ++k) {
    above += known[step.operand[k]].numerator().terms();
    below += known[step.operand[k]].denominator().terms();
  }
  return above * below;
}

}  // namespace

std::optional<FractionVector> exact_outputs(const Program& program) {
  constexpr std::size_t kFewestOutputs = 128;
  constexpr std::size_t kMostStepsForEach = 32;
  // With more terms in the fractions, their gcds cost more than the samples that they save.
  constexpr double kMostCost = 64;
  if (program.outputs < kFewestOutputs || program.code.size() > kMostStepsForEach * program.outputs)
    return std::nullopt;
  const Fraction zero(program.inputs);
  FractionVector registers(program.registers, zero);
  FractionVector outputs(program.outputs, zero);
  for (const Instruction& step : program.code) {
    Interruption::allow();
    if (exact_cost(step, registers) > kMostCost) return std::nullopt;
    (step.opcode == Opcode::kOutput ? outputs : registers)[step.target] =
        exact_value(program, step, registers);
  }
  return outputs;
}

}  // namespace telescope
