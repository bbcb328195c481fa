#include "core/integrand/angles/choice.hpp"

#include <algorithm>
#include <set>

#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

/// A multiple of a variable in the argument of a circular or hyperbolic function.
struct Occurrence {
  std::string function;
  bool is_circular = false;
  std::string coefficient;
  /// The call stands in a denominator, a root or an argument, where it is not D-finite as it is.
  bool is_essential = false;
  const Expression* call = nullptr;  ///< Null if it is not in the job itself.
};

using Occurrences = std::map<int, std::vector<Occurrence>>;

void collect_occurrences(const Expression& node, bool is_essential, const AngleReader& reader,
                         Occurrences& found) {
  using Kind = Expression::Kind;
  if (const std::optional<AngleCall> call = reader.angle_call(node)) {
    const bool divides = call->name == "tan" || call->name == "tanh";
    for (const auto& [variable, coefficient] : reader.linear_form(*call->argument).coefficients) {
      found[variable].push_back(
          {call->name, call->is_circular(), coefficient, is_essential || divides, &node});
    }
  }
  const bool is_polynomial = node.kind == Kind::kSum || node.kind == Kind::kProduct ||
                             node.kind == Kind::kNegation ||
                             (node.kind == Kind::kPower && node.operands[1].kind == Kind::kInteger);
  for (const Expression& part : node.operands)
    collect_occurrences(part, is_essential || !is_polynomial, reader, found);
}

/// The largest positive number of which both are integer multiples; zero for two zeros.
Fraction common_measure(const Fraction& a, const Fraction& b) {
  if (a.is_zero() && b.is_zero()) return a;
  return {gcd(a.numerator(), b.numerator()), lcm(a.denominator(), b.denominator())};
}

/// A unit for one variable, as a multiple of one base such as 1 or Pi.
struct Measure {
  std::string unit;
  int essential_calls = 0;  ///< That it makes algebraic.
  bool is_only_in_sines = true;
  std::string witness;
};

/// The numbers that must be multiples of the unit: the coefficient, or its change under shifts.
std::vector<Fraction> steps_of(const Fraction& multiple, const Variables& variables) {
  if (is_number(multiple)) return {multiple};
  std::vector<Fraction> steps;
  for (int variable = variables.integrals; variable < variables.acting(); ++variable) {
    if (!variables.is_shift(variable) || !multiple.depends_on(variable)) continue;
    steps.push_back(multiple.shifted(variable) - multiple);
    if (!is_number(steps.back())) return {};
  }
  return steps;
}

std::optional<Measure> measure_in(const std::string& base, bool circular,
                                  std::span<const Occurrence> occurrences, AngleReader& reader) {
  // A finer unit shows more relations, but multiplies all degrees.
  constexpr int kMostRefinement = 12;
  Measure measure;
  Fraction needed = reader.number(0);
  Fraction wanted = needed;
  for (const Occurrence& occurrence : occurrences) {
    if (occurrence.is_circular && !circular) continue;
    const std::string factor = circular && !occurrence.is_circular ? reader.imaginary_unit() : "1";
    const auto multiple = reader.ratio(occurrence.coefficient, text_product(factor, base));
    if (!multiple || multiple->is_zero()) continue;
    for (const Fraction& step : steps_of(*multiple, reader.variables())) {
      wanted = common_measure(wanted, step);
      if (occurrence.call == nullptr || (!occurrence.is_essential && is_number(*multiple)))
        continue;
      needed = common_measure(needed, step);
      if (measure.essential_calls++ == 0) measure.witness = occurrence.call->location.text();
      measure.is_only_in_sines = measure.is_only_in_sines && occurrence.function == "sin";
    }
  }
  if (wanted.is_zero()) return std::nullopt;
  const bool is_too_fine = Integer(kMostRefinement) < integer_part(needed / wanted);
  measure.unit = text_product(reader.text(is_too_fine ? needed : wanted), base);
  measure.is_only_in_sines = measure.is_only_in_sines && measure.essential_calls > 0;
  return measure;
}

std::optional<Measure> best_measure(bool circular, std::span<const Occurrence> occurrences,
                                    AngleReader& reader) {
  std::vector<std::string> bases = {"1", "Pi"};
  for (const Occurrence& occurrence : occurrences) {
    const std::optional<Fraction> value = reader.ratio(occurrence.coefficient, "1");
    if (!occurrence.is_essential || occurrence.is_circular != circular || !value ||
        is_number(*value) ||
        reader.holds_variable(reader.parse({reader.text(*value)}), reader.variables().acting()))
      continue;
    bases.push_back(reader.text(value->numerator().sign() < 0 ? -*value : *value));
    break;
  }
  std::optional<Measure> best;
  for (const std::string& base : bases) {
    std::optional<Measure> next = measure_in(base, circular, occurrences, reader);
    if (next && (!best || next->essential_calls > best->essential_calls)) best = std::move(next);
  }
  return best;
}

struct AngleOptions {
  int variable = 0;
  std::optional<Measure> circular;
  std::optional<Measure> hyperbolic;
  /// Whether the variable has no ends, or ends at which its circular functions are algebraic.
  bool has_round_ends = false;
};

