// From expressions to their expansions at a point.
#pragma once

#include "core/definite/expansion/function_equation.hpp"

namespace telescope {

/// A call of a special function, without its argument.
struct FunctionCall {
  std::string name;
  int upper = -1;  ///< As in BuiltinFunction.
  FractionVector indices;
  std::vector<LimitingForm> forms;
  std::vector<std::string> operand_names;
  std::string_view mirrored;

  /// `index` gives the value of an operand.
  FunctionCall(const Expression& call, const std::function<Fraction(const Expression&)>& index);
};

/// Throws Refusal where the expansion is not known: for the job's own functions, for one of the
/// table at a singular point without a limiting form, or on a branch cut.
class Expander {
 public:
  Expander(Values& values, int depth) : values_(values), ring_(values, depth) {}

  SeriesRing& ring() { return ring_; }
  /// An expression of the job, with a series in place of one variable.
  Series expand(const Expression& expression, int variable, const Series& point);
  /// The same for several variables.
  Series expand(const Expression& expression, const std::map<int, Series>& points);
  /// One without that variable, written as the coefficients of series are.
  Combination constant(const Expression& expression);
  FunctionCall function_call(const Expression& call);
  /// The singular points of a function's system, without 0 if the function is analytic there.
  std::vector<SingularPoint> branch_points(const FunctionCall& call);
  /// Whether the form is meant for these indices. That an integer is not negative may become a
  /// condition.
  bool applies(const FunctionCall& call, const LimitingForm& form);
  /// The series that a limiting form stands for, in w. None if the form does not apply.
  std::optional<Series> local_solution(const FunctionCall& call, const LimitingForm& form);

 private:
  using Scope = std::map<std::string, Series>;

  Scope job_scope();
  Scope scope_of_indices(const FunctionCall& call);
  Series evaluate(const Expression& expression, const Scope& scope);
  Series formula(std::string_view text, const Scope& scope);
  Combination fixed(const Expression& expression, const Scope& scope);
  Fraction index(const Expression& expression, const Scope& scope);
  Series reciprocal(const Expression& expression, const Scope& scope);
  Series power(const Expression& expression, const Scope& scope);
  Series call(const Expression& expression, const Scope& scope);
  Series defined_call(const Expression& expression, const Scope& scope);
  Series in_amplitude(const Expression& call, const Scope& scope);
  bool are_natural(const FunctionCall& call, std::span<const std::string_view> formulas);
  /// Whether the call is better written at -z.
  bool is_mirrored(const FunctionCall& call, const Series& z);
  Series special(const FunctionCall& call, const Series& z);
  /// The variable w of a form, if z nears its point.
  std::optional<Series> local_variable(const LimitingForm& form, const Series& z);
  Series at_ordinary_point(const FunctionCall& call, const Series& z);
  FunctionEquation& equation(const FunctionCall& call, std::string_view argument);

  Values& values_;
  SeriesRing ring_;
  std::map<std::tuple<std::string, int, FractionVector, std::string>, FunctionEquation> equations_;
  std::map<std::tuple<std::string, int, FractionVector, Series>, Series> calls_;
};

/// Calls `work` with ever deeper Expanders, until it throws no TooFewTerms.
template <class Work>
auto with_enough_terms(Values& values, int depth, const Work& work) {
  constexpr int kMostExtraTerms = 48;
  for (int extra = 0;; extra = std::max(2, 2 * extra)) {
    try {
      Expander expander(values, depth + extra);
      return work(expander);
    } catch (const TooFewTerms&) {
      if (2 * extra > kMostExtraTerms) throw;
    }
  }
}

}  // namespace telescope
