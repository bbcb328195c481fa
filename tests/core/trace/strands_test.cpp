#include <gtest/gtest.h>

#include <future>

#include "core/arithmetic/words.hpp"
#include "core/trace/on_copies.hpp"
#include "core/trace/replay.hpp"
#include "core/trace/team.hpp"

namespace telescope {
namespace {

constexpr std::size_t kOutputs = 40;
constexpr int kSteps = 10'000;

/// Starts the last part first, each on a thread of its own.
void on_own_threads(std::size_t count, const Team::Work& work) {
  std::vector<std::future<void>> parts;
  while (count > 0) parts.push_back(std::async(std::launch::async, work, --count));
  for (std::future<void>& part : parts) part.get();
}

/// Output k is `(t + k / 8) * (1 + t + ... + t^kSteps)`, with the first factor from a cache.
Program geometric_sums(Trace& trace) {
  const Scalar t = trace.input();
  using Cache = std::map<std::size_t, Scalar>;
  Cache cache;
  ScalarVector outputs(kOutputs);
  for_each_on_copies(trace, cache, kOutputs, [&](Cache& own, std::size_t k) {
    Scalar& factor = own[k / 8];
    if (factor.is_zero()) factor = t + trace.integer(k / 8);
    for (int step = 0; step <= kSteps; ++step) outputs[k] = outputs[k] * t + factor;
  });
  return trace.compile(outputs);
}

Words words_of(const Program& program) {
  WordWriter writer;
  write_program(writer, program);
  return writer.take();
}

TEST(SharedTraces, GiveOneProgramWithAnyTeam) {
  Trace alone(1);
  const Program expected = geometric_sums(alone);
  std::size_t parts = 0;
  const Team team([&](std::size_t count, const Team::Work& work) {
    parts += count;
    on_own_threads(count, work);
  });
  Trace shared(1);
  const Program program = geometric_sums(shared);
  EXPECT_GT(parts, 1U);
  EXPECT_EQ(words_of(program), words_of(expected));
  EXPECT_EQ(shared.operations(), alone.operations());

  const Samples at_one = replay(program, Modulus(working_prime(0)), std::vector<Residue>{1}, 1);
  for (std::size_t k = 0; k < kOutputs; ++k)
    EXPECT_EQ(at_one.values[k], (1 + k / 8) * (kSteps + 1)) << k;
}

TEST(SharedTraces, KeepTheirBudget) {
  const Team team(on_own_threads);
  Trace trace(2);
  trace.set_budget(kOutputs * kSteps);
  EXPECT_THROW(geometric_sums(trace), OverBudget);
}

}  // namespace
}  // namespace telescope
