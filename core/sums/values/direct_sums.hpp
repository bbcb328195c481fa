// Finite sums, added up term by term.
#pragma once

#include "core/sums/values/term_values.hpp"

namespace telescope {

/// More terms were asked for than had been allowed.
struct TooManyTerms : std::exception {};

class DirectSums {
 public:
  /// The ranges are finite, and the innermost first. Both outlive this.
  DirectSums(TermValues& terms, std::span<const SumRange> ranges, std::int64_t most_terms)
      : terms_(terms), ranges_(ranges), terms_left_(most_terms) {}

  /// The values of the summed variables do not count, and those in the bounds are integers. A range
  /// whose ends are in the wrong order is empty. Throws NoValue, which names the term.
  const Combination& sum(const FractionVector& values);

 private:
  Combination add_up(int variable, FractionVector& values);

  TermValues& terms_;
  std::span<const SumRange> ranges_;
  std::int64_t terms_left_;
  std::map<FractionVector, Combination> sums_;
  std::map<FractionVector, std::string> failures_;
};

/// `k = 3, n = 6`, for the variables whose value is an integer.
std::string integer_values_text(const Variables& variables, const FractionVector& values);

/// The exact values of a sum where its one shift parameter is 0, 1, 2, ..., as expressions that a
/// job file accepts. Without bounds all terms other than zero count, if they are finitely many.
/// Throws InputError.
std::vector<std::string> sum_values(const Problem& problem, int count);

}  // namespace telescope
