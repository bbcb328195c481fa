#include "jobs/cli/command_line.hpp"

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/suggestions.hpp"
#include "jobs/api/operations/wording.hpp"
#include "jobs/cli/help.hpp"
#include "jobs/output/destination.hpp"

namespace telescope {
namespace {

const Command& command_named(const std::string& name, std::span<const Command> commands) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  std::string advice = "see `telescope --help`";
  if (const std::string nearest = nearest_name(name, names); !nearest.empty()) {
    advice = "did you mean " + quote(nearest) + "?";
  } else if (name.starts_with('-')) {
    advice = "options follow the command, as in `telescope run JOB --format json`";
  } else if (name.contains('.')) {
    advice = "did you mean " + quote("telescope run " + name) + "?";
  }
  throw InputError(quote(name) + " is not a command; " + advice);
}

}  // namespace

int run_command_line(std::span<const std::string> words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) throw InputError("no command is given\n\n" + program_help(commands));
  if (words[0] == "--version") {
    print_text(version_text());
  } else if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    print_text(words.size() > 1 ? command_help(command_named(words[1], commands))
                                : program_help(commands));
  } else {
    const Command& command = command_named(words[0], commands);
    const std::optional<Arguments> arguments = parse_arguments(command, words.subspan(1));
    if (arguments) {
      int status = 0;
      with_names_of_options([&] { status = command.run(*arguments); });
      return status;
    }
    print_text(command_help(command));
  }
  return 0;
}

}  // namespace telescope
