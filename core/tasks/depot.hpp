// Results that stay with the workers, for later tasks to take.
//
// A depot is a table of words. Each stretch of a row lies with one owner, and gets there straight
// from the task that computed it. A task that takes stretches runs where they lie.
#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>

#include "core/tasks/task.hpp"

namespace telescope {

/// An owner, or a rank that was to supply one, has stopped answering. What the depot held has to be
/// made again; nothing that was computed is in doubt.
struct OwnerLost : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A stretch of a row.
struct Parcel {
  std::uint64_t row = 0;
  std::size_t position = 0;
  Words words;
};

/// What one process holds of a depot. Any thread may use it.
class Shelf {
 public:
  /// Of two parcels for one stretch, the first counts.
  void put(Parcel parcel);
  /// Appends what the route takes. Waits for parcels that are on their way, and allows an
  /// Interruption meanwhile.
  void take(const Route& route, Words& words) const;

 private:
  /// The words from a position to the end of its parcel.
  std::span<const std::uint64_t> wait_for(std::uint64_t row, std::size_t position) const;

  mutable std::mutex mutex_;
  mutable std::condition_variable arrived_;
  std::map<std::pair<std::uint64_t, std::size_t>, Words> parcels_;
};

/// Its words are freed with its last pointer. The default has one owner, this process.
struct Depot {
  struct Owner {
    int rank = 0;
    std::size_t threads = 1;
    static auto fields(auto& self) { return std::tie(self.rank, self.threads); }
  };

  std::vector<Owner> owners{{}};
  /// Tells it from the other depots of a run.
  std::uint64_t number = 0;
  /// The rank of this process, and its part.
  int rank = 0;
  std::shared_ptr<Shelf> shelf = std::make_shared<Shelf>();
  /// For the parcels of other ranks.
  std::function<void(int rank, Parcel parcel)> send;

  std::size_t threads() const;
  /// Passes the parts of a result to their owners. A result that is too short gives zeros.
  void deliver(const Route& route, const Words& result) const;
};

}  // namespace telescope
