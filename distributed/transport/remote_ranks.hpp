// The other ranks, as the master sees them. A thread of its own keeps their messages moving while
// the master computes.
#pragma once

#include <atomic>
#include <future>
#include <map>

#include "distributed/transport/mpi_link.hpp"

namespace telescope {

class RemoteRanks {
 public:
  explicit RemoteRanks(MpiLink& link);

  /// Outcomes go there from now on.
  void deliver_to(std::shared_ptr<Inbox> inbox);
  /// Sends the task's shared input first, if the rank lacks it.
  void submit(int rank, Ticket ticket, Task task, std::size_t threads);
  /// Lets the ranks free the shared inputs that no longer exist here.
  void release_unused();
  /// Tells all ranks to end with this status, and ends MPI. If a rank does not answer within a few
  /// seconds, it has the launcher end the whole job with that status, and does not return.
  void dismiss(int status);

 private:
  struct SentInput {
    std::uint64_t number = 0;
    std::vector<bool> at_rank;
  };

  std::uint64_t share(int rank, const std::shared_ptr<const SharedInput>& input);
  void receive(int rank, Message message, Words words);
  void keep_polling();

  MpiLink& link_;
  std::map<std::weak_ptr<const SharedInput>, SentInput, std::owner_less<>> inputs_;
  std::uint64_t inputs_numbered_ = 0;
  std::mutex inbox_mutex_;
  std::shared_ptr<Inbox> inbox_;
  std::vector<bool> answered_;
  std::atomic<int> status_{0};
  std::atomic<double> deadline_{0};  ///< For the answers to the roll call; 0 before it.
  std::future<void> polling_;
};

}  // namespace telescope
