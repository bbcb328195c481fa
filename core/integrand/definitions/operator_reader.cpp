#include "core/integrand/definitions/operator_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/definitions/definitions.hpp"

namespace telescope {

OperatorReader::OperatorReader(Evaluator& evaluator, OreAlgebra& ore)
    : evaluator_(evaluator), ore_(ore), variables_(evaluator.algebra().variables()) {
  for (int variable = 0; variable < variables_.acting(); ++variable)
    names_.push_back(variables_.operator_name(variable));
}

OreOperator OperatorReader::read(const Source& source) {
  const Expression expression = evaluator_.parse(source, names_);
  note_symbols(expression);
  return value(expression);
}

bool OperatorReader::mentions(int variable) const {
  return symbols_.contains(names_[variable]) || symbols_.contains(variables_.names[variable]);
}

void OperatorReader::note_symbols(const Expression& expression) {
  if (expression.kind == Expression::Kind::kSymbol) symbols_.insert(expression.name);
  for (const Expression& operand : expression.operands) note_symbols(operand);
}

bool OperatorReader::holds_operator(const Expression& expression) const {
  if (expression.kind == Expression::Kind::kSymbol)
    return std::ranges::contains(names_, expression.name);
  return std::ranges::any_of(expression.operands,
                             [&](const Expression& operand) { return holds_operator(operand); });
}

OreOperator OperatorReader::value(const Expression& expression) {
  if (holds_operator(expression))
    return refusing_at(expression.location, [&] { return compound(expression); });
  refuse_wrong_operator(expression);
  const Combination coefficient = evaluator_.algebraic(expression, "a coefficient of an operator");
  refusing_at(expression.location, [&] {
    for (const int variable : variables_of(evaluator_.algebra(), coefficient))
      symbols_.insert(variables_.names[variable]);
  });
  return ore_.scalar(coefficient);
}

void OperatorReader::refuse_wrong_operator(const Expression& expression) const {
  for (const Expression& operand : expression.operands) refuse_wrong_operator(operand);
  const std::vector<std::string>& names = variables_.names;
  const std::string& name = expression.name;
  if (expression.kind != Expression::Kind::kSymbol || (name[0] != 'D' && name[0] != 'S')) return;
  if (std::ranges::contains(names, name) || !std::ranges::contains(names, name.substr(1))) return;
  refuse_quoting(expression.location,
                 fmt::format("this operator needs {} under `{}`", name.substr(1),
                             name[0] == 'D' ? "diff" : "shift"));
}

OreOperator OperatorReader::compound(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  const Combination one = evaluator_.algebra().one();
  OreOperator result;
  switch (expression.kind) {
    case Expression::Kind::kSymbol:
      return ore_.generator(std::ranges::find(names_, expression.name) - names_.begin());
    case Expression::Kind::kSum:
      for (const Expression& operand : operands) ore_.add_multiple(result, one, value(operand));
      return result;
    case Expression::Kind::kNegation:
      ore_.add_multiple(result, evaluator_.algebra().subtract({}, one), value(operands[0]));
      return result;
    case Expression::Kind::kProduct:
      result = ore_.scalar(one);
      for (const Expression& operand : operands) result = ore_.multiply(result, value(operand));
      return result;
    case Expression::Kind::kReciprocal:
      return raised(value(operands[0]), -1);
    case Expression::Kind::kPower:
      if (holds_operator(operands[1])) break;
      if (const auto exponent = evaluator_.rational(operands[1], "the exponent").integer())
        return raised(value(operands[0]), *exponent);
      break;
    default:
      break;
  }
  throw Refusal("operators may only be added, multiplied and raised to integer powers");
}

OreOperator OperatorReader::raised(OreOperator base, const Integer& exponent) {
  if (exponent > Integer(kMaxRank) || exponent < Integer(-kMaxRank)) require_rank(kMaxRank + 1);
  if (exponent.sign() < 0) base = inverse_shift(base);
  OreOperator result = ore_.scalar(evaluator_.algebra().one());
  for (auto left = std::abs(exponent.small().value_or(0)); left > 0; --left)
    result = ore_.multiply(base, result);
  return result;
}

OreOperator OperatorReader::inverse_shift(const OreOperator& base) const {
  for (int variable = 0; variable < variables_.acting() && !base.empty(); ++variable) {
    const int exponent = base.begin()->first[variable];
    if (variables_.is_shift(variable) && base == ore_.generator(variable, exponent))
      return ore_.generator(variable, -exponent);
  }
  throw Refusal("of the operators only a power of a shift may divide");
}

}  // namespace telescope
