// The one file that includes CLI11.
#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/suggestions.hpp"
#include "jobs/cli/command_line.hpp"

namespace telescope {
namespace {

[[noreturn]] void refuse_usage(const Command& command, const std::string& cause) {
  throw InputError(fmt::format("{}\nSee `telescope {} --help`.", cause, command.name));
}

[[noreturn]] void refuse_extra_word(const Command& command, const std::string& word) {
  if (!word.starts_with('-')) {
    refuse_usage(command, quote(word) +
                              " is one word too many; put an integrand in quotes, and "
                              "separate names by commas");
  }
  std::vector<std::string> names;
  names.reserve(command.options.size());
  for (const Option& option : command.options) names.push_back(option.name);
  const std::string name = word.substr(0, word.find('='));
  const std::string nearest = nearest_name(name, names);
  refuse_usage(command, fmt::format("{} has no option {}{}", command.name, quote(name),
                                    nearest.empty() ? "" : "; did you mean " + nearest + "?"));
}

/// A forgotten value would otherwise take the next option for its own.
void check_values_are_no_options(const Command& command, const Option& option,
                                 const std::vector<std::string>& values) {
  if (option.value == "OPTION") return;
  for (const Option& other : command.options) {
    if (!other.is_operand() && std::ranges::contains(values, other.name)) {
      refuse_usage(command, fmt::format("{} needs a value before {}", option.name, other.name));
    }
  }
}

}  // namespace

std::optional<Arguments> parse_arguments(const Command& command,
                                         std::span<const std::string> words) {
  CLI::App parser;
  parser.allow_extras();
  for (const Option& option : command.options) {
    if (option.is_operand()) {
      parser.add_option(option.name)->required(option.required);
    } else if (option.value.empty()) {
      parser.add_flag(option.name)->disable_flag_override();
    } else {
      parser.add_option(option.name)->type_name(option.value)->take_all();
    }
  }
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    refuse_usage(command, printable(error.what()));
  }
  for (const std::string& word : parser.remaining()) {
    if (word != "--") refuse_extra_word(command, word);
  }
  Arguments arguments;
  for (const Option& option : command.options) {
    const std::vector<std::string>& values = parser.get_option(option.name)->results();
    if (values.empty()) continue;
    check_values_are_no_options(command, option, values);
    const bool is_flag = option.value.empty() && !option.is_operand();
    arguments.set(option, is_flag ? std::vector<std::string>() : values);
  }
  return arguments;
}

}  // namespace telescope
