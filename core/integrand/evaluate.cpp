#include "core/integrand/evaluate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/definitions/definitions.hpp"
#include "core/integrand/discrete/q_functions.hpp"
#include "core/integrand/functions/builtins.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/suggestions.hpp"

namespace telescope {
namespace {

/// How many definitions may wait for one another.
constexpr std::size_t kMaxDefinitionDepth = 16;

Integer literal_value(const Expression& literal) {
  return Integer::parse(literal.name).value_or(0);
}

/// By halves, so that a long sum takes nearly linear time.
Combination balanced_sum(Algebra& algebra, std::span<Combination> summands) {
  if (summands.size() == 1) return std::move(summands.front());
  Combination sum = balanced_sum(algebra, summands.first(summands.size() / 2));
  algebra.add_to(sum, balanced_sum(algebra, summands.subspan(summands.size() / 2)));
  return sum;
}

std::string undeclared_symbol_cause(const std::string& name, const Problem& problem) {
  const std::vector<std::string> declared = problem.declared_names();
  const auto is_declared = [&](const std::string& part) {
    return std::ranges::contains(declared, part);
  };
  std::string guess = nearest_name(name, declared);
  for (std::size_t cut = 1; cut < name.size(); ++cut)
    if (is_declared(name.substr(0, cut)) && is_declared(name.substr(cut)))
      guess = name.substr(0, cut) + '*' + name.substr(cut);
  return fmt::format("{} is not declared; {}{}", quote(name),
                     guess.empty() ? "" : "did you mean " + quote(guess) + "? If not, ",
                     problem.how_to_declare ? problem.how_to_declare(name)
                                            : "list it under `diff`, `shift` or `constants`");
}

}  // namespace

void refuse_quoting(const SourceSpan& location, const std::string& cause) {
  refuse(location, quote(location.text()) + ": " + cause);
}

Evaluator::Evaluator(Problem problem, Override first)
    : problem_(std::move(problem)),
      override_(std::move(first)),
      declared_(problem_.declared_names()),
      algebra_(problem_.variables),
      special_(algebra_, [this](const std::string& text, const Bindings& bindings) {
        return formula(text, bindings);
      }) {
  algebra_.set_declared(declared_);
  const std::vector<Combination> unknowns = define_system(*this, problem_.system);
  for (std::size_t i = 0; i < unknowns.size(); ++i)
    functions_[problem_.system.unknowns[i]] = unknowns[i];
  for (const FunctionDefinition& definition : problem_.functions) function(definition);
}

Expression Evaluator::parse(const Source& source, std::span<const std::string> operators) {
  algebra_.budget().allow_for_text(source.text.size());
  std::vector<std::string> names = declared_;
  names.append_range(operators);
  Expression expression =
      parse_expression(source, names, std::span(declared_).subspan(problem_.variables.count()));
  if (problem_.variables.base()) require_q_form(problem_.variables, expression);
  return expression;
}

Fraction Evaluator::rational(const Expression& expression, const std::string& what) {
  if (auto value = as_fraction(problem_.variables.count(), evaluate(expression))) return *value;
  refuse_quoting(expression.location,
                 what + " must be a rational function of the variables, with rational numbers; " +
                     kDeclareConstantAdvice);
}

Combination Evaluator::algebraic(const Expression& expression, const std::string& what) {
  if (Combination value = evaluate(expression); algebra_.is_algebraic(value)) return value;
  refuse_quoting(expression.location, what + " must be an algebraic function of the variables; " +
                                          kDeclareConstantAdvice);
}

Combination Evaluator::evaluate_with(const Expression& expression, const std::string& name,
                                     Combination value) {
  functions_[name] = std::move(value);
  Combination result = evaluate(expression);
  functions_.erase(name);
  return result;
}

Combination Evaluator::function(const FunctionDefinition& definition) {
  const std::string& name = definition.name;
  if (const auto known = functions_.find(name); known != functions_.end()) return known->second;
  if (being_defined_.size() >= kMaxDefinitionDepth)
    throw Refusal(fmt::format("definitions nest past the limit of {}", kMaxDefinitionDepth));
  being_defined_.push_back(name);
  Combination value = definition.root_of ? define_root(*this, name, *definition.root_of)
                                         : define_solution(*this, name, definition.annihilated_by);
  being_defined_.pop_back();
  return functions_[name] = std::move(value);
}

Combination Evaluator::formula(const std::string& text, const Bindings& bindings) {
  auto parsed = formulas_.find(text);
  if (parsed == formulas_.end()) {
    std::vector<std::string> names;
    for (const auto& binding : bindings) names.push_back(binding.first);
    parsed = formulas_.emplace(text, parse_expression({text, "the table"}, names)).first;
  }
  return evaluate(parsed->second, &bindings);
}

Combination Evaluator::evaluate(const Expression& expression, const Bindings* bindings) {
  if (bindings != nullptr) return evaluate_node(expression, bindings);
  return refusing_at(expression.location, [&] {
    std::optional<Combination> value = override_ ? override_(*this, expression) : std::nullopt;
    return value ? std::move(*value) : evaluate_node(expression, nullptr);
  });
}

Combination Evaluator::evaluate_node(const Expression& expression, const Bindings* bindings) {
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.kind) {
    case Expression::Kind::kInteger:
      return Algebra::lift(algebra_.number(literal_value(expression)));
    case Expression::Kind::kSymbol:
      return symbol(expression, bindings);
    case Expression::Kind::kCall:
      return call(expression, bindings);
    case Expression::Kind::kSum:
      return sum(expression, bindings);
    case Expression::Kind::kProduct:
      return product(operands, bindings);
    case Expression::Kind::kNegation:
      return algebra_.subtract({}, evaluate(operands[0], bindings));
    case Expression::Kind::kReciprocal:
      return reciprocal(operands[0], bindings);
    case Expression::Kind::kPower: {
      const Combination base = evaluate(operands[0], bindings);
      return power(base, evaluate(operands[1], bindings));
    }
    case Expression::Kind::kList:
      break;
  }
  throw Refusal("a list cannot stand here");
}

