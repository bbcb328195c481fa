#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/angles/exact_cosines.hpp"
#include "core/integrand/angles/rewriting.hpp"
#include "core/integrand/syntax/words.hpp"

namespace telescope {
namespace {

/// An argument as the parts that the charts make algebraic, and the rest.
struct SplitArgument {
  bool is_changed = false;
  Turn turn;                ///< Of the circular parts.
  std::string power = "1";  ///< The exponential of the hyperbolic parts.
  std::string rest = "0";
};

class ChartRewriter {
 public:
  ChartRewriter(const Charts& charts, AngleReader& reader)
      : charts_(charts), reader_(reader), i_(reader.imaginary_unit()) {}

  std::string text(const Expression& expression) {
    return reader_.text(expression, [this](const Expression& part) { return replacement(part); });
  }

 private:
  const Chart* chart_of(std::optional<int> variable) const {
    const auto found = std::ranges::find(charts_, variable.value_or(-1), &Chart::variable);
    return found == charts_.end() ? nullptr : &*found;
  }

  std::string variable_text(int variable) const {
    const Chart* chart = chart_of(variable);
    if (chart == nullptr) return reader_.variables().names[variable];
    return text_quotient(angle_in_chart(*chart, i_), chart->unit);
  }

  std::optional<std::string> replacement(const Expression& part) {
    if (const auto variable = reader_.integrated_variable(part)) return variable_text(*variable);
    if (part.kind == Expression::Kind::kCall && part.name == "diff") return derivative(part);
    if (part.kind == Expression::Kind::kCall && part.name == "Subs") return substitution(part);
    if (std::optional<std::string> absolute = absolute_angle(part)) return absolute;
    const std::optional<AngleCall> call = reader_.angle_call(part);
    if (!call) return std::nullopt;
    const SplitArgument parts = split(*call, part.location);
    std::string result = call->name + '(' + parts.rest + ')';
    if (parts.is_changed)
      result = call->is_circular() ? circular(call->name, parts) : hyperbolic(call->name, parts);
    // Each level of nested calls doubles the text.
    require_length(result, part.location);
    return result;
  }

  static void require_length(const std::string& text, const SourceSpan& location) {
    constexpr std::size_t kLongestText = std::size_t{1} << 16U;
    constexpr std::size_t kMostGrowth = 64;
    if (text.size() > kLongestText + kMostGrowth * (location.end - location.begin))
      refuse_quoting(location, "with its angles expanded this is too long");
  }

  /// For `abs(x)` and `sign(x)`, if x keeps its sign on the half turn.
  std::optional<std::string> absolute_angle(const Expression& part) {
    using Kind = Expression::Kind;
    const bool is_sign = part.kind == Kind::kProduct && part.operands.size() == 2 &&
                         part.operands[1].kind == Kind::kReciprocal;
    const Expression& root = is_sign ? part.operands[0] : part;
    if (root.kind != Kind::kCall || root.name != "sqrt") return std::nullopt;
    const Expression& square = root.operands[0];
    if (square.kind != Kind::kPower || square.operands[1].name != "2") return std::nullopt;
    const std::optional<int> variable = reader_.integrated_variable(square.operands[0]);
    const Chart* chart = chart_of(variable);
    if (chart == nullptr || chart->kind != Chart::Kind::kCosine || chart->quarters % 2 != 0 ||
        reader_.problem().bounds.empty() ||
        !(reader_.numeric_ratio(chart->unit, "1") || reader_.numeric_ratio(chart->unit, "Pi")) ||
        (is_sign && reader_.integrated_variable(part.operands[1].operands[0]) != variable))
      return std::nullopt;
    const std::string value = is_sign ? "1" : variable_text(chart->variable);
    return chart->quarters + chart->orientation > 0 ? value : text_negation(value);
  }

  /// The variable is bound in the function, where it only changes its name.
  std::string substitution(const Expression& call) {
    const auto renamed = [&](const Expression& part) {
      return reader_.text(part, [&](const Expression& name) -> std::optional<std::string> {
        const Chart* chart = chart_of(reader_.integrated_variable(name));
        return chart == nullptr ? std::nullopt : std::optional(chart->name);
      });
    };
    return fmt::format("Subs({}, {}, {})", renamed(call.operands[0]), renamed(call.operands[1]),
                       text(call.operands[2]));
  }

  std::optional<std::string> derivative(const Expression& call) {
    const Chart* chart = chart_of(reader_.integrated_variable(call.operands[1]));
    if (chart == nullptr) return std::nullopt;
    const std::string inner = fmt::format("diff({}, {})", text(call.operands[0]), chart->name);
    return text_quotient(text_product(inner, weight_per_jacobian(*chart, i_)),
                         chart_weight(*chart));
  }

