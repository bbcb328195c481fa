#include "core/integrand/angles/path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/integrand/angles/choice.hpp"
#include "core/integrand/angles/constants.hpp"
#include "core/integrand/angles/exact_cosines.hpp"
#include "core/integrand/angles/rewriting.hpp"
#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

constexpr std::size_t kMostPieces = 64;

Source end_with_text(Source end, std::string text) {
  if (end.pasted.empty() && text != end.text) end.pasted = end.text;
  end.text = std::move(text);
  return end;
}

/// An end in the half turn `[cell, cell + 1]*Pi`, counted from where the chart starts.
struct CircularEnd {
  std::int64_t cell = 0;
  std::string value;
};

/// One variable's share of a piece.
struct Segment {
  std::optional<Chart> chart;
  Bounds bounds;
};

class PathFinder {
 public:
  PathFinder(const Charts& charts, AngleReader& reader) : charts_(charts), reader_(reader) {}

  ChartedPath find() && {
    path_.pieces.emplace_back();
    for (int variable = 0; variable < reader_.variables().integrals; ++variable) {
      const Bounds& bounds = reader_.problem().bounds[variable];
      const std::vector<Segment> segments = segments_of(variable, bounds);
      if (segments.size() * path_.pieces.size() > kMostPieces) refuse_long_path(bounds.upper);
      std::vector<PathPiece> longer;
      for (const PathPiece& piece : path_.pieces) {
        for (const Segment& segment : segments) {
          PathPiece& next = longer.emplace_back(piece);
          if (segment.chart) next.charts.push_back(*segment.chart);
          next.bounds.push_back(segment.bounds);
        }
      }
      path_.pieces = std::move(longer);
    }
    // An inner end may hold outer angles, whose charts differ from piece to piece.
    for (PathPiece& piece : path_.pieces)
      for (Bounds& bounds : piece.bounds)
        for (Source* end : {&bounds.lower, &bounds.upper}) rewrite_outer_angles(*end, piece.charts);
    return std::move(path_);
  }

 private:
  using Kind = Expression::Kind;

  [[noreturn]] static void refuse_long_path(const Source& end) {
    refuse(end,
           fmt::format("the path of the angles is past the limit of {} half turns", kMostPieces));
  }

  void rewrite_outer_angles(Source& end, const Charts& charts) {
    const Expression parsed = reader_.parse(end);
    if (reader_.holds_variable(parsed, reader_.variables().integrals))
      end.text = into_charts(parsed, charts, reader_);
  }

  std::vector<Segment> segments_of(int variable, const Bounds& bounds) {
    const auto chart = std::ranges::find(charts_, variable, &Chart::variable);
    if (chart == charts_.end())
      return {{std::nullopt, {bounds.is_circle, plain_end(bounds.lower), plain_end(bounds.upper)}}};
    if (chart->kind == Chart::Kind::kCosine) return half_turns(*chart, bounds);
    const Source lower = end_with_text(bounds.lower, hyperbolic_end(*chart, bounds.lower));
    const Source upper = end_with_text(bounds.upper, hyperbolic_end(*chart, bounds.upper));
    return {{*chart, {false, lower, upper}}};
  }

  /// With constants for its transcendental numbers other than Pi.
  Source plain_end(const Source& end) {
    bool is_changed = false;
    const std::vector<std::string> names = reader_.problem().declared_names();
    const auto constant = [&](const Expression& part) -> std::optional<std::string> {
      const bool is_call = part.kind == Kind::kCall && part.name != "sqrt";
      const double value = is_call || part.name == "E" ? approximate_number(part, names) : NAN;
      if (!std::isfinite(value)) return std::nullopt;
      is_changed = true;
      if (const auto exact = reader_.numeric_ratio(reader_.text(part), "1"))
        return reader_.text(*exact);
      return is_call ? constant_near(part.name, reader_.text(part.operands[0]), value)
                     : constant_near("exp", "1", value);
    };
    std::string text = reader_.text(reader_.parse(end), constant);
    return is_changed ? end_with_text(end, std::move(text)) : end;
  }

