// Images of the relation modulo more and more primes, until their denominator shows.
#pragma once

#include "core/modular/common_denominator.hpp"
#include "core/relation/driver/relation_residues.hpp"
#include "core/relation/driver/split_images.hpp"

namespace telescope {

/// Rebuilds the integers, and returns the first that the witness refutes, or else their number.
using RebuildIntegers = std::function<std::size_t(RelationResidues)>;

class RelationSearch {
 public:
  RelationSearch(const ClearedConnection& connection, std::size_t max_order, std::uint64_t seed,
                 Executor& executor);

  /// Returns true when `rebuild` has succeeded, and false if the order exceeds `max_order`.
  bool run(const RebuildIntegers& rebuild);

 private:
  RelationRequest request_at(std::uint64_t prime) const {
    return {prime, seed_, max_order_, shape_};
  }
  /// Whole images at the next random primes.
  std::vector<RelationImage> next_witnesses(std::size_t count);
  void examine(const RelationImage& image);
  /// Whether the image has a better shape than any before. If so, those were unlucky and are gone.
  bool starts_anew(const RelationImage& image);
  void draw_witness();
  void confirm_high_order();

  bool add_split_primes();
  std::size_t add_primes(const Words& primes, std::size_t least);
  void add_next_primes(std::size_t limit);
  void keep(TabledImage image);
  /// Fetches the watched coefficients of the images that lack them.
  void count_watched();
  void look_for_denominator();
  void watch(std::size_t coefficient);
  bool try_to_finish(const RebuildIntegers& rebuild);
  RelationResidues residues_for(const ClearedNumbers& cleared) const;

  const ClearedConnection& connection_;
  std::shared_ptr<const SharedInput> shared_;
  std::size_t most_primes_;
  std::size_t max_order_;
  std::uint64_t seed_;
  Executor& executor_;

  std::size_t next_prime_ = 0;
  std::size_t witnesses_ = 0;
  bool order_too_high_ = false;
  RelationShape shape_;
  std::size_t expected_primes_ = 0;
  std::size_t lattice_size_ = 1;
  std::optional<RelationImage> witness_;
  std::optional<ImageTable> table_;
  /// Those with the best shape, apart from the witness.
  std::vector<TabledImage> images_;
  std::vector<std::size_t> watched_;
  /// Of the combinations and the watched coefficients of the first `counted_` images.
  CommonDenominator denominator_{1};
  std::size_t counted_ = 0;
  std::optional<ClearedNumbers> cleared_;
  /// How many of the last images brought nothing new, and how many make the witness suspect.
  std::size_t settled_ = 0;
  std::size_t settled_for_suspicion_ = 8;
};

/// A guess at how many primes the relation takes, once its shape is known.
std::size_t expected_relation_primes(const ClearedConnection& connection,
                                     const RelationShape& shape);

TaskKind relation_column_kind();

}  // namespace telescope
