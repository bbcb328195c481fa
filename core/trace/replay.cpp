#include "core/trace/replay.hpp"

namespace telescope {

Samples replay(const Program& program, const Modulus& modulus, std::span<const Residue> inputs,
               std::size_t points) {
  Samples samples{std::vector<Residue>(program.outputs * points), {}};
  std::vector<Residue> constants;
  for (const Integer& constant : program.constants)
    constants.push_back(constant.residue(modulus.prime()));
  std::vector<Residue> r(program.registers);
  for (std::size_t k = 0; k < points; ++k) {
    bool unlucky = false;
    for (const auto& [opcode, target, operand] : program.code) {
      const auto [a, b, c] = operand;
      switch (opcode) {
        case Opcode::kInput:
          r[target] = inputs[a * points + k];
          break;
        case Opcode::kConstant:
          r[target] = constants[a];
          break;
        case Opcode::kOutput:
          samples.values[target * points + k] = r[a];
          break;
        case Opcode::kNegate:
          r[target] = modulus.negate(r[a]);
          break;
        case Opcode::kInvert:
          unlucky = unlucky || r[a] == 0;
          r[target] = r[a] == 0 ? 0 : modulus.inverse(r[a]);
          break;
        case Opcode::kAdd:
          r[target] = modulus.add(r[a], r[b]);
          break;
        case Opcode::kSubtract:
          r[target] = modulus.subtract(r[a], r[b]);
          break;
        case Opcode::kMultiply:
          r[target] = modulus.multiply(r[a], r[b]);
          break;
        case Opcode::kMultiplyAdd:
          r[target] = modulus.add(r[c], modulus.multiply(r[a], r[b]));
          break;
        case Opcode::kMultiplySubtract:
          r[target] = modulus.subtract(r[c], modulus.multiply(r[a], r[b]));
          break;
        case Opcode::kScaleAdd:
          r[target] = modulus.add(r[b], modulus.multiply(r[a], constants[c]));
          break;
      }
    }
    if (unlucky) samples.unlucky.push_back(k);
  }
  return samples;
}

}  // namespace telescope
