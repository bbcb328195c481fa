#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/angles/rewriting.hpp"
#include "core/integrand/syntax/pieces.hpp"
#include "core/integrand/syntax/words.hpp"

namespace telescope {
namespace {

class AngleRestorer {
 public:
  AngleRestorer(const Charts& charts, const AngleReader& reader)
      : charts_(charts), reader_(reader), i_(reader.imaginary_unit()) {}

  std::string text(const Expression& expression) const {
    return reader_.text(expression, [this](const Expression& part) { return replacement(part); });
  }

 private:
  using Kind = Expression::Kind;

  const std::string& name_of(const Chart& chart) const {
    return reader_.variables().names[chart.variable];
  }
  std::string angle_of(const Chart& chart) const { return angle_text(chart, name_of(chart)); }

  /// A function of the only chart's variable, with lists that may say what replaces some variables.
  std::string own_function(const Expression& function, std::span<const Expression> lists) const {
    const Chart& chart = charts_.front();
    const auto renamed = [&](const Expression& part) {
      return with_word_replaced(reader_.text(part), chart.name, name_of(chart));
    };
    std::string names = lists.empty() ? "[]" : renamed(lists[0]);
    std::string values = lists.empty() ? "[]" : text(lists[1]);
    if (lists.empty() || !std::ranges::contains(lists[0].operands, chart.name, &Expression::name)) {
      const std::string comma = lists.empty() ? "" : ", ";
      names.insert(1, name_of(chart) + comma);
      values.insert(1, chart_variable_in_angle(chart, name_of(chart), i_) + comma);
    }
    return fmt::format("Subs({}, {}, {})", renamed(function), names, values);
  }

  std::optional<std::string> replacement(const Expression& part) const {
    if (reader_.is_own_function(part)) return own_function(part, {});
    if (part.kind == Kind::kCall && part.name == "Subs")
      return own_function(part.operands[0], std::span(part.operands).subspan(1));
    for (const Chart& chart : charts_) {
      if (part.kind == Kind::kSymbol && part.name == chart.name)
        return chart_variable_in_angle(chart, name_of(chart), i_);
      if (part.kind != Kind::kCall && part.kind != Kind::kPower) continue;
      auto found = chart.kind == Chart::Kind::kCosine ? on_half_turn(part, chart)
                                                      : of_exponential(part, chart);
      if (found) return found;
    }
    return std::nullopt;
  }

  /// The inverse function of u, and the powers of 1 - u^2.
  std::optional<std::string> on_half_turn(const Expression& part, const Chart& chart) const {
    const bool is_sine = chart.quarters % 2 != 0;
    const std::string sign = std::to_string(is_sine ? -chart.orientation : chart.orientation);
    const Expression& base = part.operands[0];
    if (part.name == (is_sine ? "arcsin" : "arccos") && base.name == chart.name)
      return text_product(
          sign, text_sum(angle_of(chart),
                         quarters_text(-chart.quarters - (is_sine ? chart.orientation : 0))));
    if ((part.kind != Kind::kPower && part.name != "sqrt") || base.operands.size() != 2)
      return std::nullopt;
    const std::string radicand = without_spacing(reader_.text(base));
    if (radicand != "-" + chart.name + "^2+1" && radicand != "1-" + chart.name + "^2")
      return std::nullopt;
    std::string root = text_product(sign, (is_sine ? "cos(" : "sin(") + angle_of(chart) + ")");
    if (part.kind != Kind::kPower) return root;
    Evaluator evaluator(Problem{.variables = reader_.variables()});
    const Fraction exponent = evaluator.rational(part.operands[1], "an exponent");
    return as_operand(root) + '^' + as_operand(reader_.text(exponent + exponent));
  }

  /// The logarithm of u, and its powers.
  std::optional<std::string> of_exponential(const Expression& part, const Chart& chart) const {
    if (part.operands[0].kind != Kind::kSymbol || part.operands[0].name != chart.name)
      return std::nullopt;
    std::string logarithm = angle_of(chart);
    if (chart.quarters != 0) logarithm += " - Pi/2";
    if (chart.kind == Chart::Kind::kCircle) logarithm = text_product(i_, logarithm);
    if (part.name == "log") return logarithm;
    if (chart.quarters != 0 || (part.kind != Kind::kPower && part.name != "sqrt"))
      return std::nullopt;
    const std::string exponent = part.kind == Kind::kPower ? text(part.operands[1]) : "1/2";
    return "exp(" + text_product(exponent, logarithm) + ")";
  }

  const Charts& charts_;
  const AngleReader& reader_;
  const std::string i_;
};

}  // namespace

std::string out_of_charts(const std::string& text, const Charts& charts,
                          const AngleReader& reader) {
  const std::vector<std::string> names =
      problem_in_charts(reader.problem(), charts).declared_names();
  return AngleRestorer(charts, reader).text(parse_expression({text, "result"}, names));
}

}  // namespace telescope
