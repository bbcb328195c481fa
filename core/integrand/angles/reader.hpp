// Finds the multiples of the variables of integration in the arguments of sin, cos, exp and their
// kin. Expressions are handled as text, in the names of the job.
#pragma once

#include <map>

#include "core/integrand/evaluate.hpp"
#include "core/integrand/syntax/printing.hpp"

namespace telescope {

/// A call of a circular or a hyperbolic function, or a power of E.
struct AngleCall {
  std::string name;
  const Expression* argument = nullptr;

  bool is_circular() const { return name == "sin" || name == "cos" || name == "tan"; }
};

/// The sum of `coefficient * variable` and of `coefficient * other`. No coefficient holds a
/// variable of integration.
struct LinearForm {
  std::map<int, std::string> coefficients;
  std::vector<std::pair<std::string, const Expression*>> others;
};

class AngleReader {
 public:
  /// The problem outlives the reader.
  explicit AngleReader(const Problem& problem);

  const Problem& problem() const { return problem_; }
  const Variables& variables() const { return problem_.variables; }
  /// The job's own functions and unknowns.
  std::span<const std::string> functions() const {
    return std::span(declared_).subspan(variables().count());
  }
  Expression parse(const Source& source) const {
    return parse_expression(source, declared_, functions());
  }
  std::string text(const Expression& expression, const Replacement& replacement = {}) const {
    return expression_text(expression, declared_, replacement);
  }
  std::string text(const Fraction& value) const { return value.to_string(variables().names); }
  /// The imaginary unit, whatever the job calls `I`.
  std::string imaginary_unit() const;

  /// The number of the variable of integration that this is, if it is one.
  std::optional<int> integrated_variable(const Expression& expression) const;
  /// Whether one of the first `count` variables occurs.
  bool holds_variable(const Expression& expression, int count) const;
  /// Whether it is one of the job's own functions or an antiderivative, perhaps under operators.
  /// Its arguments are then the variables themselves.
  bool is_own_function(const Expression& expression) const;
  std::optional<AngleCall> angle_call(const Expression& expression) const;
  LinearForm linear_form(const Expression& argument) const;

  /// `above/below`, if that is a rational function.
  std::optional<Fraction> ratio(const std::string& above, const std::string& below);
  /// The same, if it is a number.
  std::optional<Fraction> numeric_ratio(const std::string& above, const std::string& below);
  Fraction number(std::int64_t value) const { return Fraction(variables().count(), value); }

 private:
  void add_terms(const Expression& part, const std::string& coefficient, LinearForm& form) const;

  const Problem& problem_;
  std::vector<std::string> declared_;
  Evaluator evaluator_;
  std::map<std::string, std::optional<Fraction>> ratios_;
};

// Arithmetic on texts, which leaves out the obvious zeros and ones.
std::string text_sum(const std::string& a, const std::string& b);
std::string text_product(const std::string& a, const std::string& b);
std::string text_quotient(const std::string& a, const std::string& b);
std::string text_negation(const std::string& a);

}  // namespace telescope
