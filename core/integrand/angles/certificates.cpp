// With the weights w_j = k_j dx_j/du_j, the charts' integrand is F = f prod w_j. So from
// T F = sum dG_j/du_j follows T f = sum dg_j/dx_j, with G_j = g_j k_j prod_{l != j} w_l.
#include <algorithm>

#include "core/integrand/angles/angles.hpp"
#include "core/integrand/angles/rewriting.hpp"

namespace telescope {
namespace {

/// G_j/g_j, or F/f for a number that is no variable's.
std::string factor_in_charts(const Charts& charts, int variable, const AngleReader& reader) {
  std::string factor = "1";
  for (const Chart& chart : charts) {
    factor = text_product(factor, chart.variable == variable
                                      ? weight_per_jacobian(chart, reader.imaginary_unit())
                                      : chart_weight(chart));
  }
  return factor;
}

/// `text/factor` in the user's variables, multiplied out.
std::string quotient_in_angles(const std::string& text, const std::string& factor,
                               const Charts& charts, const AngleReader& reader) {
  const auto is_cosine = [](const Chart& chart) { return chart.kind == Chart::Kind::kCosine; };
  // There the algebra takes sqrt(1 - u^2) out of the denominators.
  if (factor == "1" && std::ranges::none_of(charts, is_cosine))
    return out_of_charts(text, charts, reader);
  Evaluator evaluator(problem_in_charts(reader.problem(), charts));
  const Combination value = evaluator.evaluate(evaluator.parse({text_quotient(text, factor)}));
  return out_of_charts(evaluator.algebra().text(value), charts, reader);
}

}  // namespace

std::vector<std::string> certificates_in_angles(const Problem& problem,
                                                const ChartedProblem& charted,
                                                std::span<const std::string> certificates) {
  if (charted.charts.empty()) return {certificates.begin(), certificates.end()};
  // The pieces may have further constants.
  Problem wider = problem;
  wider.variables = charted.pieces.front().variables;
  std::copy_n(problem.variables.names.begin(), problem.variables.integrals,
              wider.variables.names.begin());
  const AngleReader reader(wider);
  std::vector<std::string> texts;
  for (const std::string& certificate : certificates) {
    const int variable = static_cast<int>(texts.size()) % problem.variables.integrals;
    const std::string factor = text_product(std::to_string(charted.copies),
                                            factor_in_charts(charted.charts, variable, reader));
    texts.push_back(quotient_in_angles(certificate, factor, charted.charts, reader));
  }
  return texts;
}

std::vector<Source> certificates_in_charts(const Problem& problem, const Charts& charts,
                                           std::span<const Source> certificates) {
  AngleReader reader(problem);
  std::vector<Source> sources;
  for (Source certificate : certificates) {
    const int variable = static_cast<int>(sources.size()) % problem.variables.integrals;
    certificate.text = text_product(factor_in_charts(charts, variable, reader),
                                    into_charts(reader.parse(certificate), charts, reader));
    sources.push_back(std::move(certificate));
  }
  return sources;
}

std::string integrand_in_angles(const Problem& problem, const Charts& charts,
                                const std::string& integrand) {
  const AngleReader reader(problem);
  return quotient_in_angles(integrand, factor_in_charts(charts, -1, reader), charts, reader);
}

}  // namespace telescope
