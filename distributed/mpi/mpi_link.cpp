#include "distributed/mpi/mpi_link.hpp"

#include <mpi.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <list>
#include <map>

namespace telescope {

struct OutgoingMessage {
  int rank = 0;
  std::string bytes;
  std::shared_ptr<const Words> words;  ///< Null if they are enclosed.
  std::array<MPI_Request, 2> requests{MPI_REQUEST_NULL, MPI_REQUEST_NULL};
};

struct IncomingMessage {
  std::string bytes;
  std::optional<Message> message;
  Words words;
  MPI_Request request = MPI_REQUEST_NULL;
};

namespace {

constexpr int kMessageTag = 1;
constexpr int kWordsTag = 2;

bool request_complete(MPI_Request& request) {
  int complete = 0;
  MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
  return complete != 0;
}

/// Takes a message through its two steps, the archive and the words, as far as they have come.
bool advance_incoming(int rank, IncomingMessage& incoming) {
  if (!request_complete(incoming.request)) return false;
  if (incoming.message) return true;
  incoming.message = unpack_message(incoming.bytes, incoming.words);
  if (incoming.words.size() <= kMostEnclosedWords) return true;
  MPI_Irecv(incoming.words.data(), static_cast<int>(incoming.words.size()), MPI_UINT64_T, rank,
            kWordsTag, MPI_COMM_WORLD, &incoming.request);
  return request_complete(incoming.request);
}

/// Probing for network hardware is most of Open MPI's start-up time, and one host needs none.
void prefer_shared_memory() {
  const double ranks = environment_number("OMPI_COMM_WORLD_SIZE", 0);
  if (ranks == 0 || ranks != environment_number("OMPI_COMM_WORLD_LOCAL_SIZE", 0)) return;
  if (std::getenv("OMPI_MCA_mtl") == nullptr) setenv("OMPI_MCA_pml", "ob1", 0);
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
    MPI_Isend(message.bytes.data(), static_cast<int>(message.bytes.size()), MPI_BYTE, message.rank,
              kMessageTag, MPI_COMM_WORLD, &message.requests[0]);
    if (message.words)
      MPI_Isend(message.words->data(), static_cast<int>(message.words->size()), MPI_UINT64_T,
                message.rank, kWordsTag, MPI_COMM_WORLD, &message.requests[1]);
  }
  const bool any = !fresh.empty();
  sending.splice(sending.end(), fresh);
  return any;
}

bool MpiLink::Traffic::finish_sends() {
  return 0 < sending.remove_if([](OutgoingMessage& message) {
    return request_complete(message.requests[0]) && request_complete(message.requests[1]);
  });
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
    MPI_Imrecv(incoming.bytes.data(), size, MPI_BYTE, &handle, &incoming.request);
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

bool MpiLink::launched() {
  for (const char* size : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"})
    if (std::getenv(size) != nullptr) return environment_number(size, 0) > 1;
  return std::getenv("PMIX_RANK") != nullptr;
}

MpiLink::MpiLink() : traffic_(std::make_unique<Traffic>()) {
  prefer_shared_memory();
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &traffic_->rank);
  MPI_Comm_size(MPI_COMM_WORLD, &traffic_->ranks);
  traffic_->called.resize(traffic_->ranks);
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
