// Straight-line programs: what a reduction did at its probe, ready to be repeated at other points.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "core/arithmetic/integer.hpp"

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
  Opcode opcode;
  std::uint32_t target;
  std::uint32_t operand[3];
};

/// Computes rational functions over Q of its inputs. It holds no prime, so wherever it divides by
/// no zero, it gives their true values modulo any prime. An output that is never set is zero.
struct Program {
  std::size_t inputs = 0;
  std::size_t outputs = 0;
  std::size_t registers = 0;
  std::vector<Integer> constants;
  std::vector<Instruction> code;

  /// The program that computes only the listed outputs, numbered as listed. They are distinct.
  Program restricted_to(std::span<const std::size_t> wanted) const;
};

class WordWriter;
class WordReader;
void write_program(WordWriter& writer, const Program& program);
/// Throws Inconsistent if an instruction points outside the program.
Program read_program(WordReader& reader);

}  // namespace telescope
