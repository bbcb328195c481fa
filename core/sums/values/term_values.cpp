// The walk through an expression. The functions with poles are in pole_limits.cpp.
#include "core/sums/values/term_values.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/discrete/q_functions.hpp"

namespace telescope {

TermValues::TermValues(const Problem& problem, std::vector<bool> is_integer)
    : variables_(problem.variables),
      declared_(problem.declared_names()),
      is_integer_(std::move(is_integer)),
      evaluator_(problem, [this](Evaluator&,
                                 const Expression& expression) { return intercept(expression); }),
      summand_(evaluator_.parse(problem.integrand)),
      infinitesimal_(algebra().opaque_constant("(infinitesimal)")) {
  algebra().relate_constant_members();
}

FractionVector TermValues::in_coefficients(FractionVector values) const {
  const std::optional<int> base = variables_.base();
  if (!base) return values;
  FractionVector of_base = unchanged_values(variables_.count());
  of_base[*base] = values[*base];
  for (int variable = 0; variable < variables_.count(); ++variable)
    if (variables_.is_shift(variable))
      values[variable] = with_values(q_to_the(variables_, values[variable].numerator()), of_base);
  return values;
}

Combination TermValues::with_values_of(const Expression& expression, const FractionVector* values) {
  const FractionVector* const before = std::exchange(values_, values);
  try {
    Combination result = evaluator_.evaluate(expression);
    values_ = before;
    return result;
  } catch (...) {
    values_ = before;
    throw;
  }
}

Combination TermValues::leading_terms(const Expression& expression, const FractionVector& values,
                                      Large large, const std::optional<Pole>& pole) {
  large_ = large;
  met_open_sign_ = met_distant_pole_ = false;
  try {
    Combination terms = with_values_of(expression, &values);
    if (!pole || pole->order == 0) return terms;
    return algebra().multiply(terms, algebra().power(offset_of(pole->form), -pole->order));
  } catch (const InputError& error) {
    throw NoValue(error.what());
  }
}

std::optional<Combination> TermValues::limit(const Combination& terms) {
  const Combination minus_one = Algebra::lift(algebra().number(-1));
  Combination result;
  for (const auto& [term, coefficient] : terms) {
    Term kept{{}, term.symbols};
    bool vanishes = false;
    for (auto [atom, exponent] : term.powers) {
      if (atom == infinitesimal_) {
        if (exponent.numerator().sign() < 0) return std::nullopt;
        vanishes = true;
      }
      if (algebra().atom(atom).kind == Atom::Kind::kRadicand &&
          algebra().atom(atom).value == minus_one)
        exponent = without_even_multiples(exponent);
      if (!exponent.is_zero()) kept.powers.emplace_back(atom, std::move(exponent));
    }
    if (!vanishes) algebra().add_to(result, {{std::move(kept), coefficient}});
  }
  return result;
}

Fraction TermValues::without_even_multiples(Fraction exponent) const {
  const std::optional<Integer> below = exponent.denominator().constant();
  const Polynomial above = exponent.numerator();
  for (int variable = 0; below && variable < variables_.count(); ++variable) {
    if (!is_integer_[variable]) continue;
    const Integer pairs = floor_quotient(coefficient_in_form(above, variable), *below * 2);
    exponent = exponent - Polynomial::variable(variables_.count(), variable) * (pairs * 2);
  }
  return exponent;
}

Combination TermValues::value(const Expression& expression, const FractionVector& values,
                              const std::optional<Pole>& pole) {
  algebra().budget() = Budget();
  std::optional<Combination> result =
      limit(leading_terms(expression, values, Large::kParameters, pole));
  // An argument of open sign may be the pole that cancels a zero. Without the poles that only large
  // parameters make, the value is a meromorphic function of them, and true for either sign.
  if (met_open_sign_ && (met_distant_pole_ || !result)) {
    result = limit(leading_terms(expression, values, Large::kNone, pole));
    if (!result) result = limit(leading_terms(expression, values, Large::kAll, pole));
  }
  if (!result) throw NoValue("a Gamma function in it is infinite");
  return std::move(*result);
}

std::optional<Combination> TermValues::symbol(const Expression& expression) {
  const int number = std::ranges::find(declared_, expression.name) - declared_.begin();
  if (number < variables_.count()) return Algebra::lift((*values_)[number]);
  if (number == std::ssize(declared_)) return std::nullopt;
  Combination function = with_values_of(expression, nullptr);
  for (int variable = 0; variable < variables_.count(); ++variable) {
    if ((*values_)[variable] == Polynomial::variable(variables_.count(), variable)) continue;
    if (variable >= variables_.acting() || algebra().depends_on(function, variable))
      throw NoClosedForm(expression.name + " is known only by its equations");
  }
  return function;
}

Combination TermValues::product_with_zero(const Expression& expression) {
  Combination product = algebra().one();
  std::exception_ptr failure;
  for (const Expression& factor : expression.operands) {
    try {
      product = algebra().multiply(product, evaluator_.evaluate(factor));
      if (product.empty()) return product;
    } catch (const InputError&) {
      failure = std::current_exception();
    }
  }
  if (!failure) return product;
  if (const std::optional<Combination> rest = limit(product); rest && rest->empty()) return {};
  std::rethrow_exception(failure);
}

std::optional<Combination> TermValues::intercept(const Expression& expression) {
  if (values_ == nullptr) return std::nullopt;
  switch (expression.kind) {
    case Expression::Kind::kSymbol:
      return symbol(expression);
    case Expression::Kind::kSum: {
      // The Evaluator would read the monomials of a sum without asking.
      Combination sum;
      for (const Expression& operand : expression.operands)
        algebra().add_to(sum, evaluator_.evaluate(operand));
      return sum;
    }
    case Expression::Kind::kProduct:
      return zero_wins_ ? std::optional(product_with_zero(expression)) : std::nullopt;
    case Expression::Kind::kCall:
      return call(expression);
    default:
      return std::nullopt;
  }
}

std::optional<Combination> TermValues::call(const Expression& expression) {
  const std::string& name = expression.name;
  const std::vector<Expression>& operands = expression.operands;
  if (name == "shift") {
    FractionVector moved = *values_;
    Fraction& value = moved[evaluator_.operator_variable(expression)];
    value = value + algebra().number(1);
    return with_values_of(operands[0], &moved);
  }
  if (name == "sin" || name == "cos") {
    // The algebra does not relate the functions of different angles.
    if (evaluator_.evaluate(operands[0]) == with_values_of(operands[0], nullptr))
      return std::nullopt;
    throw NoClosedForm("the sines and cosines of different angles are not compared");
  }
  return name == "QPochhammer" || name == "QBinomial" ? q_call(expression) : gamma_call(expression);
}

}  // namespace telescope
