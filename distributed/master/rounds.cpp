#include "distributed/master/rounds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "distributed/store/store.hpp"

namespace telescope {
namespace {

constexpr std::size_t kLeastTasksPerShard = 4;
/// About what a round costs in a queue that is not busy.
constexpr double kRoundSeconds = 30;

/// The chosen tasks of a batch, as a batch. It refers to both arguments.
Batch part_of_batch(const Batch& batch, const std::vector<std::size_t>& chosen) {
  Batch part = batch;
  part.size = chosen.size();
  part.task = [&](std::size_t i) { return batch.task(chosen[i]); };
  part.accept = [&](std::size_t i, Words words) { batch.accept(chosen[i], std::move(words)); };
  return part;
}

}  // namespace

RoundExecutor::RoundExecutor(Executor& inner, Store& store, Tracker& tracker, std::size_t shards,
                             std::optional<std::size_t> index, std::size_t threads)
    : inner_(inner),
      store_(store),
      tracker_(tracker),
      shards_(shards),
      index_(index),
      workers_(shards * std::max(threads, kLeastTasksPerShard)) {}

void RoundExecutor::run(const Batch& batch) {
  // All steps must agree on where a batch ends.
  Batch round = batch;
  round.most = 0;
  round.is_enough = nullptr;
  run_round(round);
}

void RoundExecutor::run_round(const Batch& batch) {
  std::vector<std::size_t> missing;
  if (batch.keep && !distrusted_)
    for (std::size_t i = 0; i < batch.size; ++i)
      if (!store_.contains(batch.task(i).key())) missing.push_back(i);
  if (missing.empty()) {
    inner_.run(batch);
  } else if (index_) {
    run_share(batch, missing, *index_);
  } else {
    collect(batch, missing);
  }
}

void RoundExecutor::run_share(const Batch& batch, const std::vector<std::size_t>& missing,
                              std::size_t index) {
  std::vector<std::size_t> own = missing;
  std::erase_if(own, [&](std::size_t i) { return i % shards_ != index; });
  // If the others have done their shares already, this one completes the batch and can go on.
  if (own.size() == missing.size()) return inner_.run(batch);
  Batch share = part_of_batch(batch, own);
  share.accept = [](std::size_t, const Words&) {};
  share.expected_later += missing.size() - own.size();
  inner_.run(share);
  store_.flush(true);
  throw ShardDone(fmt::format("shard {}/{} has done its {} of the {} open tasks of the stage {}",
                              index, shards_, own.size(), missing.size(), batch.stage));
}

void RoundExecutor::collect(const Batch& batch, const std::vector<std::size_t>& missing) {
  const std::size_t threads = tracker_.outlook().threads;
  if (missing.size() < 2 * threads + 1 || shards_ == 1) return inner_.run(batch);
  // One task for each thread shows how long the rest would take.
  const std::vector<std::size_t> trial(missing.begin(), missing.begin() + threads);
  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < batch.size; ++i)
    if (!std::ranges::binary_search(trial, i)) rest.push_back(i);
  const std::size_t open = missing.size() - trial.size();
  Batch first = part_of_batch(batch, trial);
  first.expected_later += open;
  const double start = steady_seconds();
  inner_.run(first);
  const double seconds = (steady_seconds() - start) * open / threads;
  if (seconds < environment_number("TELESCOPE_ROUND_SECONDS", kRoundSeconds))
    return inner_.run(part_of_batch(batch, rest));
  store_.flush(true);
  throw Stopped(fmt::format("{} tasks of the stage {} are left for another round of shards", open,
                            batch.stage));
}

void RoundExecutor::audit() {
  // Every shard would repeat the same tasks, so that is left to the collecting step.
  if (!index_) inner_.audit();
}

void RoundExecutor::distrust() {
  // The next round would trust the store again, so this process has to see the job through.
  distrusted_ = true;
  inner_.distrust();
}

}  // namespace telescope
