#include "core/trace/program.hpp"

#include <algorithm>
#include <ranges>

#include "core/arithmetic/huge_pages.hpp"
#include "core/arithmetic/words.hpp"
#include "core/errors.hpp"

namespace telescope {
namespace {

bool stays_inside(const Instruction& step, const Program& program) {
  if (step.opcode > Opcode::kScaleAdd) return false;
  for (int i = 0; i < register_operands(step.opcode); ++i)
    if (step.operand[i] >= program.registers) return false;
  if (step.opcode == Opcode::kInput && step.operand[0] >= program.inputs) return false;
  if (step.opcode == Opcode::kConstant && step.operand[0] >= program.constants.size()) return false;
  if (step.opcode == Opcode::kScaleAdd && step.operand[2] >= program.constants.size()) return false;
  return step.target < (step.opcode == Opcode::kOutput ? program.outputs : program.registers);
}

}  // namespace

Program Program::restricted_to(std::span<const std::size_t> wanted) const {
  Program result{inputs, wanted.size(), registers, constants, {}};
  std::vector<std::size_t> position(outputs, wanted.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) position[wanted[i]] = i;
  reserve_in_huge_pages(result.code, code.size());
  std::vector<bool> live(registers);
  for (const auto& step : code | std::views::reverse) {
    const bool is_output = step.opcode == Opcode::kOutput;
    if (is_output ? position[step.target] == wanted.size() : !live[step.target]) continue;
    result.code.push_back(step);
    if (is_output) {
      result.code.back().target = position[step.target];
    } else {
      live[step.target] = false;
    }
    for (int i = 0; i < register_operands(step.opcode); ++i) live[step.operand[i]] = true;
  }
  std::ranges::reverse(result.code);
  return result;
}

void write_program(WordWriter& writer, const Program& program) {
  for (const std::size_t count : {program.inputs, program.outputs, program.registers})
    writer.write(count);
  writer.write(program.constants);
  writer.write(program.code.size());
  for (const Instruction& step : program.code) {
    // Two words: the opcode in 4 bits, the target in 28, and the operands in 32 each.
    writer.write(static_cast<std::uint64_t>(step.opcode) | std::uint64_t{step.target} << 4 |
                 std::uint64_t{step.operand[0]} << 32);
    writer.write(step.operand[1] | std::uint64_t{step.operand[2]} << 32);
  }
}

Program read_program(WordReader& reader) {
  Program program;
  for (std::size_t* count : {&program.inputs, &program.outputs, &program.registers})
    reader.read(*count);
  reader.read(program.constants);
  std::uint32_t length = 0;
  reader.read(length);
  const auto words = reader.take(std::size_t{2} * length);
  if (program.registers > length) throw Inconsistent("a stored or received program is malformed");
  reserve_in_huge_pages(program.code, length);
  for (std::size_t i = 0; i < words.size(); i += 2) {
    const auto low = [](std::uint64_t word) { return static_cast<std::uint32_t>(word); };
    program.code.push_back(
        Instruction{static_cast<Opcode>(words[i] & 15),
                    low(words[i]) >> 4,
                    {low(words[i] >> 32), low(words[i + 1]), low(words[i + 1] >> 32)}});
    if (!stays_inside(program.code.back(), program))
      throw Inconsistent("a stored or received program is malformed");
  }
  return program;
}

}  // namespace telescope
