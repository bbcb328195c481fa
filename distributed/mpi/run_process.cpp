#include "distributed/mpi/run_process.hpp"

#include <cstdlib>

#include "distributed/master/master_process.hpp"
#include "distributed/mpi/mpi_ranks.hpp"
#include "distributed/mpi/worker.hpp"
#include "distributed/process/signals.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/transport/thread_pool.hpp"

namespace telescope {
namespace {

int lead_ranks(MasterProcess& process, SignalWatch& signals, const std::function<int()>& lead) {
  process.make_current();
  signals.start([&process](int signal) { process.stop_for_signal(signal); });
  int status = EXIT_FAILURE;
  try {
    status = lead();
  } catch (const std::exception& error) {
    say(error.what());
  }
  process.end(status);
  signals.stop();
  return status;
}

}  // namespace

int run_process(std::vector<TaskKind> kinds, const std::function<int()>& lead) {
  SignalWatch signals;
  if (!MpiLink::launched()) {
    MasterProcess process(std::move(kinds), {own_seat()}, nullptr);
    return lead_ranks(process, signals, lead);
  }
  const auto link = std::make_shared<MpiLink>();
  std::vector<Seat> seats = link->gather_seats();
  if (link->rank() != 0) {
    signals.start([link](int signal) { link->send(0, Signalled{signal}); });
    const int status = serve_tasks(link, kinds);
    ThreadPool::exit_if_any_busy(status);
    return status;
  }
  MpiRanks remote(*link);
  MasterProcess process(std::move(kinds), std::move(seats), &remote);
  return lead_ranks(process, signals, lead);
}

}  // namespace telescope
