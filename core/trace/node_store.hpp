// Where a trace keeps its record.
#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/modular/lanes/instruction.hpp"

namespace telescope {

/// Operands are numbers of nodes that were made earlier.
struct TraceNode {
  Opcode opcode;
  std::uint32_t operand[3];
};

/// The nodes can fill most of the memory, so they never move. Any thread may add to it, and it is
/// read only while none does.
class NodeStore {
 public:
  static constexpr std::uint32_t kBlock = 1024;

  /// Room for kBlock nodes with consecutive numbers.
  struct Block {
    TraceNode* nodes;
    std::uint32_t first;
  };
  /// Throws OverBudget when the numbers run out.
  Block new_block();
  /// Gives the number of the constant.
  std::uint32_t add_constant(const Integer& value);

  /// All numbers of nodes are below this.
  std::size_t end() const { return blocks_.size() * kBlock; }
  const TraceNode& operator[](std::uint32_t number) const {
    return blocks_[number / kBlock][number % kBlock];
  }
  const std::vector<Integer>& constants() const { return constants_; }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<TraceNode[]>> slabs_;
  std::size_t blocks_left_ = 0;  ///< In the last slab.
  std::vector<TraceNode*> blocks_;
  std::vector<Integer> constants_;
};

}  // namespace telescope
