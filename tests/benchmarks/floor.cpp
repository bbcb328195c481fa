// The floor for a result: the time that FLINT and GMP need merely to rebuild its integers from
// word-size residues and to print them, on one thread.
//
// Usage: benchmark_floor RESULT.json. The integers are the file's strings of decimal digits. Prints
// one line of JSON. Of a large result an even sample is timed, and the time is scaled up.
#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/arithmetic/modulus.hpp"

namespace telescope {
namespace {

struct Census {
  std::size_t count = 0;
  std::size_t bits = 0;
  std::size_t largest_bits = 0;
  std::vector<Integer> sample;
};

Census read_integers(std::istream& file) {
  constexpr std::size_t kMostSampled = 8192;
  Census census;
  std::size_t spacing = 1;
  for (std::string text; std::getline(file, text, '"') && std::getline(file, text, '"');) {
    std::optional<Integer> integer = Integer::parse(text);
    if (!integer) continue;
    census.bits += integer->bits();
    census.largest_bits = std::max(census.largest_bits, integer->bits());
    if (census.count++ % spacing == 0) census.sample.push_back(std::move(*integer));
    if (census.sample.size() < kMostSampled) continue;
    for (std::size_t i = 1; i < kMostSampled / 2; ++i) census.sample[i] = census.sample[2 * i];
    census.sample.resize(kMostSampled / 2);
    spacing *= 2;
  }
  return census;
}

double process_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// How many primes determine an integer of this size with its sign.
template <class NextPrime>
std::vector<mp_limb_t> primes_for(std::size_t bits, NextPrime next_prime) {
  std::vector<mp_limb_t> primes;
  for (Integer product = 1; product.bits() < bits + 2;)
    fmpz_mul_ui(product.raw(), product.raw(), primes.emplace_back(next_prime(primes)));
  return primes;
}

struct FloorTimes {
  double rebuilding = 0;
  double printing = 0;
  bool is_right = true;
};

FloorTimes time_sample(const Census& census) {
  const std::vector<mp_limb_t> primes = primes_for(census.largest_bits, [](const auto& before) {
    return n_nextprime(before.empty() ? mp_limb_t{1} << 62 : before.back(), 0);
  });
  fmpz_comb_t comb;
  fmpz_comb_temp_t scratch;
  fmpz_comb_init(comb, primes.data(), primes.size());
  fmpz_comb_temp_init(scratch, comb);
  const std::size_t count = census.sample.size();
  std::vector<mp_limb_t> residues(count * primes.size());
  for (std::size_t i = 0; i < count; ++i)
    fmpz_multi_mod_ui(&residues[i * primes.size()], census.sample[i].raw(), comb, scratch);

  std::vector<Integer> rebuilt(count);
  std::string digits(census.largest_bits / 3 + 4, ' ');
  const double start = process_seconds();
  for (std::size_t i = 0; i < count; ++i)
    fmpz_multi_CRT_ui(rebuilt[i].raw(), &residues[i * primes.size()], comb, scratch, 1);
  const double middle = process_seconds();
  for (const Integer& integer : rebuilt) fmpz_get_str(digits.data(), 10, integer.raw());
  const double end = process_seconds();
  fmpz_comb_temp_clear(scratch);
  fmpz_comb_clear(comb);
  const double scale = static_cast<double>(census.count) / static_cast<double>(count);
  return {scale * (middle - start), scale * (end - middle), rebuilt == census.sample};
}

}  // namespace
}  // namespace telescope

int main(int argc, char** argv) {
  using namespace telescope;
  if (argc != 2) {
    std::fputs("usage: benchmark_floor RESULT.json\n", stderr);
    return 2;
  }
  std::ifstream file(argv[1]);
  const Census census = read_integers(file);
  if (census.count == 0) {
    fmt::print(stderr, "{}: {}\n", argv[1],
               file.is_open() ? "holds no integers" : "cannot be read");
    return 2;
  }
  const FloorTimes times = time_sample(census);
  if (!times.is_right) {
    std::fputs("the rebuilt integers differ from those of the file\n", stderr);
    return 1;
  }
  const auto working = primes_for(census.largest_bits,
                                  [](const auto& before) { return working_prime(before.size()); });
  fmt::print(R"({{"integers": {}, "binary_bytes": {}, "largest_bits": {}, "primes_needed": {}, )"
             R"("rebuild_seconds": {:.6f}, "print_seconds": {:.6f}, "floor_seconds": {:.6f}}})"
             "\n",
             census.count, (census.bits + 7) / 8, census.largest_bits, working.size(),
             times.rebuilding, times.printing, times.rebuilding + times.printing);
}
