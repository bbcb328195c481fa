#include "core/trace/node_store.hpp"

#include "core/arithmetic/huge_pages.hpp"
#include "core/trace/scalar.hpp"

namespace telescope {

NodeStore::Block NodeStore::new_block() {
  constexpr std::size_t kMostBlocksInSlab = 4096;
  const std::lock_guard lock(mutex_);
  if (end() + kBlock >= UINT32_MAX) throw OverBudget();
  if (blocks_left_ == 0) {
    const std::size_t blocks = std::clamp<std::size_t>(2 * blocks_.size(), 1, kMostBlocksInSlab);
    slabs_.push_back(std::make_unique_for_overwrite<TraceNode[]>(blocks * kBlock));
    prefer_huge_pages(slabs_.back().get(), blocks * kBlock * sizeof(TraceNode));
    blocks_.push_back(slabs_.back().get());
    blocks_left_ = blocks;
  } else {
    blocks_.push_back(blocks_.back() + kBlock);
  }
  --blocks_left_;
  return {blocks_.back(), static_cast<std::uint32_t>(end() - kBlock)};
}

std::uint32_t NodeStore::add_constant(const Integer& value) {
  const std::lock_guard lock(mutex_);
  constants_.push_back(value);
  return constants_.size() - 1;
}

}  // namespace telescope
