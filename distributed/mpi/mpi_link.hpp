// Messages over MPI. No call waits for another rank, since that rank may have stalled, and since
// MPI spins while it waits: one thread polls, and sleeps for longer the less happens.
#pragma once

#include <functional>
#include <memory>

#include "distributed/mpi/messages.hpp"
#include "distributed/process/launcher.hpp"

namespace telescope {

/// Any thread may call `send`. The other functions belong to the thread that made the link, so
/// that one thread makes every call of MPI.
class MpiLink {
 public:
  using Receiver = std::function<void(int rank, Message message, Words words)>;

  /// Starts MPI. Throws InputError if it cannot reach all processes of the launch, and
  /// std::runtime_error if it allows no threads. MPI has then ended.
  explicit MpiLink(const Launch& launch);
  ~MpiLink();

  int rank() const;
  int ranks() const;
  /// All ranks call it first. Only rank 0 gets the list.
  std::vector<Seat> gather_seats();

  /// The messages to one rank arrive in order. After a RollCall, all but Dismiss are dropped.
  void send(int rank, const Message& message, std::shared_ptr<const Words> words = nullptr);
  /// Moves messages along and hands over those that have arrived. If there are none, it sleeps
  /// briefly.
  void poll(const Receiver& receive);
  bool all_sent() const;

  /// Ends MPI, together with all other ranks.
  void finalize();
  /// Has the launcher end all ranks.
  [[noreturn]] void abort(int status);

 private:
  struct Traffic;
  std::unique_ptr<Traffic> traffic_;
};

}  // namespace telescope
