#include "core/constant_terms/expansion.hpp"

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"
#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/functions/builtins.hpp"
#include "core/integrand/syntax/printing.hpp"

namespace telescope {
namespace {

/// The function in terms of pFq and powers, with the names of its operands; empty if unknown.
std::pair<std::string, std::vector<std::string>> series_formula(const BuiltinFunction& function) {
  static const std::map<std::string, std::string> formulas = {
      {"sqrt", "z^(1/2)"},
      {"exp", "hypergeom([], [], z)"},
      {"sin", "z*hypergeom([], [3/2], -z^2/4)"},
      {"cos", "hypergeom([], [1/2], -z^2/4)"},
      {"log", "(z - 1)*hypergeom([1, 1], [2], 1 - z)"},
      {"arctan", "z*hypergeom([1/2, 1], [3/2], -z^2)"},
      {"arctanh", "z*hypergeom([1/2, 1], [3/2], z^2)"},
      {"arcsin", "z*hypergeom([1/2, 1/2], [3/2], z^2)"},
      {"arcsinh", "z*hypergeom([1/2, 1/2], [3/2], -z^2)"},
      {"erf", "2/sqrt(Pi)*z*hypergeom([1/2], [3/2], -z^2)"},
      {"EllipticK", "Pi/2*hypergeom([1/2, 1/2], [1], z)"},
      {"EllipticE", "Pi/2*hypergeom([-1/2, 1/2], [1], z)"},
      {"BesselJ", "(z/2)^n/n!*hypergeom([], [n + 1], -z^2/4)"},
      {"BesselI", "(z/2)^n/n!*hypergeom([], [n + 1], z^2/4)"}};
  const auto found = formulas.find(function.name);
  const bool has_index = function.name.starts_with("Bessel");
  if (found == formulas.end() || function.operands != (has_index ? 2 : 1))
    return {std::string(function.definition), function.operand_names};
  if (has_index) return {found->second, {"n", "z"}};
  return {found->second, {"z"}};
}

void move_to(Expression& expression, const SourceSpan& location) {
  expression.location = location;
  for (Expression& part : expression.operands) move_to(part, location);
}

Integer magnitude(const Integer& value) { return value.sign() < 0 ? -value : value; }

Integer sum_of_magnitudes(const Polynomial& a) {
  Integer sum;
  for (std::size_t term = 0; term < a.terms(); ++term) sum = sum + magnitude(a.coefficient(term));
  return sum;
}

bool holds_variable_from(const Polynomial& a, int first) {
  for (int variable = first; variable < a.variables(); ++variable)
    if (a.depends_on(variable)) return true;
  return false;
}

}  // namespace

Expression with_values(Expression expression, const std::map<std::string, Expression>& values) {
  if (expression.kind == Expression::Kind::kSymbol && values.contains(expression.name))
    return values.at(expression.name);
  for (Expression& part : expression.operands) part = with_values(std::move(part), values);
  return expression;
}

TorusExpander::TorusExpander(const Problem& problem, Grading grading, std::int64_t length)
    : variables_(problem.variables), grading_(grading), length_(length), evaluator_(problem) {
  algebra().budget().allow_for_text(problem.integrand.text.size());
}

Expanded TorusExpander::expand(const Expression& expression) {
  return refusing_at(expression.location, [&] { return expand_node(expression); });
}

bool TorusExpander::varies(const Expression& expression) const {
  const auto varying = std::span(variables_.names).first(variables_.acting());
  return any_part(expression, [&](const Expression& part) {
    return part.kind == Expression::Kind::kSymbol && std::ranges::contains(varying, part.name);
  });
}

Expanded TorusExpander::expand_node(const Expression& expression) {
  using Kind = Expression::Kind;
  if (!varies(expression)) return constant(evaluator_.evaluate(expression));
  const std::vector<Expression>& operands = expression.operands;
  if (expression.kind == Kind::kSymbol)
    return polynomial(evaluator_.rational(expression, "a variable").numerator());
  if (expression.kind == Kind::kCall) return call(expression);
  if (expression.kind == Kind::kPower && operands[0].name == "E" &&
      !std::ranges::contains(variables_.names, "E"))
    return call({Kind::kCall, "exp", {operands[1]}, expression.location});
  Expanded result = expand(operands[0]);
  if (expression.kind == Kind::kReciprocal) return inverse(result, operands[0].location);
  if (expression.kind == Kind::kNegation)
    return multiply(result, constant(Algebra::lift(algebra().number(-1))));
  if (expression.kind == Kind::kPower) {
    if (varies(operands[1])) throw Refusal("an exponent must be constant here");
    const Fraction exponent = evaluator_.rational(operands[1], "an exponent");
    const std::optional<Integer> whole = exponent.integer();
    if (!whole) return root(without_factor(std::move(result)), exponent, operands[0].location);
    return whole_power(result, within_limit(*whole, kMaxDegree, "the exponent"),
                       operands[0].location);
  }
  for (const Expression& operand : std::span(operands).subspan(1)) {
    result = expression.kind == Kind::kSum ? sum(std::move(result), expand(operand))
                                           : multiply(result, expand(operand));
  }
  return result;
}

Expanded TorusExpander::constant(Combination value) {
  if (!algebra().is_constant(value)) throw Refusal("no series is known for this function");
  const Fraction number = as_fraction(variables_.count(), value).value_or(algebra().number(1));
  Expanded result{algebra().one(), GradedSeries{{{0, algebra().number(1)}}} * number, number};
  if (!as_fraction(variables_.count(), value)) result.factor = std::move(value);
  result.has_no_zeros = !number.is_zero();
  return result;
}

std::int64_t TorusExpander::degree_of(const Exponents& exponents) const {
  const auto parameter = exponents.begin() + variables_.integrals;
  return std::accumulate(exponents.begin(), parameter, std::int64_t{0}) * grading_.of_variables +
         std::int64_t{*parameter} * grading_.of_parameter;
}

Expanded TorusExpander::polynomial(const Polynomial& value) {
  std::map<std::int64_t, std::vector<std::pair<Integer, Exponents>>> terms;
  for (std::size_t term = 0; term < value.terms(); ++term)
    terms[degree_of(value.exponents(term))].emplace_back(value.coefficient(term),
                                                         value.exponents(term));
  Expanded result{algebra().one(), {}, algebra().number(0)};
  if (!value.is_zero()) result.at_zero = value.coefficients_in(variables_.integrals).front();
  result.has_no_zeros = value.terms() == 1 && !value.depends_on(variables_.integrals);
  for (auto& [degree, part] : terms)
    result.series.parts[degree] = Polynomial::from_terms(variables_.count(), std::move(part));
  return result;
}

Expanded TorusExpander::without_factor(Expanded a) {
  const std::optional<Fraction> number = as_fraction(variables_.count(), a.factor);
  if (!number) {
    throw Refusal(std::string("an irrational number may only be a factor of the whole here; ") +
                  kDeclareConstantAdvice);
  }
  if (a.at_zero) a.at_zero = *a.at_zero * *number;
  return {algebra().one(), std::move(a.series) * *number, std::move(a.at_zero), a.may_have_pole,
          a.has_no_zeros};
}

Expanded TorusExpander::sum(Expanded a, Expanded b) {
  if (a.series.is_zero()) return b;
  if (b.series.is_zero()) return a;
  b.factor = algebra().multiply(b.factor, algebra().inverse(a.factor));
  b = without_factor(std::move(b));
  return {a.factor, std::move(a.series) + b.series,
          a.at_zero && b.at_zero ? std::optional(*a.at_zero + *b.at_zero) : std::nullopt,
          a.may_have_pole || b.may_have_pole};
}

Expanded TorusExpander::multiply(const Expanded& a, const Expanded& b) {
  Expanded result{algebra().multiply(a.factor, b.factor), product(a.series, b.series, length_),
                  std::nullopt, a.may_have_pole || b.may_have_pole,
                  a.has_no_zeros && b.has_no_zeros};
  // Without a degree in the variables nothing needs the values at 0, which may be large.
  if (grading_.of_variables == 0 || result.may_have_pole) return result;
  const Fraction zero = algebra().number(0);
  if (a.at_zero == zero || b.at_zero == zero) result.at_zero = zero;
  if (a.at_zero && b.at_zero) result.at_zero = *a.at_zero * *b.at_zero;
  return result;
}

Expanded TorusExpander::whole_power(const Expanded& base, int exponent,
                                    const SourceSpan& location) {
  if (exponent < 0) return whole_power(inverse(base, location), -exponent, location);
  // The base is far sparser than its powers, so squaring would cost more.
  Expanded result = constant(algebra().one());
  for (int k = 0; k < exponent; ++k) result = multiply(result, base);
  return result;
}

bool TorusExpander::is_monomial(const Polynomial& a) const {
  const auto varying = [&](std::size_t term) {
    Exponents exponents = a.exponents(term);
    exponents.resize(variables_.acting());
    return exponents;
  };
  for (std::size_t term = 1; term < a.terms(); ++term)
    if (varying(term) != varying(0)) return false;
  return true;
}

bool TorusExpander::has_dominant_term(const Polynomial& a) const {
  if (is_monomial(a)) return true;
  if (holds_variable_from(a, variables_.acting())) return false;
  std::multimap<std::int64_t, Integer> sizes;
  for (std::size_t term = 0; term < a.terms(); ++term)
    sizes.emplace(degree_of(a.exponents(term)), magnitude(a.coefficient(term)));
  return sizes.count(sizes.begin()->first) == 1 && sum_of_magnitudes(a) < sizes.begin()->second * 2;
}

Expanded TorusExpander::inverse(const Expanded& a, const SourceSpan& location) {
  if (a.series.is_zero()) throw Refusal("this divides by zero");
  if (a.series.parts.empty()) throw TooShort{location};
  const auto& [degree, lead] = *a.series.parts.begin();
  if (!is_monomial(lead.numerator())) throw UnfitGrading{location};
  const bool is_exact = a.series.parts.size() == 1 && a.series.known == GradedSeries::kExact;
  const bool holds_parameter = lead.depends_on(variables_.integrals);
  if (grading_.of_variables != 0 && !is_exact && (holds_parameter || !a.has_no_zeros)) {
    if (holds_parameter || !a.at_zero || a.at_zero->is_zero()) throw UnfitGrading{location};
    for (const auto& part : factor(a.at_zero->numerator()).powers)
      if (!has_dominant_term(part.first)) throw UnfitGrading{location};
  }
  const GradedSeries scale{{{-degree, lead.inverse()}}};
  Expanded result{algebra().inverse(a.factor),
                  product(scale, unit_power(a.series, algebra().number(-1), length_), length_),
                  std::nullopt, holds_parameter, !holds_parameter};
  if (a.at_zero && !a.at_zero->is_zero()) result.at_zero = a.at_zero->inverse();
  return result;
}

/// The base stays in the right half plane, where the principal branch is the binomial series.
Expanded TorusExpander::root(Expanded base, const Fraction& exponent, const SourceSpan& location) {
  if (base.series.parts.empty()) throw TooShort{location};
  const Fraction& lead = base.series.parts.begin()->second;
  if (!is_number(lead) || lead.numerator().sign() < 0) throw UnfitGrading{location};
  if (grading_.of_variables != 0 && (!base.at_zero || !is_monomial(base.at_zero->denominator()) ||
                                     !has_dominant_term(base.at_zero->numerator())))
    throw UnfitGrading{location};
  Expanded power{algebra().one(), unit_power(base.series, exponent, length_)};
  power.has_no_zeros = true;
  if (base.at_zero == lead) power.at_zero = algebra().number(1);
  return multiply(constant(general_power(algebra(), Algebra::lift(lead), exponent)), power);
}

Expanded TorusExpander::call(const Expression& expression) {
  std::optional<Fraction> rational;
  try {
    rational = as_fraction(variables_.count(), evaluator_.evaluate(expression));
  } catch (const InputError&) {
    rational.reset();  // It need not be D-finite to have a series.
  }
  if (rational) {
    return multiply(polynomial(rational->numerator()),
                    inverse(polynomial(rational->denominator()), expression.location));
  }
  if (expression.name == "HypergeometricPFQ") return hypergeometric(expression);
  const auto [text, names] =
      series_formula(function_called(expression.name, expression.operands.size()));
  if (text.empty()) throw Refusal("no series is known for this function");
  if (--formulas_left_ < 0) throw Refusal("its functions are too many, or nest too deeply");
  Expression formula = parse_expression({text, "the table"}, names);
  move_to(formula, expression.location);
  std::map<std::string, Expression> operands;
  for (std::size_t i = 0; i < names.size(); ++i) operands[names[i]] = expression.operands[i];
  return expand(with_values(std::move(formula), operands));
}

Expanded TorusExpander::hypergeometric(const Expression& expression) {
  std::array<FractionVector, 2> indices;
  for (std::size_t list = 0; list < indices.size(); ++list) {
    for (const Expression& index : expression.operands[list].operands) {
      if (varies(index)) throw Refusal("an index must be constant here");
      indices[list].push_back(evaluator_.rational(index, "an index"));
    }
  }
  const auto& [upper, lower] = indices;
  for (const Fraction& index : lower)
    if (index.integer().value_or(1).sign() <= 0) throw Refusal("its series has a pole");
  if (upper.size() > lower.size() + 1) throw Refusal("its series diverges");
  const Expanded z = without_factor(expand(expression.operands[2]));
  const bool is_small =
      z.at_zero && is_monomial(z.at_zero->denominator()) &&
      !holds_variable_from(z.at_zero->numerator() * z.at_zero->denominator(),
                           variables_.acting()) &&
      sum_of_magnitudes(z.at_zero->numerator()) < sum_of_magnitudes(z.at_zero->denominator());
  if (z.series.valuation() <= 0 ||
      (grading_.of_variables != 0 &&
       (z.may_have_pole || (upper.size() > lower.size() && !is_small))))
    throw UnfitGrading{expression.operands[2].location};
  Expanded result{algebra().one(),
                  hypergeometric_series(upper, lower, z.series, variables_.count(), length_)};
  if (z.at_zero && z.at_zero->is_zero()) result.at_zero = algebra().number(1);
  result.has_no_zeros = result.at_zero || (upper.empty() && lower.empty());
  return result;
}

}  // namespace telescope
