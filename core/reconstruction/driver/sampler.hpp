// Values of a black box, computed by tasks.
#pragma once

#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/reconstruction/driver/rounds.hpp"
#include "core/reconstruction/evaluation.hpp"
#include "core/tasks/request.hpp"

namespace telescope::reconstruction {

/// Some outputs of the shared program, each divided by a known product.
struct Selection {
  std::vector<std::size_t> outputs;  ///< In increasing order.
  /// One product for each listed output, or no factors at all.
  PowerProducts known;

  static auto fields(auto& self) { return std::tie(self.outputs, self.known); }

  /// As Samples::values. Throws Unlucky for a division by zero.
  std::vector<Residue> evaluate(const SharedInput& program, const Modulus& modulus,
                                std::span<const Residue> inputs, std::size_t points) const;
};

struct SampleRequest {
  static constexpr std::string_view kKind = "sample";

  PointSet points;
  Selection selection;

  static auto fields(auto& self) { return std::tie(self.points, self.selection); }
  Words perform(const SharedInput& program) const;
};

/// What a stage wants to have sampled.
struct SampleOrder {
  PointSet points;
  std::vector<std::size_t> outputs;
  /// For each listed output, how many of the points it needs; empty if all need all.
  std::vector<std::size_t> needs;
};

/// For each listed output, its values at the points.
using SampleTable = std::vector<Words>;
void append_samples(SampleTable& table, const SampleTable& more);

/// The first points of a line, and the values there.
struct SampledLine {
  PointSet points;
  std::vector<std::size_t> outputs;
  SampleTable values;
};

/// A point at a prime that no interpolation uses, and the values there.
struct Witness {
  PointSet point;
  std::vector<Residue> values;
};

template <class T>
std::vector<T> joined(std::vector<std::vector<T>> lists) {
  std::vector<T> all;
  for (std::vector<T>& list : lists) std::ranges::move(list, std::back_inserter(all));
  return all;
}

/// What the steps of one reconstruction share.
class Sampler {
 public:
  /// Takes the code out of the box, since tasks may outlive it.
  Sampler(BlackBox& box, const ReconstructionOptions& options, Executor& executor);

  const BlackBox& box() const { return *box_; }
  int variables() const { return box_->program.inputs; }
  const std::vector<std::size_t>& all_outputs() const { return all_outputs_; }
  const std::shared_ptr<const SharedInput>& program() const { return program_; }
  Executor& executor() const { return *executor_; }
  /// The name under which interpolation is reported.
  const std::string& stage() const { return options_->stage; }

  /// The uses of random numbers. Each has streams of its own, so that the points of one step do not
  /// depend on how much an earlier step had to do.
  enum class Stream {
    kWitness,
    kImage,
    kSurvey,
    kFactor,
    kBounds,
    kGrid,
    kThrow,
    kSigns,
    kSupports
  };
  Random random(Stream stream, std::uint64_t first, std::uint64_t second = 0) const;

  /// The answers to `count` requests that need no program. Throws Unlucky if one was.
  template <class Make>
  auto ask(std::size_t count, const Make& make) const {
    return answers(executor(), stage(), count, make);
  }
  /// The same for requests whose answers are lists, which it joins.
  template <class Make>
  auto ask_joined(std::size_t count, const Make& make) const {
    return joined(ask(count, make));
  }

  /// How many points one task of a batch takes. A store must serve every program for the same
  /// functions, so the number of outputs stands in for the program's length.
  std::size_t task_points(std::size_t batch_points) const;

  /// Runs the orders as one batch, dividing output j by product j of `known` if that has factors.
  /// An order that meets a division by zero gets no table.
  std::vector<std::optional<SampleTable>> try_sample(std::span<const SampleOrder> orders,
                                                     const PowerProducts& known = {}) const;
  /// The same, but a division by zero throws Unlucky.
  std::vector<SampleTable> sample(std::span<const SampleOrder> orders,
                                  const PowerProducts& known = {}) const;
  /// Brings the lines to `points` points, and drops those that meet a division by zero.
  void extend(std::vector<SampledLine>& lines, std::size_t points) const;
  /// Each call takes another prime and point.
  Witness witness(const PowerProducts& known = {});

 private:
  /// One task: some points of an order, and some positions in its list of outputs.
  struct Block {
    std::size_t order;
    std::size_t first_point;
    PointSet points;
    std::size_t part;
  };
  std::vector<Block> blocks(std::span<const SampleOrder> orders, std::size_t length) const;
  std::vector<std::size_t> positions(const SampleOrder& order, const Block& block) const;

  const BlackBox* box_;
  const ReconstructionOptions* options_;
  Executor* executor_;
  std::shared_ptr<const SharedInput> program_;
  std::vector<std::size_t> all_outputs_;
  std::vector<std::size_t> part_of_output_;
  std::size_t witnesses_ = 0;
};

}  // namespace telescope::reconstruction
