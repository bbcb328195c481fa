// What a few lines show of fractions in several variables: their degrees and their factors.
#pragma once

#include "core/reconstruction/grid.hpp"
#include "core/reconstruction/line.hpp"

namespace telescope::reconstruction {

/// Interpolates each list of values on its own. Too few points give an empty denominator.
struct LineFractionsRequest {
  static constexpr std::string_view kKind = "line-fractions";

  PointSet line;
  std::vector<Words> values;

  static auto fields(auto& self) { return std::tie(self.line, self.values); }
  std::vector<LineFraction> perform() const;
};

/// Lines through one random point: one along each axis, and last one in a random direction.
std::vector<PointSet> survey_lines(std::uint64_t prime, int variables, Random& random);

/// Each output as a product of powers of known irreducible polynomials, times a rest that is known
/// only along the lines. Whatever shows the prime or the lines to be unlucky throws Unlucky.
class Survey {
 public:
  /// `fractions` goes by line, then by output.
  Survey(std::vector<PointSet> lines, std::vector<std::vector<LineFraction>> fractions);

  int variables() const { return lines_.size() - 1; }
  std::size_t outputs() const { return known_.exponents.size(); }
  const PointSet& generic_line() const { return lines_.back(); }
  const PowerProducts& known() const { return known_; }
  const LineFraction& rest_along(int variable, std::size_t output) const {
    return rests_[variable][output];
  }
  const LineFraction& rest(std::size_t output) const { return rests_.back()[output]; }

  /// Moves a primitive irreducible polynomial from the rests to the known factors, and says whether
  /// it was in any of them.
  bool extract(const Polynomial& factor);
  /// Extracts those of some irreducible polynomials that divide a denominator.
  void extract_guesses(std::span<const Polynomial> guesses);
  /// Extracts the linear factors with small coefficients of one side of an output's rest.
  void extract_linear(std::size_t output, Coefficients LineFraction::* side);
  /// The known products without those factors of numerators that have several terms.
  PowerProducts known_but_sums_above() const;
  /// Moves those factors back into the rests.
  void restore_sums_above();
  /// Puts the known factors into an order that does not depend on how they were found.
  void sort_factors();

 private:
  std::vector<PointSet> lines_;
  Modulus modulus_;
  std::vector<std::vector<LineFraction>> rests_;
  PowerProducts known_;
};

/// Bounds for the numerators of the listed outputs' rests.
DegreeBounds numerator_bounds(const Survey& survey, std::span<const std::size_t> outputs);

}  // namespace telescope::reconstruction
