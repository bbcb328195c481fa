#include "core/relation/driver/image_table.hpp"

#include <algorithm>

#include "core/modular/lanes/table.hpp"

namespace telescope {
namespace {

/// A message for fewer residues would cost more than they do.
constexpr std::size_t kLeastShare = 256;

std::size_t quotient_rounded_up(std::size_t a, std::size_t b) { return (a + b - 1) / b; }

}  // namespace

ImageTable::ImageTable(Executor& executor, std::size_t coefficients)
    : depot_(executor.open_depot(coefficients / kLeastShare + 1)) {
  const std::size_t all = depot_->threads();
  std::size_t threads = 0;
  for (const Depot::Owner& owner : depot_->owners)
    cuts_.push_back(coefficients * (threads += owner.threads) / all);
}

CoefficientRange ImageTable::share(std::size_t owner, CoefficientRange range) const {
  const std::size_t first = std::max(range.first, cuts_[owner]);
  return {first, std::max(first, std::min(range.end(), cuts_[owner + 1])) - first};
}

std::size_t ImageTable::owner_of(std::size_t coefficient) const {
  return std::ranges::upper_bound(cuts_, coefficient) - cuts_.begin() - 1;
}

void ImageTable::leave(Task& task, std::uint64_t row, CoefficientRange range,
                       std::size_t returned) const {
  task.depot = depot_;
  task.route.row = row;
  task.route.returned = returned;
  for (std::size_t owner = 0; owner < depot_->owners.size(); ++owner)
    if (const CoefficientRange own = share(owner, range); own.count > 0)
      task.route.parts.push_back({owner, own.first, own.count});
}

void ImageTable::take(Task& task, Words rows, CoefficientRange range) const {
  task.depot = depot_;
  task.route.owner = owner_of(range.first);
  task.route.rows = std::move(rows);
  task.route.first = range.first;
  task.route.count = range.count;
}

std::vector<CoefficientRange> ImageTable::pieces(CoefficientRange range,
                                                 std::size_t longest) const {
  std::vector<CoefficientRange> pieces;
  for (std::size_t owner = 0; owner < depot_->owners.size(); ++owner) {
    const CoefficientRange own = share(owner, range);
    if (own.count == 0) continue;
    const std::size_t threads = depot_->owners[owner].threads;
    const std::size_t turns = quotient_rounded_up(own.count, std::max(longest, kGroup) * threads);
    const std::size_t step = quotient_rounded_up(own.count, turns * threads * kGroup) * kGroup;
    for (std::size_t first = own.first; first < own.end(); first += step)
      pieces.push_back({first, std::min(step, own.end() - first)});
  }
  return pieces;
}

}  // namespace telescope
