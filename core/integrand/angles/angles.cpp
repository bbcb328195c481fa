#include "core/integrand/angles/angles.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/angles/choice.hpp"
#include "core/integrand/angles/constants.hpp"
#include "core/integrand/angles/path.hpp"
#include "core/integrand/angles/rewriting.hpp"
#include "core/integrand/build.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/words.hpp"

namespace telescope {
namespace {

/// The job's own functions and inner integrals are tied to the variables as they are, unless there
/// is one variable and it stands only in their arguments or bounds.
bool may_have_charts(const Expression& part, const AngleReader& reader) {
  if (reader.is_own_function(part)) return false;
  std::span<const Expression> free = part.operands;
  if (part.kind == Expression::Kind::kCall && (part.name == "Subs" || part.name == "Integrate")) {
    const bool binds_variable = reader.holds_variable(free[1], 1);
    const bool is_apart = part.name == "Subs"
                              ? binds_variable || free[1].operands.empty()
                              : !binds_variable && !reader.holds_variable(free[0], 1);
    if (!is_apart || reader.variables().integrals > 1) return false;
    free = free.subspan(2);
  }
  return std::ranges::all_of(
      free, [&](const Expression& operand) { return may_have_charts(operand, reader); });
}

/// The weights come first, so that the module has their roots under their own names.
Problem piece_in(const Charts& charts, const Expression& integrand, AngleReader& reader) {
  Problem piece = problem_in_charts(reader.problem(), charts);
  if (piece.integrand.pasted.empty()) piece.integrand.pasted = piece.integrand.text;
  std::string weight = "1";
  for (const Chart& chart : charts) weight = text_product(weight, chart_weight(chart));
  piece.integrand.text = text_product(weight, into_charts(integrand, charts, reader));
  return piece;
}

void add_end_constants(const ChartedPath& path, Problem& piece) {
  for (const EndConstant& constant : path.constants) {
    piece.variables.names.push_back(constant.name);
    piece.variables.kinds.push_back(OperatorKind::kNone);
    for (const std::string& inequality : constant.assumptions)
      piece.assume.push_back({inequality, std::string(kLabelOfEndConstants)});
  }
}

void add_notes_on_constants(const ChartedPath& path, ChartedProblem& charted) {
  for (const EndConstant& constant : path.constants)
    charted.notes.push_back(fmt::format("{} stands for {}.", constant.name, constant.value));
}

/// For a problem that needs no chart.
ChartedProblem with_end_constants(ChartedProblem plain, AngleReader& reader) {
  const Charts none;
  const ChartedPath path = path_in_charts(none, reader);
  if (path.constants.empty()) return plain;
  Problem& piece = plain.pieces.front();
  piece.bounds = path.pieces.front().bounds;
  add_end_constants(path, piece);
  add_notes_on_constants(path, plain);
  plain.module = build_module(piece);
  return plain;
}

/// Equal pieces become one, with a factor. Others stay apart, as each must converge by itself.
void merge_pieces(ChartedProblem& charted) {
  std::vector<Problem>& pieces = charted.pieces;
  const auto key_of = [](const Problem& piece) {
    std::vector<std::string> key = {piece.integrand.text};
    for (const Bounds& bounds : piece.bounds)
      key.insert(key.end(), {bounds.lower.text, bounds.upper.text});
    return key;
  };
  std::map<std::vector<std::string>, int> counts;
  std::erase_if(pieces, [&](const Problem& piece) { return ++counts[key_of(piece)] > 1; });
  charted.copies = counts[key_of(pieces.front())];
  for (Problem& piece : pieces)
    piece.integrand.text =
        text_product(std::to_string(counts[key_of(piece)]), piece.integrand.text);
}

std::vector<std::string> notes_on_cycles(const Problem& problem, const Charts& charts,
                                         const std::string& integrand) {
  std::vector<std::string> notes;
  for (const Chart& chart : charts) {
    const bool has_period = chart.unit.find_first_not_of("0123456789") == std::string::npos;
    const std::string& x = problem.variables.names[chart.variable];
    if (chart.kind == Chart::Kind::kHyperbolic) continue;
    const auto calls = [&](const char* inverse) {
      return integrand.find(inverse + ('(' + chart.name + ')')) != std::string::npos;
    };
    if (has_period && !calls("arccos") && !calls("arcsin") && !calls("log")) continue;
    notes.push_back(fmt::format(
        "The integrand need not have the period 2*Pi in {0}, and then the interval from 0 to 2*Pi "
        "is no closed cycle. For the equation of an integral over an interval, give its bounds.",
        x));
  }
  return notes;
}

struct Attempt {
  ChartedProblem charted;
  int rank = 0;  ///< Of all pieces together.
};

Attempt attempt_with(const Charts& charts, const Expression& integrand, AngleReader& reader) {
  Attempt attempt{{.charts = charts}};
  ChartedProblem& charted = attempt.charted;
  if (reader.problem().bounds.empty()) {
    charted.pieces = {piece_in(charts, integrand, reader)};
    charted.notes = notes_on_cycles(reader.problem(), charts, charted.pieces[0].integrand.text);
  } else {
    const ChartedPath path = path_in_charts(charts, reader);
    for (const PathPiece& part : path.pieces) {
      Problem& piece = charted.pieces.emplace_back(piece_in(part.charts, integrand, reader));
      piece.bounds = part.bounds;
      add_end_constants(path, piece);
    }
    charted.charts = path.pieces.front().charts;
    merge_pieces(charted);
    charted.conditions = path.conditions;
    add_notes_on_constants(path, charted);
  }
  for (const Chart& chart : charts) {
    const std::string& x = reader.variables().names[chart.variable];
    charted.meanings.emplace_back(chart.name, chart_variable_in_angle(chart, x, "I"));
  }
  for (const Problem& piece : charted.pieces) {
    Module module = build_module(piece);
    attempt.rank += module.rank();
    if (&piece == charted.pieces.data()) charted.module = std::move(module);
  }
  return attempt;
}

void relocate(Expression& expression, const SourceSpan& location) {
  expression.location = location;
  for (Expression& part : expression.operands) relocate(part, location);
}

/// The refusal of the innermost part of the user's text that is refused in the charts, if any is.
std::optional<std::string> located_refusal(const Expression& part, const Charts& charts,
                                           AngleReader& reader) {
  const auto in_operands = [&]() -> std::optional<std::string> {
    for (const Expression& operand : part.operands)
      if (auto inner = located_refusal(operand, charts, reader)) return inner;
    return std::nullopt;
  };
  // Each level of nested calls doubles the text, so those are tried from the inside.
  const auto is_call = [&](const Expression& node) { return reader.angle_call(node).has_value(); };
  const bool is_nested = any_part(part, [&](const Expression& node) {
    return is_call(node) && any_part(node.operands.back(), is_call);
  });
  std::optional<std::string> message = is_nested ? in_operands() : std::nullopt;
  if (message) return message;
  if (part.kind != Expression::Kind::kList) {
    try {
      Evaluator evaluator(problem_in_charts(reader.problem(), charts));
      Source rewritten = *part.location.source;
      rewritten.text = into_charts(part, charts, reader);
      Expression parsed = evaluator.parse(rewritten);
      relocate(parsed, part.location);
      evaluator.evaluate(parsed);
      return std::nullopt;
    } catch (const InputError& error) {
      message = error.what();
    }
  }
  const std::optional<std::string> inner = is_nested ? std::nullopt : in_operands();
  return inner ? inner : message;
}

std::string why_angles(const Problem& problem, const Charts& charts) {
  std::string text;
  for (const Chart& chart : charts) {
    if (chart.witness.empty()) continue;
    text +=
        fmt::format("\nHere {} is an angle, because of {}: the integrand must be D-finite in {}.",
                    problem.variables.names[chart.variable], quote(chart.witness),
                    chart_variable_in_angle(chart, problem.variables.names[chart.variable], "I"));
  }
  return text;
}

/// Why the first charts do not do. `plain` is the refusal of the problem as it stands.
[[noreturn]] void refuse_in_charts(const Expression& integrand, const Charts& charts,
                                   const std::string& plain, AngleReader& reader) {
  const std::string reason = why_angles(reader.problem(), charts);
  if (reason.empty()) throw InputError(plain);
  std::optional<std::string> message = located_refusal(integrand, charts, reader);
  if (!message && !reader.problem().bounds.empty()) path_in_charts(charts, reader);
  if (!message || *message == plain) throw InputError(plain);
  for (const Chart& chart : charts) {
    const std::string meaning =
        chart_variable_in_angle(chart, reader.variables().names[chart.variable], "I");
    for (std::size_t at = 0; (at = message->find(' ' + chart.name, at)) != std::string::npos; ++at)
      message->replace(at + 1, chart.name.size(), meaning);
  }
  const bool is_about_finiteness = message->find("D-finite") != std::string::npos;
  throw InputError(*message + (is_about_finiteness ? reason : ""));
}

ChartedProblem chart_as_declared(const Problem& problem, std::span<const Source> further) {
  std::optional<ChartedProblem> plain;
  std::string refusal;
  try {
    plain = {{problem}, build_module(problem)};
  } catch (const InputError& error) {
    if (problem.is_sum()) throw;
    refusal = error.what();
  }
  if (plain && (problem.bounds.empty() || problem.is_sum())) return std::move(*plain);
  AngleReader reader(problem);
  const Expression integrand = reader.parse(problem.integrand);
  std::vector<Expression> others;
  for (const Source& source : further) others.push_back(reader.parse(source));
  std::vector<ChartAlternatives> attempts;
  if (may_have_charts(integrand, reader)) attempts = charts_to_try(integrand, others, reader);
  for (const ChartAlternatives& alternatives : attempts) {
    std::optional<Attempt> best;
    for (const Charts& charts : alternatives) {
      try {
        Attempt next = attempt_with(charts, integrand, reader);
        if (!best || next.rank < best->rank) best = std::move(next);
      } catch (const InputError&) {
        continue;  // Its location is in the rewritten text.
      }
    }
    if (best) return std::move(best->charted);
  }
  if (plain) return with_end_constants(std::move(*plain), reader);
  if (attempts.empty()) throw InputError(refusal);
  refuse_in_charts(integrand, attempts.front().front(), refusal, reader);
}

bool may_need_pi(const Problem& problem) {
  const std::vector<std::string> names = problem.declared_names();
  if (problem.bounds.empty() || problem.is_sum() || std::ranges::contains(names, "Pi"))
    return false;
  return any_part(parse_expression(problem.integrand, names), [](const Expression& part) {
    return part.name == "Pi" || part.name.starts_with("Fresnel");
  });
}

}  // namespace

ChartedProblem chart_angles(const Problem& problem, std::span<const Source> further) {
  try {
    return chart_as_declared(problem, further);
  } catch (const InputError& first) {
    try {
      if (may_need_pi(problem)) return chart_as_declared(with_pi_as_constant(problem), further);
    } catch (const InputError&) {
      throw InputError(first.what());
    }
    throw;
  }
}

std::string ChartedProblem::in_users_variables(std::string text) const {
  for (const auto& [name, meaning] : meanings)
    text = with_word_replaced(std::move(text), name, meaning);
  return text;
}

std::string chart_legend(const Problem& problem, const Charts& charts) {
  std::string legend;
  for (const Chart& chart : charts) {
    legend +=
        fmt::format("{}{} stands for {}", legend.empty() ? "" : ", ", chart.name,
                    chart_variable_in_angle(chart, problem.variables.names[chart.variable], "I"));
  }
  return legend + '.';
}

}  // namespace telescope