  SplitArgument split(const AngleCall& call, const SourceSpan& location) {
    const LinearForm form = reader_.linear_form(*call.argument);
    SplitArgument parts;
    for (const auto& [variable, coefficient] : form.coefficients) {
      const Chart* chart = chart_of(variable);
      const bool is_taken = chart != nullptr && refusing_at(location, [&, &c = coefficient] {
                              return take(*chart, c, call.is_circular(), parts);
                            });
      if (!is_taken)
        parts.rest = text_sum(parts.rest, text_product(coefficient, variable_text(variable)));
      parts.is_changed = parts.is_changed || is_taken;
      require_length(parts.turn.cosine, location);
    }
    for (const auto& [coefficient, other] : form.others)
      parts.rest = text_sum(parts.rest, text_product(coefficient, text(*other)));
    return parts;
  }

  /// Adds the term `coefficient*x`, if the chart makes it or its integer part algebraic.
  bool take(const Chart& chart, const std::string& coefficient, bool in_circular_call,
            SplitArgument& parts) {
    const bool is_hyperbolic = chart.kind == Chart::Kind::kHyperbolic;
    if (is_hyperbolic && in_circular_call) return false;
    const bool is_imaginary = !is_hyperbolic && !in_circular_call;
    const std::optional<Fraction> multiple =
        reader_.ratio(coefficient, text_product(is_imaginary ? i_ : "1", chart.unit));
    if (!multiple) return false;
    const std::string exponent = reader_.text(*multiple);
    const bool is_plain_circle = chart.kind == Chart::Kind::kCircle && chart.quarters == 0;
    if (is_hyperbolic || (is_plain_circle && is_imaginary)) {
      parts.power = text_product(parts.power, chart.name + '^' + as_operand(exponent));
      return true;
    }
    if (is_plain_circle) {
      parts.turn = parts.turn + power_on_circle(chart.name, exponent, i_);
      return true;
    }
    const int whole = within_limit(integer_part(*multiple), kMaxIndex, "the multiple of the angle");
    parts.turn = parts.turn + multiple_in_chart(chart, whole, i_);
    const std::string left =
        text_product(reader_.text(*multiple - reader_.number(whole)), angle_in_chart(chart, i_));
    if (is_imaginary) {
      parts.turn = parts.turn + turn_of(left);
    } else {
      parts.rest = text_sum(parts.rest, left);
    }
    return true;
  }

  Turn turn_of(const std::string& angle) {
    if (angle == "0") return {};
    const bool is_fixed = std::ranges::none_of(
        charts_, [&](const Chart& chart) { return angle.contains(chart.name); });
    if (const auto turns = is_fixed ? reader_.numeric_ratio(angle, "Pi") : std::nullopt) {
      const auto cosine = exact_cosine(*turns);
      const auto sine = exact_cosine(*turns - reader_.number(2).inverse());
      if (cosine && sine) return {*cosine, *sine};
    }
    return {"cos(" + angle + ")", "sin(" + angle + ")"};
  }

  std::string circular(const std::string& name, const SplitArgument& parts) {
    const Turn turn = parts.turn + turn_of(parts.rest);
    if (name == "tan") return text_quotient(turn.sine, turn.cosine);
    return name == "sin" ? turn.sine : turn.cosine;
  }

  std::string hyperbolic(const std::string& name, const SplitArgument& parts) const {
    const std::string real =
        text_product(parts.power, parts.rest == "0" ? "1" : "exp(" + parts.rest + ")");
    const std::string imaginary = text_product(i_, parts.turn.sine);
    std::string up = text_product(text_sum(parts.turn.cosine, imaginary), real);
    if (name == "exp") return up;
    const std::string down =
        text_quotient(text_sum(parts.turn.cosine, text_negation(imaginary)), real);
    const std::string even = text_sum(up, down);
    const std::string odd = text_sum(up, text_negation(down));
    if (name == "tanh") return text_quotient(odd, even);
    return text_quotient(name == "sinh" ? odd : even, "2");
  }

  const Charts& charts_;
  AngleReader& reader_;
  const std::string i_;
};

}  // namespace

std::string into_charts(const Expression& expression, const Charts& charts, AngleReader& reader) {
  return ChartRewriter(charts, reader).text(expression);
}

Variables variables_in_charts(Variables variables, const Charts& charts) {
  for (const Chart& chart : charts) variables.names[chart.variable] = chart.name;
  return variables;
}

Problem problem_in_charts(Problem problem, const Charts& charts) {
  const auto rename = [&](Source& source) {
    for (const Chart& chart : charts)
      for (const std::string prefix : {"", "D"})
        source.text = with_word_replaced(
            source.text, prefix + problem.variables.names[chart.variable], prefix + chart.name);
  };
  for (FunctionDefinition& function : problem.functions) {
    if (function.root_of) rename(*function.root_of);
    std::ranges::for_each(function.annihilated_by, rename);
  }
  for (SystemEquation& equation : problem.system.equations)
    for (std::vector<Source>& row : equation.rows) std::ranges::for_each(row, rename);
  problem.variables = variables_in_charts(problem.variables, charts);
  return problem;
}

}  // namespace telescope
