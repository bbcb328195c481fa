#include "core/integrand/angles/reader.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

/// Whether no `+` or `-` stands outside brackets.
bool is_one_term(const std::string& text) {
  return split_outside_brackets({text}, "+").size() == 1 &&
         split_outside_brackets({text}, "-").size() == 1;
}

bool is_negated_term(const std::string& text) {
  return text.starts_with('-') && is_one_term(text.substr(1));
}

std::string as_term(const std::string& text) { return is_one_term(text) ? text : '(' + text + ')'; }

}  // namespace

AngleReader::AngleReader(const Problem& problem)
    : problem_(problem),
      declared_(problem.declared_names()),
      evaluator_(Problem{.variables = problem.variables}) {}

std::string AngleReader::imaginary_unit() const {
  return !std::ranges::contains(declared_, "I") ? "I" : "sqrt(-1)";
}

std::optional<int> AngleReader::integrated_variable(const Expression& expression) const {
  if (expression.kind != Expression::Kind::kSymbol) return std::nullopt;
  const int variable = std::ranges::find(declared_, expression.name) - declared_.begin();
  return variable < variables().integrals ? std::optional(variable) : std::nullopt;
}

bool AngleReader::holds_variable(const Expression& expression, int count) const {
  return any_part(expression, [&](const Expression& part) {
    return part.kind == Expression::Kind::kSymbol &&
           std::ranges::count(std::span(declared_).first(count), part.name) != 0;
  });
}

bool AngleReader::is_own_function(const Expression& expression) const {
  const std::string& name = expression.name;
  if (expression.kind == Expression::Kind::kSymbol)
    return std::ranges::count(functions(), name) > 0;
  if (name == "Integrate") return expression.operands.size() == 2;
  return (name == "diff" || name == "shift") && is_own_function(expression.operands[0]);
}

std::optional<AngleCall> AngleReader::angle_call(const Expression& expression) const {
  const std::vector<Expression>& operands = expression.operands;
  if (expression.kind == Expression::Kind::kPower && operands[0].name == "E" &&
      !std::ranges::contains(declared_, "E"))
    return AngleCall{"exp", &operands[1]};
  if (expression.kind != Expression::Kind::kCall) return std::nullopt;
  for (const char* name : {"sin", "cos", "tan", "exp", "sinh", "cosh", "tanh"})
    if (expression.name == name) return AngleCall{name, operands.data()};
  return std::nullopt;
}

void AngleReader::add_terms(const Expression& part, const std::string& coefficient,
                            LinearForm& form) const {
  const auto varies = [&](const Expression& factor) {
    return holds_variable(factor, variables().integrals);
  };
  if (const auto variable = integrated_variable(part)) {
    std::string& sum = form.coefficients.try_emplace(*variable, "0").first->second;
    sum = text_sum(sum, coefficient);
  } else if (part.kind == Expression::Kind::kSum) {
    for (const Expression& term : part.operands) add_terms(term, coefficient, form);
  } else if (part.kind == Expression::Kind::kNegation) {
    add_terms(part.operands[0], text_negation(coefficient), form);
  } else if (part.kind == Expression::Kind::kProduct &&
             std::ranges::count_if(part.operands, varies) == 1) {
    const Expression& varying = *std::ranges::find_if(part.operands, varies);
    std::string product = coefficient;
    for (const Expression& factor : part.operands)
      if (&factor != &varying) product = text_product(product, text(factor));
    add_terms(varying, product, form);
  } else {
    form.others.emplace_back(coefficient, &part);
  }
}

LinearForm AngleReader::linear_form(const Expression& argument) const {
  LinearForm form;
  add_terms(argument, "1", form);
  return form;
}

std::optional<Fraction> AngleReader::ratio(const std::string& above, const std::string& below) {
  const auto [entry, is_new] = ratios_.try_emplace(text_quotient(above, below));
  if (!is_new) return entry->second;
  try {
    const Combination value = evaluator_.evaluate(evaluator_.parse({entry->first}));
    return entry->second = as_fraction(variables().count(), value);
  } catch (const InputError&) {
    return std::nullopt;  // It is refused where the whole integrand is read, with its location.
  }
}

std::optional<Fraction> AngleReader::numeric_ratio(const std::string& above,
                                                   const std::string& below) {
  std::optional<Fraction> value = ratio(above, below);
  return value && is_number(*value) ? value : std::nullopt;
}

std::string text_sum(const std::string& a, const std::string& b) {
  if (a == "0" || b == "0") return a == "0" ? b : a;
  return b.starts_with('-') ? a + " - " + b.substr(1) : a + " + " + b;
}

std::string text_product(const std::string& a, const std::string& b) {
  if (a == "0" || b == "0") return "0";
  if (a == "1" || b == "1") return a == "1" ? b : a;
  if (is_negated_term(a)) return text_negation(text_product(a.substr(1), b));
  if (is_negated_term(b)) return text_negation(text_product(a, b.substr(1)));
  return as_term(a) + (b.starts_with("1/") && is_one_term(b) ? b.substr(1) : '*' + as_term(b));
}

std::string text_quotient(const std::string& a, const std::string& b) {
  return b == "1" ? a : text_product(a, "1/" + as_operand(b));
}

std::string text_negation(const std::string& a) {
  if (a == "0") return a;
  return is_negated_term(a) ? a.substr(1) : '-' + as_term(a);
}

}  // namespace telescope
