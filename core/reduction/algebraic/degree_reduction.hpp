// The polynomial reduction of Chen, Kauers and Koutschan (their section 5).
//
// The derivative of `p w` is `phi(p) w / D`, with `phi(p) = D p' + p M`. The basis is normal at
// infinity: the `x^-tau[i] w_i` have a simple pole there. Rather than change to that basis, this
// gives `x^j w_i` the *shifted degree* `j + tau[i]`. Then phi raises that by `deg D - 1`, and is
// regular wherever it is no exponent at infinity.
#pragma once

#include "core/reduction/algebraic/traced_basis.hpp"

namespace telescope {

class DegreeReduction {
 public:
  /// Makes the basis normal at infinity; it outlives this. The connection of `local` has a simple
  /// pole at z = 0.
  DegreeReduction(TracedBasis& basis, TracedBasis& local);

  const std::vector<int>& tau() const { return tau_; }

  /// The coordinates in the standard complement of `numerators - phi(p)`. Unless `primitive` is
  /// null, `p w` is added to it.
  ScalarVector reduce(const UnivariateVector& numerators, Element* primitive = nullptr);
  /// That of the standard complement.
  std::size_t dimension() const { return complement_.size(); }

 private:
  /// The coefficients of the monomials from number `low` on. They are numbered by shifted degree.
  struct Band {
    int low = 0;
    ScalarVector entries;

    int top() const { return low + static_cast<int>(entries.size()) - 1; }
    void add(const Scalar& factor, const Band& other);
  };

  /// `image = phi(preimage)`, with the inverse of its leading coefficient.
  struct Pivot {
    Band image;
    Band preimage;
    Scalar inverse;
  };

  int rank() const { return tau_.size(); }
  int monomial(int degree, int i) const { return (degree + tau_[i] - lowest_) * rank() + i; }
  /// The row times `x^shift`.
  Band band(const UnivariateVector& row, int shift) const;
  void insert_image(int degree, int i);
  /// Finds the pivots among the images of all monomials up to this shifted degree.
  void extend(int last);

  TracedBasis& basis_;
  std::vector<int> tau_;
  int lowest_;
  Univariate denominator_;
  UnivariateMatrix matrix_;
  int next_shifted_;             ///< The least shifted degree whose images are still to come.
  std::map<int, Pivot> pivots_;  ///< By leading monomial.
  std::vector<int> complement_;
};

}  // namespace telescope
