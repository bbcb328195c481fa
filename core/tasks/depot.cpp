#include "core/tasks/depot.hpp"

#include <algorithm>
#include <chrono>

#include "core/trace/interruption.hpp"

namespace telescope {

void Shelf::put(Parcel parcel) {
  Words words = std::move(parcel.words);
  {
    const std::lock_guard lock(mutex_);
    parcels_.try_emplace({parcel.row, parcel.position}, std::move(words));
  }
  arrived_.notify_all();
}

std::span<const std::uint64_t> Shelf::wait_for(std::uint64_t row, std::size_t position) const {
  while (true) {
    std::unique_lock lock(mutex_);
    if (auto found = parcels_.upper_bound({row, position}); found != parcels_.begin()) {
      const auto& [start, words] = *--found;
      // A parcel never changes or moves, so its words can be read without the lock.
      if (start.first == row && position < start.second + words.size())
        return std::span(words).subspan(position - start.second);
    }
    arrived_.wait_for(lock, std::chrono::milliseconds(50));
    lock.unlock();
    Interruption::allow();
  }
}

void Shelf::take(const Route& route, Words& words) const {
  const bool takes_parcels = route.count == Route::kAll;
  if (!takes_parcels) words.reserve(words.size() + route.rows.size() * route.count);
  for (const std::uint64_t row : route.rows) {
    for (std::size_t taken = 0; taken < route.count;) {
      const auto held = wait_for(row, route.first + taken);
      const std::size_t count = std::min(held.size(), route.count - taken);
      words.insert(words.end(), held.begin(), held.begin() + count);
      taken = takes_parcels ? route.count : taken + count;
    }
  }
}

std::size_t Depot::threads() const {
  std::size_t sum = 0;
  for (const Owner& owner : owners) sum += owner.threads;
  return sum;
}

void Depot::deliver(const Route& route, const Words& result) const {
  const auto length = [&](const Route::Part& part) {
    return part.count == Route::kAll ? std::max<std::size_t>(result.size(), 1) : part.count;
  };
  std::size_t left = 0;
  for (const Route::Part& part : route.parts) left += length(part);
  const bool is_short = left > result.size();
  for (const Route::Part& part : route.parts) {
    const std::size_t count = length(part);
    Parcel parcel{
        route.row, part.position,
        is_short ? Words(count) : Words(result.end() - left, result.end() - left + count)};
    left -= count;
    const int target = owners[part.owner].rank;
    target == rank ? shelf->put(std::move(parcel)) : send(target, std::move(parcel));
  }
}

}  // namespace telescope
