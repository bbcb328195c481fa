#include "core/definite/region/assumptions.hpp"

#include <algorithm>

#include "core/integrand/syntax/pieces.hpp"
#include "core/integrand/syntax/words.hpp"

namespace telescope {
namespace {

/// Past this many, further consequences are dropped, which only weakens what is implied.
constexpr std::size_t kMostInequalities = 400;

Integer constant_term(const Polynomial& a) {
  return *a.renamed(a.variables(), std::vector<int>(a.variables(), -1)).constant();
}

Integer linear_coefficient(const Polynomial& a, int variable) {
  return *a.derivative(variable).constant();
}

Integer content_of(const Polynomial& a) {
  Integer content = 0;
  for (std::size_t term = 0; term < a.terms(); ++term) content = gcd(content, a.coefficient(term));
  return content;
}

struct Comparison {
  std::string_view text;
  int direction;
  bool is_strict;
};

/// The first comparison from `position` on, which moves to it.
const Comparison* next_comparison(const std::string& text, std::size_t& position) {
  static constexpr Comparison kComparisons[] = {{">=", 1, false}, {"<=", -1, false},
                                                {"≥", 1, false},  {"≤", -1, false},
                                                {">", 1, true},   {"<", -1, true}};
  for (; position < text.size(); ++position)
    for (const Comparison& comparison : kComparisons)
      if (text.compare(position, comparison.text.size(), comparison.text) == 0) return &comparison;
  return nullptr;
}

Fraction linear_value(Evaluator& evaluator, const Expression& expression) {
  const Variables& variables = evaluator.algebra().variables();
  const auto value = as_fraction(variables.count(), evaluator.evaluate(expression));
  if (!value || !value->denominator().constant() || value->numerator().total_degree() > 1)
    refuse_quoting(expression.location,
                   "an assumption must be linear in the parameters, with rational numbers");
  for (int variable = 0; variable < variables.integrals; ++variable)
    if (value->depends_on(variable))
      refuse_quoting(expression.location, "an assumption is about parameters, and " +
                                              variables.names[variable] + " is none");
  return *value;
}

/// The values of which a side is the greatest: two for an absolute value, if it is the smaller.
FractionVector read_side(Evaluator& evaluator, Source side, bool is_smaller) {
  // Parameters are real.
  for (const char* real_part : {"Re", "re"})
    if (!evaluator.algebra().spelling(real_part, "").empty())
      side.text = with_word_replaced(side.text, real_part, "  ");
  const Expression expression = evaluator.parse(side);
  const bool is_absolute = expression.kind == Expression::Kind::kCall &&
                           expression.name == "sqrt" &&
                           expression.operands[0].kind == Expression::Kind::kPower &&
                           expression.operands[0].operands[1].name == "2";
  if (!is_absolute || !is_smaller) return {linear_value(evaluator, expression)};
  const Fraction inner = linear_value(evaluator, expression.operands[0].operands[0]);
  return {inner, -inner};
}

}  // namespace

std::string Inequality::to_string(std::span<const std::string> names) const {
  const Polynomial constant(left.variables(), constant_term(left));
  const int sign = left.sign();
  const Polynomial rest = left - constant;
  const Polynomial scale(left.variables(), rest.is_zero() ? 1 : content_of(rest) * sign);
  return exact_quotient(rest, scale).to_string(names) +
         (sign < 0 && !rest.is_zero() ? " <" : " >") + (is_strict ? " " : "= ") +
         Fraction(-constant, scale).to_string(names);
}

std::vector<Inequality> read_inequalities(Evaluator& evaluator, const Source& source) {
  std::size_t end = 0;
  const Comparison* comparison = next_comparison(source.text, end);
  if (comparison == nullptr)
    refuse(source, "an assumption is an inequality, such as `t > 0` or `0 <= n < 1`");
  std::vector<Inequality> inequalities;
  for (Source left = piece_of(source, 0, end); comparison != nullptr;) {
    const std::size_t begin = end += comparison->text.size();
    const Comparison* next = next_comparison(source.text, end);
    Source right = piece_of(source, begin, end);
    for (const Fraction& a : read_side(evaluator, left, comparison->direction < 0))
      for (const Fraction& b : read_side(evaluator, right, comparison->direction > 0))
        inequalities.push_back(
            {(a - b).numerator() * Integer(comparison->direction), comparison->is_strict});
    left = std::move(right);
    comparison = next;
  }
  return inequalities;
}

std::optional<Polynomial> read_inequation(Evaluator& evaluator, const Source& source) {
  for (const char* sign : {"!=", "<>", "≠"}) {
    const std::vector<Source> sides = split_outside_brackets(source, sign);
    if (sides.size() != 2) continue;
    const Fraction gap =
        read_side(evaluator, sides[0], false)[0] - read_side(evaluator, sides[1], false)[0];
    if (gap.is_zero()) refuse(source, "no values satisfy this");
    return gap.numerator();
  }
  return std::nullopt;
}

bool Assumptions::is_integer_valued(const Fraction& a) const {
  for (int variable = 0; variable < a.variables(); ++variable)
    if (!is_integer(variable) && a.depends_on(variable)) return false;
  return a.denominator().is_one();
}

Inequality Assumptions::tightened(Inequality inequality) const {
  const Polynomial& left = inequality.left;
  if (left.constant()) return inequality;
  const int variables = left.variables();
  if (!is_integer_valued(left))
    return {exact_quotient(left, Polynomial(variables, content_of(left))), inequality.is_strict};
  const Integer constant = constant_term(left);
  const Polynomial rest = left - Polynomial(variables, constant);
  const Integer content = content_of(rest);
  const Integer floor = floor_quotient(constant - Integer(inequality.is_strict ? 1 : 0), content);
  return {exact_quotient(rest, Polynomial(variables, content)) + Polynomial(variables, floor),
          false};
}

std::vector<Inequality> Assumptions::projected(std::vector<Inequality> system, int kept) const {
  for (Inequality& inequality : system) inequality = tightened(inequality);
  for (int variable = 0; variable < std::ssize(is_integer_); ++variable) {
    if (variable == kept) continue;
    std::vector<Inequality> next;
    for (const Inequality& lower : system) {
      const Integer a = linear_coefficient(lower.left, variable);
      if (a.is_zero()) next.push_back(lower);
      if (a.sign() <= 0) continue;
      for (const Inequality& upper : system) {
        const Integer b = linear_coefficient(upper.left, variable);
        if (b.sign() >= 0 || next.size() > kMostInequalities) continue;
        Inequality sum =
            tightened({upper.left * a - lower.left * b, lower.is_strict || upper.is_strict});
        if (!std::ranges::contains(next, sum)) next.push_back(std::move(sum));
      }
    }
    system = std::move(next);
  }
  return system;
}

bool Assumptions::allows(const Inequality& inequality) const {
  std::vector<Inequality> system = known_;
  system.push_back(inequality);
  return std::ranges::all_of(projected(std::move(system), -1), [](const Inequality& number) {
    return number.left.sign() >= (number.is_strict ? 1 : 0);
  });
}

bool Assumptions::allows_equality(const Polynomial& linear) const {
  Assumptions narrower = *this;
  narrower.add({linear, false});
  return narrower.allows({-linear, false});
}

Interval Assumptions::range(int variable) const {
  Interval interval;
  for (const Inequality& inequality : projected(known_, variable)) {
    const Polynomial factor = inequality.left.derivative(variable);
    if (factor.is_zero()) continue;
    const Fraction bound(Polynomial(factor.variables(), -constant_term(inequality.left)), factor);
    std::optional<Fraction>& end = factor.sign() > 0 ? interval.low : interval.high;
    if (!end || (bound - *end).numerator().sign() == factor.sign()) end = bound;
  }
  return interval;
}

}  // namespace telescope
