// Finite sums, added up term by term.
#pragma once

#include "core/sums/values/term_values.hpp"

namespace telescope {

/// More terms were asked for than had been allowed.
struct TooManyTerms : std::runtime_error {
  TooManyTerms() : std::runtime_error("it has too many terms") {}
};

/// The summand at some values. A NoValue from it names the term.
Combination term_at(TermValues& terms, const FractionVector& values);

class DirectSums {
 public:
  /// The innermost range comes first. Both outlive this.
  DirectSums(TermValues& terms, std::span<const SumRange> ranges, std::int64_t most_terms)
      : terms_(terms), ranges_(ranges), terms_left_(most_terms) {}

  /// The values of the summed variables do not count. A range whose ends are in the wrong order is
  /// empty. Throws NoValue; and NoClosedForm if the values leave the length of a range open.
  Combination sum(FractionVector values) { return add_up(std::ssize(ranges_) - 1, values); }

 private:
  Combination add_up(int variable, FractionVector& values);

  TermValues& terms_;
  std::span<const SumRange> ranges_;
  std::int64_t terms_left_;
};

/// The image of a function under a monomial in the operators of the variables from `first` on, at
/// values that leave those with a derivation as they are.
Combination image_at(TermValues& terms, const Exponents& monomial, int first, FractionVector values,
                     const std::function<Combination(const FractionVector&)>& function);

/// `k = 3, n = 6`, for the variables whose value is an integer.
std::string integer_values_text(const Variables& variables, const FractionVector& values);

/// The exact values of a sum where its one shift parameter is 0, 1, 2, ..., as expressions that a
/// job file accepts. Without finite bounds all terms other than zero count, if they are finitely
/// many. Those before the first that exists are `undefined`. Throws InputError.
std::vector<std::string> sum_values(const Problem& problem, int count);

}  // namespace telescope
