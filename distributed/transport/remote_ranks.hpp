// The other ranks, as the master sees them. distributed/mpi has the one implementation, so that a
// program without ranks need not link MPI.
#pragma once

#include <memory>

#include "core/tasks/depot.hpp"
#include "distributed/transport/keeping.hpp"
#include "distributed/transport/outcome.hpp"

namespace telescope {

class RemoteRanks {
 public:
  virtual ~RemoteRanks() = default;

  /// Outcomes go there from now on.
  virtual void deliver_to(std::shared_ptr<Inbox> inbox) = 0;
  /// Sends the task's shared input first, if the rank lacks it. Of a result with a route only the
  /// head comes back, unless it is to be kept and the rank cannot keep it.
  virtual void submit(int rank, Ticket ticket, Task task, std::size_t threads,
                      const Keeping& keeping) = 0;
  /// The task may end early. It still has an outcome.
  virtual void cancel(int rank, Ticket ticket) = 0;
  /// Sends an input that later tasks of the rank will have.
  virtual void send_ahead(int rank, const std::shared_ptr<const SharedInput>& input) = 0;
  /// The owners free their parts when the depot ends here.
  virtual std::shared_ptr<const Depot> open_depot(std::vector<Depot::Owner> owners) = 0;
  /// The bytes of this rank's parcels that have not left yet.
  virtual std::size_t unsent_bytes() const = 0;
  /// For how many seconds a rank has not been heard, which it is twice a second while it runs.
  virtual double silence(int rank) const = 0;
  /// Lets the ranks free the shared inputs that no longer exist here.
  virtual void release_unused() = 0;
  /// Tells all ranks to end with this status. If a rank does not answer within a few seconds, it
  /// has the launcher end the whole job with that status, and does not return.
  virtual void dismiss(int status) = 0;
};

}  // namespace telescope
