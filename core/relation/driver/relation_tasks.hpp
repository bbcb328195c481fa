// The tasks of the relation stage, and the form of their results.
#pragma once

#include "core/relation/common_denominator.hpp"
#include "core/relation/modular_relation.hpp"
#include "core/tasks/task.hpp"

namespace telescope {

/// The random prime whose image the result must predict; another if that proves unlucky. It suits
/// transforms, and lies below any working prime that a job can reach.
std::uint64_t relation_witness_prime(std::uint64_t seed, std::size_t attempt);

/// The points that a task tries at a prime, until they are lucky.
RelationPoints relation_points(std::uint64_t seed, std::uint64_t prime, std::size_t attempt);

/// The arguments of a task that finds the relation modulo one prime.
struct RelationRequest {
  std::uint64_t prime;
  std::uint64_t seed;
  std::size_t max_order;
  RelationShape hint;

  static auto fields(auto& self) {
    return std::tie(self.prime, self.seed, self.max_order, self.hint);
  }
};

/// `connection` holds the words of a ClearedConnection.
Task relation_image_task(std::shared_ptr<const SharedInput> connection,
                         const RelationRequest& request);

/// The result of such a task. It keeps the words as they came, since they are many.
class RelationImage {
 public:
  enum class Outcome { kFound, kUnlucky, kOrderTooHigh };
  static constexpr std::size_t kCombinations = 16;

  /// Throws Inconsistent if the words cannot be such a result.
  RelationImage(std::uint64_t prime, Words words);

  std::uint64_t prime() const { return prime_; }
  Outcome outcome() const { return outcome_; }
  const RelationShape& shape() const { return shape_; }
  /// As in ModularRelation.
  std::span<const Residue> coefficients() const { return std::span(words_).subspan(header_); }
  /// A few combinations of the coefficients with small weights, the same at every prime. They
  /// stand for all coefficients while the master looks for their denominator.
  const std::vector<Residue>& combinations() const { return combinations_; }

 private:
  std::uint64_t prime_;
  Words words_;
  std::size_t header_ = 0;
  Outcome outcome_ = Outcome::kUnlucky;
  RelationShape shape_;
  std::vector<Residue> combinations_;
};

/// What the tasks that rebuild integers share: the images' primes and the common denominator.
std::shared_ptr<const SharedInput> relation_lift_input(std::span<const RelationImage> images,
                                                       const Integer& denominator);
/// Its result is `count` integers: the coefficients from `first` on, times the denominator.
Task relation_lift_task(std::shared_ptr<const SharedInput> input,
                        std::span<const RelationImage> images, std::size_t first,
                        std::size_t count);

}  // namespace telescope
