// The table of commands, written out for people and for the shell.
#pragma once

#include <span>
#include <string>

#include "jobs/cli/command.hpp"

namespace telescope {

/// `telescope 0.1.0`.
std::string version_text();
std::string program_help(std::span<const Command> commands);
std::string command_help(const Command& command);
/// In roff.
std::string manual_page(std::span<const Command> commands);
std::string bash_completion(std::span<const Command> commands);

}  // namespace telescope
