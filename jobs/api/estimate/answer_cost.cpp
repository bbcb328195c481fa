#include "jobs/api/estimate/answer_cost.hpp"

#include <algorithm>
#include <cmath>

#include "core/errors.hpp"
#include "core/modular/decimal_words.hpp"
#include "core/modular/digits.hpp"
#include "core/module/monomials.hpp"
#include "core/relation/driver/relation_search.hpp"
#include "core/trace/interruption.hpp"
#include "distributed/process/machine.hpp"

namespace telescope {
namespace {

constexpr double kBitsOfPrime = 49.9;
/// The integers of the outer coefficients of a polynomial are shorter than the longest.
constexpr double kMeanOverMostBits = 0.93;

/// The processor time of one call. A quick one is repeated, since the first finds cold caches.
double seconds_of_call(const std::function<void()>& work) {
  constexpr double kLongEnough = 0.002;
  for (int calls = 1;; calls *= 4) {
    const double start = thread_cpu_seconds();
    for (int i = 0; i < calls; ++i) work();
    const double seconds = thread_cpu_seconds() - start;
    if (seconds > kLongEnough || calls > 10) return seconds / calls;
  }
}

/// From the residues to the digits, each integer compared at three more primes.
double seconds_to_rebuild(const AnswerSize& size, std::size_t primes) {
  // Past this, the time grows little faster than the number of primes.
  const std::size_t tried = std::min(primes, 2 * VectorCrt::kMostPrimesInLanes);
  Words moduli(tried);
  Words residues;
  Random random(0);
  for (std::size_t k = 0; k < tried; ++k) {
    moduli[k] = working_prime(k);
    for (std::size_t i = 0; i < kGroup; ++i) residues.push_back(random.below(moduli[k]));
  }
  const VectorCrt crt(moduli, 1, Radix::kDecimal);
  DecimalResidues witness(moduli[0]);
  std::string text((2 * tried + 4) * kDigitsPerDecimalWord, ' ');
  const double seconds = seconds_of_call([&] {
    Words integers;
    crt.rebuild(residues, integers);
    for (WordReader reader(integers); !reader.at_end();) {
      const DecimalWords words = reader.take(reader.take(1).front() / 2);
      for (int check = 0; check < 3; ++check) witness.of(words);
      spell_decimal_words(words, text.data());
    }
  });
  return seconds / kGroup * size.integers * std::pow(static_cast<double>(primes) / tried, 1.3);
}

/// None if the order is too high.
std::optional<RelationImage> first_image(const SharedInput& cleared, std::size_t max_order,
                                         std::uint64_t seed) {
  constexpr std::size_t kMostPrimes = 12;
  for (std::size_t attempt = 0; attempt < kMostPrimes; ++attempt) {
    const std::uint64_t prime = relation_witness_prime(seed, attempt);
    RelationImage image(prime, RelationRequest{prime, seed, max_order, {}}.perform(cleared).words);
    if (image.outcome() == RelationImage::Outcome::kOrderTooHigh) return std::nullopt;
    if (image.outcome() == RelationImage::Outcome::kFound) return image;
  }
  throw Unlucky("no random prime shows the order and the degrees of the relation");
}

/// How many primes the integers need, if no more than `most` show it.
std::optional<std::size_t> primes_if_few(const SharedInput& cleared, RelationRequest request,
                                         const RelationImage& witness, std::size_t most) {
  CommonDenominator denominator(3);
  for (std::size_t k = 0; k < most; ++k) {
    Interruption::allow();
    request.prime = working_prime(k);
    const RelationImage image(request.prime, request.perform(cleared).words);
    if (image.shape().lengths != witness.shape().lengths) continue;
    denominator.add({image.prime(), image.combinations()});
    if (const auto found = denominator.find({witness.prime(), witness.combinations()}))
      return std::ceil(found->bits / kBitsOfPrime);
  }
  return std::nullopt;
}

}  // namespace

double AnswerSize::text_bytes() const {
  constexpr double kBytesAroundInteger = 8;
  return integers * (mean_bits * std::log10(2) + kBytesAroundInteger);
}

AnswerSize size_of_answer(const Result& result) {
  AnswerSize size;
  double all_bits = 0;
  for (const Operator& telescoper : result.telescopers) {
    for (const auto& [monomial, coefficient] : telescoper) {
      size.order = std::max(size.order, total_degree(monomial));
      for (std::size_t term = 0; term < coefficient.terms(); ++term) {
        const auto bits = static_cast<double>(coefficient.coefficient(term).bits());
        size.degree = std::max(size.degree, total_degree(coefficient.exponents(term)));
        size.most_bits = std::max(size.most_bits, bits);
        size.integers += 1;
        all_bits += bits;
      }
    }
  }
  size.mean_bits = all_bits / std::max(size.integers, 1.0);
  return size;
}

double seconds_to_print(const AnswerSize& size) {
  const Integer number = power(Integer(3), std::lround(size.mean_bits / std::log2(3)));
  return size.integers * seconds_of_call([&number] { number.to_string(); });
}

std::optional<RelationCost> cost_of_relation(const Module& connection, std::optional<int> max_order,
                                             std::uint64_t seed) {
  const std::size_t limit = std::min(max_order.value_or(connection.rank()), connection.rank());
  const double start = thread_cpu_seconds();
  const ClearedConnection cleared = clear_connection(connection);
  const SharedInput shared(cleared_connection_words(cleared));
  const std::optional<RelationImage> witness = first_image(shared, limit, seed);
  if (!witness) return std::nullopt;
  const RelationShape& shape = witness->shape();
  const double first_prime = thread_cpu_seconds() - start;
  const RelationRequest request{working_prime(0), seed, limit, shape};
  const double each_prime = seconds_of_call([&] { request.perform(shared); });

  std::size_t needed = expected_relation_primes(cleared, shape);
  // So low a degree shows a structure, which may keep the integers far below the guess.
  if (std::ranges::max(shape.lengths) <= 4 * shape.lengths.size())
    needed = primes_if_few(shared, request, *witness, needed / 3).value_or(needed);
  RelationCost cost;
  cost.size = {.order = static_cast<int>(shape.lengths.size()) - 1,
               .degree = static_cast<int>(std::ranges::max(shape.lengths)) - 1,
               .integers = static_cast<double>(shape.coefficients()),
               .most_bits = needed * kBitsOfPrime,
               .mean_bits = needed * kBitsOfPrime * kMeanOverMostBits};
  // The denominator shows only after about an eighth more primes than the integers need.
  const double primes = needed * 1.125 + 1;
  cost.serial_seconds = first_prime + each_prime;
  cost.cpu_seconds = first_prime + primes * each_prime + seconds_to_rebuild(cost.size, needed);
  cost.most_workers = primes * blocks_of_points(shape, 1, SIZE_MAX);
  cost.bytes = cost.size.integers * (8 * primes + cost.size.mean_bits / 8);
  return cost;
}

}  // namespace telescope
