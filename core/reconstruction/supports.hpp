// Interpolation with one point for each monomial that can occur, and symmetries that rule some out.
#pragma once

#include "core/reconstruction/terms.hpp"

namespace telescope::reconstruction {

/// The size of a transform with a root of unity for each monomial within the degrees, if there is
/// one.
std::optional<std::size_t> monomial_roots(std::span<const int> degrees);
/// Points at which each such monomial is a geometric sequence with its root as the ratio.
PointSet monomial_orbit(std::uint64_t prime, std::span<const int> degrees, std::size_t count,
                        Random& random);

/// Solves transposed Vandermonde systems by transforms. Fails with Unlucky if a polynomial does not
/// have the value given at the check point.
struct SupportRequest {
  static constexpr std::string_view kKind = "support-interpolation";

  PointSet orbit;
  std::vector<int> degrees;
  /// Lists of monomials, as in Terms.
  std::vector<Words> supports;
  /// For each polynomial: the number of its list, and a value for each monomial there.
  std::vector<std::size_t> choice;
  std::vector<Words> values;
  std::vector<Residue> check_point;
  std::vector<Residue> check_values;

  static auto fields(auto& self) {
    return std::tie(self.orbit, self.degrees, self.supports, self.choice, self.values,
                    self.check_point, self.check_values);
  }
  std::vector<Terms> perform() const;
};

/// Changes of the signs of some variables that change each polynomial by a sign at most. Then all
/// monomials of one polynomial have the same parity in those variables.
class SignSymmetries {
 public:
  /// A random point with all choices of signs. Bit i of a point's position negates variable i.
  static PointSet points(std::uint64_t prime, int variables, Random& random);

  SignSymmetries() = default;
  /// From each polynomial's values at those points.
  SignSymmetries(const std::vector<Words>& values, const Modulus& modulus);

  /// Into how many classes the monomials fall.
  std::size_t classes() const { return std::size_t{1} << generators_.size(); }
  std::size_t class_of_monomial(std::span<const int> exponents) const;
  std::size_t class_of_polynomial(std::size_t index) const {
    return generators_.empty() ? 0 : polynomial_classes_[index];
  }

 private:
  Words generators_;
  std::vector<std::size_t> polynomial_classes_;
};

}  // namespace telescope::reconstruction
