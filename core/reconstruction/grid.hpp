// Dense interpolation: Newton's scheme on a grid with one point for each possible monomial.
#pragma once

#include "core/reconstruction/terms.hpp"

namespace telescope::reconstruction {

/// A set of monomials that is closed under division. There are at least two variables.
struct DegreeBounds {
  std::vector<int> degrees;
  int total = 0;
  /// Bounds on the total degree in some of the variables, which the bits of a word choose.
  std::vector<std::pair<std::uint64_t, int>> subsets;

  /// The number of monomials, or a number above `cap` as soon as it is clear that it is.
  std::size_t count(std::size_t cap) const;
  /// For each total degree, the monomials' numbers in the GradedCode, in increasing order.
  std::vector<Words> layers() const;
};

/// Interpolates polynomials at a grid whose numbers are the first layers of some DegreeBounds.
/// Fails with Unlucky if one of them does not have the value given at the check point.
struct GridRequest {
  static constexpr std::string_view kKind = "grid-interpolation";

  PointSet grid;
  /// Those of the MonomialCode of the answer.
  std::vector<int> degrees;
  std::vector<Words> values;
  std::vector<Residue> check_point;
  std::vector<Residue> check_values;

  static auto fields(auto& self) {
    return std::tie(self.grid, self.degrees, self.values, self.check_point, self.check_values);
  }
  std::vector<Terms> perform() const;
};

}  // namespace telescope::reconstruction
