#include "jobs/cli/help.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "jobs/output/destination.hpp"

namespace telescope {
namespace {

constexpr const char* kProgramPurpose =
    "find the differential equations and recurrences that an integral satisfies";

constexpr const char* kSampleJobFile = R"toml(integrand = "exp(-p*x)*ChebyshevT(n, x)/sqrt(1-x^2)"
integrate = "x"    # or a list, innermost first
diff = ["p"]       # parameters acted on by Dp
shift = ["n"]      # parameters acted on by Sn
constants = []     # all other symbols
)toml";

constexpr std::array<std::array<const char*, 2>, 5> kExitStatuses = {{
    {"0", "Done."},
    {"1", "A failure of the machine, or a result that was found wrong."},
    {"2", "Bad input."},
    {"3", "No telescoper, at all or up to --max-order."},
    {"75", "Stopped, with the work saved."},
}};

std::string usage_line(const Command& command) {
  std::string line = "telescope " + command.name;
  for (const Option& option : command.options) {
    if (!option.is_operand()) return line + " [OPTIONS]";
    line += option.required ? " " + option.name : " [" + option.name + "]";
  }
  return line;
}

/// A term, with its explanation wrapped in a column to the right of it.
std::string help_entry(const std::string& term, std::string_view explanation, std::size_t column) {
  constexpr std::size_t kWidth = 80;
  std::string text;
  std::string line = "  " + term;
  if (line.size() + 2 > column) text = std::exchange(line, "") + "\n";
  while (!explanation.empty()) {
    std::size_t length = explanation.size();
    if (length > kWidth - column)
      length = std::min(length, explanation.rfind(' ', kWidth - column));
    line.resize(column, ' ');
    text += std::exchange(line, "").append(explanation.substr(0, length)) + "\n";
    explanation.remove_prefix(std::min(length + 1, explanation.size()));
  }
  return text;
}

std::string example_help(const Example& example) {
  return fmt::format("  {}\n      {}\n", example.command, example.meaning);
}

std::string roff_escaped(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '^':
        escaped += "\\(ha";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

std::string roff_entry(const std::string& term, const std::string& explanation) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff_escaped(term), roff_escaped(explanation));
}

/// The branches of a shell `case` on "COMMAND PREVIOUS_WORD". Offering no words offers files.
std::string completion_cases(const Command& command) {
  std::string cases;
  std::string names = "--help";
  for (const Option& option : command.options) {
    if (option.is_operand()) continue;
    names += " " + option.name;
    std::string choices;
    for (const std::string& choice : option.choices)
      choices += (choices.empty() ? "" : " ") + choice;
    if (choices.empty()) continue;
    cases += fmt::format("    '{} {}') words='{}' ;;\n", command.name, option.name, choices);
  }
  return cases +
         fmt::format("    '{} '*) [[ $current == -* ]] && words='{}' ;;\n", command.name, names);
}

}  // namespace

std::string version_text() { return "telescope " TELESCOPE_VERSION; }

std::string program_help(std::span<const Command> commands) {
  constexpr std::size_t kColumn = 14;
  std::string text = fmt::format(
      "telescope: {}\n\nUsage: telescope COMMAND [OPTIONS]\n       telescope COMMAND --help\n"
      "       telescope --version\n\nCommands:\n",
      kProgramPurpose);
  for (const Command& command : commands)
    text += help_entry(command.name, command.summary, kColumn);
  text += "\nExamples:\n";
  for (const Example& example : commands.front().examples) text += example_help(example);
  text += fmt::format("\nA job file:\n\n{}\nExit status:\n", kSampleJobFile);
  for (const auto& [status, meaning] : kExitStatuses) text += help_entry(status, meaning, kColumn);
  return text;
}

std::string command_help(const Command& command) {
  constexpr std::size_t kColumn = 25;
  std::string text = fmt::format("{}\n\nUsage: {}\n\n", command.summary, usage_line(command));
  for (const Option& option : command.options)
    text += help_entry(option.usage(), option.help, kColumn);
  text += help_entry("-h, --help", "Print this help.", kColumn) + "\nExamples:\n";
  for (const Example& example : command.examples) text += example_help(example);
  return text;
}

std::string manual_page(std::span<const Command> commands) {
  std::string page =
      fmt::format(".TH TELESCOPE 1 \"\" \"{}\"\n.SH NAME\ntelescope \\- {}\n.SH SYNOPSIS\n.nf\n",
                  version_text(), kProgramPurpose);
  for (const Command& command : commands) page += roff_escaped(usage_line(command)) + "\n";
  page +=
      fmt::format("{}\n.fi\n.SH JOB FILES\nA job file is TOML:\n.PP\n.nf\n{}.fi\n.SH COMMANDS\n",
                  roff_escaped("telescope --help | --version"), roff_escaped(kSampleJobFile));
  for (const Command& command : commands) {
    page += fmt::format(".SS {}\n{}\n", roff_escaped(usage_line(command)),
                        roff_escaped(command.summary));
    for (const Option& option : command.options) page += roff_entry(option.usage(), option.help);
  }
  page += ".SH EXIT STATUS\n";
  for (const auto& [status, meaning] : kExitStatuses) page += roff_entry(status, meaning);
  page += ".SH EXAMPLES\n";
  for (const Command& command : commands) {
    for (const Example& example : command.examples)
      page += roff_entry(example.command, example.meaning);
  }
  return page;
}

std::string bash_completion(std::span<const Command> commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += command.name + " ";
    cases += completion_cases(command);
  }
  return fmt::format(R"bash(# Completion of telescope for bash.
_telescope() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}  esac
  ((COMP_CWORD == 1)) && words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _telescope telescope
)bash",
                     cases, names);
}

Command manual_command() {
  return {"manual",
          "Print the man page.",
          {},
          {{"telescope manual | man -l -", "Read it without installing it."}},
          [](const Arguments& /*arguments*/) {
            print_text(manual_page(all_commands()));
            return 0;
          }};
}

Command completion_command() {
  return {"completion",
          "Print the completion script for bash.",
          {},
          {{"source <(telescope completion)", "Complete commands and options in this shell."}},
          [](const Arguments& /*arguments*/) {
            print_text(bash_completion(all_commands()));
            return 0;
          }};
}

}  // namespace telescope
