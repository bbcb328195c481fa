// The task that finds the relation modulo one prime, and the form of its result.
#pragma once

#include "core/relation/modular_relation.hpp"
#include "core/tasks/request.hpp"

namespace telescope {

/// The random prime whose image the result must predict; another if that proves unlucky. It suits
/// transforms, and lies below any working prime that a job can reach.
std::uint64_t relation_witness_prime(std::uint64_t seed, std::size_t attempt);

/// The points that a task tries at a prime, until they are lucky.
RelationPoints relation_points(std::uint64_t seed, std::uint64_t prime, std::size_t attempt);

/// Finds the relation modulo one prime.
struct RelationRequest {
  static constexpr std::string_view kKind = "relation-prime";

  std::uint64_t prime;
  std::uint64_t seed;
  std::size_t max_order;
  RelationShape hint;

  static auto fields(auto& self) {
    return std::tie(self.prime, self.seed, self.max_order, self.hint);
  }
  /// From the words of a ClearedConnection to those of a RelationImage.
  Verbatim perform(const SharedInput& cleared) const;
};

/// The result of such a task. It keeps the words as they came, since they are many.
class RelationImage {
 public:
  enum class Outcome { kFound, kUnlucky, kOrderTooHigh };
  static constexpr std::size_t kCombinations = 16;

  /// Throws Inconsistent if the words cannot be such a result.
  RelationImage(std::uint64_t prime, Words words);
  /// The same from the first `header_bound` words. It has no coefficients.
  static RelationImage from_header(std::uint64_t prime, const Words& words);
  static std::size_t header_bound(const ClearedConnection& connection);

  std::uint64_t prime() const { return prime_; }
  Outcome outcome() const { return outcome_; }
  const RelationShape& shape() const { return shape_; }
  /// As in ModularRelation.
  std::span<const Residue> coefficients() const { return std::span(words_).subspan(header_); }
  /// A few combinations of the coefficients with small weights, the same at every prime. They
  /// stand for all coefficients while the master looks for their denominator.
  const std::vector<Residue>& combinations() const { return combinations_; }

 private:
  explicit RelationImage(std::uint64_t prime) : prime_(prime) {}
  void read_header(WordReader& reader);

  std::uint64_t prime_;
  Words words_;
  std::size_t header_ = 0;
  Outcome outcome_ = Outcome::kUnlucky;
  RelationShape shape_;
  std::vector<Residue> combinations_;
};

/// The words of a RelationImage, once the order is found. Throws Unlucky.
Words image_words(RelationAtPrime& work, const RelationRequest& request);
/// What these coefficients, from number `first` on, add to the combinations of an image.
std::vector<Residue> combine_coefficients(const VectorField& field, const BalancedVector& some,
                                          std::size_t first, std::uint64_t seed);
/// That of the calling thread.
RelationWorkspace& relation_workspace();

}  // namespace telescope
