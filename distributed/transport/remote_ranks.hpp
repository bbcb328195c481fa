// The other ranks, as the master sees them. distributed/mpi has the one implementation, so that a
// program without ranks need not link MPI.
#pragma once

#include <memory>

#include "distributed/transport/outcome.hpp"

namespace telescope {

class RemoteRanks {
 public:
  virtual ~RemoteRanks() = default;

  /// Outcomes go there from now on.
  virtual void deliver_to(std::shared_ptr<Inbox> inbox) = 0;
  /// Sends the task's shared input first, if the rank lacks it.
  virtual void submit(int rank, Ticket ticket, Task task, std::size_t threads) = 0;
  /// Lets the ranks free the shared inputs that no longer exist here.
  virtual void release_unused() = 0;
  /// Tells all ranks to end with this status. If a rank does not answer within a few seconds, it
  /// has the launcher end the whole job with that status, and does not return.
  virtual void dismiss(int status) = 0;
};

}  // namespace telescope
