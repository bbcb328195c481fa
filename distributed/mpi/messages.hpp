// What the ranks say to one another. Each message may carry words besides its fields.
#pragma once

#include <string>
#include <variant>

#include "core/tasks/depot.hpp"
#include "distributed/transport/keeping.hpp"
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

/// What a task has to do with a depot.
struct Routing {
  std::uint64_t depot = 0;
  std::vector<Depot::Owner> owners;
  Route route;
  Keeping keeping;
  static auto fields(auto& self) {
    return std::tie(self.depot, self.owners, self.route, self.keeping);
  }
};

/// To a worker: a task, whose arguments are the words. The answer is a Receipt with the result.
struct Assign {
  Ticket ticket = 0;
  std::string kind;
  std::uint64_t shared = 0;  ///< 0 for none.
  std::size_t threads = 1;   ///< How many the worker may use.
  Words routing;             ///< Those of a Routing, or none.
  static auto fields(auto& self) {
    return std::tie(self.ticket, self.kind, self.shared, self.threads, self.routing);
  }
};

/// To a worker: nobody needs the result of this task any more.
struct Cancel {
  Ticket ticket = 0;
  static auto fields(auto& self) { return std::tie(self.ticket); }
};

/// From any rank to an owner: the words are a parcel.
struct Deliver {
  std::uint64_t depot = 0;
  std::uint64_t row = 0;
  std::size_t position = 0;
  static auto fields(auto& self) { return std::tie(self.depot, self.row, self.position); }
};

/// To an owner: no later task takes from this depot.
struct CloseDepot {
  std::uint64_t depot = 0;
  static auto fields(auto& self) { return std::tie(self.depot); }
};

/// To the master, twice a second.
struct Alive {
  static auto fields(auto& /*self*/) { return std::tie(); }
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

using Message = std::variant<Share, Release, Assign, Receipt, RollCall, Dismiss, Signalled, Seat,
                             Cancel, Deliver, CloseDepot, Alive>;

/// More words than this travel apart from their message, straight from and into their vectors.
constexpr std::size_t kMostEnclosedWords = 400;

/// A message as a Boost.Serialization archive, with the number of its words, and the words too if
/// they are few.
std::string pack_message(const Message& message, const Words& words);
/// Sets the size of `words`, and fills them if they were enclosed.
Message unpack_message(const std::string& bytes, Words& words);

}  // namespace telescope