int Evaluator::variable_index(const Expression& expression) const {
  const std::vector<std::string>& names = problem_.variables.names;
  if (expression.kind != Expression::Kind::kSymbol) return -1;
  const auto found = std::ranges::find(names, expression.name);
  return found == names.end() ? -1 : static_cast<int>(found - names.begin());
}

Combination Evaluator::symbol(const Expression& expression, const Bindings* bindings) {
  const std::string& name = expression.name;
  if (bindings != nullptr) {
    if (const auto bound = bindings->find(name); bound != bindings->end()) return bound->second;
  } else if (const int variable = variable_index(expression); variable >= 0) {
    return Algebra::lift(Polynomial::variable(problem_.variables.count(), variable));
  } else if (std::ranges::contains(being_defined_, name) &&
             (name != being_defined_.back() || !functions_.contains(name))) {
    throw Refusal("its definition depends on itself; define each function by other ones");
  } else if (const auto known = functions_.find(name); known != functions_.end()) {
    return known->second;
  } else if (std::ranges::contains(declared_, name)) {
    const auto definition = std::ranges::find(problem_.functions, name, &FunctionDefinition::name);
    if (definition != problem_.functions.end()) return function(*definition);
    throw Refusal("the matrices of a system hold no unknowns; write only their coefficients");
  }
  if (name == "Pi") return pi_constant(algebra_);
  if (name == "E") return exponential(algebra_, algebra_.one());
  if (name == "I") {
    return general_power(algebra_, Algebra::lift(algebra_.number(-1)),
                         algebra_.number(2).inverse());
  }
  if (name == "EulerGamma")
    return algebra_.raised(algebra_.opaque_constant(name), algebra_.number(1));
  refuse(expression.location, undeclared_symbol_cause(name, problem_));
}

