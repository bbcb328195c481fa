// Parsing a long certificate, and printing a large result on one thread.
#include <benchmark/benchmark.h>

#include "jobs/input/job.hpp"
#include "jobs/output/documents.hpp"
#include "tests/support/serial_executor.hpp"

namespace telescope {
namespace {

void parse_long_sum(benchmark::State& state) {
  Source source{"1"};
  for (int i = 0; i < state.range(0); ++i) {
    source.text += " - 123456789012345678901234567890*x^" + std::to_string(i) + "*t^7";
  }
  const std::vector<std::string> names = {"x", "t"};
  for ([[maybe_unused]] auto round : state)
    benchmark::DoNotOptimize(parse_expression(source, names));
  state.SetBytesProcessed(state.iterations() * std::ssize(source.text));
}
BENCHMARK(parse_long_sum)->Arg(20'000)->Arg(200'000)->Unit(benchmark::kMillisecond);

constexpr int kPrintedIntegers = 10'000;

Integer integer_of_ten_thousand_bits(int index) { return power(Integer(3), 6300) + index; }

void print_large_result(benchmark::State& state) {
  const Problem problem = make_job({"1", {"x"}, {"t"}}).problem;
  std::vector<std::pair<Integer, Exponents>> terms;
  terms.reserve(kPrintedIntegers);
  for (int i = 0; i < kPrintedIntegers; ++i)
    terms.emplace_back(integer_of_ten_thousand_bits(i), Exponents{i});
  const Result result{problem.variables.after_integration(),
                      {{{{1}, Polynomial::from_terms(1, std::move(terms))}}}};
  SerialExecutor executor({decimal_task_kind()});
  std::int64_t bytes = 0;
  for ([[maybe_unused]] auto round : state) {
    DecimalStream stream([&](std::string_view text) { bytes += std::ssize(text); }, executor);
    write_result(result, Notation(Format::kJson, problem), stream);
  }
  state.SetBytesProcessed(bytes);
}
BENCHMARK(print_large_result)->Unit(benchmark::kMillisecond);

/// The floor for the printing: GMP's conversion alone.
void convert_integers_only(benchmark::State& state) {
  const Integer value = integer_of_ten_thousand_bits(0);
  std::string digits(value.bits(), '\0');
  for ([[maybe_unused]] auto round : state) {
    for (int i = 0; i < kPrintedIntegers; ++i) fmpz_get_str(digits.data(), 10, value.raw());
  }
}
BENCHMARK(convert_integers_only)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace telescope

BENCHMARK_MAIN();
