// The additive decomposition `f = g' + R W / d + Q V / (x^lambda e)` of Chen, Du and Kauers
// (2023, Theorem 12 and equation (18)). Theorem 14 of Chen, Kauers and Koutschan (2016) is the case
// of algebraic functions.
//
// W is an integral basis with `e W' = M W`, and the `v_i = x^tau[i] w_i` are a local one at
// infinity. d holds the places that e lacks. The reductions keep `d e` whole and never leave W;
// this splits what they leave, and takes Q from the standard complement.
#pragma once

#include "core/reduction/system.hpp"

#include <climits>

namespace telescope {

class AdditiveForm {
 public:
  /// The system is that of W, and outlives this. Its places are monic, and x is one of them.
  AdditiveForm(const System& system, std::vector<int> tau);

  /// Takes W for V if `deg M < deg e`, as the proof of Theorem 14 does. No tau is positive.
  void keep_basis_if_proper();

  /// `R W / d` and `Q V / (x^lambda e)`, in W. The element less the derivative of `primitive` has
  /// no higher poles than the system.
  std::vector<Element> parts(Element element, const Element& primitive) const;

 private:
  /// What the derivatives of V show.
  struct Growth {
    int lambda = 0;
    int degree = INT_MIN;  ///< That of `B / (x^lambda e)`.
  };

  Growth growth_of(const std::vector<int>& tau) const;
  /// The degree of a product of places.
  int degree_of(const std::vector<int>& poles) const;
  /// `x^exponent w_i` over the places to these powers.
  Element term(int i, int exponent, std::vector<int> poles) const;
  /// The element of the standard complement that differs from `S W / e` by a derivative.
  Element in_standard_complement(const Element& element) const;

  const System& system_;
  std::vector<int> tau_;
  /// By how much an element's degree in the local basis at infinity can pass that in V.
  int hidden_degree_ = 0;
  std::size_t origin_;  ///< The number of the place x.
  std::vector<int> e_;  ///< By place.
};

}  // namespace telescope
