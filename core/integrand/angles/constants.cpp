#include "core/integrand/angles/constants.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "core/integrand/syntax/printing.hpp"
#include "core/integrand/syntax/words.hpp"

namespace telescope {
namespace {

void spell_pi(Source& source, std::span<const std::string> names) {
  std::map<std::size_t, std::size_t, std::greater<>> spans;
  any_part(parse_expression(source, names), [&](const Expression& part) {
    if (part.kind == Expression::Kind::kSymbol && part.name == "Pi" && part.location.text() != "Pi")
      spans[part.location.begin] = part.location.end;
    return false;
  });
  const auto is_in_name = [&](std::size_t at) {
    return at < source.text.size() &&
           (source.text[at] & 0x80) + std::isalnum(source.text[at] & 0x7f) != 0;
  };
  // Where it can, the text keeps its length, and so its locations.
  for (const auto& [begin, end] : spans) {
    std::string name = is_in_name(begin - 1) || is_in_name(end) ? "(Pi)" : "Pi";
    name.resize(std::max(name.size(), end - begin), ' ');
    source.text.replace(begin, end - begin, name);
  }
}

std::string assumption_with_pi(const Problem& problem, std::string text) {
  const std::vector<std::string> names = problem.declared_names();
  if (std::ranges::contains(names, "pi") || std::ranges::contains(names, "π")) return text;
  for (const char* spelling : {"pi", "π", R"(\[Pi])", "%pi"})
    text = with_word_replaced(std::move(text), spelling, "Pi");
  return text;
}

}  // namespace

Problem with_pi_as_constant(Problem problem) {
  const std::vector<std::string> names = problem.declared_names();
  spell_pi(problem.integrand, names);
  for (Bounds& bounds : problem.bounds)
    for (Source* end : {&bounds.lower, &bounds.upper}) spell_pi(*end, names);
  for (Source& assumption : problem.assume)
    assumption.text = assumption_with_pi(problem, assumption.text);
  problem.variables.names.emplace_back("Pi");
  problem.variables.kinds.push_back(OperatorKind::kNone);
  return problem;
}

bool assumptions_hold_pi(const Problem& problem) {
  return std::ranges::any_of(problem.assume, [&](const Source& assumption) {
    const std::string text = assumption_with_pi(problem, assumption.text);
    return with_word_replaced(text, "Pi", "") != text;
  });
}

double approximate_number(const Expression& expression, std::span<const std::string> declared) {
  static const std::map<std::string, double (*)(double)> functions = {
      {"sqrt", std::sqrt},     {"exp", std::exp},       {"log", std::log},
      {"sin", std::sin},       {"cos", std::cos},       {"tan", std::tan},
      {"sinh", std::sinh},     {"cosh", std::cosh},     {"tanh", std::tanh},
      {"arcsin", std::asin},   {"arccos", std::acos},   {"arctan", std::atan},
      {"arcsinh", std::asinh}, {"arccosh", std::acosh}, {"arctanh", std::atanh}};
  // Larger numbers could leave too few digits.
  constexpr double kLargest = 1e6;
  using Kind = Expression::Kind;
  std::vector<double> values;
  for (const Expression& operand : expression.operands) {
    values.push_back(approximate_number(operand, declared));
    if (!(std::abs(values.back()) < kLargest)) return NAN;
  }
  const std::string& name = expression.name;
  switch (expression.kind) {
    case Kind::kInteger:
      return std::strtod(name.c_str(), nullptr);
    case Kind::kSymbol:
      if (std::ranges::contains(declared, name) || (name != "Pi" && name != "E")) break;
      return name == "Pi" ? std::numbers::pi : std::numbers::e;
    case Kind::kCall:
      if (!functions.contains(name)) break;
      return functions.at(name)(values[0]);
    case Kind::kSum:
      return std::accumulate(values.begin(), values.end(), 0.0);
    case Kind::kProduct:
      return std::accumulate(values.begin(), values.end(), 1.0, std::multiplies());
    case Kind::kNegation:
      return -values[0];
    case Kind::kReciprocal:
      return 1 / values[0];
    case Kind::kPower:
      return std::pow(values[0], values[1]);
    case Kind::kList:
      break;
  }
  return NAN;
}

}  // namespace telescope
