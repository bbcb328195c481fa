// A pasted integral or sum becomes its integrand where it stands, with blanks over the rest. So all
// locations stay those of the text as it was typed.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/pieces.hpp"
#include "core/integrand/syntax/printing.hpp"
#include "jobs/input/pasted_calls.hpp"

namespace telescope {
namespace {

void blank_out(std::string& text, std::size_t begin, std::size_t end) {
  std::fill(text.begin() + begin, text.begin() + end, ' ');
}

/// `n::posint` and `Element[n, Integers]`. False if the set is unknown.
bool add_membership(const Source& names, const std::string& set, Statement& statement) {
  static const std::map<std::string, std::pair<bool, std::string>> sets = {
      {"Integers", {true, ""}},
      {"integer", {true, ""}},
      {"PositiveIntegers", {true, " >= 1"}},
      {"posint", {true, " >= 1"}},
      {"NonNegativeIntegers", {true, " >= 0"}},
      {"nonnegint", {true, " >= 0"}},
      {"PositiveReals", {false, " > 0"}},
      {"positive", {false, " > 0"}},
      {"nonnegative", {false, " >= 0"}},
      {"negative", {false, " < 0"}},
      {"Reals", {false, ""}},
      {"real", {false, ""}}};
  if (!sets.contains(set)) return false;
  const auto& [is_integer, inequality] = sets.at(set);
  for (Source name : bracketed_items(names).value_or(split_outside_brackets(names, "|"))) {
    if (is_integer) statement.integers.push_back(name);
    name.text += inequality;
    if (!inequality.empty()) statement.assume.push_back(name);
  }
  return true;
}

void add_assumption(Source text, Statement& statement, int depth = 0) {
  constexpr int kDeepest = 8;
  std::vector<Source> parts = bracketed_items(text).value_or(std::vector<Source>());
  for (const char* separator : {",", "&&", " and "}) {
    std::vector<Source> split = split_outside_brackets(text, separator);
    if (parts.empty() && split.size() > 1) parts = std::move(split);
  }
  if (depth > kDeepest) refuse(text, "these assumptions nest too deeply");
  for (const Source& part : parts) add_assumption(part, statement, depth + 1);
  if (!parts.empty()) return;
  if (text.text.starts_with("Element["))
    parts = bracketed_items(piece_of(text, text.text.find('['), text.text.size())).value_or(parts);
  for (const char* sign : {"::", "∈", "\\[Element]"})
    if (parts.size() != 2) parts = split_outside_brackets(text, sign);
  if (parts.size() == 2) {
    if (!add_membership(parts[0], parts[1].text, statement))
      refuse(text, "this assumption is not understood; use inequalities, and `integers`");
    return;
  }
  // What holds for real values holds for their neighbours too.
  for (const char* real_part : {"Re[", "Re("})
    for (std::size_t at = 0; (at = text.text.find(real_part)) != std::string::npos;)
      blank_out(text.text, at, at + 2);
  statement.assume.push_back(std::move(text));
}

/// Maple's `assuming ...`, and the signs that end a statement.
void read_ending(const Source& typed, std::size_t from, std::string& text, Statement& statement) {
  const std::size_t end = std::max(from, text.find_last_not_of(";:$ \t\n") + 1);
  blank_out(text, end, text.size());
  constexpr std::string_view kWord = "assuming";
  const std::size_t word = text.find(kWord, from);
  if (word == std::string::npos) return;
  add_assumption(piece_of(typed, word + kWord.size(), end), statement);
  blank_out(text, word, end);
}

/// Mathematica's `Assuming[conditions, ...]` around the whole text.
void read_assuming(Statement& statement) {
  constexpr std::string_view kWord = "Assuming";
  std::string& text = statement.integrand.text;
  const std::size_t begin = text.find_first_not_of(" \t\n");
  if (begin == std::string::npos || text.compare(begin, kWord.size(), kWord) != 0) return;
  const Source rest = piece_of(statement.integrand, begin + kWord.size(), text.size());
  const auto items = rest.text.starts_with('[') ? bracketed_items(rest) : std::nullopt;
  if (!items || items->size() != 2) return;
  add_assumption(items->front(), statement);
  const std::size_t conditions = text.find(items->front().text, begin + kWord.size());
  blank_out(text, 0, text.find(',', conditions + items->front().text.size()) + 1);
  text[text.rfind(']')] = ' ';
}

bool is_factor(const Expression& node, const std::string& name) {
  using Kind = Expression::Kind;
  if (node.kind != Kind::kProduct && node.kind != Kind::kNegation)
    return node.kind == Kind::kSymbol && node.name == name;
  return std::ranges::any_of(node.operands,
                             [&](const auto& part) { return is_factor(part, name); });
}

std::vector<std::string> names_in(const Statement& statement) {
  std::vector<std::string> names = statement.functions;
  for (const auto* list :
       {&statement.integrate, &statement.diff, &statement.shift, &statement.constants})
    for (const Source& name : *list) names.push_back(name.text);
  if (statement.q) names.push_back(statement.q->text);
  return names;
}

/// The job's own variables are the outer ones, and may repeat those that were pasted.
void add_variables(const std::vector<PastedCall>& calls, Statement& statement) {
  std::vector<Source> variables;
  for (const PastedCall& call : calls) {
    variables.insert(variables.begin(), call.variables.begin(), call.variables.end());
    for (const NamedBounds& range : call.bounds) {
      const auto is_same = [&](const NamedBounds& other) {
        return other.name.text == range.name.text;
      };
      if (std::ranges::any_of(statement.bounds, is_same))
        refuse(range.name, quote(range.name.text) + " has two ranges; remove or rename one");
      statement.bounds.push_back(range);
    }
    for (const Source& assumption : call.assumptions) add_assumption(assumption, statement);
  }
  std::erase_if(statement.integrate, [&](const Source& name) {
    return std::ranges::contains(variables, name.text, &Source::text);
  });
  statement.integrate.insert(statement.integrate.begin(), variables.begin(), variables.end());
}

class Unwrapper {
 public:
  Unwrapper(Statement& statement, std::vector<PastedCall> calls)
      : statement_(statement),
        typed_(std::make_shared<const Source>(statement.integrand)),
        calls_(std::move(calls)),
        names_(names_in(statement)),
        region_{0, typed_->text.size()} {
    for (const PastedCall& call : calls_)
      for (const Source& variable : call.variables) names_.push_back(variable.text);
    while (std::ranges::contains(names_, stand_in_)) stand_in_ += '_';
    names_.push_back(stand_in_);
  }

