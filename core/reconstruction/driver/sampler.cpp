#include "core/reconstruction/driver/sampler.hpp"

#include <algorithm>
#include <deque>

namespace telescope::reconstruction {
namespace {

/// A worker's copy of the program, with its latest restrictions to some of the outputs.
class RestrictablePrograms {
 public:
  explicit RestrictablePrograms(Program whole)
      : whole_(std::make_shared<const Program>(std::move(whole))),
        most_restricted_(whole_->outputs * 2 / 3) {}

  const Program& whole() const { return *whole_; }

  /// The program for these outputs, or the whole one where restricting it is unlikely to pay.
  std::shared_ptr<const Program> computing(const std::vector<std::size_t>& outputs) {
    const std::lock_guard lock(mutex_);
    for (const auto& [listed, program] : recent_)
      if (listed == outputs) return program;
    if (outputs.size() > most_restricted_) return whole_;
    // They may take as much memory as the whole program, or a few megabytes.
    while (held_ > std::max(whole_->code.size(), std::size_t{1} << 20)) {
      held_ -= recent_.front().second->code.size();
      recent_.pop_front();
    }
    recent_.emplace_back(outputs, std::make_shared<const Program>(whole_->restricted_to(outputs)));
    held_ += recent_.back().second->code.size();
    if (4 * recent_.back().second->code.size() > 3 * whole_->code.size())
      most_restricted_ = outputs.size() / 2;
    return recent_.back().second;
  }

 private:
  std::shared_ptr<const Program> whole_;
  std::size_t most_restricted_;
  std::mutex mutex_;
  std::deque<std::pair<std::vector<std::size_t>, std::shared_ptr<const Program>>> recent_;
  std::size_t held_ = 0;
};

}  // namespace

void append_samples(SampleTable& table, const SampleTable& more) {
  for (std::size_t j = 0; j < table.size(); ++j)
    table[j].insert(table[j].end(), more[j].begin(), more[j].end());
}

std::vector<Residue> Selection::evaluate(const SharedInput& program, const Modulus& modulus,
                                         std::span<const Residue> inputs,
                                         std::size_t points) const {
  const auto& programs = program.decoded([](const Words& words) {
    WordReader reader(words);
    return std::make_shared<RestrictablePrograms>(read_program(reader));
  });
  const std::shared_ptr<const Program> chosen = programs->computing(outputs);
  Samples samples = replay(*chosen, modulus, inputs, points);
  for (std::size_t i = 0; chosen->outputs > outputs.size() && i < outputs.size(); ++i)
    if (outputs[i] != i)
      std::copy_n(&samples.values[outputs[i] * points], points, &samples.values[i * points]);
  samples.values.resize(outputs.size() * points);
  if (!samples.unlucky.empty() || !known.divide(samples, inputs, points, modulus))
    throw Unlucky("a sample divides by zero");
  return std::move(samples.values);
}

Words SampleRequest::perform(const SharedInput& program) const {
  return selection.evaluate(program, Modulus(points.prime), points.coordinates(), points.size());
}

Sampler::Sampler(BlackBox& box, const ReconstructionOptions& options, Executor& executor)
    : box_(&box),
      options_(&options),
      executor_(&executor),
      all_outputs_(first_indices(box.program.outputs)) {
  Program& given = box.program;
  const auto programs = std::make_shared<RestrictablePrograms>(
      std::exchange(given, {given.inputs, given.outputs, 0, {}, {}}));
  program_ = std::make_shared<const SharedInput>(
      box.identity, std::make_shared<const std::shared_ptr<RestrictablePrograms>>(programs),
      [programs] {
        WordWriter writer;
        write_program(writer, programs->whole());
        return writer.take();
      });
  const std::size_t groups = box.groups.size();
  const std::size_t parts = std::max<std::size_t>(std::min(options.split_derivatives, groups), 1);
  for (std::size_t group = 0; group < groups; ++group)
    part_of_output_.insert(part_of_output_.end(), box.groups[group], group * parts / groups);
  part_of_output_.resize(box.program.outputs, parts - 1);
}

Random Sampler::random(Stream stream, std::uint64_t first, std::uint64_t second) const {
  return Random(options_->seed, {static_cast<std::uint64_t>(stream), first, second});
}

std::size_t Sampler::task_points(std::size_t batch_points) const {
  const std::size_t most = std::clamp<std::size_t>((1 << 17) / all_outputs_.size(), 64, 1024);
  return std::clamp<std::size_t>(batch_points / 4, 64, most) / 32 * 32;
}

std::vector<std::size_t> Sampler::positions(const SampleOrder& order, const Block& block) const {
  std::vector<std::size_t> result;
  for (std::size_t i = 0; i < order.outputs.size(); ++i)
    if (part_of_output_[order.outputs[i]] == block.part &&
        (order.needs.empty() || order.needs[i] > block.first_point))
      result.push_back(i);
  return result;
}

std::vector<Sampler::Block> Sampler::blocks(std::span<const SampleOrder> orders,
                                            std::size_t length) const {
  std::vector<Block> result;
  for (std::size_t order = 0; order < orders.size(); ++order) {
    const std::vector<PointSet> pieces = orders[order].points.split(length);
    for (std::size_t part = 0; part <= part_of_output_.back(); ++part) {
      for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        Block block{order, piece * length, pieces[piece], part};
        if (!positions(orders[order], block).empty()) result.push_back(std::move(block));
      }
    }
  }
  return result;
}

