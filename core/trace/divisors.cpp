#include "core/trace/divisors.hpp"

#include <numeric>

namespace telescope {

Program divisors_of(const Program& program) {
  Program marked{program.inputs, 0, program.registers, program.constants, {}};
  for (const Instruction& step : program.code) {
    if (step.opcode == Opcode::kInvert) {
      Instruction& output = marked.code.emplace_back(step);
      output.opcode = Opcode::kOutput;
      output.target = marked.outputs++;
    }
    if (step.opcode != Opcode::kOutput) marked.code.push_back(step);
  }
  std::vector<std::size_t> all(marked.outputs);
  std::iota(all.begin(), all.end(), 0);
  Program result = marked.restricted_to(all);
  // The steps that are left may be far fewer than the registers, so these get new numbers.
  std::vector<std::uint32_t> numbers(program.registers, UINT32_MAX);
  result.registers = 0;
  for (Instruction& step : result.code) {
    for (int i = 0; i < register_operands(step.opcode); ++i)
      step.operand[i] = numbers[step.operand[i]];
    if (step.opcode == Opcode::kOutput) continue;
    if (numbers[step.target] == UINT32_MAX) numbers[step.target] = result.registers++;
    step.target = numbers[step.target];
  }
  return result;
}

}  // namespace telescope