  std::vector<Segment> half_turns(const Chart& first, const Bounds& bounds) {
    const CircularEnd from = circular_end(first, bounds.lower);
    const CircularEnd to = circular_end(first, bounds.upper);
    if (std::cmp_greater(std::abs(to.cell - from.cell), kMostPieces))
      refuse_long_path(bounds.upper);
    const int step = to.cell < from.cell ? -1 : 1;
    const auto at_cut = [](std::int64_t cut) { return std::string(cut % 2 == 0 ? "1" : "-1"); };
    std::vector<Segment> segments;
    for (std::int64_t cell = from.cell; cell != to.cell + step; cell += step) {
      std::string start = cell == from.cell ? from.value : at_cut(cell + (step < 0 ? 1 : 0));
      std::string stop = cell == to.cell ? to.value : at_cut(cell + (step > 0 ? 1 : 0));
      if (start == stop && (cell != to.cell || !segments.empty())) continue;
      Chart chart = first;
      chart.orientation = cell % 2 == 0 ? 1 : -1;
      chart.quarters = static_cast<int>(first.quarters + 2 * (cell % 2 == 0 ? cell : cell + 1));
      Bounds ends{false, end_with_text(bounds.lower, start), end_with_text(bounds.upper, stop)};
      if (chart.orientation > 0) std::swap(ends.lower, ends.upper);
      segments.push_back({std::move(chart), std::move(ends)});
    }
    return segments;
  }

  CircularEnd circular_end(const Chart& chart, const Source& end) {
    constexpr double kFarthest = 1e6;
    if (end.text == "oo" || end.text == "-oo") {
      refuse(end, fmt::format("{} is an angle, because of `{}`, so its ends must be finite",
                              reader_.variables().names[chart.variable], chart.witness));
    }
    const Expression parsed = reader_.parse(end);
    const std::string angle = text_product(reader_.text(parsed), chart.unit);
    const Fraction start = reader_.number(chart.quarters) / reader_.number(2);
    const std::optional<Fraction> turns = reader_.numeric_ratio(angle, "Pi");
    const std::optional<Fraction> radians =
        turns ? std::nullopt : reader_.numeric_ratio(angle, "1");
    if (!turns && !radians) return symbolic_circular_end(chart, parsed, end);
    const double exact =
        turns ? approximate_value(*turns) * std::numbers::pi : approximate_value(*radians);
    if (!(std::abs(exact) < kFarthest)) refuse_long_path(end);
    if (turns) {
      if (const auto value = exact_cosine(*turns - start))
        return {integer_part(*turns - start).small().value(), *value};
    }
    const double position = exact / std::numbers::pi - chart.quarters / 2.0;
    if (std::abs(position - std::round(position)) < 1e-9)
      refuse(end, "this end is too close to a multiple of Pi/2; write it with Pi");
    // Opposite ends share one constant.
    const bool is_negative = exact < 0;
    const Fraction size = turns ? *turns : *radians;
    const std::string text =
        text_product(reader_.text(is_negative ? -size : size), turns ? "Pi" : "1");
    const bool is_sine = chart.quarters != 0;
    const std::string name = constant_near(is_sine ? "sin" : "cos", text,
                                           is_sine ? std::sin(std::abs(exact)) : std::cos(exact));
    return {std::llround(std::floor(position)), is_sine && is_negative ? '-' + name : name};
  }

  CircularEnd symbolic_circular_end(const Chart& chart, const Expression& parsed,
                                    const Source& end) {
    const bool is_negative = parsed.kind == Kind::kNegation;
    const Expression& core = is_negative ? parsed.operands[0] : parsed;
    const bool is_sine = chart.quarters != 0;
    std::string value;
    if (core.kind == Kind::kCall && chart.unit == "1") {
      const std::string z = reader_.text(core.operands[0]);
      if (core.name == (is_sine ? "arcsin" : "arccos")) value = z;
      if (core.name == "arctan" && is_sine)
        value = fmt::format("{0}/sqrt(1 + {0}^2)", as_operand(z));
    }
    if (value.empty()) {
      const std::string angle = fixed_angle(chart, core, end, "arcsin, arccos or arctan");
      const std::string name = constant_for(is_sine ? "sin" : "cos", angle, "-1", "1");
      require_condition(angle + (is_sine ? " > -Pi/2" : " > 0"));
      require_condition(angle + (is_sine ? " < Pi/2" : " < Pi"));
      value = name;
    }
    if (is_sine) return {-1, is_negative ? text_negation(value) : value};
    return {is_negative ? -1 : 0, value};
  }

