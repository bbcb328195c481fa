#include "core/integrand/angles/chart.hpp"

#include <fmt/core.h>

#include "core/integrand/angles/reader.hpp"

namespace telescope {
namespace {

std::string chart_root(const Chart& chart) { return fmt::format("sqrt(1 - {}^2)", chart.name); }

std::string chebyshev_text(char kind, std::int64_t degree, const std::string& u) {
  if (degree == 0) return "1";
  return degree == 1 && kind == 'T' ? u : fmt::format("Chebyshev{}({}, {})", kind, degree, u);
}

}  // namespace

std::string quarters_text(int quarters) {
  return quarters % 2 == 0 ? text_product(std::to_string(quarters / 2), "Pi")
                           : text_product(std::to_string(quarters), "Pi/2");
}

std::string angle_in_chart(const Chart& chart, const std::string& i) {
  std::string logarithm = "log(" + chart.name + ")";
  if (chart.kind == Chart::Kind::kHyperbolic) return logarithm;
  if (chart.kind == Chart::Kind::kCircle)
    return text_sum(quarters_text(chart.quarters), text_quotient(logarithm, i));
  const std::string sign = std::to_string(chart.orientation);
  if (chart.quarters % 2 == 0)
    return text_sum(quarters_text(chart.quarters),
                    text_product(sign, "arccos(" + chart.name + ")"));
  return text_sum(quarters_text(chart.quarters + chart.orientation),
                  text_product(sign, "-arcsin(" + chart.name + ")"));
}

std::string chart_weight(const Chart& chart) {
  if (chart.kind == Chart::Kind::kCircle) return "1/" + chart.name;
  const std::string below = chart.kind == Chart::Kind::kCosine ? chart_root(chart) : chart.name;
  return text_quotient("1/" + below, chart.unit);
}

std::string weight_per_jacobian(const Chart& chart, const std::string& i) {
  if (chart.kind == Chart::Kind::kCircle) return text_product(i, chart.unit);
  return chart.kind == Chart::Kind::kCosine ? std::to_string(-chart.orientation) : "1";
}

std::string angle_text(const Chart& chart, const std::string& x) {
  return chart.unit.starts_with("1/") ? text_product(x, chart.unit) : text_product(chart.unit, x);
}

std::string chart_variable_in_angle(const Chart& chart, const std::string& x,
                                    const std::string& i) {
  const std::string angle = angle_text(chart, x);
  const bool is_turned = chart.quarters % 2 != 0;
  if (chart.kind == Chart::Kind::kHyperbolic) return "exp(" + angle + ")";
  if (chart.kind == Chart::Kind::kCosine) return (is_turned ? "sin(" : "cos(") + angle + ")";
  return text_product(is_turned ? text_negation(i) : "1", "exp(" + text_product(i, angle) + ")");
}

Turn operator+(const Turn& a, const Turn& b) {
  return {text_sum(text_product(a.cosine, b.cosine), text_negation(text_product(a.sine, b.sine))),
          text_sum(text_product(a.sine, b.cosine), text_product(a.cosine, b.sine))};
}

Turn quarter_turns(std::int64_t count) {
  Turn turn;
  for (std::int64_t left = (count % 4 + 4) % 4; left > 0; --left) turn = turn + Turn{"0", "1"};
  return turn;
}

Turn multiple_in_chart(const Chart& chart, std::int64_t count, const std::string& i) {
  if (count == 0) return {};
  const Turn start = quarter_turns(count % 4 * chart.quarters);
  if (chart.kind == Chart::Kind::kCircle)
    return start + power_on_circle(chart.name, std::to_string(count), i);
  const std::int64_t size = std::abs(count);
  const std::string sine =
      text_product(chart_root(chart), chebyshev_text('U', size - 1, chart.name));
  return start + Turn{chebyshev_text('T', size, chart.name),
                      (count > 0) == (chart.orientation > 0) ? sine : text_negation(sine)};
}

Turn power_on_circle(const std::string& point, const std::string& exponent, const std::string& i) {
  const std::string power = point + '^' + as_operand(exponent);
  return {fmt::format("({0} + 1/{0})/2", power), fmt::format("({0} - 1/{0})/2/{1}", power, i)};
}

}  // namespace telescope
