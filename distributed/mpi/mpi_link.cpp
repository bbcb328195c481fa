#include "distributed/mpi/mpi_link.hpp"

#include <fmt/core.h>
#include <mpi.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <list>
#include <map>
#include <utility>

#include "core/errors.hpp"

namespace telescope {

struct OutgoingMessage {
  int rank = 0;
  std::string bytes;
  std::shared_ptr<const Words> words;  ///< Null if they are enclosed.
  std::vector<MPI_Request> requests;
};

struct IncomingMessage {
  std::string bytes;
  std::optional<Message> message;
  Words words;
  std::vector<MPI_Request> requests;
};

namespace {

constexpr int kMessageTag = 1;
constexpr int kWordsTag = 2;

/// MPI counts in ints, and some of its transports count bytes so too.
constexpr std::size_t kMostWordsInPiece = 1 << 20;

int count_for_mpi(std::size_t count) {
  if (!std::in_range<int>(count))
    throw std::length_error(fmt::format("a message of {} bytes is too long for MPI", count));
  return static_cast<int>(count);
}

/// Starts the transfer of the words in pieces, by MPI_Isend or MPI_Irecv. MPI keeps their order.
void start_pieces(auto start, auto& words, int rank, std::vector<MPI_Request>& requests) {
  for (std::size_t at = 0; at < words.size(); at += kMostWordsInPiece)
    start(words.data() + at, count_for_mpi(std::min(kMostWordsInPiece, words.size() - at)),
          MPI_UINT64_T, rank, kWordsTag, MPI_COMM_WORLD, &requests.emplace_back());
}

bool requests_complete(std::vector<MPI_Request>& requests) {
  int complete = 0;
  MPI_Testall(count_for_mpi(requests.size()), requests.data(), &complete, MPI_STATUSES_IGNORE);
  return complete != 0;
}

/// Takes a message through its two steps, the archive and the words, as far as they have come.
bool advance_incoming(int rank, IncomingMessage& incoming) {
  if (!requests_complete(incoming.requests)) return false;
  if (incoming.message) return true;
  incoming.message = unpack_message(incoming.bytes, incoming.words);
  if (incoming.words.size() <= kMostEnclosedWords) return true;
  start_pieces(MPI_Irecv, incoming.words, rank, incoming.requests);
  return requests_complete(incoming.requests);
}

/// Open MPI ends a process in MPI_Init if srun gives it no PMIx, unless it was built with a
/// component for Slurm's older interfaces. Other libraries start, and show a world of one.
bool mpi_can_start([[maybe_unused]] const Launch& launch) {
#ifdef OPEN_MPI
  if (launch.launcher != Launch::Launcher::kSrun || launch.interface == Launch::Interface::kPmix)
    return true;
  int provided = 0;
  if (MPI_T_init_thread(MPI_THREAD_FUNNELED, &provided) != MPI_SUCCESS) return true;
  const bool found = std::ranges::any_of(std::array{"s1", "s2", "cray"}, [](const char* component) {
    int index = 0;
    const std::string variable = fmt::format("pmix_{}_major_version", component);
    return MPI_T_cvar_get_index(variable.c_str(), &index) == MPI_SUCCESS;
  });
  MPI_T_finalize();
  return found;
#else
  return true;
#endif
}

}  // namespace

struct MpiLink::Traffic {
  int rank = 0;
  int ranks = 0;

  std::mutex mutex;  ///< Guards the next three.
  std::condition_variable posted;
  std::list<OutgoingMessage> outbox;
  std::vector<bool> called;

  std::list<OutgoingMessage> sending;
  std::map<int, std::deque<IncomingMessage>> receiving;
  double last_activity = steady_seconds();

