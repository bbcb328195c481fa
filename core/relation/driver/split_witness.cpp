#include "core/relation/driver/split_witness.hpp"

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"
#include "core/tasks/depot.hpp"

namespace telescope {
namespace {

struct WitnessPart {
  RelationRequest whole;
  std::size_t blocks = 0;
  std::size_t block = 0;

  static auto fields(auto& self) { return std::tie(self.whole, self.blocks, self.block); }

  /// Gives 1 and then the words of `rest`, or else 0.
  template <class Rest>
  Verbatim after_rows(const SharedInput& cleared, const Rest& rest) const {
    try {
      RelationAtPrime work(cleared.decoded(read_cleared_connection), Modulus(whole.prime),
                           relation_points(whole.seed, whole.prime, 0), relation_workspace());
      if (!work.find_order(whole.max_order, whole.hint) || work.order() == 0) return {Words{0}};
      const std::size_t groups = work.first_count(whole.hint) / kLeastTransform;
      Words words = rest(work, (groups + blocks - 1) / blocks * kLeastTransform);
      words.insert(words.begin(), 1);
      return {std::move(words)};
    } catch (const Unlucky&) {
      return {Words{0}};
    }
  }
};

struct WitnessPointsRequest : WitnessPart {
  static constexpr std::string_view kKind = "witness-points";

  Verbatim perform(const SharedInput& cleared) const {
    return after_rows(cleared, [this](RelationAtPrime& work, std::size_t points) {
      return work.samples_at(block * points, points);
    });
  }
};

struct WitnessImageRequest : WitnessPart {
  static constexpr std::string_view kKind = "witness-image";

  Verbatim perform(const SharedInput* cleared, Taken samples) const {
    return after_rows(*cleared, [&](RelationAtPrime& work, std::size_t points) {
      for (WordReader reader(samples); !reader.at_end();) {
        reader.take(1);
        work.adopt_samples(reader.take((work.order() + 1) * points));
      }
      return image_words(work, whole);
    });
  }
};

}  // namespace

std::optional<RelationImage> split_witness(const ClearedConnection& connection,
                                           const std::shared_ptr<const SharedInput>& shared,
                                           const RelationRequest& request, Executor& executor) {
  // The rows are made twice in a row, which pays only if the points are most of the work.
  constexpr std::size_t kLeastBlocks = 4;
  constexpr std::size_t kMostBlocks = 12;
  constexpr std::size_t kLeastRank = 12;
  if (executor.workers() < 2 * kLeastBlocks || connection.rank() < kLeastRank ||
      executor.is_stored(task_of(request, shared)))
    return std::nullopt;
  const auto depot = executor.open_depot(2 * kLeastBlocks);
  const std::size_t blocks = std::min(depot->threads() - 1, kMostBlocks);
  if (blocks < kLeastBlocks) return std::nullopt;

  bool is_lucky = true;
  const auto points_task = [&](std::size_t block) {
    Task task = task_of(WitnessPointsRequest{{request, blocks, block}}, shared);
    task.depot = depot;
    task.route = {.row = block, .parts = {Route::Part{}}, .returned = 1};
    return task;
  };
  executor.run({.stage = "relation",
                .size = blocks,
                .task = points_task,
                .accept = [&](std::size_t, const Words& words) { is_lucky &= words == Words{1}; },
                .keep = false,
                .shares_ahead = true});
  if (!is_lucky) return std::nullopt;

  const auto image_task = [&](std::size_t /*only*/) {
    Task task = task_of(WitnessImageRequest{{request, blocks}}, shared);
    task.depot = depot;
    task.route.rows.resize(blocks);
    std::iota(task.route.rows.begin(), task.route.rows.end(), 0);
    return task;
  };
  std::optional<RelationImage> image;
  const auto accept = [&](std::size_t /*only*/, const Words& words) {
    if (words.size() > 1) image.emplace(request.prime, Words(words.begin() + 1, words.end()));
  };
  executor.run({"relation", 1, image_task, accept, false});
  return image;
}

std::vector<TaskKind> split_witness_kinds() {
  return {kind_of_request<WitnessPointsRequest>(), kind_of_request<WitnessImageRequest>()};
}

}  // namespace telescope
