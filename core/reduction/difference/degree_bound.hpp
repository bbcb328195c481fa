// How far the degree of a polynomial row can exceed that of its difference.
//
// With A = N / D, the difference of w has the numerator L(w) = w(k+1) N - D w. For w = k^i its
// terms are matrices over K[i]. Row operations that are unimodular over K[i], and steps in i, make
// the first of them regular: S. Abramov, EG-eliminations (1999). The rows so found span all series
// in 1/k, and each has a difference of the expected degree unless i is a root of the determinant.
// In a q-sum the matrices are over K[q^i], and the origin is a second end like infinity.
#pragma once

#include "core/reduction/difference/step.hpp"

namespace telescope {

/// It only decides, and records nothing.
class DegreeBound {
 public:
  /// The direction is 1 for infinity. It is -1 for the origin, where the degree of a Laurent
  /// polynomial is the order of its pole.
  DegreeBound(const System& system, int direction);

  /// The highest degree of any w whose L(w) has no more than this degree.
  int of_preimage(int degree) const {
    return std::max(degree - leading_degree_, exceptional_) + depth_;
  }

 private:
  /// False if that many terms do not suffice.
  bool eliminate(const System& system, int terms);

  int direction_;
  int leading_degree_;             ///< Of N and D together.
  int exceptional_ = -kMostSteps;  ///< The highest root.
  int depth_ = 0;                  ///< How far a row reaches past k^i.
};

}  // namespace telescope
