// The terms that span the module of some elements of the algebra.
#pragma once

#include "core/integrand/algebra/algebra.hpp"

namespace telescope {

class Closure {
 public:
  explicit Closure(Algebra& algebra) : algebra_(algebra) {}

  /// Extends the basis to hold an element, its derivatives and shifts, and with each solution of a
  /// system all the others. Terms that span a direct summand without a share of any element are
  /// left out, since neither telescopers nor certificates see them. Throws Refusal past the limit.
  void include(const Combination& element);

  const TermIndex& basis() const { return basis_; }
  /// The image of a term of the basis under the operator of a variable.
  const Combination& image(const Term& term, int variable) const {
    return images_[reached_.position(term)][variable];
  }

 private:
  void expand(int position);
  int component(int position);

  Algebra& algebra_;
  TermIndex reached_;
  std::vector<std::vector<Combination>> images_;  ///< For each term reached and each variable.
  std::vector<int> parents_;                      ///< A forest whose trees are the direct summands.
  TermIndex basis_;
  std::vector<int> sources_;  ///< The terms of the elements.
};

}  // namespace telescope
