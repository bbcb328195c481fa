// Sums without finite bounds, added up over all their terms other than zero.
//
// A term changes between zero and not only where a linear form in its functions' arguments passes
// zero. So along one variable nothing changes beyond the last such point.
#pragma once

#include "core/sums/values/direct_sums.hpp"

namespace telescope {

struct EndlessSum : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class NaturalSums {
 public:
  /// From now on a factor 0 of a term outweighs one that has no value. There may be no ranges. They
  /// and `terms` outlive this.
  NaturalSums(const Problem& problem, TermValues& terms, std::span<const SumRange> ranges,
              std::int64_t most_terms);

  /// Throws EndlessSum, NoValue and TooManyTerms.
  Combination sum(FractionVector values);

 private:
  void collect_forms(Evaluator& evaluator, const Expression& expression);
  /// How far from zero the variable can be at a change, if the inner ones are within their reach.
  std::int64_t reach(int variable, const FractionVector& values) const;
  /// Whether a factor that holds this variable, and no inner one, is zero.
  bool has_zero_factor(int variable, const FractionVector& values);
  /// Also tells whether any term is other than zero.
  std::pair<Combination, bool> add_up(int variable, FractionVector& values);

  TermValues& terms_;
  std::span<const SumRange> ranges_;
  std::int64_t terms_left_;
  std::vector<Polynomial> forms_;
  std::multimap<int, const Expression*> factors_;  ///< By the innermost variable that they hold.
};

}  // namespace telescope
