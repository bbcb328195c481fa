// Which ranks own the words of a depot, and whether they are still there.
#pragma once

#include <set>

#include "core/tasks/depot.hpp"
#include "distributed/master/schedule.hpp"

namespace telescope {

class RemoteRanks;

/// At most so many of the candidates, which are in the order of their ranks. In a large crew the
/// master is left out, since it has its own work and holds the connection.
std::vector<Depot::Owner> choose_owners(std::vector<Depot::Owner> candidates, std::size_t most);

class Owners {
 public:
  /// `threads` has an entry for each rank. Without `remote` all of them are played by this process.
  Owners(std::vector<std::size_t> threads, RemoteRanks* remote, const Schedule& schedule);

  std::shared_ptr<const Depot> open_depot(std::size_t most_owners);
  /// Where a task runs that takes from a depot.
  int rank_for(const Task& task) const;
  /// The rank is about to run a task that leaves words in a depot.
  void involve(int rank) { involved_.insert(rank); }
  /// A rank that an open depot needs, and that is excluded or has long been silent.
  std::optional<int> lost();

 private:
  const std::vector<std::size_t> threads_;
  RemoteRanks* const remote_;
  const Schedule& schedule_;
  const double patience_;
  std::vector<std::weak_ptr<const Depot>> open_;
  std::set<int> involved_;
  double next_inspection_ = 0;
};

}  // namespace telescope
