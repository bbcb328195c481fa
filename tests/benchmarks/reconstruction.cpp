// Planted fractions at growing sizes: the samples and the time that `reconstruct` takes on one
// thread, against the terms of the answer and the dense bound.
#include <benchmark/benchmark.h>

#include "core/reconstruction/driver/steps.hpp"
#include "tests/support/planted_fractions.hpp"
#include "tests/support/serial_executor.hpp"

namespace telescope {
namespace {

class PointCounter : public SerialExecutor {
 public:
  PointCounter() : SerialExecutor(reconstruction_task_kinds()) {}

  void run(const Batch& batch) override {
    using namespace reconstruction;
    ++batches;
    for (std::size_t i = 0; batch.stage == "samples" && i < batch.size; ++i) {
      const Task task = batch.task(i);
      if (task.kind == SampleRequest::kKind) {
        points += from_words<PointSet>(task.arguments).size();
      } else {
        const auto request = from_words<FactorLinesRequest>(task.arguments);
        points += request.count * request.lines.first.size();
      }
    }
    SerialExecutor::run(batch);
  }

  std::size_t points = 0;
  std::size_t batches = 0;
};

void measure_reconstruction(benchmark::State& state, const FractionVector& planted,
                            const BlackBox& box) {
  PointCounter counter;
  if (reconstruct(box, {}, counter) != planted) state.SkipWithError("the answer is wrong");
  SerialExecutor executor(reconstruction_task_kinds());
  while (state.KeepRunning()) benchmark::DoNotOptimize(reconstruct(box, {}, executor));
  double terms = 0;
  double dense = 0;
  for (const Fraction& fraction : planted) {
    double monomials = 1;
    for (int i = 1; i <= fraction.variables(); ++i)
      monomials *= static_cast<double>(fraction.numerator().total_degree() + i) / i;
    terms = std::max<double>(terms, fraction.numerator().terms());
    dense = std::max(dense, monomials);
  }
  state.counters["terms"] = terms;
  state.counters["dense_bound"] = dense;
  state.counters["samples"] = counter.points;
  state.counters["batches"] = counter.batches;
  state.counters["instructions"] = box.program.code.size();
}

void measure_reconstruction(benchmark::State& state, const FractionVector& planted) {
  measure_reconstruction(state, planted, planted_box(planted));
}

/// Arguments: variables, degree. The program is short, so the time is that of the interpolation.
void dense_power(benchmark::State& state) {
  Random random(4);
  const Polynomial base = planted_dense(state.range(0), 1, 1, random);
  const BlackBox box = traced_box(base.variables(), [&](Point& point) {
    Scalar product = point.trace().one();
    for (int i = 0; i < state.range(1); ++i) product *= point.value(base);
    return std::vector{product + point.trace().one()};
  });
  const Polynomial planted = power(base, state.range(1)) + Polynomial(base.variables(), 1);
  measure_reconstruction(state, {planted}, box);
}
BENCHMARK(dense_power)->Args({6, 11})->Args({6, 19})->Args({6, 27})->Unit(benchmark::kMillisecond);

/// Arguments: variables, degree, terms. The denominator has a tenth of the terms, and half the
/// degree.
void sparse_fraction(benchmark::State& state) {
  Random random(1);
  const int variables = state.range(0);
  const Polynomial above = planted_sparse(variables, state.range(1), state.range(2), 20, random);
  const Polynomial below =
      planted_sparse(variables, state.range(1) / 2, state.range(2) / 10, 20, random);
  measure_reconstruction(state, {Fraction(above, below)});
}
BENCHMARK(sparse_fraction)
    ->ArgsProduct({{2}, {400}, {30, 300, 3000}})
    ->ArgsProduct({{6, 12}, {30}, {30, 300, 3000}})
    ->Unit(benchmark::kMillisecond);

/// Arguments: variables, outputs, degree, bits. All outputs are dense, over one denominator.
void dense_fractions(benchmark::State& state) {
  Random random(2);
  const auto next = [&] {
    return planted_dense(state.range(0), state.range(2), state.range(3), random);
  };
  const Polynomial below = next();
  FractionVector planted;
  while (std::ssize(planted) < state.range(1)) planted.emplace_back(next(), below);
  measure_reconstruction(state, planted);
}
BENCHMARK(dense_fractions)
    ->Args({1, 6, 4, 10})
    ->Args({1, 72, 128, 300})
    ->Args({1, 300, 300, 1000})
    ->Args({2, 8, 60, 200})
    ->Unit(benchmark::kMillisecond);

/// Arguments: variables, outputs, degree of the numerators, and of the shared factors below.
void factored_denominators(benchmark::State& state) {
  Random random(3);
  const int variables = state.range(0);
  std::vector<Polynomial> factors;
  while (factors.size() < 16)
    factors.push_back(planted_sparse(variables, state.range(3), 4, 3, random) +
                      Polynomial(variables, 9));
  FractionVector planted;
  while (std::ssize(planted) < state.range(1)) {
    Polynomial below(variables, 1);
    for (int i = 0; i < 6; ++i) below = below * factors[random.below(factors.size())];
    planted.emplace_back(planted_dense(variables, state.range(2), 20, random), below);
  }
  measure_reconstruction(state, planted);
}
BENCHMARK(factored_denominators)
    ->Args({3, 50, 8, 1})
    ->Args({6, 50, 5, 1})
    ->Args({4, 30, 14, 3})
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace telescope

BENCHMARK_MAIN();
