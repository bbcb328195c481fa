#include "distributed/master/owners.hpp"

#include "distributed/transport/remote_ranks.hpp"

namespace telescope {
namespace {

/// Ranks speak twice a second, whatever their tasks do. To give one up costs all that it holds.
constexpr double kSecondsUntilLost = 20;
constexpr double kSecondsUntilDoubtful = 2;
constexpr double kSecondsBetweenRollChecks = 0.05;
constexpr std::size_t kMostOwnersWithMaster = 7;

}  // namespace

std::vector<Depot::Owner> choose_owners(std::vector<Depot::Owner> candidates, std::size_t most) {
  if (std::min(candidates.size(), most) > kMostOwnersWithMaster)
    candidates.erase(candidates.begin());
  candidates.resize(std::min(candidates.size(), most));
  return candidates;
}

Owners::Owners(std::vector<std::size_t> threads, RemoteRanks* remote, const Schedule& schedule)
    : threads_(std::move(threads)),
      remote_(remote),
      schedule_(schedule),
      patience_(environment_number("TELESCOPE_SILENCE_SECONDS", kSecondsUntilLost)) {}

std::shared_ptr<const Depot> Owners::open_depot(std::size_t most_owners) {
  std::vector<Depot::Owner> candidates;
  for (int rank = 0; rank < static_cast<int>(threads_.size()); ++rank)
    if (remote_ == nullptr ||
        (schedule_.takes_tasks(rank) && remote_->silence(rank) < kSecondsUntilDoubtful))
      candidates.push_back({rank, threads_[rank]});
  Depot depot{choose_owners(std::move(candidates), most_owners)};
  if (remote_ == nullptr) {
    depot.send = [shelf = depot.shelf](int /*rank*/, Parcel parcel) {
      shelf->put(std::move(parcel));
    };
    return std::make_shared<const Depot>(std::move(depot));
  }
  if (std::erase_if(open_, [](const auto& old) { return old.expired(); }); open_.empty())
    involved_.clear();
  for (const Depot::Owner& owner : depot.owners) involve(owner.rank);
  auto opened = remote_->open_depot(std::move(depot.owners));
  open_.push_back(opened);
  return opened;
}

int Owners::rank_for(const Task& task) const {
  return remote_ != nullptr ? task.depot->owners[task.route.owner].rank : 0;
}

std::optional<int> Owners::lost() {
  if (open_.empty() || steady_seconds() < next_inspection_) return std::nullopt;
  next_inspection_ = steady_seconds() + kSecondsBetweenRollChecks;
  if (std::erase_if(open_, [](const auto& old) { return old.expired(); }); open_.empty())
    return std::nullopt;
  for (const int rank : involved_) {
    if (!schedule_.excluded(rank) && remote_->silence(rank) < patience_) continue;
    // Tasks that are still out keep these depots alive, but no stage will use them again.
    open_.clear();
    return rank;
  }
  return std::nullopt;
}

}  // namespace telescope
