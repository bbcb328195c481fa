// From the words of a command line to a command and its arguments.
#pragma once

#include <span>
#include <string>

#include "jobs/cli/command.hpp"

namespace telescope {

/// The arguments in the words after the command's name; none if they ask for help.
std::optional<Arguments> parse_arguments(const Command& command,
                                         std::span<const std::string> words);

/// Does what the words after the program's name ask for. Returns the exit status, or throws.
int run_command_line(std::span<const std::string> words);

}  // namespace telescope
