// Work in rounds, without MPI: N shards, which meet only in the store, and then a collecting step.
//
// All of them run the same stages from the start and so come to the same first batch with missing
// results. Task i of that batch belongs to shard i mod N.
#pragma once

#include <optional>
#include <stdexcept>

#include "core/tasks/executor.hpp"
#include "distributed/progress/tracker.hpp"

namespace telescope {

class Store;

/// The run ends early with its work saved: kStoppedStatus. A signal needs no exception, because it
/// may come in the middle of a long computation: run_process saves and ends the process by itself.
struct Stopped : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The shard has done and saved its share: status 0, and no result.
struct ShardDone : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class RoundExecutor : public Executor {
 public:
  /// Without `index` it is the collecting step. `threads` is as the user gave it, or 0.
  RoundExecutor(Executor& inner, Store& store, Tracker& tracker, std::size_t shards,
                std::optional<std::size_t> index, std::size_t threads);

  void run(const Batch& batch) override;
  /// The same in every step of a job, or their batches would differ.
  std::size_t workers() const override { return workers_; }
  void audit() override;
  void distrust() override;
  void enter(const std::string& stage) override { inner_.enter(stage); }
  std::unique_ptr<SideWork> begin_aside(const std::string& stage,
                                        std::function<void()> work) override {
    return inner_.begin_aside(stage, std::move(work));
  }

 private:
  void run_round(const Batch& batch);
  void run_share(const Batch& batch, const std::vector<std::size_t>& missing, std::size_t index);
  void collect(const Batch& batch, const std::vector<std::size_t>& missing);

  Executor& inner_;
  Store& store_;
  Tracker& tracker_;
  const std::size_t shards_;
  const std::optional<std::size_t> index_;
  const std::size_t workers_;
  bool distrusted_ = false;
};

}  // namespace telescope
