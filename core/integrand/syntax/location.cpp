// Messages that show a location in the user's input.
#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/expression.hpp"

namespace telescope {
namespace {

/// How many bytes are shown on each side of the start of the location.
constexpr std::size_t kExcerptBefore = 40;
constexpr std::size_t kExcerptAfter = 60;

std::size_t start_of_line(std::string_view text, std::size_t offset) {
  const std::size_t newline = text.substr(0, offset).rfind('\n');
  return newline == std::string_view::npos ? 0 : newline + 1;
}

std::string position_of(const Source& source, std::size_t offset) {
  const std::string_view before = std::string_view(source.text).substr(0, offset);
  const auto lines = static_cast<std::size_t>(std::ranges::count(before, '\n'));
  const std::size_t column = count_characters(before.substr(start_of_line(before, offset)));
  const std::string label = source.label.empty() ? "" : source.label + ": ";
  if (source.file.empty() || source.line == 0) {
    return fmt::format("{}{}{}column {}: ", source.file.empty() ? "" : source.file + ": ", label,
                       lines == 0 ? "" : fmt::format("line {}, ", lines + 1),
                       column + 1 + (lines == 0 ? source.column : 0));
  }
  const auto first_column = static_cast<std::size_t>(lines == 0 ? source.column : 1);
  return fmt::format("{}:{}:{}: {}", source.file, static_cast<std::size_t>(source.line) + lines,
                     first_column + column, label);
}

std::string excerpt_of(std::string_view text, std::size_t begin, std::size_t end) {
  const std::size_t line_begin = start_of_line(text, begin);
  const std::size_t line_end = std::min(text.find('\n', begin), text.size());
  std::size_t from = std::max(line_begin, begin - std::min(begin, kExcerptBefore));
  std::size_t to = std::min(line_end, begin + kExcerptAfter);
  while (from < begin && is_continuation_byte(text[from])) ++from;
  while (to > begin && to < line_end && is_continuation_byte(text[to])) --to;

  const std::string lead =
      (from > line_begin ? "..." : "") + printable(text.substr(from, begin - from));
  const std::size_t marked =
      count_characters(text.substr(begin, std::clamp(end, begin, to) - begin));
  return fmt::format("\n    {}{}{}\n    {}{}", lead, printable(text.substr(begin, to - begin)),
                     to < line_end ? "..." : "", std::string(count_characters(lead), ' '),
                     std::string(std::max<std::size_t>(marked, 1), '^'));
}

}  // namespace

std::string describe(const SourceSpan& location, const std::string& cause) {
  if (!location.source) return cause;
  const Source& source = *location.source;
  if (!source.pasted.empty() && source.pasted.size() == source.text.size()) {
    const Source typed{source.pasted, source.label, source.file, source.line, source.column};
    return describe({std::make_shared<const Source>(typed), location.begin, location.end}, cause);
  }
  const std::size_t begin = std::min(location.begin, source.text.size());
  return position_of(source, begin) + cause +
         (source.text.empty() ? "" : excerpt_of(source.text, begin, location.end));
}

void refuse(const SourceSpan& location, const std::string& cause) {
  throw InputError(describe(location, cause));
}

}  // namespace telescope