bool has_round_ends(int variable, const std::string& unit, AngleReader& reader) {
  if (reader.problem().bounds.empty()) return true;
  const Bounds& bounds = reader.problem().bounds[variable];
  return std::ranges::all_of(std::array{&bounds.lower, &bounds.upper}, [&](const Source* end) {
    return reader.numeric_ratio(text_product(reader.text(reader.parse(*end)), unit), "Pi")
        .has_value();
  });
}

std::vector<AngleOptions> angle_options(const Expression& integrand,
                                        std::span<const Expression> further, AngleReader& reader) {
  const std::vector<Bounds>& bounds = reader.problem().bounds;
  std::vector<Expression> ends;
  for (const Bounds& pair : bounds)
    if (!pair.is_circle)
      ends.insert(ends.end(), {reader.parse(pair.lower), reader.parse(pair.upper)});
  Occurrences found;
  collect_occurrences(integrand, false, reader, found);
  for (const Expression& end : ends) collect_occurrences(end, true, reader, found);
  Occurrences elsewhere;
  for (const Expression& other : further) collect_occurrences(other, false, reader, elsewhere);
  for (auto& [variable, occurrences] : found)
    for (const Occurrence& other : elsewhere[variable])
      occurrences.push_back({other.function, other.is_circular, other.coefficient});
  std::vector<AngleOptions> all;
  for (const auto& [variable, occurrences] : found) {
    if (!bounds.empty() && bounds[variable].is_circle) continue;
    AngleOptions& options =
        all.emplace_back(AngleOptions{variable, best_measure(true, occurrences, reader),
                                      best_measure(false, occurrences, reader)});
    options.has_round_ends =
        options.circular && has_round_ends(variable, options.circular->unit, reader);
  }
  return all;
}

/// Each variable's measure, with whether it is circular.
using Selection = std::map<int, std::pair<const Measure*, bool>>;

Selection select_angles(std::span<const AngleOptions> all, bool prefers_circular, bool is_eager) {
  Selection selection;
  for (const AngleOptions& options : all) {
    const bool needs_circular = options.circular && options.circular->essential_calls > 0;
    const bool needs_hyperbolic = options.hyperbolic && options.hyperbolic->essential_calls > 0;
    if (needs_hyperbolic && !(needs_circular && prefers_circular)) {
      selection[options.variable] = {&*options.hyperbolic, false};
    } else if (needs_circular || (is_eager && options.has_round_ends)) {
      selection[options.variable] = {&*options.circular, true};
    }
  }
  return selection;
}

/// `turns` says for which circular variables the chart starts a quarter turn later.
Charts charts_for(const Selection& selection, const std::function<bool(const Measure&)>& turns,
                  const Problem& problem) {
  // Only the whole circle has the same cycles in several variables as the angle has.
  const bool on_circle = problem.bounds.empty() && problem.variables.integrals > 1;
  Charts charts;
  std::vector<std::string> names = problem.declared_names();
  for (const auto& [variable, choice] : selection) {
    const auto& [measure, is_circular] = choice;
    Chart chart{variable, Chart::Kind::kHyperbolic, measure->unit};
    std::string prefix = "exp_";
    if (is_circular) {
      chart.kind = on_circle ? Chart::Kind::kCircle : Chart::Kind::kCosine;
      chart.quarters = turns(*measure) ? 1 : 0;
      chart.orientation = on_circle || chart.quarters == 0 ? 1 : -1;
      prefix = chart.quarters == 0 ? "cos_" : "sin_";
      if (on_circle) prefix = "exp_i_";
    }
    chart.name = names.emplace_back(unused_name(prefix + problem.variables.names[variable], names));
    chart.witness = measure->witness;
    charts.push_back(std::move(chart));
  }
  return charts;
}

}  // namespace

std::vector<ChartAlternatives> charts_to_try(const Expression& integrand,
                                             std::span<const Expression> further,
                                             AngleReader& reader) {
  const Problem& problem = reader.problem();
  const std::vector<AngleOptions> options = angle_options(integrand, further, reader);
  std::set<Selection> seen{{}};
  std::vector<ChartAlternatives> attempts;
  for (const bool prefers_circular : {true, false}) {
    for (const bool is_eager : {true, false}) {
      const Selection selection = select_angles(options, prefers_circular, is_eager);
      if (!seen.insert(selection).second) continue;
      ChartAlternatives& alternatives = attempts.emplace_back();
      const auto add = [&](const std::function<bool(const Measure&)>& turns) {
        Charts charts = charts_for(selection, turns, problem);
        const auto is_same = [&](const Charts& other) {
          return std::ranges::equal(charts, other, {}, &Chart::quarters, &Chart::quarters);
        };
        if (std::ranges::none_of(alternatives, is_same)) alternatives.push_back(std::move(charts));
      };
      const bool prefers_plain = problem.bounds.empty() && problem.variables.integrals > 1;
      if (prefers_plain) add([](const Measure&) { return false; });
      add([](const Measure& measure) { return measure.is_only_in_sines; });
      add([](const Measure&) { return false; });
      // An end such as arcsin(t) lies in no chart of the cosine.
      if (!problem.bounds.empty()) add([](const Measure&) { return true; });
    }
  }
  return attempts;
}

std::string unused_name(std::string wanted, std::span<const std::string> names) {
  const auto is_taken = [&](const std::string& name) {
    return name == wanted || name == 'D' + wanted;
  };
  while (std::ranges::any_of(names, is_taken)) wanted += '_';
  return wanted;
}

}  // namespace telescope
