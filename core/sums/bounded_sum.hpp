// A sum with bounds: one summation after another, each of which keeps its boundary terms.
//
// The telescopers T of a summation give equations `T S = R`. The images of S under their staircase,
// together with the module of the right sides, are the module of the sum itself. The next summation
// starts from that, and after the last the relation stage finds the operators that annihilate S.
#pragma once

#include <set>

#include "core/sums/boundary/right_sides.hpp"
#include "core/sums/line_pattern.hpp"
#include "core/telescoping/stages/integration.hpp"

namespace telescope {

/// Where the equations of a sum can have exceptions.
struct Regularity {
  std::int64_t size = 0;  ///< There is none once all integer parameters are this large.
  /// The singular lines meet the integers in a pattern with this period in the parameters.
  int period = 1;
  /// For each shift parameter that has one, the largest integer that is an exception.
  std::map<int, std::int64_t> last_exceptions;
  /// There may also be some, however large the parameters, near the zeros of these linear forms.
  std::vector<Polynomial> slanting;
};

class BoundedSum {
 public:
  /// How the inner sums next to an outer bound are found, where their ranges are long.
  enum class Edges {
    kByRecurrence,  ///< From those further inside, which gives the lower order.
    kApart,         ///< As sums of their own, as the harmonic numbers are among those of 1/j^k.
  };

  /// Does all summations. The arguments outlive this. Throws NoTelescoper and InputError.
  BoundedSum(const Problem& problem, const Module& module, const Workplace& workplace, Edges edges);
  BoundedSum(const BoundedSum&) = delete;
  BoundedSum& operator=(const BoundedSum&) = delete;

  const SumDomain& domain() const { return domain_; }
  TermValues& terms() { return terms_; }
  /// The module of the whole sum, which is its integrand.
  const Module& connection();
  /// The equations of the last summation.
  const Result& telescopers() const { return telescopers_; }
  const RightSides& right_sides() const { return sides_; }

  /// Of operators that follow from the equations.
  Regularity regularity(const std::vector<Operator>& operators);

 private:
  void sum_innermost(const SumRange& range);
  Summand module_of_sum();
  Summand inner_sum_on(int variable, const Fraction& line);
  /// Of the equations of the last summation, and of their multiples among the operators.
  std::set<Polynomial> exceptions(const std::vector<Operator>& operators) const;
  /// The largest integer value of one parameter, among the job's variables, that is an exception.
  std::optional<std::int64_t> last_exception(const std::vector<Operator>& operators,
                                             int variable) const;

  const Problem& problem_;
  SumDomain domain_;
  TermValues terms_;
  const Workplace& workplace_;
  SolveOptions unlimited_;  ///< Every summation needs all its telescopers.
  Workplace inner_workplace_;
  std::deque<Summand> summands_;
  Integrations rounds_;
  Result telescopers_;
  RightSides sides_;
  std::optional<Module> connection_;
  int trimmed_ = 0;
  LinePattern lines_;
};

}  // namespace telescope
