// The terms that span the module of some elements of the algebra.
#pragma once

#include "core/integrand/algebra/algebra.hpp"

namespace telescope {

class Closure {
 public:
  /// A linear map that writes an element in other terms, and keeps its value.
  using Rewriting = std::function<Combination(Combination)>;

  explicit Closure(Algebra& algebra, Rewriting rewriting = {})
      : algebra_(algebra), rewriting_(std::move(rewriting)) {}

  /// Images are in this form, and elements must be.
  Combination rewritten(Combination a) const { return rewriting_ ? rewriting_(std::move(a)) : a; }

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
  Rewriting rewriting_;
  TermIndex reached_;
  std::vector<std::vector<Combination>> images_;  ///< For each term reached and each variable.
  std::vector<int> parents_;                      ///< A forest whose trees are the direct summands.
  TermIndex basis_;
  std::vector<int> sources_;  ///< The terms of the elements.
};

}  // namespace telescope
