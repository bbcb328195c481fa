#include "jobs/input/pasted_calls.hpp"

#include <algorithm>
#include <cctype>

#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

constexpr std::string_view kIntegralWords =
    " Integrate NIntegrate int Int integrate integral Integral ";
constexpr std::string_view kSumWords = " Sum NSum sum add summation ";
/// Options that say how to compute, and leave the value alone.
constexpr std::string_view kIdleOptions =
    " GenerateConditions Method WorkingPrecision PrecisionGoal AccuracyGoal MaxRecursion algorithm "
    "hold conds meijerg risch manual heurisch method numeric digits ";

bool is_listed(std::string_view list, std::string_view word) {
  return !word.empty() && list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool is_word_byte(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_';
}

int bracket_step(char byte) {
  if (byte == '(' || byte == '[' || byte == '{') return 1;
  return byte == ')' || byte == ']' || byte == '}' ? -1 : 0;
}

/// Where the bracket closes inside which `from` lies; or, if asked for, the next comma in it.
std::size_t end_of_item(std::string_view text, std::size_t from, bool stops_at_comma) {
  int depth = 0;
  for (; from < text.size(); ++from) {
    depth += bracket_step(text[from]);
    if (depth < 0 || (stops_at_comma && depth == 0 && text[from] == ',')) break;
  }
  return from;
}

/// The start of the object in `object.integrate(...)`, given its end.
std::size_t start_of_object(std::string_view text, std::size_t at) {
  for (int depth = 0; at > 0; --at) {
    const char byte = text[at - 1];
    depth -= bracket_step(byte);
    if (depth < 0 || (depth == 0 && bracket_step(byte) == 0 && !is_word_byte(byte) && byte != '.'))
      break;
  }
  return at;
}

/// `theta` for Mathematica's `\[Theta]`.
Source with_letter_spelt_out(Source name) {
  if (name.text.starts_with("\\[") && is_name(spelt_out(name.text)))
    name.text = spelt_out(name.text);
  return name;
}

/// Reads what follows the body of a call.
class RangeReader {
 public:
  RangeReader(PastedCall& call, bool is_mathematica)
      : call_(call), is_mathematica_(is_mathematica) {}

  void read(std::vector<Source> items) {
    std::erase_if(items, [this](const Source& item) { return take_option(item); });
    const auto is_tuple = [](const Source& item) {
      return bracketed_items(item).value_or(std::vector<Source>()).size() > 1;
    };
    if (!is_mathematica_ && items.size() == 3 && is_name(items[0].text) &&
        std::ranges::none_of(items, is_tuple))
      return add_range(items[0], items[1], items[2]);
    for (const Source& item : items) read_range(item, 0);
    // Mathematica alone lists the outermost first.
    if (is_mathematica_) std::ranges::reverse(call_.variables);
  }

 private:
  bool take_option(const Source& item) {
    std::vector<Source> sides;
    for (const char* sign : {"->", "→", "\\[Rule]", "="})
      if (sides.size() < 2) sides = split_outside_brackets(item, sign);
    if (sides.size() < 2 || !is_name(sides[0].text) ||
        split_outside_brackets(sides[1], "..").size() > 1)
      return is_listed(kIdleOptions, item.text);
    if (sides[0].text == "Assumptions") {
      call_.assumptions.push_back(sides[1]);
    } else if (!is_listed(kIdleOptions, sides[0].text)) {
      refuse(item, "this is neither a range nor an option that can be honoured; leave it out");
    }
    return true;
  }

  void add_range(const Source& name, const Source& lower, const Source& upper) {
    call_.variables.push_back(name);
    call_.bounds.push_back({name, {false, lower, upper}});
  }

  void read_range(const Source& item, int depth) {
    if (is_name(item.text)) return call_.variables.push_back(item);
    if (auto parts = bracketed_items(item); parts && depth < 2) {
      parts->front() = with_letter_spelt_out(parts->front());
      if (is_name(parts->front().text)) return read_tuple(item, *parts);
      for (const Source& part : *parts) read_range(part, depth + 1);
      return;
    }
    const std::vector<Source> sides = split_outside_brackets(item, "=");
    const std::vector<Source> ends = split_outside_brackets(sides.back(), "..");
    if (sides.size() != 2 || ends.size() != 2) refuse_range(item);
    add_range(sides[0], ends[0], ends[1]);
  }

  void read_tuple(const Source& item, const std::vector<Source>& parts) {
    if (parts.size() == 1) return call_.variables.push_back(parts[0]);
    const bool is_mathematica_sum = is_mathematica_ && call_.is_sum;
    if (parts.size() == 2 && is_mathematica_sum && !parts[1].text.starts_with('{')) {
      Source one = parts[1];
      one.text = "1";
      return add_range(parts[0], one, parts[1]);
    }
    const bool has_unit_step = parts.size() == 4 && is_mathematica_sum && parts[3].text == "1";
    if (parts.size() != 3 && !has_unit_step) refuse_range(item);
    add_range(parts[0], parts[1], parts[2]);
  }

  [[noreturn]] static void refuse_range(const Source& item) {
    refuse(item, "a range is a variable with two ends, as in {x, 0, 1}, (x, 0, 1) or x = 0..1");
  }

  PastedCall& call_;
  bool is_mathematica_;
};

/// The call whose name is at [begin, end), if brackets with a variable follow.
std::optional<PastedCall> call_at(const Source& source, std::size_t begin, std::size_t end) {
  const std::string& text = source.text;
  const std::size_t opening = text.find_first_not_of(" \t\n", end);
  if (opening == std::string::npos || (text[opening] != '(' && text[opening] != '['))
    return std::nullopt;
  const std::size_t closing = end_of_item(text, opening + 1, false);
  if (closing == text.size()) {
    refuse({std::make_shared<const Source>(source), opening, opening + 1},
           "this bracket is never closed");
  }
  PastedCall call{{begin, closing + 1}, {opening + 1, end_of_item(text, opening + 1, true)}};
  call.is_sum = is_listed(kSumWords, std::string_view(text).substr(begin, end - begin));
  std::size_t ranges = call.body.end + 1;
  if (begin > 0 && text[begin - 1] == '.') {
    call.body = {start_of_object(text, begin - 1), begin - 1};
    call.whole.begin = call.body.begin;
    ranges = opening + 1;
  } else if (begin > 0 && text[begin - 1] == '\'') {
    --call.whole.begin;
  }
  if (ranges >= closing) return std::nullopt;
  if (text.compare(call.whole.end, 7, ".doit()") == 0) call.whole.end += 7;
  RangeReader(call, text[opening] == '[')
      .read(split_outside_brackets(piece_of(source, ranges, closing), ","));
  return call;
}

}  // namespace