  std::string hyperbolic_end(const Chart& chart, const Source& end) {
    if (end.text == "oo" || end.text == "-oo") {
      if (!reader_.numeric_ratio(chart.unit, "1") && !reader_.numeric_ratio(chart.unit, "Pi"))
        require_condition(chart.unit + " > 0");
      return end.text == "oo" ? "oo" : "0";
    }
    const Expression parsed = reader_.parse(end);
    const bool is_negative = parsed.kind == Kind::kNegation;
    const std::string value = exponential_of(chart, is_negative ? parsed.operands[0] : parsed, end);
    return is_negative ? text_quotient("1", value) : value;
  }

  std::string exponential_of(const Chart& chart, const Expression& core, const Source& end) {
    constexpr double kLargestExponent = 30;
    static const std::map<std::string, std::string> inverses = {
        {"log", "{0}"},
        {"arcsinh", "{0} + sqrt({0}^2 + 1)"},
        {"arccosh", "{0} + sqrt({0}^2 - 1)"},
        {"arctanh", "sqrt((1 + {0})/(1 - {0}))"}};
    const std::optional<Fraction> unit = reader_.numeric_ratio(chart.unit, "1");
    if (core.kind == Kind::kCall && inverses.contains(core.name) && unit) {
      const std::string value = fmt::format(fmt::runtime(inverses.at(core.name)),
                                            as_operand(reader_.text(core.operands[0])));
      return unit->is_one() ? value : as_operand(value) + '^' + as_operand(chart.unit);
    }
    const std::string angle = text_product(reader_.text(core), chart.unit);
    if (reader_.holds_variable(core, reader_.variables().integrals)) return "exp(" + angle + ")";
    if (const std::optional<Fraction> number = reader_.numeric_ratio(angle, "1")) {
      if (number->is_zero()) return "1";
      if (std::abs(approximate_value(*number)) < kLargestExponent)
        return constant_near("exp", reader_.text(*number), std::exp(approximate_value(*number)));
    }
    return constant_for("exp", fixed_angle(chart, core, end, "log, arcsinh, arccosh or arctanh"),
                        "0", "");
  }

  std::string fixed_angle(const Chart& chart, const Expression& core, const Source& end,
                          const char* inverses) const {
    if (reader_.holds_variable(core, reader_.variables().acting())) {
      refuse(end, fmt::format("{} is an angle, because of `{}`, so an end of it that moves must be "
                              "{} of an algebraic function; or list its symbols under `constants`",
                              reader_.variables().names[chart.variable], chart.witness, inverses));
    }
    return text_product(reader_.text(core), chart.unit);
  }

  /// Close bounds tell on which side of the end a singular point lies.
  std::string constant_near(const std::string& function, const std::string& angle, double value) {
    constexpr double kSlack = 1e-3;
    const double scale = std::abs(value) < 1e3 ? 1e6 : 1;
    const double slack = kSlack + std::abs(value) * scale * 1e-12;
    return constant_for(function, angle,
                        fmt::format("{:.0f}/{:.0f}", std::floor(value * scale - slack), scale),
                        fmt::format("{:.0f}/{:.0f}", std::ceil(value * scale + slack), scale));
  }

  std::string constant_for(const std::string& function, const std::string& angle,
                           const std::string& least, const std::string& most) {
    const std::string value = function + '(' + angle + ')';
    const auto known = std::ranges::find(path_.constants, value, &EndConstant::value);
    if (known != path_.constants.end()) return known->name;
    std::vector<std::string> names = reader_.problem().declared_names();
    for (const Chart& chart : charts_) names.push_back(chart.name);
    for (const EndConstant& constant : path_.constants) names.push_back(constant.name);
    const bool is_word = as_operand(angle) == angle && angle.find('(') == std::string::npos;
    EndConstant constant{unused_name(function + '_' + (is_word ? angle : "end"), names), value};
    constant.assumptions.push_back(constant.name + " > " + least);
    if (!most.empty()) constant.assumptions.push_back(constant.name + " < " + most);
    return path_.constants.emplace_back(std::move(constant)).name;
  }

  void require_condition(const std::string& condition) {
    if (!std::ranges::contains(path_.conditions, condition)) path_.conditions.push_back(condition);
  }

  const Charts& charts_;
  AngleReader& reader_;
  ChartedPath path_;
};

}  // namespace

ChartedPath path_in_charts(const Charts& charts, AngleReader& reader) {
  return PathFinder(charts, reader).find();
}

}  // namespace telescope
