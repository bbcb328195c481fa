// The boundary terms of one summation, as functions of the remaining variables.
//
// They are elements of the algebra of the job. A function with a closed form has its true value on
// a line, so that terms which vanish drop out and equal ones merge. Any other, such as an inner
// sum, becomes a new atom, with the equations that the module has along that line.
#pragma once

#include <set>

#include "core/sums/boundary/range_end.hpp"
#include "core/sums/values/term_values.hpp"

namespace telescope {

/// The module of a summation. Its variables are the last of the job, and only the first is summed.
struct Summand {
  Module module;
  /// For each basis element, whether its name may have a value as an expression.
  std::vector<bool> is_explicit;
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
  std::optional<Combination> value_on(const Expression& expression, const Polynomial& line,
                                      const std::optional<TermValues::Pole>& pole = std::nullopt);
  /// The number by which the summand on a line differs from the limit of its Gamma functions.
  std::optional<Fraction> ratio_to_limit(const Polynomial& line);
  [[noreturn]] void refuse_line(const Polynomial& line, const std::string& cause) const;
  /// The limit of an element on a line, where the basis has these values.
  Combination restricted(const FractionVector& element, const Polynomial& line,
                         std::span<const Combination> basis);
  /// After that many shifts of the summed variable, forwards or back.
  FractionVector moved(FractionVector element, int steps);
  /// A new atom. Its images, one for each operator of the remaining variables, come when needed.
  Combination new_atom(const std::string& name, std::function<Combination(int variable)> image);

  TermValues& terms_;
  const Module& module_;
  int done_;  ///< The variables of the job that the module lacks.
  std::vector<std::optional<Expression>> expressions_;
  std::optional<FractionMatrix> inverse_;  ///< Of the summed variable's matrix.
  std::map<int, Fraction> ratios_;         ///< By the side of an end.
  std::set<int> new_atoms_;
};

}  // namespace telescope
