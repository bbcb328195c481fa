// Straight-line programs with one point in each lane. Included by kernels.inc.
//
// Registers keep the bound 1: a product of two, with or without a summand, is within 3/4.

/// Does an instruction of arithmetic on all `width` points, eight at a time.
template <Opcode kOpcode>
TELESCOPE_LANE_INLINE void replay_step(const Field& field, const Instruction& step, Rows registers,
                                       const Balanced* constants) {
  constexpr int kOperands = register_operands(kOpcode);
  Balanced* target = registers[step.target];
  const Balanced* a = registers[step.operand[0]];
  const Balanced* b = kOperands > 1 ? registers[step.operand[1]] : a;
  const Balanced* c = kOperands > 2 ? registers[step.operand[2]] : a;
  const Vector constant = broadcast(kOpcode == Opcode::kScaleAdd ? constants[step.operand[2]] : 0);
  for (std::size_t eight = 0; eight < registers.stride; eight += 8) {
    TELESCOPE_UNROLL for (std::size_t lane = 0; lane < 8; lane += kLanes) {
      const std::size_t i = eight + lane;
      const Vector x = load(a + i);
      const Vector y = load(b + i);
      if constexpr (kOpcode == Opcode::kNegate) store(broadcast(0) - x, target + i);
      if constexpr (kOpcode == Opcode::kAdd) store(field.reduce(x + y), target + i);
      if constexpr (kOpcode == Opcode::kSubtract) store(field.reduce(x - y), target + i);
      if constexpr (kOpcode == Opcode::kMultiply) store(field.multiply(x, y), target + i);
      if constexpr (kOpcode == Opcode::kMultiplyAdd)
        store(field.multiply_add(x, y, load(c + i)), target + i);
      if constexpr (kOpcode == Opcode::kMultiplySubtract)
        store(field.multiply_add(broadcast(0) - x, y, load(c + i)), target + i);
      if constexpr (kOpcode == Opcode::kScaleAdd)
        store(field.multiply_add(x, constant, y), target + i);
    }
  }
}

inline void replay_inversion(const LanePrime& prime, const ReplayBlock& block, Balanced* target,
                             const Balanced* source) {
  for (std::size_t i = 0; i < block.width; i += kLanes) store(load(source + i), target + i);
  if (invert(prime, target, block.points, block.scratch)) return;
  for (std::size_t i = 0; i < block.points; ++i)
    if (target[i] == 0) block.unlucky[i] = 1;
}

inline void replay(const LanePrime& prime, const ReplayBlock& block) {
  const Field field(prime);
  const Rows registers{block.registers, block.width};
  const Balanced* constants = block.constants;
  for (const Instruction& step : block.code) {
    const std::size_t first = step.operand[0];
    switch (step.opcode) {
      case Opcode::kInput:
        from_residues(prime, registers[step.target], block.inputs[first], block.points);
        break;
      case Opcode::kConstant:
        for (std::size_t i = 0; i < registers.stride; i += kLanes)
          store(broadcast(constants[first]), registers[step.target] + i);
        break;
      case Opcode::kOutput:
        to_residues(prime, block.outputs[step.target], registers[first], block.points);
        break;
      case Opcode::kInvert:
        replay_inversion(prime, block, registers[step.target], registers[first]);
        break;
      case Opcode::kNegate:
        replay_step<Opcode::kNegate>(field, step, registers, constants);
        break;
      case Opcode::kAdd:
        replay_step<Opcode::kAdd>(field, step, registers, constants);
        break;
      case Opcode::kSubtract:
        replay_step<Opcode::kSubtract>(field, step, registers, constants);
        break;
      case Opcode::kMultiply:
        replay_step<Opcode::kMultiply>(field, step, registers, constants);
        break;
      case Opcode::kMultiplyAdd:
        replay_step<Opcode::kMultiplyAdd>(field, step, registers, constants);
        break;
      case Opcode::kMultiplySubtract:
        replay_step<Opcode::kMultiplySubtract>(field, step, registers, constants);
        break;
      case Opcode::kScaleAdd:
        replay_step<Opcode::kScaleAdd>(field, step, registers, constants);
        break;
    }
  }
}
