// From a trace to a program: dead steps are dropped and the rest share few registers.
#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "core/arithmetic/huge_pages.hpp"
#include "core/trace/scalar.hpp"

namespace telescope {
namespace {

/// Walks the trace backwards: a node gets a register at its last use and frees it where it is made.
class RegisterFile {
 public:
  explicit RegisterFile(std::size_t nodes) {
    reserve_in_huge_pages(held_, nodes);
    held_.assign(nodes, kNone);
  }

  bool is_needed(std::uint32_t node) const { return held_[node] != kNone; }
  std::size_t size() const { return size_; }

  std::uint32_t use(std::uint32_t node) {
    if (is_needed(node)) return held_[node];
    if (free_.empty()) return held_[node] = size_++;
    held_[node] = free_.back();
    free_.pop_back();
    return held_[node];
  }

  std::uint32_t define(std::uint32_t node) { return free_.emplace_back(held_[node]); }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::vector<std::uint32_t> held_;
  std::vector<std::uint32_t> free_;
  std::uint32_t size_ = 0;
};

/// Keeps the constants that the code names, and numbers them again.
void collect_constants(Program& program, const std::vector<Integer>& all) {
  std::vector<std::uint32_t> number(all.size(), UINT32_MAX);
  for (Instruction& step : program.code) {
    if (step.opcode != Opcode::kConstant && step.opcode != Opcode::kScaleAdd) continue;
    std::uint32_t& index = step.operand[register_operands(step.opcode)];
    if (number[index] == UINT32_MAX) {
      number[index] = program.constants.size();
      program.constants.push_back(all[index]);
    }
    index = number[index];
  }
}

}  // namespace

Program Trace::compile(std::span<const Scalar> outputs) const {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pending;  // node, output
  for (std::uint32_t i = 0; i < outputs.size(); ++i) {
    if (outputs[i].is_zero()) continue;
    if (outputs[i].node_ == Scalar::kDetached) throw std::logic_error("an output is detached");
    pending.emplace_back(outputs[i].node_, i);
  }
  std::ranges::sort(pending);

  const auto with_constant_inlined = [this](const TraceNode& node) -> TraceNode {
    if (node.opcode != Opcode::kMultiplyAdd) return node;
    for (int side = 0; side < 2; ++side)
      if (const TraceNode& factor = nodes_[node.operand[side]]; factor.opcode == Opcode::kConstant)
        return {Opcode::kScaleAdd, {node.operand[1 - side], node.operand[2], factor.operand[0]}};
    return node;
  };

  Program program{inputs_, outputs.size(), 0, {}, {}};
  reserve_in_huge_pages(program.code, nodes_.end() + outputs.size());
  RegisterFile registers(nodes_.end());
  const auto compile_stretch = [&](const Stretch& stretch) {
    auto output = std::ranges::lower_bound(pending, std::pair(stretch.end, 0U));
    for (std::uint32_t index = stretch.end; index-- > stretch.begin;) {
      for (; output != pending.begin() && output[-1].first == index; --output)
        program.code.push_back(
            Instruction{Opcode::kOutput, output[-1].second, {registers.use(index)}});
      if (!registers.is_needed(index)) continue;
      const TraceNode node = with_constant_inlined(nodes_[index]);
      Instruction& step =
          program.code.emplace_back(Instruction{node.opcode, registers.define(index), {}});
      for (int i = 3; i-- > 0;)
        step.operand[i] =
            i < register_operands(node.opcode) ? registers.use(node.operand[i]) : node.operand[i];
    }
  };
  compile_stretch(main_.open);
  std::for_each(main_.stretches.rbegin(), main_.stretches.rend(), compile_stretch);
  if (std::max(registers.size(), outputs.size()) > Instruction::kMostTargets) throw OverBudget();
  std::ranges::reverse(program.code);
  program.registers = registers.size();
  collect_constants(program, nodes_.constants());
  return program;
}

}  // namespace telescope
