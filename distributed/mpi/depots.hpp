// The parts of depots that one rank holds, and the parcels between ranks.
#pragma once

#include <set>

#include "core/tasks/depot.hpp"
#include "distributed/mpi/mpi_link.hpp"

namespace telescope {

/// Any thread may use it. The link outlives all tasks.
class RankDepots {
 public:
  explicit RankDepots(MpiLink& link) : link_(link) {}

  /// The depot as this rank sees it.
  Depot view(std::uint64_t number, std::vector<Depot::Owner> owners);
  /// A parcel may come before the first task of its depot, or after the depot's end.
  void receive(const Deliver& label, Words words);
  void close(std::uint64_t number);
  /// From now on parcels are dropped, so that none is on its way when MPI ends.
  void stop_sending();
  /// The bytes of this rank's parcels that have not left yet.
  std::size_t unsent_bytes() const { return *unsent_bytes_; }

 private:
  std::shared_ptr<Shelf> shelf(std::uint64_t number);
  void send(int rank, std::uint64_t number, Parcel parcel);

  MpiLink& link_;
  std::mutex mutex_;
  std::map<std::uint64_t, std::shared_ptr<Shelf>> shelves_;
  std::set<std::uint64_t> closed_;
  bool stopped_ = false;
  const std::shared_ptr<std::atomic<std::size_t>> unsent_bytes_ =
      std::make_shared<std::atomic<std::size_t>>(0);
};

}  // namespace telescope