  void unwrap_all() && {
    statement_.integrand.pasted = typed_->text;
    std::size_t last = 0;
    for (const PastedCall& call : calls_) last = std::max(last, call.whole.end);
    read_ending(*typed_, last, statement_.integrand.text, statement_);
    if (statement_.integrate.empty()) statement_.is_sum = calls_.front().is_sum;
    for (const PastedCall& call : calls_) require_nested(call);
    std::vector<PastedCall> unwrapped;
    for (const PastedCall& call : calls_) {
      if (!lies_in(call.whole, region_) || (may_stay(call) && lacks_outer_bounds(call))) continue;
      if (const std::string cause = why_no_factor(call); !cause.empty()) {
        if (may_stay(call)) continue;
        refuse(location_of(call), cause);
      }
      unwrap(call);
      unwrapped.push_back(call);
    }
    add_variables(unwrapped, statement_);
  }

 private:
  static bool lies_in(ByteRange inner, ByteRange outer) {
    return inner.begin >= outer.begin && inner.end <= outer.end;
  }
  SourceSpan location_of(const PastedCall& call) const {
    return {typed_, call.whole.begin, call.whole.end};
  }

  /// An inner integral may also be a function in the integrand, in the forms that the parser reads.
  bool may_stay(const PastedCall& call) const {
    const bool is_inner = !statement_.integrate.empty() ||
                          (&call != calls_.data() && lies_in(call.whole, calls_.front().body));
    return is_inner && !call.is_sum && call.variables.size() == 1 &&
           location_of(call).text().find("..") == std::string::npos;
  }

  bool lacks_outer_bounds(const PastedCall& call) const {
    const std::vector<Source>& own = statement_.integrate;
    return !own.empty() && statement_.bounds.empty() &&
           !std::ranges::contains(own, call.variables.front().text, &Source::text);
  }

  void require_nested(const PastedCall& call) const {
    if (may_stay(call)) return;
    if (call.is_sum != statement_.is_sum)
      refuse(location_of(call), "a job holds integrals or sums, but not both");
    for (const PastedCall& longer : std::span(calls_.data(), &call)) {
      if (lies_in(call.whole, longer.body)) continue;
      refuse(location_of(call),
             "integrals and sums must lie one inside the other; give each its own job");
    }
  }

  /// What stands around a call may move inside only if it is a factor, and free of its variables.
  std::string why_no_factor(const PastedCall& call) {
    if (call.is_sum != statement_.is_sum) return "a job holds integrals or sums, but not both";
    Source source = statement_.integrand;
    blank_out(source.text, 0, region_.begin);
    blank_out(source.text, region_.end, source.text.size());
    blank_out(source.text, call.whole.begin, call.whole.end);
    source.text.replace(call.whole.begin + 1, stand_in_.size(), stand_in_);
    const Expression around = parse_expression(source, names_);
    if (!is_factor(around, stand_in_))
      return "only factors may stand around an integral or sum; give it alone, with all else "
             "inside it";
    std::set<std::string> outside = outside_;
    any_part(around, [&](const Expression& part) {
      if (part.kind == Expression::Kind::kSymbol) outside.insert(part.name);
      return false;
    });
    for (const Source& variable : call.variables)
      if (outside.contains(variable.text))
        return quote(variable.text) + " also stands outside its range; rename one of the two";
    outside_ = std::move(outside);
    return "";
  }

  void unwrap(const PastedCall& call) {
    std::string& text = statement_.integrand.text;
    region_ = call.body;
    blank_out(text, call.whole.begin, region_.begin);
    blank_out(text, region_.end, call.whole.end);
    // The object of a method needs no brackets.
    if (region_.begin == call.whole.begin) return;
    text[region_.begin - 1] = '(';
    text[region_.end] = ')';
  }

  Statement& statement_;
  std::shared_ptr<const Source> typed_;
  std::vector<PastedCall> calls_;
  std::vector<std::string> names_;
  std::string stand_in_ = "_";     ///< For a call, when what stands around it is parsed.
  ByteRange region_;               ///< The body of the last call that was unwrapped.
  std::set<std::string> outside_;  ///< The names that stand outside it.
};

}  // namespace

void read_pasted(Statement& statement) {
  if (statement.is_function) return;
  read_assuming(statement);
  std::vector<PastedCall> calls = find_pasted_calls(statement.integrand, names_in(statement));
  // One without bounds is an antiderivative, unless nothing else names a variable.
  const auto lacks_bounds = [](const PastedCall& call) { return call.bounds.empty(); };
  if (!statement.integrate.empty() || !std::ranges::all_of(calls, lacks_bounds))
    std::erase_if(calls, lacks_bounds);
  if (!calls.empty()) Unwrapper(statement, std::move(calls)).unwrap_all();
}

}  // namespace telescope
