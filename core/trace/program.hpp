// Straight-line programs: what a reduction did at its probe, ready to be repeated at other points.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/modular/lanes/instruction.hpp"

namespace telescope {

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
