#include "jobs/input/statement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

/// Other systems' words for infinity become `oo`, unless the job declares them.
Source with_plain_infinity(Source end, const Variables& variables) {
  std::string word = end.text;
  std::erase(word, ' ');
  const bool negative = word.starts_with('-') || word.starts_with("−");
  if (negative || word.starts_with('+')) word.erase(0, decode_utf8(word).bytes);
  if (std::ranges::contains(variables.names, word)) return end;
  if (word == "minf" && !negative) end.text = "-oo";
  for (const char* spelling : {"oo", "inf", "Inf", "infinity", "Infinity", "∞", "\\[Infinity]"})
    if (word == spelling) end.text = negative ? "-oo" : "oo";
  return end;
}

std::vector<Bounds> ordered_bounds(const Statement& statement, const Variables& variables) {
  if (statement.bounds.empty()) return {};
  const char* role = statement.is_sum ? "summation" : "integration";
  std::vector<std::optional<Bounds>> found(statement.integrate.size());
  for (const auto& [name, bounds] : statement.bounds) {
    const auto at = std::ranges::find(statement.integrate, name.text, &Source::text);
    if (at == statement.integrate.end())
      refuse(name, fmt::format("{} has bounds, but is no variable of {}", quote(name.text), role));
    if (bounds.is_circle && statement.is_sum)
      refuse(name, "a sum cannot run over the circle; give its first and its last value");
    found[at - statement.integrate.begin()] =
        Bounds{bounds.is_circle, with_plain_infinity(bounds.lower, variables),
               with_plain_infinity(bounds.upper, variables)};
  }
  std::vector<Bounds> ordered;
  for (const Source& name : statement.integrate) {
    const std::optional<Bounds>& bounds = found[ordered.size()];
    if (!bounds) {
      refuse(name, fmt::format("{} has no bounds; give them for every variable of {} or for none",
                               quote(name.text), role));
    }
    ordered.push_back(*bounds);
  }
  return ordered;
}

std::vector<int> integer_parameters(const std::vector<Source>& names, const Variables& variables) {
  std::vector<int> numbers;
  for (const Source& name : names) {
    const int number = std::ranges::find(variables.names, name.text) - variables.names.begin();
    if (number < variables.integrals || number == variables.count())
      refuse(name, quote(name.text) + " is no parameter or constant of the job");
    if (variables.is_derivation(number))
      refuse(name, quote(name.text) + " cannot be an integer, since it is differentiated");
    numbers.push_back(number);
  }
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

Cycles cycles_of(const Source& value) {
  if (!std::ranges::contains(cycles_names(), value.text))
    refuse(value, "this takes `all` or `residues`, not " + quote(value.text));
  return cycles_named(value.text);
}

}  // namespace

Problem problem_of(Statement statement, Declarations& declarations) {
  if (statement.q) {
    if (!statement.is_sum) refuse(*statement.q, "only a sum has a base, and this is an integral");
    std::erase_if(statement.constants,
                  [&](const Source& name) { return name.text == statement.q->text; });
    statement.constants.push_back(*statement.q);
  }
  Problem problem;
  problem.variables = declarations.declare_variables(
      statement.integrate, statement.diff, statement.shift, statement.constants, statement.is_sum);
  problem.is_q_sum = statement.q.has_value();
  if (problem.is_q_sum) problem.variables = problem.variables.as_q_sums();
  problem.bounds = ordered_bounds(statement, problem.variables);
  problem.integers = integer_parameters(statement.integers, problem.variables);
  if (statement.cycles) problem.cycles = cycles_of(*statement.cycles);
  problem.integrand = std::move(statement.integrand);
  problem.assume = std::move(statement.assume);
  return problem;
}

std::vector<std::string> cycles_names() { return {"all", "residues"}; }

Cycles cycles_named(const std::string& name) {
  return name == "all" ? Cycles::kAll : Cycles::kResidues;
}

}  // namespace telescope
