// Polynomials over K in homogeneous coordinates and the inverses of poles, with their two gradings.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/arithmetic/polynomial.hpp"
#include "core/trace/scalar.hpp"

namespace telescope::direct {

/// Exponents side by side, so that a product is a sum. Among the monomials of one bidegree the
/// larger number is the smaller monomial: the order is reverse lexicographic.
using Monomial = __uint128_t;

struct Term {
  Monomial monomial;
  Scalar coefficient;
};
using Terms = std::vector<Term>;

struct Bidegree {
  int order = 0;   ///< The weighted sum of the pole orders.
  int degree = 0;  ///< Under scaling the coordinates. The inverse of a pole counts negatively.

  friend Bidegree operator+(Bidegree a, Bidegree b) {
    return {a.order + b.order, a.degree + b.degree};
  }
  friend Bidegree operator-(Bidegree a, Bidegree b) {
    return {a.order - b.order, a.degree - b.degree};
  }
  friend auto operator<=>(const Bidegree&, const Bidegree&) = default;
};

/// The variables are the inverses of the poles, then the coordinates.
class GradedRing {
 public:
  /// Of each inverse: a positive order, and minus the degree of its pole.
  GradedRing(std::vector<Bidegree> inverses, int coordinates);

  int inverses() const { return inverses_.size(); }
  /// The highest order of one of them.
  int highest_order() const { return std::ranges::max(inverses_).order; }
  int variables() const { return inverses() + coordinates_; }

  Monomial variable(int index) const { return Monomial{1} << (bits_ * index); }
  int exponent(Monomial monomial, int index) const {
    return static_cast<int>(monomial >> (bits_ * index)) & ((1 << bits_) - 1);
  }
  /// From the first `variables()` exponents. Throws OverBudget if one is too large.
  Monomial monomial(const Exponents& exponents) const;
  bool divides(Monomial a, Monomial b) const { return (((b | guards_) - a) & guards_) == guards_; }
  Bidegree bidegree(Monomial monomial) const;

  /// All of one bidegree, the smallest first. Throws OverBudget if their exponents are too large.
  std::vector<Monomial> monomials(Bidegree bidegree) const;
  double count(Bidegree bidegree) const;
  /// The lowest degree that a monomial of this order has, if there is one.
  std::optional<int> lowest_degree(int order) const;

 private:
  /// The products of inverses alone.
  std::vector<Monomial> poles_of_order(int order) const;
  void require_fit(int exponent) const;

  std::vector<Bidegree> inverses_;
  int coordinates_;
  int bits_;
  Monomial guards_ = 0;  ///< The highest bit of each exponent, which stays clear.
};

/// Numbers monomials in the order of their coming.
class MonomialIndex {
 public:
  MonomialIndex() = default;
  explicit MonomialIndex(const std::vector<Monomial>& monomials) { append(monomials); }

  void append(const std::vector<Monomial>& monomials);
  std::size_t size() const { return monomials_.size(); }
  Monomial operator[](std::size_t number) const { return monomials_[number]; }
  /// Of a monomial that is there.
  std::uint32_t number(Monomial monomial) const { return table_[slot(monomial)]; }

 private:
  static constexpr std::uint32_t kEmpty = UINT32_MAX;
  std::size_t slot(Monomial monomial) const;

  std::vector<Monomial> monomials_;
  std::vector<std::uint32_t> table_;
};

}  // namespace telescope::direct
