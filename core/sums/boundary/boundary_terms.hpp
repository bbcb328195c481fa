// The boundary terms of one summation, as functions of the remaining variables.
//
// They are elements of the algebra of the job. A function with a closed form has its true value on
// a line, so that terms which vanish drop out and equal ones merge. Any other, such as an inner
// sum, becomes a new atom, with the equations that the module has along that line.
#pragma once

#include "core/sums/boundary/range_end.hpp"
#include "core/sums/values/term_values.hpp"

namespace telescope {

/// Gives a function where the job's variables have some values. Throws NoClosedForm or NoValue.
using Valuation = std::function<Combination(const FractionVector&)>;

/// How a basis element gets its values: as an expression, or else as an inner sum on a line where
/// that has a fixed number of terms. With neither it has none.
struct BasisValue {
  std::optional<Expression> expression;
  Valuation inner_sum;
};

/// The module of a summation. Its variables are the last of the job, and only the first is summed.
struct Summand {
  Module module;
  std::vector<BasisValue> basis;
  Valuation term;  ///< The integrand of the module.
  /// Where one of these vanishes, the true terms may not satisfy the module's equations.
  std::vector<Polynomial> exceptions;
  /// If set, it gives the term on a line as a sum of its own, which is the integrand of a module.
  std::function<Summand(const Fraction& line)> term_apart;
};

class BoundaryTerms {
 public:
  /// Both outlive this. All functions throw InputError for a term that has no value.
  BoundaryTerms(TermValues& terms, const Summand& summand);

  /// Chooses the order of limits that gives the summand its own values at these ends. Where a
  /// binomial coefficient is a quotient of poles, they may be a number times the limit.
  void match_limits(std::span<const RangeEnd> ends);
  /// The values of the basis on the reference line.
  std::vector<Combination> basis_at(const RangeEnd& end);
  /// The first terms from an end inwards. `basis` is that at the end.
  Combination outermost_terms(const RangeEnd& end, int count, std::span<const Combination> basis);
  /// A function of which only the equations are known: each operator multiplies it by a factor.
  Combination unknown_function(const std::string& name, const FractionVector& factors);

  /// The module that the elements span, and each of them as a row. The first is its integrand.
  std::pair<Summand, FractionMatrix> module_of(std::span<const Combination> elements);

 private:
  /// From the variables of the module to those of the job.
  Fraction in_job(const Fraction& a) const;
  FractionVector values_on(const Polynomial& line) const;
  /// None if it has no closed form.
  std::optional<Combination> value_on(const Valuation& valuation, const Polynomial& line);
  /// The same for a basis element, with a pole of this order on the line as a factor.
  std::optional<Combination> basis_value(int i, const Polynomial& line, int pole = 0);
  /// The number by which the summand on a line differs from the limit of its Gamma functions.
  std::optional<Fraction> ratio_to_limit(const Polynomial& line);
  std::string name_on(const std::string& name, const Polynomial& line) const;
  [[noreturn]] void refuse_line(const Polynomial& line, const std::string& cause) const;
  /// The limit of an element on a line, where the basis has these values.
  Combination restricted(const FractionVector& element, const Polynomial& line,
                         std::span<const Combination> basis);
  /// The integrand of a module in the same variables, which is free of the first.
  Combination imported(const Summand& other, const Polynomial& line);
  /// After that many shifts of the summed variable, forwards or back.
  FractionVector moved(FractionVector element, int steps);
  /// A new atom. Its images, one for each operator of the remaining variables, come when needed.
  Combination new_atom(const std::string& name, std::function<Combination(int variable)> image,
                       Valuation valuation = {});

  TermValues& terms_;
  const Summand& summand_;
  const Module& module_;
  int done_;                               ///< The variables of the job that the module lacks.
  std::optional<FractionMatrix> inverse_;  ///< Of the summed variable's matrix.
  std::map<int, Fraction> ratios_;         ///< By the side of an end.
  std::map<int, Valuation> new_atoms_;
};

}  // namespace telescope
