// Sets of sample points, described in a few words.
#pragma once

#include <tuple>
#include <vector>

#include "core/arithmetic/modulus.hpp"
#include "core/arithmetic/words.hpp"

namespace telescope::reconstruction {

/// 0, 1, ..., `count - 1`.
std::vector<std::size_t> first_indices(std::size_t count);

/// Where the point with number k lies. Stores hold these codes.
enum class Pattern {
  kLine = 0,   ///< origin + step * t: t is random for k = 0, and else root of unity number k - 1.
  kOrbit = 1,  ///< origin * step^k, coordinate by coordinate.
  kGrid = 2,   ///< origin * step^e, where k is the GradedCode of the exponents e.
};

struct PointSet {
  Pattern pattern = Pattern::kLine;
  std::uint64_t prime = 0;
  std::vector<Residue> origin;
  std::vector<Residue> step;
  /// The numbers of the points: the first of each run of consecutive ones, then its length.
  Words runs;
  /// For a grid, the degrees that make its GradedCode.
  std::vector<int> degrees;

  static auto fields(auto& self) {
    return std::tie(self.pattern, self.prime, self.origin, self.step, self.runs, self.degrees);
  }

  /// Points 0 to `count - 1`, with a random origin and step that have no zero coordinate.
  static PointSet random(Pattern pattern, std::uint64_t prime, int variables, std::size_t count,
                         Random& random);

  std::size_t size() const;
  Words numbers() const;
  /// Replaces the points by those with the given numbers.
  void set_numbers(std::span<const std::uint64_t> numbers);
  /// Consecutive parts with `length` points each, but for the last.
  std::vector<PointSet> split(std::size_t length) const;
  /// The value of t at point 0 of a line.
  Residue check_parameter() const;
  /// Coordinate i of point k is entry `i * size() + k`, as `replay` wants it.
  std::vector<Residue> coordinates() const;
};

/// Numbers the exponent vectors within given degrees: by total degree, then lexicographically.
class GradedCode {
 public:
  explicit GradedCode(std::span<const int> degrees);
  /// Whether the numbers fit a word.
  static bool fits(std::span<const int> degrees);

  /// What a number grows by with the exponent of a variable. One past the degree is still valid.
  std::uint64_t stride(int variable) const { return layer_ + strides_[variable]; }
  void decode(std::uint64_t number, std::span<int> exponents) const;

 private:
  Words strides_;  ///< Zero for the last variable, which the total degree implies.
  std::uint64_t layer_ = 1;
};

}  // namespace telescope::reconstruction
