#include "core/integrand/notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/integrand/functions/builtins.hpp"
#include "core/integrand/syntax/lexer.hpp"

namespace telescope {
namespace {

std::vector<Source> sources_of(const Problem& problem) {
  std::vector<Source> sources{problem.integrand};
  for (const FunctionDefinition& function : problem.functions) {
    if (function.root_of) sources.push_back(*function.root_of);
    std::ranges::copy(function.annihilated_by, std::back_inserter(sources));
  }
  for (const SystemEquation& equation : problem.system.equations)
    for (const std::vector<Source>& row : equation.rows)
      std::ranges::copy(row, std::back_inserter(sources));
  return sources;
}

/// A name with the round bracket that follows it.
struct NameWithBracket {
  Token name;
  SourceSpan whole;
  bool spaced = false;  ///< A blank stands between the two.
  bool recurs = false;  ///< The name stands inside too, as in `n(n+1)`.
  int operands = 1;
};

std::vector<NameWithBracket> names_with_brackets(const Source& source,
                                                 std::span<const std::string> declared) {
  const auto shared = std::make_shared<const Source>(source);
  Lexer lexer(shared, declared);
  std::vector<NameWithBracket> open;  // For each open bracket, the token before it.
  std::vector<NameWithBracket> closed;
  Token last;
  for (Token token = lexer.next(); token.kind != Token::Kind::kEnd; token = lexer.next()) {
    if (token.sign == U'(') {
      open.push_back({last, {shared, last.begin}, token.spaced});
    } else if (token.sign == U')' && !open.empty()) {
      open.back().whole.end = token.end;
      if (open.back().name.kind == Token::Kind::kName) closed.push_back(std::move(open.back()));
      open.pop_back();
    } else if (token.sign == U',' && !open.empty()) {
      ++open.back().operands;
    } else if (token.declared) {
      for (NameWithBracket& outer : open)
        outer.recurs = outer.recurs || outer.name.text == token.text;
    }
    last = std::move(token);
  }
  return closed;
}

/// Empty for `x(1-t)`, `n(n+1)` and `a (x-1)`, which nobody means as calls.
std::string product_note(const NameWithBracket& found, const Variables& variables) {
  const std::string& name = found.name.text;
  const auto integrated = std::span(variables.names).first(variables.integrals);
  if (found.spaced || found.recurs || std::ranges::contains(integrated, name)) return "";
  return fmt::format(
      "{} is read as a product, since {} is a parameter and not a function. Write "
      "`{}*(...)` if that is meant, and otherwise define the function under [functions].",
      quote(found.whole.text()), quote(name), name);
}

std::string convention_note(const NameWithBracket& found, bool for_maple) {
  const std::string call = quote(found.whole.text());
  for (const BuiltinFunction* function : functions_spelt(found.name.text)) {
    if (function->operands != found.operands) continue;
    if (!function->caution.empty()) return fmt::format("{} {}.", call, function->caution);
    if (for_maple && function->name == found.name.text && !function->maple_differs.empty())
      return fmt::format("{} is read as Mathematica's {}. Maple's {} {}.", call, function->call,
                         function->name, function->maple_differs);
  }
  return "";
}

}  // namespace

std::vector<std::string> reading_notes(const Problem& problem, bool for_maple) {
  const std::vector<std::string> declared = problem.declared_names();
  std::map<std::string, std::string> by_name;
  for (const Source& source : sources_of(problem)) {
    for (const NameWithBracket& found : names_with_brackets(source, declared)) {
      // With a bracket, one of the job's own functions is a call.
      if (std::ranges::count(std::span(declared).subspan(problem.variables.count()),
                             found.name.text) > 0)
        continue;
      std::string note = found.name.declared ? product_note(found, problem.variables)
                                             : convention_note(found, for_maple);
      if (!note.empty()) by_name.try_emplace(found.name.text, std::move(note));
    }
  }
  std::vector<std::string> notes;
  notes.reserve(by_name.size());
  for (auto& entry : by_name) notes.push_back(std::move(entry.second));
  return notes;
}

}  // namespace telescope
