// Prints the series that each limiting form of the table stands for, at some indices, as lines
// `CALL;ARGUMENT;SERIES` in w. tests/functions/limiting_forms.py compares them with true values.
#include <fmt/format.h>

#include "core/definite/expansion/expander.hpp"
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {
namespace {

std::string series_text(Values& values, const Series& series) {
  const auto power = [&](Order order, const Fraction& more) {
    return fmt::format(
        "w^({})",
        (values.ratio(order, kWholeOrder) + more).to_string(values.algebra().variables().names));
  };
  std::string text = "0";
  for (const auto& [growth, part] : series) {
    std::string exponent = "0";
    for (const auto& [order, value] : growth.exponent)
      exponent += fmt::format("+({})*{}", values.text(value), power(order, values.ratio(0)));
    for (const auto& [key, value] : part.terms)
      text += fmt::format("+({})*exp({})*{}*log(w)^{}", values.text(value), exponent,
                          power(key.first, growth.power), key.second);
  }
  return text;
}

/// The indices are general at first, and then become integers or differ by them.
std::string call_number(const BuiltinFunction& entry, int number) {
  const std::vector<std::vector<std::string>> general = {
      {"1/3", "2/3"}, {"6/5", "2/3"}, {"7/4", "5/3"}};
  const std::vector<std::string> special = {"2", "0", "1", "3", "4", "-2", "4/3"};
  std::vector<std::string> operands;
  for (int i = entry.operands - 1; i-- > 0; number /= 9) {
    const int digit = number % 9;
    operands.insert(operands.begin(), digit < 2 ? general[i % 3][digit] : special[digit - 2]);
  }
  if (number > 0) return "";
  if (entry.upper < 0) {
    operands.emplace_back("z");
    return fmt::format("{}({})", entry.name, fmt::join(operands, ", "));
  }
  const auto middle = operands.begin() + entry.upper;
  return fmt::format("HypergeometricPFQ([{}], [{}], z)", fmt::join(operands.begin(), middle, ", "),
                     fmt::join(middle, operands.end(), ", "));
}

/// False if a form before this one applies, or this one does not.
bool print_series(const std::string& text, std::size_t number, bool needs_pi) {
  Problem problem;
  problem.variables = Variables({"z", needs_pi ? "Pi" : "c"}, 1, 0, 0);
  Evaluator evaluator(problem);
  Region region(problem.variables);
  Values values(evaluator, region);
  Expander expander(values, 10);
  try {
    const FunctionCall call = expander.function_call(evaluator.parse({text, "a test"}));
    const LimitingForm& form = call.forms[number];
    if (!expander.applies(call, form)) return false;
    for (std::size_t k = 0; k < number; ++k)
      if (call.forms[k].at == form.at && expander.applies(call, call.forms[k])) return false;
    const std::optional<Series> series = expander.local_solution(call, form);
    if (series) fmt::print("{};{};{}\n", text, form.at, series_text(values, *series));
    return series.has_value();
  } catch (const Refusal&) {
    return false;
  }
}

void print_all_series() {
  std::vector<BuiltinFunction> entries(builtin_functions().begin(), builtin_functions().end());
  for (const int upper : {0, 1, 2}) entries.push_back(hypergeometric_equations(upper, 1));
  for (const BuiltinFunction& entry : entries) {
    for (std::size_t form = 0; form < entry.limiting_forms.size(); ++form) {
      int number = 0;
      while (!call_number(entry, number).empty() &&
             !print_series(call_number(entry, number), form, !entry.phase.empty()))
        ++number;
      if (call_number(entry, number).empty())
        fmt::print("{};{};\n", entry.call, entry.limiting_forms[form].at);
    }
  }
}

}  // namespace
}  // namespace telescope

int main() {
  try {
    telescope::print_all_series();
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}
