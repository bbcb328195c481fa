#include "jobs/api/operations/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/reduction/reduction.hpp"
#include "jobs/input/statement.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

std::vector<std::string> method_choices() {
  std::vector<std::string> names = {"auto"};
  for (const auto methods : {reduction_methods(), summation_methods()})
    for (const Method& method : methods) names.emplace_back(method.name);
  return names;
}

void require_choice(const std::string& option, const std::string& value,
                    const std::vector<std::string>& choices) {
  if (std::ranges::contains(choices, value)) return;
  throw InputError(
      fmt::format("{} does not take {}; choose from {}", option, quote(value), separated(choices)));
}

void require_integer(const std::string& option, const std::string& value, std::uint64_t least,
                     std::uint64_t most) {
  const std::optional<std::uint64_t> number = parse_unsigned(value);
  if (number && *number >= least && *number <= most) return;
  throw InputError(
      fmt::format("{} takes an integer from {} to {}, not {}", option, least, most, quote(value)));
}

std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::vector<std::string> remembered_options(const SolveOptions& options) {
  std::vector<std::string> words;
  if (options.certificate) words.emplace_back("--certificate");
  if (options.first) words.emplace_back("--first");
  if (options.max_order) words.push_back(fmt::format("--max-order={}", *options.max_order));
  if (options.method != "auto") words.push_back("--method=" + options.method);
  if (options.frame == FrameKind::kSimple) words.emplace_back("--frame=simple");
  if (options.frame == FrameKind::kDerivatives) words.emplace_back("--frame=derivatives");
  if (options.order == VariableOrder::kProbed) words.emplace_back("--order=probe");
  if (options.cycles)
    words.push_back("--cycles=" + cycles_names().at(static_cast<std::size_t>(*options.cycles)));
  if (options.split_derivatives != 0)
    words.push_back(fmt::format("--split-derivatives={}", options.split_derivatives));
  if (options.seed != 0) words.push_back(fmt::format("--seed={}", options.seed));
  return words;
}

}  // namespace telescope
