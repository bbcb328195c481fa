#include "core/relation/driver/relation_tasks.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/relation/driver/find_relation.hpp"

namespace telescope {
namespace {

/// Labels of this stage's random streams.
enum RelationStream : std::uint64_t { kWitnessStream = 0x72656c00, kPointStream, kWeightStream };

/// Weights are bytes, so that a combination is hardly larger than the largest coefficient. Each
/// combination starts one weight later in the same list.
std::vector<Residue> combine_coefficients(const VectorField& field, const BalancedVector& all,
                                          std::uint64_t seed) {
  Random random(seed, {kWeightStream});
  BalancedVector weights((all.size() + RelationImage::kCombinations + 7) / 8 * 8);
  for (std::size_t i = 0; i < weights.size(); i += 8) {
    const std::uint64_t bytes = random.next();
    for (std::size_t k = 0; k < 8; ++k)
      weights[i + k] = static_cast<int>(bytes >> 8 * k & 255) - 128;
  }
  std::vector<Residue> combinations;
  for (std::size_t k = 0; k < RelationImage::kCombinations; ++k)
    combinations.push_back(field.residue(field.dot(all, &weights[k])));
  return combinations;
}

/// A damaged coefficient shows when the integers are rebuilt, but a damaged header could keep the
/// master from ever getting there.
std::uint64_t header_checksum(const RelationShape& shape,
                              const std::vector<Residue>& combinations) {
  return digest_of(to_words(shape, combinations))[0];
}

VectorCrt read_lift_input(const Words& words) {
  WordReader reader(words);
  std::vector<std::uint64_t> primes;
  Integer denominator;
  reader.read(primes);
  reader.read(denominator);
  return {primes, denominator};
}

}  // namespace

std::uint64_t relation_witness_prime(std::uint64_t seed, std::size_t attempt) {
  constexpr std::uint64_t kLow = std::uint64_t{1} << (49 - kWorkingPrimeTwos);
  Random random(seed, {kWitnessStream, attempt});
  while (true) {
    const std::uint64_t candidate = (kLow + random.below(kLow / 2)) << kWorkingPrimeTwos | 1;
    if (suits_transforms(candidate)) return candidate;
  }
}

RelationPoints relation_points(std::uint64_t seed, std::uint64_t prime, std::size_t attempt) {
  Random random(seed, {kPointStream, prime, attempt});
  RelationPoints points{.stretch = 1 + random.below(prime - 1), .check = 1};
  while (Modulus(prime).power(points.check, prime / 2) == 1)
    points.check = 1 + random.below(prime - 1);
  return points;
}

Verbatim RelationRequest::perform(const SharedInput& cleared) const {
  using Outcome = RelationImage::Outcome;
  // A point is unlucky with a chance of about degree^2 / p, so repeated failure blames the prime.
  constexpr std::size_t kAttempts = 3;
  thread_local RelationWorkspace workspace;
  const ClearedConnection& connection = cleared.decoded(read_cleared_connection);
  for (std::size_t attempt = 0; attempt < kAttempts; ++attempt) {
    try {
      RelationAtPrime work(connection, Modulus(prime), relation_points(seed, prime, attempt),
                           workspace);
      if (!work.find_order(max_order, hint)) return {to_words(Outcome::kOrderTooHigh)};
      const ModularRelation relation = work.relation(hint);
      const std::vector<Residue> combinations =
          combine_coefficients(work.field(), relation.coefficients, seed);
      Words words = to_words(Outcome::kFound, relation.shape, combinations,
                             header_checksum(relation.shape, combinations));
      const std::size_t header = words.size();
      words.resize(header + relation.coefficients.size());
      work.field().to_residues(&words[header], relation.coefficients);
      return {std::move(words)};
    } catch (const Unlucky&) {
      continue;
    }
  }
  return {to_words(Outcome::kUnlucky)};
}

RelationImage::RelationImage(std::uint64_t prime, Words words)
    : prime_(prime), words_(std::move(words)), header_(words_.size()) {
  WordReader reader(words_);
  reader.read(outcome_);
  if (outcome_ == Outcome::kUnlucky || outcome_ == Outcome::kOrderTooHigh) return;
  reader.read(shape_);
  reader.read(combinations_);
  if (reader.take(1).front() != header_checksum(shape_, combinations_))
    throw Inconsistent("a relation modulo a prime is damaged");
  header_ -= reader.take(shape_.coefficients()).size();
  if (outcome_ != Outcome::kFound || !reader.at_end() || shape_.lengths.empty() ||
      shape_.lengths.back() == 0 || std::ranges::max(shape_.lengths) > words_.size() ||
      words_.back() != 1 || combinations_.size() != RelationImage::kCombinations ||
      std::ranges::max(combinations_) >= prime)
    throw Inconsistent("a relation modulo a prime is malformed");
}

std::shared_ptr<const SharedInput> RelationLiftRequest::input(std::span<const RelationImage> images,
                                                              const Integer& denominator) {
  std::vector<std::uint64_t> primes;
  primes.reserve(images.size());
  for (const RelationImage& image : images) primes.push_back(image.prime());
  return std::make_shared<const SharedInput>(to_words(primes, denominator));
}

RelationLiftRequest RelationLiftRequest::of(std::span<const RelationImage> images,
                                            std::size_t first, std::size_t count) {
  Words residues;
  residues.reserve(images.size() * count);
  for (const RelationImage& image : images) {
    const auto part = image.coefficients().subspan(first, count);
    residues.insert(residues.end(), part.begin(), part.end());
  }
  return {{std::move(residues)}};
}

Verbatim RelationLiftRequest::perform(const SharedInput& input) const {
  Verbatim integers;
  input.decoded(read_lift_input).rebuild(words, integers.words);
  return integers;
}

std::vector<TaskKind> relation_task_kinds() {
  return {kind_of_request<RelationRequest>(), kind_of_request<RelationLiftRequest>()};
}

}  // namespace telescope
