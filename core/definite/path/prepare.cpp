#include "core/definite/path/prepare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "core/definite/path/ranges.hpp"
#include "core/errors.hpp"
#include "core/integrand/angles/constants.hpp"
#include "core/integrand/build.hpp"

namespace telescope {
namespace {

void find_symbol(const Expression& expression, const std::string& name,
                 std::map<std::size_t, std::size_t>& spans) {
  if (expression.kind == Expression::Kind::kSymbol && expression.name == name)
    spans[expression.location.begin] = expression.location.end;
  for (const Expression& operand : expression.operands) find_symbol(operand, name, spans);
}

bool holds_symbol(const Expression& expression, const std::string& name) {
  std::map<std::size_t, std::size_t> spans;
  find_symbol(expression, name, spans);
  return !spans.empty();
}

void replace_symbol(Evaluator& evaluator, Source& source, const std::string& name,
                    const std::string& value) {
  std::map<std::size_t, std::size_t> spans;
  find_symbol(parse_end(evaluator, source), name, spans);
  for (const auto& span : spans | std::views::reverse)
    source.text.replace(span.first, span.second - span.first, "((" + value + "))");
}

/// The first shift parameter in an expression.
std::optional<std::string> shift_in(const Variables& variables, const Expression& expression) {
  for (int variable = 0; variable < variables.acting(); ++variable)
    if (variables.is_shift(variable) && holds_symbol(expression, variables.names[variable]))
      return variables.names[variable];
  return std::nullopt;
}

void fix_ends(Evaluator& evaluator, Problem& problem, int variable) {
  const std::string& x = problem.variables.names[variable];
  Bounds& bounds = problem.bounds[variable];
  const bool starts_finite = infinity_of(parse_end(evaluator, bounds.lower)) == 0;
  const bool ends_finite = infinity_of(parse_end(evaluator, bounds.upper)) == 0;
  const std::string start = (starts_finite ? bounds.lower : bounds.upper).text;
  const std::string length =
      starts_finite && ends_finite ? fmt::format("({}) - ({})", bounds.upper.text, start) : "1";
  const std::string value = fmt::format("({}) + ({})*{}", start, length, x);
  replace_symbol(evaluator, problem.integrand, x, value);
  problem.integrand.text = fmt::format("({})*({})", problem.integrand.text, length);
  for (Bounds& inner : std::span(problem.bounds).first(variable))
    for (Source* end : {&inner.lower, &inner.upper})
      if (!inner.is_circle) replace_symbol(evaluator, *end, x, value);
  if (starts_finite) bounds.lower.text = "0";
  if (ends_finite) bounds.upper.text = starts_finite ? "1" : "0";
}

}  // namespace

SourceSpan as_typed(Source source) {
  if (!source.pasted.empty()) source.text = source.pasted;
  const std::size_t size = source.text.size();
  return {std::make_shared<Source>(std::move(source)), 0, size};
}

std::vector<Problem> with_pi_declared(std::span<const Problem> pieces) {
  bool is_needed = false;
  for (const Problem& piece : pieces) {
    std::vector<std::string> names = piece.declared_names();
    if (std::ranges::contains(names, "Pi")) continue;
    is_needed = is_needed || assumptions_hold_pi(piece);
    names.emplace_back("oo");
    for (const Bounds& bounds : piece.bounds)
      for (const Source* end : {&bounds.lower, &bounds.upper})
        if (!bounds.is_circle && holds_symbol(parse_expression(*end, names), "Pi"))
          is_needed = true;
  }
  std::vector<Problem> declared(pieces.begin(), pieces.end());
  if (!is_needed) return declared;
  for (Problem& piece : declared) piece = with_pi_as_constant(std::move(piece));
  return declared;
}

Problem without_shifted_ends(Problem problem) {
  if (problem.variables.parameters(OperatorKind::kShift) == 0) return problem;
  const Problem given = problem;
  Evaluator evaluator(given);
  std::optional<std::string> failure;
  for (int variable = problem.bounds.size(); variable-- > 0;) {
    const Bounds bounds = problem.bounds[variable];
    if (bounds.is_circle) continue;
    for (const Source* source : {&bounds.lower, &bounds.upper}) {
      const Expression end = parse_end(evaluator, *source);
      const std::optional<std::string> shift = shift_in(problem.variables, end);
      if (!shift) continue;
      failure = describe(end.location,
                         fmt::format("this end moves with {0}, which leaves no recurrence that "
                                     "can be found; list {0} under `diff` or `constants`",
                                     *shift));
      fix_ends(evaluator, problem, variable);
      break;
    }
  }
  if (!failure) return problem;
  build_module(given);  // What is wrong with the integrand itself is no fault of an end.
  // The job's own functions would keep their old argument.
  if (!given.functions.empty() || !given.system.unknowns.empty()) throw NoTelescoper(*failure);
  try {
    build_module(problem);
  } catch (const InputError&) {
    throw NoTelescoper(*failure);
  }
  return problem;
}

}  // namespace telescope