bool Evaluator::read_monomial(const Expression& expression, Integer& coefficient,
                              Exponents& exponents) const {
  const std::vector<Expression>& operands = expression.operands;
  if (expression.kind == Expression::Kind::kInteger) {
    coefficient = coefficient * literal_value(expression);
    return true;
  }
  if (expression.kind == Expression::Kind::kNegation) coefficient = -coefficient;
  if (expression.kind == Expression::Kind::kNegation ||
      expression.kind == Expression::Kind::kProduct) {
    return operands.size() <= exponents.size() + 1 &&
           std::ranges::all_of(operands, [&](const Expression& factor) {
             return read_monomial(factor, coefficient, exponents);
           });
  }
  const bool is_power = expression.kind == Expression::Kind::kPower;
  if (is_power && (operands[1].kind != Expression::Kind::kInteger || operands[1].name.size() > 6))
    return false;
  const int variable = variable_index(is_power ? operands[0] : expression);
  if (variable < 0) return false;
  exponents[variable] += is_power ? std::stoi(operands[1].name) : 1;
  return exponents[variable] <= kMaxDegree;
}

Combination Evaluator::sum(const Expression& expression, const Bindings* bindings) {
  const int variables = problem_.variables.count();
  // The terms of an expanded polynomial, which is what long input consists of, skip the algebra.
  std::vector<std::pair<Integer, Exponents>> monomials;
  std::vector<Combination> summands;
  for (const Expression& operand : expression.operands) {
    auto& [coefficient, exponents] = monomials.emplace_back(1, Exponents(variables));
    if (bindings == nullptr && read_monomial(operand, coefficient, exponents)) continue;
    monomials.pop_back();
    summands.push_back(evaluate(operand, bindings));
  }
  if (!monomials.empty())
    summands.push_back(Algebra::lift(Polynomial::from_terms(variables, std::move(monomials))));
  return balanced_sum(algebra_, summands);
}

Combination Evaluator::product(std::span<const Expression> factors, const Bindings* bindings) {
  if (factors.size() == 1) return evaluate(factors.front(), bindings);
  const Combination left = product(factors.first(factors.size() / 2), bindings);
  return algebra_.multiply(left, product(factors.subspan(factors.size() / 2), bindings));
}

Combination Evaluator::reciprocal(const Expression& divisor, const Bindings* bindings) {
  // The formulas of the table hold by continuity where they divide by a pole.
  if (bindings != nullptr && divisor.name == "Gamma" && divisor.operands.size() == 1) {
    const auto a = as_fraction(problem_.variables.count(), evaluate(divisor.operands[0], bindings));
    if (a && a->integer() && a->numerator().sign() <= 0) return {};
  }
  return algebra_.inverse(evaluate(divisor, bindings));
}

Combination Evaluator::power(const Combination& base, const Combination& exponent) {
  if (const auto rational = as_fraction(problem_.variables.count(), exponent))
    return (problem_.variables.base() ? power_in_q_sum : general_power)(algebra_, base, *rational);
  if (base == exponential(algebra_, algebra_.one())) return special_.exp(exponent);
  // As in x^(a + I*b): what is not rational goes through the logarithm.
  Combination rest = exponent;
  Combination result = algebra_.one();
  if (const auto rational = rest.extract(Term{}))
    result = general_power(algebra_, base, rational.mapped());
  if (base.empty() || !algebra_.is_algebraic(rest) || !algebra_.is_constant(rest)) {
    throw Refusal(
        fmt::format("an exponent must be rational in the parameters, plus an algebraic "
                    "constant, or this is in general not D-finite; {}",
                    kDeclareConstantAdvice));
  }
  const Combination logarithm = special_.call(function_called("log", 1), {}, base);
  return algebra_.multiply(result, exponential(algebra_, algebra_.multiply(rest, logarithm)));
}

}  // namespace telescope