std::vector<std::optional<SampleTable>> Sampler::try_sample(std::span<const SampleOrder> orders,
                                                            const PowerProducts& known) const {
  std::vector<std::optional<SampleTable>> tables;
  std::size_t samples = 0;
  for (const SampleOrder& order : orders) {
    samples += order.points.size();
    SampleTable& table = *tables.emplace_back(SampleTable(order.outputs.size()));
    for (std::size_t i = 0; i < table.size(); ++i)
      table[i].resize(order.needs.empty() ? order.points.size() : order.needs[i]);
  }
  const std::vector<Block> tasks = blocks(orders, task_points(samples));
  const auto make = [&](std::size_t task) {
    const SampleOrder& order = orders[tasks[task].order];
    SampleRequest request{tasks[task].points};
    for (const std::size_t i : positions(order, tasks[task]))
      request.selection.outputs.push_back(order.outputs[i]);
    if (!known.factors.empty()) request.selection.known = known.selected(request.selection.outputs);
    return request;
  };
  const auto take = [&](std::size_t task, const std::optional<Words>& values) {
    const Block& block = tasks[task];
    if (!values) tables[block.order].reset();
    if (!tables[block.order]) return;
    const std::vector<std::size_t> rows = positions(orders[block.order], block);
    const std::size_t points = block.points.size();
    if (values->size() != rows.size() * points) throw Inconsistent("a sample has the wrong size");
    for (std::size_t i = 0; i < rows.size(); ++i) {
      Words& row = (*tables[block.order])[rows[i]];
      std::copy_n(values->begin() + i * points, std::min(points, row.size() - block.first_point),
                  row.begin() + block.first_point);
    }
  };
  run_requests(*executor_, {.stage = "samples", .size = tasks.size(), .samples = samples}, program_,
               make, take);
  return tables;
}

std::vector<SampleTable> Sampler::sample(std::span<const SampleOrder> orders,
                                         const PowerProducts& known) const {
  std::vector<SampleTable> tables;
  for (std::optional<SampleTable>& table : try_sample(orders, known)) {
    if (!table) throw Unlucky("a sample divides by zero");
    tables.push_back(std::move(*table));
  }
  return tables;
}

void Sampler::extend(std::vector<SampledLine>& lines, std::size_t points) const {
  // No fraction would ever fit a wrong value at point 0, so long lines compute that again.
  constexpr std::size_t kLongLine = 192;
  std::vector<SampleOrder> orders;
  for (const SampledLine& line : lines) {
    const std::size_t done = line.points.size();
    Words& runs = orders.emplace_back(SampleOrder{line.points, line.outputs}).points.runs;
    runs = {done, points - done};
    if (done >= kLongLine) runs.insert(runs.end(), {0, 1});
  }
  const std::vector<std::optional<SampleTable>> tables = try_sample(orders);
  for (std::size_t i = lines.size(); i-- > 0;) {
    if (!tables[i]) {
      lines.erase(lines.begin() + i);
      continue;
    }
    lines[i].points.runs = {0, points};
    lines[i].values.resize(lines[i].outputs.size());
    append_samples(lines[i].values, *tables[i]);
    for (Words& output : lines[i].values) {
      if (output.size() > points && output.back() != output.front())
        throw Inconsistent("a sample has another value the second time");
      output.resize(points);
    }
  }
}

Witness Sampler::witness(const PowerProducts& known) {
  constexpr int kWitnessAttempts = 8;
  // Far below every working prime that could ever be reached.
  constexpr std::uint64_t kLow = std::uint64_t{1} << 48;
  for (int attempt = 0; attempt < kWitnessAttempts; ++attempt) {
    Random stream = random(Stream::kWitness, witnesses_++);
    std::uint64_t prime = 0;
    while (n_is_prime(prime) == 0) prime = (kLow + stream.below(kLow)) | 1;
    const SampleOrder order{PointSet::random(Pattern::kOrbit, prime, variables(), 1, stream),
                            all_outputs_};
    const std::optional<SampleTable> table = try_sample({&order, 1}, known)[0];
    if (!table) continue;
    Witness result{order.points};
    for (const Words& row : *table) result.values.push_back(row[0]);
    return result;
  }
  throw Inconsistent("a program divides by zero at every random prime and point");
}

}  // namespace telescope::reconstruction