std::optional<std::vector<Source>> bracketed_items(const Source& text) {
  const std::size_t size = text.text.size();
  if (size < 2 || bracket_step(text.text[0]) != 1 || end_of_item(text.text, 1, false) != size - 1)
    return std::nullopt;
  return split_outside_brackets(piece_of(text, 1, size - 1), ",");
}

std::vector<PastedCall> find_pasted_calls(const Source& source,
                                          std::span<const std::string> declared) {
  const std::string_view text = source.text;
  std::vector<PastedCall> calls;
  int found = 0;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = std::max(end, begin + 1)) {
    if (std::isalpha(static_cast<unsigned char>(text[begin])) == 0 && text[begin] != '_') continue;
    for (end = begin; end < text.size() && is_word_byte(text[end]);) ++end;
    const std::string_view word = text.substr(begin, end - begin);
    if (word.size() < 3 || !(is_listed(kIntegralWords, word) || is_listed(kSumWords, word)) ||
        std::ranges::contains(declared, word))
      continue;
    if (++found > kMaxNesting) refuse(source, "it holds too many integrals and sums");
    if (std::optional<PastedCall> call = call_at(source, begin, end)) calls.push_back(*call);
  }
  std::ranges::stable_sort(calls, std::ranges::greater(), [](const PastedCall& call) {
    return call.whole.end - call.whole.begin;
  });
  return calls;
}

}  // namespace telescope
