// What the ranks say to one another. Each message may carry words besides its fields.
#pragma once

#include <string>
#include <variant>

#include "distributed/transport/outcome.hpp"

namespace telescope {

/// To a worker: keep the words as the shared input with this number, which is not 0.
struct Share {
  std::uint64_t number = 0;
  Digest identity{};
  static auto fields(auto& self) { return std::tie(self.number, self.identity); }
};

/// To a worker: no later task has this shared input.
struct Release {
  std::uint64_t number = 0;
  static auto fields(auto& self) { return std::tie(self.number); }
};

/// To a worker: a task, whose arguments are the words. The answer is a Receipt with the result.
struct Assign {
  Ticket ticket = 0;
  std::string kind;
  std::uint64_t shared = 0;  ///< 0 for none.
  std::size_t threads = 1;   ///< How many the worker may use.
  static auto fields(auto& self) {
    return std::tie(self.ticket, self.kind, self.shared, self.threads);
  }
};

/// To a worker: the run is over. The worker sends it back, as its last message.
struct RollCall {
  static auto fields(auto& /*self*/) { return std::tie(); }
};

/// To a worker, once all have answered the roll call: end with this status. No rank may start to
/// end MPI sooner, because mpirun can hang if it has to kill a stalled rank meanwhile.
struct Dismiss {
  int status = 0;
  static auto fields(auto& self) { return std::tie(self.status); }
};

/// To the master: this rank was asked to stop.
struct Signalled {
  int signal = 0;
  static auto fields(auto& self) { return std::tie(self.signal); }
};

using Message = std::variant<Share, Release, Assign, Receipt, RollCall, Dismiss, Signalled, Seat>;

/// More words than this travel apart from their message, straight from and into their vectors.
constexpr std::size_t kMostEnclosedWords = 400;

/// A message as a Boost.Serialization archive, with the number of its words, and the words too if
/// they are few.
std::string pack_message(const Message& message, const Words& words);
/// Sets the size of `words`, and fills them if they were enclosed.
Message unpack_message(const std::string& bytes, Words& words);

}  // namespace telescope
