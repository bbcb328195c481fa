#include "distributed/mpi/mpi_ranks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "distributed/process/memory.hpp"
#include "distributed/process/mpirun.hpp"
#include "distributed/process/signals.hpp"
#include "distributed/progress/console.hpp"

namespace telescope {
namespace {

constexpr double kSecondsToAnswerRollCall = 3;
/// A rank may stall between its answer and the end of MPI, which nothing can interrupt.
constexpr std::chrono::seconds kTimeToEndMpi{60};

}  // namespace

MpiRanks::MpiRanks(std::shared_ptr<MpiLink> link)
    : owned_link_(std::move(link)), answered_(link_.ranks()) {
  answered_[0] = true;
}

void MpiRanks::deliver_to(std::shared_ptr<Inbox> inbox) {
  const std::lock_guard lock(inbox_mutex_);
  inbox_ = std::move(inbox);
}

void MpiRanks::submit(int rank, Ticket ticket, Task task, std::size_t threads,
                      const Keeping& keeping) {
  const std::uint64_t shared = task.shared ? share(rank, task.shared) : 0;
  Assign assign{ticket, std::move(task.kind), shared, threads};
  if (task.depot)
    assign.routing = to_words(Routing{task.depot->number, task.depot->owners, task.route, keeping});
  link_.send(rank, assign, std::make_shared<const Words>(std::move(task.arguments)));
}

std::shared_ptr<const Depot> MpiRanks::open_depot(std::vector<Depot::Owner> owners) {
  return {new Depot(depots_.view(++depots_numbered_, std::move(owners))),
          [this](const Depot* depot) {
            depots_.close(depot->number);
            for (const Depot::Owner& owner : depot->owners)
              if (owner.rank != 0) link_.send(owner.rank, CloseDepot{depot->number});
            delete depot;
          }};
}

std::uint64_t MpiRanks::share(int rank, const std::shared_ptr<const SharedInput>& input) {
  if (!inputs_.contains(input)) {
    release_unused();
    inputs_[input] = {++inputs_numbered_, std::vector<bool>(link_.ranks())};
  }
  SentInput& sent = inputs_.find(input)->second;
  if (!sent.at_rank[rank]) {
    link_.send(rank, Share{sent.number, input->identity()}, {input, &input->words()});
    sent.at_rank[rank] = true;
  }
  return sent.number;
}

void MpiRanks::release_unused() {
  std::erase_if(inputs_, [this](const auto& entry) {
    if (!entry.first.expired()) return false;
    for (int rank = 1; rank < link_.ranks(); ++rank)
      if (entry.second.at_rank[rank]) link_.send(rank, Release{entry.second.number});
    return true;
  });
}

void MpiRanks::dismiss(int status) {
  status_ = status;
  depots_.stop_sending();
  deadline_ = steady_seconds() + kSecondsToAnswerRollCall;
  for (int rank = 1; rank < link_.ranks(); ++rank) link_.send(rank, RollCall{});
  if (end_.wait_for(kTimeToEndMpi) != std::future_status::timeout) return;
  end_mpirun_if_it_lingers();
  std::_Exit(status);
}

void MpiRanks::receive(int rank, Message message, Words words) {
  heard_[rank] = listened_.load();
  if (auto* receipt = std::get_if<Receipt>(&message)) {
    if (receipt->failure == Failure::kOutOfMemory) MemoryWatch::note_shortage(rank);
    const std::lock_guard lock(inbox_mutex_);
    if (inbox_) inbox_->put({rank, std::move(*receipt), std::move(words)});
  } else if (const auto* label = std::get_if<Deliver>(&message)) {
    depots_.receive(*label, std::move(words));
  } else if (const auto* signalled = std::get_if<Signalled>(&message)) {
    if (signalled->signal == kMemorySignal) MemoryWatch::note_shortage(rank);
    SignalWatch::relay(signalled->signal);
  } else if (std::holds_alternative<RollCall>(message)) {
    answered_[rank] = true;
  }
}

void MpiRanks::keep_polling() {
  try {
    poll_until_dismissed();
  } catch (const std::exception& error) {
    say(fmt::format("cannot take a message from another rank: {}", failure_text(error)));
    link_.abort(EXIT_FAILURE);
  }
  ended_.set_value();
}

void MpiRanks::listen(const MpiLink::Receiver& receiver) {
  constexpr double kLongestStep = 0.1;
  const double start = steady_seconds();
  link_.poll(receiver);
  listened_ = listened_ + std::min(steady_seconds() - start, kLongestStep);
}

void MpiRanks::poll_until_dismissed() {
  const MpiLink::Receiver receiver = std::bind_front(&MpiRanks::receive, this);
  while (deadline_ == 0) listen(receiver);
  while (true) {
    listen(receiver);
    // Others may be waiting for a stalled rank to take their parcels.
    int silent = 0;
    for (int rank = 1; rank < link_.ranks(); ++rank)
      if (!answered_[rank] && (silent == 0 || silence(rank) > silence(silent))) silent = rank;
    if (silent == 0) break;
    if (steady_seconds() < deadline_) continue;
    say(fmt::format("rank {} does not answer, so the launcher is asked to end it", silent));
    end_mpirun_if_it_lingers();
    link_.abort(status_);
  }
  for (int rank = 1; rank < link_.ranks(); ++rank) link_.send(rank, Dismiss{status_});
  while (!link_.all_sent()) link_.poll(receiver);
  link_.finalize();
}

}  // namespace telescope
