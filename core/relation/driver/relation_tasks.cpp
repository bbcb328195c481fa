#include "core/relation/driver/relation_tasks.hpp"

#include <algorithm>
#include <utility>

#include "core/errors.hpp"

namespace telescope {
namespace {

/// Labels of this stage's random streams.
enum RelationStream : std::uint64_t { kWitnessStream = 0x72656c00, kPointStream, kWeightStream };

/// A damaged coefficient shows when the integers are rebuilt, but a damaged header could keep the
/// master from ever getting there.
std::uint64_t header_checksum(const RelationShape& shape,
                              const std::vector<Residue>& combinations) {
  return digest_of(to_words(shape, combinations))[0];
}

}  // namespace

// Weights are bytes, so that a combination is hardly larger than the largest coefficient. Each
// combination starts one weight later in the same list.
std::vector<Residue> combine_coefficients(const VectorField& field, const BalancedVector& some,
                                          std::size_t first, std::uint64_t seed) {
  // They are the same at every prime, so a thread keeps them.
  thread_local BalancedVector weights;
  thread_local std::uint64_t seed_of_weights = 0;
  const std::size_t count = (first + some.size() + RelationImage::kCombinations + 7) / 8 * 8;
  if (std::exchange(seed_of_weights, seed) != seed || weights.size() < count) {
    Random random(seed, {kWeightStream});
    weights.resize(count);
    for (std::size_t i = 0; i < weights.size(); i += 8) {
      const std::uint64_t bytes = random.next();
      for (std::size_t k = 0; k < 8; ++k)
        weights[i + k] = static_cast<int>(bytes >> 8 * k & 255) - 128;
    }
  }
  std::vector<Residue> combinations;
  combinations.reserve(RelationImage::kCombinations);
  for (std::size_t k = 0; k < RelationImage::kCombinations; ++k)
    combinations.push_back(field.residue(field.dot(some, &weights[first + k])));
  return combinations;
}

RelationWorkspace& relation_workspace() {
  thread_local RelationWorkspace workspace;
  return workspace;
}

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

Words image_words(RelationAtPrime& work, const RelationRequest& request) {
  const ModularRelation relation = work.relation(request.hint);
  const std::vector<Residue> combinations =
      combine_coefficients(work.field(), relation.coefficients, 0, request.seed);
  Words words = to_words(RelationImage::Outcome::kFound, relation.shape, combinations,
                         header_checksum(relation.shape, combinations));
  const std::size_t header = words.size();
  words.resize(header + relation.coefficients.size());
  work.field().to_residues(&words[header], relation.coefficients);
  return words;
}

Verbatim RelationRequest::perform(const SharedInput& cleared) const {
  using Outcome = RelationImage::Outcome;
  // A point is unlucky with a chance of about degree^2 / p, so repeated failure blames the prime.
  constexpr std::size_t kAttempts = 3;
  const ClearedConnection& connection = cleared.decoded(read_cleared_connection);
  for (std::size_t attempt = 0; attempt < kAttempts; ++attempt) {
    try {
      RelationAtPrime work(connection, Modulus(prime), relation_points(seed, prime, attempt),
                           relation_workspace());
      if (!work.find_order(max_order, hint)) return {to_words(Outcome::kOrderTooHigh)};
      return {image_words(work, *this)};
    } catch (const Unlucky&) {
      continue;
    }
  }
  return {to_words(Outcome::kUnlucky)};
}

RelationImage::RelationImage(std::uint64_t prime, Words words)
    : prime_(prime), words_(std::move(words)), header_(words_.size()) {
  WordReader reader(words_);
  read_header(reader);
  if (outcome_ != Outcome::kFound) return;
  header_ -= reader.take(shape_.coefficients()).size();
  if (!reader.at_end() || words_.back() != 1)
    throw Inconsistent("a relation modulo a prime is malformed");
}

RelationImage RelationImage::from_header(std::uint64_t prime, const Words& words) {
  RelationImage image(prime);
  WordReader reader(words);
  image.read_header(reader);
  return image;
}

// The outcome, three lists with their lengths, the flag and the checksum.
std::size_t RelationImage::header_bound(const ClearedConnection& connection) {
  return 6 + (connection.rank() + 1) + connection.pole_factors.size() + kCombinations;
}

void RelationImage::read_header(WordReader& reader) {
  reader.read(outcome_);
  if (outcome_ == Outcome::kUnlucky || outcome_ == Outcome::kOrderTooHigh) return;
  reader.read(shape_);
  reader.read(combinations_);
  if (reader.take(1).front() != header_checksum(shape_, combinations_))
    throw Inconsistent("a relation modulo a prime is damaged");
  if (outcome_ != Outcome::kFound || shape_.lengths.empty() || shape_.lengths.back() == 0 ||
      std::ranges::max(shape_.lengths) > Transform::kMostPoints ||
      combinations_.size() != kCombinations || std::ranges::max(combinations_) >= prime_)
    throw Inconsistent("a relation modulo a prime is malformed");
}

}  // namespace telescope
