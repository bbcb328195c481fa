// How a job would scale: its tasks are logged in real runs, and replayed through the real
// schedule with a simulated clock and network.
//
//   benchmark_scaling PROGRAM JOB [THREADS_PER_RANK [WORKERS...]]
//
// The stages shape their batches by the number of workers, so there is one real run for each.
#include <fmt/core.h>

#include <algorithm>
#include <queue>

#include "distributed/master/schedule.hpp"
#include "distributed/master/task_log.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

// The model: one link of 100 Gbit/s in each direction at the master, and ranks that poll.
constexpr double kBytesPerSecond = 12.5e9;
constexpr double kSecondsPerMessage = 5e-6;  // Of the master's time, to pack or unpack it.
constexpr double kLatencySeconds = 1e-4;     // Mostly the shortest sleep between two polls.

class SimulatedCluster {
 public:
  SimulatedCluster(std::size_t ranks, std::size_t threads)
      : schedule_(std::vector<std::size_t>(ranks, threads)),
        free_at_(ranks, std::vector<double>(threads)),
        inputs_(ranks) {}

  double now() const { return now_; }
  double dispatch_seconds() const { return dispatch_seconds_; }

  void work_alone(double seconds) { now_ += seconds; }

  /// The loop of Master::work_through.
  void run(const std::vector<LoggedTask>& tasks) {
    schedule_.begin(tasks.size());
    while (!schedule_.finished()) {
      if (const auto assignment = schedule_.next(now_)) {
        hand_out(*assignment, tasks[assignment->task]);
      } else if (answers_.top().ready > now_ + 0.1) {
        now_ += 0.1;
      } else {
        take_in();
      }
    }
  }

 private:
  struct Answer {
    double ready = 0;
    std::uint64_t ticket = 0;
    bool remote = false;
    LoggedTask task;
    bool operator<(const Answer& other) const { return ready > other.ready; }
  };

  void dispatch(double seconds) {
    now_ += seconds;
    dispatch_seconds_ += seconds;
  }

  /// A rank that has heard nothing for a while sleeps longer, as in MpiLink::poll.
  static double poll_delay(double quiet) {
    return std::clamp(quiet / 2, 0.0, std::clamp(quiet / 16, 1e-3, 5e-3)) / 2;
  }

  void hand_out(const Schedule::Assignment& assignment, const LoggedTask& task) {
    const bool remote = assignment.rank != 0;
    dispatch(task.make_seconds + kSecondsPerMessage);
    schedule_.weigh(assignment.ticket, task.argument_bytes);
    double& thread = *std::ranges::min_element(free_at_[assignment.rank]);
    double arrival = now_;
    if (remote) {
      const bool new_input = inputs_[assignment.rank].insert(task.shared).second;
      const std::size_t bytes = task.argument_bytes + (new_input ? task.shared_bytes : 0);
      sent_until_ = std::max(sent_until_, now_) + bytes / kBytesPerSecond;
      arrival = sent_until_ + kLatencySeconds + poll_delay(now_ - thread);
    }
    thread = std::max(thread, arrival) + task.seconds;
    answers_.push({thread + (remote ? kLatencySeconds : 0), assignment.ticket, remote, task});
  }

  void take_in() {
    const Answer answer = answers_.top();
    answers_.pop();
    double arrival = answer.ready;
    if (answer.remote) {
      const double noticed = arrival + poll_delay(arrival - std::max(received_until_, sent_until_));
      received_until_ =
          std::max(received_until_, noticed) + answer.task.result_bytes / kBytesPerSecond;
      arrival = received_until_;
    }
    now_ = std::max(now_, arrival);
    dispatch(kSecondsPerMessage);
    if (const auto task = schedule_.answered(answer.ticket, answer.task.seconds)) {
      schedule_.close(*task);
      dispatch(answer.task.accept_seconds);
    }
  }

  Schedule schedule_;
  std::vector<std::vector<double>> free_at_;  ///< By rank and thread.
  std::vector<std::set<std::uint64_t>> inputs_;
  std::priority_queue<Answer> answers_;
  double now_ = 0;
  double sent_until_ = 0;
  double received_until_ = 0;
  double dispatch_seconds_ = 0;
};

