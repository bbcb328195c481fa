// The other ranks, over MPI. The thread that started MPI keeps their messages moving while the
// master computes.
#pragma once

#include <atomic>
#include <future>
#include <map>

#include "distributed/mpi/depots.hpp"
#include "distributed/mpi/mpi_link.hpp"
#include "distributed/transport/remote_ranks.hpp"

namespace telescope {

class MpiRanks : public RemoteRanks {
 public:
  explicit MpiRanks(std::shared_ptr<MpiLink> link);

  /// For the thread that made the link. It returns after `dismiss`, when it has ended MPI.
  void keep_polling();

  void deliver_to(std::shared_ptr<Inbox> inbox) override;
  void submit(int rank, Ticket ticket, Task task, std::size_t threads,
              const Keeping& keeping) override;
  void cancel(int rank, Ticket ticket) override { link_.send(rank, Cancel{ticket}); }
  void send_ahead(int rank, const std::shared_ptr<const SharedInput>& input) override {
    share(rank, input);
  }
  std::shared_ptr<const Depot> open_depot(std::vector<Depot::Owner> owners) override;
  std::size_t unsent_bytes() const override { return depots_.unsent_bytes(); }
  double silence(int rank) const override { return rank == 0 ? 0 : listened_ - heard_[rank]; }
  void release_unused() override;
  /// It waits for the end of MPI.
  void dismiss(int status) override;

 private:
  struct SentInput {
    std::uint64_t number = 0;
    std::vector<bool> at_rank;
  };

  std::uint64_t share(int rank, const std::shared_ptr<const SharedInput>& input);
  void receive(int rank, Message message, Words words);
  void listen(const MpiLink::Receiver& receiver);
  void poll_until_dismissed();

  const std::shared_ptr<MpiLink> owned_link_;
  MpiLink& link_ = *owned_link_;
  std::map<std::weak_ptr<const SharedInput>, SentInput, std::owner_less<>> inputs_;
  std::uint64_t inputs_numbered_ = 0;
  RankDepots depots_{link_};
  std::uint64_t depots_numbered_ = 0;
  /// A clock that stands still while this process does, and when each rank last spoke by it.
  std::atomic<double> listened_{0};
  std::vector<std::atomic<double>> heard_ = std::vector<std::atomic<double>>(link_.ranks());
  std::mutex inbox_mutex_;
  std::shared_ptr<Inbox> inbox_;
  std::vector<bool> answered_;
  std::atomic<int> status_{0};
  std::atomic<double> deadline_{0};  ///< For the answers to the roll call; 0 before it.
  std::promise<void> ended_;
  const std::future<void> end_ = ended_.get_future();
};

}  // namespace telescope
