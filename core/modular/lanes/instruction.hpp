// The steps of straight-line programs, which the kernels run.
#pragma once

#include <cstdint>

namespace telescope {

enum class Opcode : std::uint8_t {
  kInput,             ///< r[target] = input number a
  kConstant,          ///< r[target] = constants[a]
  kOutput,            ///< output number target = r[a]
  kNegate,            ///< r[target] = -r[a]
  kInvert,            ///< r[target] = 1 / r[a]
  kAdd,               ///< r[target] = r[a] + r[b]
  kSubtract,          ///< r[target] = r[a] - r[b]
  kMultiply,          ///< r[target] = r[a] * r[b]
  kMultiplyAdd,       ///< r[target] = r[c] + r[a] * r[b]
  kMultiplySubtract,  ///< r[target] = r[c] - r[a] * r[b]
  kScaleAdd,          ///< r[target] = r[b] + r[a] * constants[c]
};

/// How many of an instruction's operands a, b, c, from the first on, are registers.
constexpr int register_operands(Opcode opcode) {
  if (opcode <= Opcode::kConstant) return 0;
  if (opcode <= Opcode::kInvert) return 1;
  return opcode == Opcode::kMultiplyAdd || opcode == Opcode::kMultiplySubtract ? 3 : 2;
}

/// The target may be one of the operands.
struct Instruction {
  static constexpr std::uint32_t kMostTargets = 1 << 28;

  Opcode opcode : 4;
  std::uint32_t target : 28;
  std::uint32_t operand[3];
};

}  // namespace telescope
