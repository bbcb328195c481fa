#include "distributed/mpi/run_process.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/errors.hpp"
#include "distributed/master/master_process.hpp"
#include "distributed/mpi/mpi_ranks.hpp"
#include "distributed/mpi/worker.hpp"
#include "distributed/process/journal.hpp"
#include "distributed/process/memory.hpp"
#include "distributed/process/mpirun.hpp"
#include "distributed/process/signals.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/transport/thread_pool.hpp"

namespace telescope {
namespace {

constexpr int kBadLaunchStatus = 2;

/// Probing for network hardware is most of Open MPI's start-up time, and one host needs none.
void prefer_shared_memory() {
  const double ranks = environment_number("OMPI_COMM_WORLD_SIZE", 0);
  if (ranks == 0 || ranks != environment_number("OMPI_COMM_WORLD_LOCAL_SIZE", 0)) return;
  if (std::getenv("OMPI_MCA_mtl") == nullptr) setenv("OMPI_MCA_pml", "ob1", 0);
}

int lead_ranks(MasterProcess& process, SignalWatch& signals, const std::function<int()>& lead) {
  process.make_current();
  int status = EXIT_FAILURE;
  try {
    signals.start([&process](int signal) { process.stop_for_signal(signal); });
    status = lead();
  } catch (const std::exception& error) {
    say(failure_text(error));
  }
  process.end(status);
  signals.stop();
  return status;
}

/// What rank 0 needs in order to lead.
struct Leadership {
  std::vector<Seat> seats;
  std::shared_ptr<MpiRanks> remote;  ///< Null on the other ranks.
};

/// The life of the one thread that calls MPI, from its start to its end. Returns a worker's status.
int live_with_mpi(const Launch& launch, const std::vector<TaskKind>& kinds, SignalWatch& signals,
                  std::promise<Leadership>& started) {
  std::shared_ptr<MpiLink> link;
  Leadership leadership;
  try {
    link = std::make_shared<MpiLink>(launch);
    leadership.seats = link->gather_seats();
    if (link->rank() == 0) leadership.remote = std::make_shared<MpiRanks>(link);
  } catch (...) {
    started.set_exception(std::current_exception());
    return EXIT_FAILURE;
  }
  started.set_value(leadership);
  if (leadership.remote) {
    leadership.remote->keep_polling();
    return 0;
  }
  signals.start([link](int signal) { link->send(0, Signalled{signal}); });
  return serve_tasks(link, kinds);
}

int run_as_rank(const Launch& launch, const std::vector<TaskKind>& kinds, SignalWatch& signals,
                const std::function<int()>& lead) {
  prefer_shared_memory();
  std::promise<Leadership> started;
  std::future<Leadership> start = started.get_future();
  std::future<int> mpi;
  Leadership leadership;
  try {
    mpi = std::async(std::launch::async,
                     [&] { return live_with_mpi(launch, kinds, signals, started); });
    leadership = start.get();
  } catch (const InputError& error) {
    // If the others failed too, the launcher might end rank 0 before it has spoken.
    if (launch.rank != 0) return 0;
    say(error.what());
    journal_end(kBadLaunchStatus);
    return kBadLaunchStatus;
  } catch (const std::exception& error) {
    say(failure_text(error));
    return EXIT_FAILURE;
  }
  if (!leadership.remote) {
    const int status = mpi.get();
    ThreadPool::exit_if_any_busy(status);
    return status;
  }
  MasterProcess process(kinds, std::move(leadership.seats), leadership.remote.get());
  return lead_ranks(process, signals, lead);
}

}  // namespace

int run_process(std::vector<TaskKind> kinds, const std::function<int()>& lead, Company company) {
  SignalWatch signals;
  const MemoryWatch memory;
  const std::optional<Launch> launch = own_launch();
  if (company != Company::kEachAlone && (!launch || launch->rank == 0)) adopt_terminal_of_mpirun();
  if (launch && company == Company::kAllRanks) return run_as_rank(*launch, kinds, signals, lead);
  if (launch && company == Company::kFirstRank && launch->rank != 0) return 0;
  Seat seat = own_seat();
  if (launch && company == Company::kEachAlone && seat.quota > 0)
    seat.quota = std::max<std::size_t>(seat.quota / std::max(launch->on_host, 1), 1);
  MasterProcess process(std::move(kinds), {seat}, nullptr);
  return lead_ranks(process, signals, lead);
}

}  // namespace telescope
