// From expressions to elements of the algebra.
#pragma once

#include "core/integrand/functions/special.hpp"
#include "core/integrand/problem.hpp"

namespace telescope {

/// Like `refuse`, with the text at the location quoted before the cause.
[[noreturn]] void refuse_quoting(const SourceSpan& location, const std::string& cause);

/// Runs `action`, and turns a Refusal into an InputError about the location.
template <class Action>
auto refusing_at(const SourceSpan& location, Action&& action) -> decltype(action()) {
  try {
    return action();
  } catch (const Refusal& refusal) {
    refuse_quoting(location, refusal.what());
  }
}

/// Knows the functions of one problem. It throws InputError for bad input.
class Evaluator {
 public:
  /// Is asked first for each part of the input, and gives none where the usual meaning stands.
  using Override = std::function<std::optional<Combination>(Evaluator&, const Expression&)>;

  /// Checks every definition, whether the integrand uses it or not.
  explicit Evaluator(Problem problem, Override first = {});
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  Algebra& algebra() { return algebra_; }
  SpecialFunctions& special() { return special_; }
  /// `operators` are further names to read as declared.
  Expression parse(const Source& source, std::span<const std::string> operators = {});
  Combination evaluate(const Expression& expression) { return evaluate(expression, nullptr); }
  /// Refuses what is not a rational function. `what` starts the message.
  Fraction rational(const Expression& expression, const std::string& what);
  /// The same for what is not an algebraic function.
  Combination algebraic(const Expression& expression, const std::string& what);
  /// The value with another meaning for the name of a function.
  Combination evaluate_with(const Expression& expression, const std::string& name,
                            Combination value);
  /// The variable of a call of `diff` or `shift`. Refuses one that lacks that operator.
  int operator_variable(const Expression& call) const;
  /// A text like those of the table, in which only the bound names are declared. Throws Refusal.
  Combination formula(const std::string& text, const Bindings& bindings);

 private:
  /// With `bindings` the expression is a formula of the table. It has no location in the input, so
  /// its refusals pass on to the call that needed it.
  Combination evaluate(const Expression& expression, const Bindings* bindings);
  Combination evaluate_node(const Expression& expression, const Bindings* bindings);
  Combination symbol(const Expression& expression, const Bindings* bindings);
  Combination function(const FunctionDefinition& definition);
  Combination sum(const Expression& expression, const Bindings* bindings);
  Combination product(std::span<const Expression> factors, const Bindings* bindings);
  Combination power(const Combination& base, const Combination& exponent);
  Combination call(const Expression& expression, const Bindings* bindings);
  Combination defined_call(const BuiltinFunction& function, std::span<const Expression> operands,
                           const Bindings* bindings);
  Combination integral_between(const Expression& call);
  Combination substitution(const Expression& call);
  Combination reciprocal(const Expression& divisor, const Bindings* bindings);
  FractionVector indices(std::span<const Expression> operands, const Bindings* bindings);
  /// Multiplies by a product of integers and of powers of variables; false for anything else.
  bool read_monomial(const Expression& expression, Integer& coefficient,
                     Exponents& exponents) const;
  /// -1 for what is not the name of a variable.
  int variable_index(const Expression& expression) const;

  Problem problem_;
  Override override_;
  std::vector<std::string> declared_;
  Algebra algebra_;
  SpecialFunctions special_;
  Bindings functions_;
  std::vector<std::string> being_defined_;
  std::map<std::string, Expression> formulas_;
};

}  // namespace telescope