struct StageTimes {
  std::size_t batches = 0;
  std::size_t tasks = 0;
  double work = 0;      ///< Of all tasks.
  double alone = 0;     ///< The master's own work, between batches.
  double parallel = 0;  ///< The simulated time inside batches.
  double dispatch = 0;  ///< The part of that in which the master makes and takes tasks.
  double longest = 0;   ///< The sum of each batch's longest task.
};

std::map<std::string, StageTimes> simulate(const std::vector<LoggedBatch>& batches,
                                           std::size_t workers, std::size_t threads) {
  threads = std::min(threads, workers);
  SimulatedCluster cluster(workers / threads, threads);
  std::map<std::string, StageTimes> stages;
  for (const LoggedBatch& batch : batches) {
    cluster.work_alone(batch.serial_seconds);
    stages[batch.serial_stage].alone += batch.serial_seconds;
    if (batch.tasks.empty()) continue;
    StageTimes& stage = stages[batch.stage];
    stage.parallel -= cluster.now();
    stage.dispatch -= cluster.dispatch_seconds();
    cluster.run(batch.tasks);
    stage.parallel += cluster.now();
    stage.dispatch += cluster.dispatch_seconds();
    ++stage.batches;
    stage.tasks += batch.tasks.size();
    stage.longest += std::ranges::max(batch.tasks, {}, &LoggedTask::seconds).seconds;
    for (const LoggedTask& task : batch.tasks) stage.work += task.seconds;
  }
  return stages;
}

std::vector<LoggedBatch> log_tasks(const std::string& program, const std::string& job,
                                   std::size_t workers) {
  const ScratchFolder folder;
  Subprocess run({fmt::format("TELESCOPE_WORKERS={}", workers), program, "run", job, "--no-store",
                  "--quiet", "--output", folder / "result", "--record-tasks", folder / "tasks"},
                 ".");
  eventually([&run] { return run.ended(); }, 1'000'000);
  if (run.wait().status != 0) throw std::runtime_error("the run failed: " + run.err());
  return read_task_log(folder / "tasks");
}

double total_seconds(const std::map<std::string, StageTimes>& stages) {
  double seconds = 0;
  for (const auto& [name, stage] : stages) seconds += stage.alone + stage.parallel;
  return seconds;
}

void print_scaling(const std::string& program, const std::string& job, std::size_t threads,
                   const std::vector<std::size_t>& worker_counts) {
  const double serial = total_seconds(simulate(log_tasks(program, job, 1), 1, 1));
  fmt::print("Simulated, with {} threads a rank. One worker: {:.3f} s.\n", threads, serial);
  for (const std::size_t workers : worker_counts) {
    const auto stages = simulate(log_tasks(program, job, workers), workers, threads);
    const double seconds = total_seconds(stages);
    fmt::print("\n{} workers: {:.3f} s, speed-up {:.1f}, efficiency {:.1f}%\n", workers, seconds,
               serial / seconds, 100 * serial / seconds / workers);
    fmt::print("  {:<12}{:>8}{:>8}{:>10}{:>14}{:>12}{:>12}{:>15}\n", "stage", "batches", "tasks",
               "work", "master alone", "in batches", "dispatch", "longest tasks");
    for (const auto& [name, stage] : stages)
      fmt::print("  {:<12}{:>8}{:>8}{:>10.3f}{:>14.3f}{:>12.3f}{:>12.3f}{:>15.3f}\n", name,
                 stage.batches, stage.tasks, stage.work, stage.alone, stage.parallel,
                 stage.dispatch, stage.longest);
    std::fflush(stdout);
  }
}

}  // namespace
}  // namespace telescope

int main(int argc, char** argv) {
  try {
    std::vector<std::size_t> numbers;
    for (int i = 3; i < argc; ++i) numbers.push_back(std::max(0, std::atoi(argv[i])));
    if (argc < 3 || std::ranges::count(numbers, 0) > 0)
      throw std::runtime_error(
          "usage: benchmark_scaling PROGRAM JOB [THREADS_PER_RANK [WORKERS...]]");
    if (numbers.empty()) numbers.push_back(16);
    if (numbers.size() == 1) numbers.insert(numbers.end(), {16, 64, 256, 1024});
    telescope::print_scaling(argv[1], argv[2], numbers[0], {numbers.begin() + 1, numbers.end()});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
