// Runs the `console` blocks of the manual, and compares what they print.
#include <gtest/gtest.h>

#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

struct ShownCommand {
  std::string script;
  std::string output;
};

/// A command starts with `$ ` and goes on with `> `; the lines after it are its standard output.
std::vector<ShownCommand> commands_shown_in(const std::string& page) {
  std::vector<ShownCommand> commands;
  std::istringstream lines(page);
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside && line.starts_with("$ ")) {
      commands.push_back({line.substr(2) + '\n', ""});
    } else if (inside && line.starts_with("> ")) {
      commands.back().script += line.substr(2) + '\n';
    } else if (inside) {
      commands.back().output += line + '\n';
    }
  }
  return commands;
}

TEST(Manual, ShowsWhatTheCommandsPrint) {
  std::map<std::string, std::size_t> counts;
  for (const auto& [name, page] : folder_bytes(TELESCOPE_SOURCE_DIR "/docs")) {
    const ScratchFolder folder;
    for (const auto& [script, output] : commands_shown_in(page)) {
      const Exited run =
          Subprocess({"bash", "-c", "PATH=$0:$PATH\n" + script, TELESCOPE_BINARY_DIR},
                     folder.path())
              .wait();
      EXPECT_EQ(run.status, 0) << name << ": " << script << run.err;
      EXPECT_EQ(run.out, output) << name << ": " << script;
      ++counts[name];
    }
  }
  EXPECT_GE(counts["tutorial.md"], 10U);
  EXPECT_GE(counts["proofs.md"], 4U);
}

}  // namespace
}  // namespace telescope