  bool start_sends();
  bool finish_sends();
  bool start_receives();
  bool finish_receives(const Receiver& receive);
  void pause();
};

bool MpiLink::Traffic::start_sends() {
  std::list<OutgoingMessage> fresh;
  {
    const std::lock_guard lock(mutex);
    fresh.swap(outbox);
  }
  for (OutgoingMessage& message : fresh) {
    MPI_Isend(message.bytes.data(), count_for_mpi(message.bytes.size()), MPI_BYTE, message.rank,
              kMessageTag, MPI_COMM_WORLD, &message.requests.emplace_back());
    if (message.words) start_pieces(MPI_Isend, *message.words, message.rank, message.requests);
  }
  const bool any = !fresh.empty();
  sending.splice(sending.end(), fresh);
  return any;
}

bool MpiLink::Traffic::finish_sends() {
  return 0 < sending.remove_if(
                 [](OutgoingMessage& message) { return requests_complete(message.requests); });
}

bool MpiLink::Traffic::start_receives() {
  bool any = false;
  // A probe looks first and makes progress afterwards, so only a second miss means silence.
  for (int misses = 0; misses < 2;) {
    int found = 0;
    MPI_Message handle = MPI_MESSAGE_NULL;
    MPI_Status status;
    MPI_Improbe(MPI_ANY_SOURCE, kMessageTag, MPI_COMM_WORLD, &found, &handle, &status);
    if (found == 0) {
      ++misses;
      continue;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    IncomingMessage& incoming = receiving[status.MPI_SOURCE].emplace_back();
    incoming.bytes.resize(size);
    MPI_Imrecv(incoming.bytes.data(), size, MPI_BYTE, &handle, &incoming.requests.emplace_back());
    any = true;
  }
  return any;
}

bool MpiLink::Traffic::finish_receives(const Receiver& receive) {
  bool any = false;
  for (auto& [source, queue] : receiving) {
    for (; !queue.empty() && advance_incoming(source, queue.front()); queue.pop_front()) {
      receive(source, std::move(*queue.front().message), std::move(queue.front().words));
      any = true;
    }
  }
  std::erase_if(receiving, [](const auto& entry) { return entry.second.empty(); });
  return any;
}

void MpiLink::Traffic::pause() {
  // Each poll takes the core from a task. The delay stays a part of the time waited anyway. A long
  // message moves only while both sides poll, so it keeps them alert for longer.
  const double quiet = steady_seconds() - last_activity;
  const bool transferring = !sending.empty() || !receiving.empty();
  const double longest = std::clamp(quiet / 16, 1e-3, 5e-3);
  const double seconds = std::clamp(quiet / (transferring ? 32 : 2), 5e-5, longest);
  std::unique_lock lock(mutex);
  posted.wait_for(lock, std::chrono::duration<double>(seconds), [this] { return !outbox.empty(); });
}

MpiLink::MpiLink(const Launch& launch) : traffic_(std::make_unique<Traffic>()) {
  if (!mpi_can_start(launch))
    throw InputError(
        fmt::format("srun started {} processes, but gave MPI no way to connect them: {}",
                    launch.count, launch.advice()));
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &traffic_->rank);
  MPI_Comm_size(MPI_COMM_WORLD, &traffic_->ranks);
  traffic_->called.resize(traffic_->ranks);
  if (provided >= MPI_THREAD_FUNNELED && ranks() >= launch.count) return;
  finalize();
  if (provided < MPI_THREAD_FUNNELED)
    throw std::runtime_error(
        "this MPI library allows no threads; telescope needs one with MPI_THREAD_FUNNELED");
  throw InputError(fmt::format("the launcher started {} processes, but MPI connects only {}: {}",
                               launch.count, ranks(), launch.advice()));
}

MpiLink::~MpiLink() = default;

int MpiLink::rank() const { return traffic_->rank; }
int MpiLink::ranks() const { return traffic_->ranks; }

std::vector<Seat> MpiLink::gather_seats() {
  if (rank() != 0) {
    send(0, own_seat());
    return {};
  }
  std::vector<Seat> seats(ranks());
  seats[0] = own_seat();
  // A rank that stalls before it has answered keeps an empty seat, which counts for one thread.
  const double deadline = steady_seconds() + 5;
  for (int missing = ranks() - 1; missing > 0 && steady_seconds() < deadline;)
    poll([&](int rank, Message message, const Words& /*words*/) {
      if (Seat* seat = std::get_if<Seat>(&message)) {
        seats[rank] = std::move(*seat);
        --missing;
      }
      if (const auto* signalled = std::get_if<Signalled>(&message)) std::raise(signalled->signal);
    });
  return seats;
}

void MpiLink::send(int rank, const Message& message, std::shared_ptr<const Words> words) {
  std::list<OutgoingMessage> fresh(1);
  fresh.front().rank = rank;
  fresh.front().bytes = words ? pack_message(message, *words) : pack_message(message, {});
  if (words && words->size() > kMostEnclosedWords) fresh.front().words = std::move(words);
  {
    const std::lock_guard lock(traffic_->mutex);
    if (traffic_->called[rank] && !std::holds_alternative<Dismiss>(message)) return;
    if (std::holds_alternative<RollCall>(message)) traffic_->called[rank] = true;
    traffic_->outbox.splice(traffic_->outbox.end(), fresh);
  }
  traffic_->posted.notify_one();
}

void MpiLink::poll(const Receiver& receive) {
  bool active = traffic_->start_sends();
  active |= traffic_->start_receives();
  active |= traffic_->finish_receives(receive);
  active |= traffic_->finish_sends();
  if (active) {
    traffic_->last_activity = steady_seconds();
  } else {
    traffic_->pause();
  }
}

bool MpiLink::all_sent() const {
  const std::lock_guard lock(traffic_->mutex);
  return traffic_->outbox.empty() && traffic_->sending.empty();
}

void MpiLink::finalize() { MPI_Finalize(); }

void MpiLink::abort(int status) {
  MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace telescope
