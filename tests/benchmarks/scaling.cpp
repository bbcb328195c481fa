// How a job would scale: its tasks are logged in real runs, and replayed on a simulated cluster.
//
//   benchmark_scaling [--gbit=N] [--logs=FOLDER] PROGRAM JOB [THREADS_PER_RANK [WORKERS...]]
//
// The stages shape their batches by the number of workers, so there is one real run for each. With
// --logs, their logs are kept there, and one that is there already saves its run.
#include <fmt/core.h>

#include "tests/benchmarks/simulated_cluster.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

struct Experiment {
  std::string program;
  std::string job;
  std::size_t threads = 16;
  std::vector<std::size_t> workers;
  double gigabits = 100;
  std::string logs;
};

struct StageTimes {
  std::size_t batches = 0;
  std::size_t tasks = 0;
  double work = 0;      ///< Of all tasks, and beside them.
  double alone = 0;     ///< The master's own work, between batches.
  double waiting = 0;   ///< The simulated time inside batches, and until work beside them is done.
  double dispatch = 0;  ///< The part of that in which the master makes and takes tasks.
  double longest = 0;   ///< The sum of each batch's longest task.
};
using Stages = std::map<std::string, StageTimes>;

Stages simulate(const std::vector<LoggedBatch>& batches, SimulatedCluster& cluster) {
  std::map<std::size_t, std::pair<std::string, double>> asides;
  for (const LoggedBatch& batch : batches) {
    asides[batch.begun].first = batch.stage;
    asides[batch.joined].second = batch.aside_seconds;
  }
  Stages stages;
  for (const LoggedBatch& batch : batches) {
    cluster.work_alone(batch.serial_seconds);
    stages[batch.serial_stage].alone += batch.serial_seconds;
    if (batch.begun != 0) cluster.begin_aside(batch.begun, asides[batch.begun].second);
    if (batch.tasks.empty() && batch.joined == 0) continue;
    StageTimes& stage = stages[batch.joined != 0 ? asides[batch.joined].first : batch.stage];
    stage.waiting -= cluster.now();
    stage.dispatch -= cluster.dispatch_seconds();
    batch.joined != 0 ? cluster.join(batch.joined) : cluster.run(batch);
    stage.waiting += cluster.now();
    stage.dispatch += cluster.dispatch_seconds();
    stage.work += batch.aside_seconds;
    if (batch.tasks.empty()) continue;
    ++stage.batches;
    stage.tasks += batch.tasks.size();
    stage.longest += std::ranges::max(batch.tasks, {}, &LoggedTask::seconds).seconds;
    for (const LoggedTask& task : batch.tasks) stage.work += task.seconds;
  }
  return stages;
}

std::vector<LoggedBatch> log_tasks(const Experiment& experiment, std::size_t ranks,
                                   std::size_t threads) {
  const ScratchFolder folder;
  const std::string log = fmt::format(
      "{}/{}x{}.tasks", experiment.logs.empty() ? folder.path() : experiment.logs, ranks, threads);
  if (std::filesystem::exists(log)) return read_task_log(log);
  Subprocess run({fmt::format("TELESCOPE_WORKERS={}", ranks * threads),
                  fmt::format("TELESCOPE_RANKS={}", ranks), experiment.program, "run",
                  experiment.job, "--threads=1", "--no-store", "--quiet", "--format=json",
                  "--output", folder / "result", "--record-tasks", log},
                 ".");
  eventually([&run] { return run.ended(); }, 1'000'000);
  if (run.wait().status != 0) throw std::runtime_error("the run failed: " + run.err());
  return read_task_log(log);
}

void print_stages(const Stages& stages) {
  fmt::print("  {:<12}{:>8}{:>8}{:>10}{:>14}{:>12}{:>12}{:>15}\n", "stage", "batches", "tasks",
             "work", "master alone", "waiting", "dispatch", "longest tasks");
  for (const auto& [name, stage] : stages)
    fmt::print("  {:<12}{:>8}{:>8}{:>10.3f}{:>14.3f}{:>12.3f}{:>12.3f}{:>15.3f}\n", name,
               stage.batches, stage.tasks, stage.work, stage.alone, stage.waiting, stage.dispatch,
               stage.longest);
  std::fflush(stdout);
}

void print_scaling(const Experiment& experiment) {
  const double bytes_per_second = experiment.gigabits * 1e9 / 8;
  SimulatedCluster one(1, 1, bytes_per_second);
  simulate(log_tasks(experiment, 1, 1), one);
  fmt::print("Simulated, with {} threads a rank. One worker: {:.3f} s.\n", experiment.threads,
             one.now());
  for (const std::size_t wanted : experiment.workers) {
    const std::size_t threads = std::min(experiment.threads, wanted);
    const std::size_t ranks = wanted / threads;
    SimulatedCluster cluster(ranks, threads, bytes_per_second);
    const Stages stages = simulate(log_tasks(experiment, ranks, threads), cluster);
    const double speed_up = one.now() / cluster.now();
    fmt::print("\n{} workers: {:.3f} s, speed-up {:.1f}, efficiency {:.1f}%\n", ranks * threads,
               cluster.now(), speed_up, 100 * speed_up / (ranks * threads));
    fmt::print("  {:.0f} MB of arguments and results at the master, {:.0f} MB between owners\n",
               cluster.master_bytes() / 1e6, cluster.parcel_bytes() / 1e6);
    print_stages(stages);
  }
}

Experiment experiment_of(std::vector<std::string> words) {
  Experiment experiment;
  std::erase_if(words, [&](const std::string& word) {
    if (word.starts_with("--gbit=")) experiment.gigabits = std::atof(word.c_str() + 7);
    if (word.starts_with("--logs=")) experiment.logs = word.substr(7);
    return word.starts_with("--gbit=") || word.starts_with("--logs=");
  });
  std::vector<std::size_t> numbers;
  for (std::size_t i = 2; i < words.size(); ++i)
    numbers.push_back(std::max(0, std::atoi(words[i].c_str())));
  if (words.size() < 2 || std::ranges::contains(numbers, 0) || experiment.gigabits <= 0)
    throw std::runtime_error(
        "usage: benchmark_scaling [--gbit=N] [--logs=FOLDER] PROGRAM JOB [THREADS_PER_RANK "
        "[WORKERS...]]");
  if (numbers.empty()) numbers.push_back(experiment.threads);
  if (numbers.size() == 1) numbers.insert(numbers.end(), {16, 64, 256, 1024});
  experiment.program = words[0];
  experiment.job = words[1];
  experiment.threads = numbers[0];
  experiment.workers.assign(numbers.begin() + 1, numbers.end());
  return experiment;
}

}  // namespace
}  // namespace telescope

int main(int argc, char** argv) {
  try {
    telescope::print_scaling(telescope::experiment_of({argv + 1, argv + argc}));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
