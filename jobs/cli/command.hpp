// What a command is. The parser, `--help`, the man page and the completion all read these tables.
// A new command is one file that defines its Command, and one line in all_commands.cpp. It leaves
// the computing to a function of jobs/api/operations, as basis.cpp does.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace telescope {

/// An option like `--store DIR`, or an operand like `JOB`.
struct Option {
  std::string name;
  std::string value;  ///< What it takes, as in `DIR`; empty for a flag and for an operand.
  std::string help;
  std::vector<std::string> choices;  ///< If not empty, the values that it accepts.
  std::uint64_t least = 0;
  std::uint64_t most = 0;  ///< If not 0, the value is an integer from `least` to `most`.
  bool repeats = false;    ///< All values count; otherwise the last does.
  bool required = false;

  bool is_operand() const { return !name.starts_with('-'); }
  /// `--store DIR`, or `--frame auto|simple|derivatives`.
  std::string usage() const;
};

/// What the user gave, by the names of the options. A flag has no values.
class Arguments {
 public:
  /// Refuses values that the option does not take.
  void set(const Option& option, std::vector<std::string> values);

  bool has(const std::string& name) const { return values_.contains(name); }
  std::vector<std::string> list(const std::string& name) const;
  std::string text(const std::string& name, const std::string& otherwise = "") const;
  std::optional<std::uint64_t> number(const std::string& name) const;

  /// Those of the options that were given, each as one word: `--seed=3`, `--first`.
  std::vector<std::string> words(const std::vector<Option>& options) const;
  /// Takes such words for the options that were not given.
  void fill_in(const std::vector<Option>& options, const std::vector<std::string>& words);

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

struct Example {
  std::string command;
  std::string meaning;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;  ///< Operands first.
  std::vector<Example> examples;
  /// Returns the exit status, or throws.
  int (*run)(const Arguments& arguments) = nullptr;
};

std::vector<Command> all_commands();

/// The lists one after another.
std::vector<Option> joined_options(std::initializer_list<std::vector<Option>> lists);

}  // namespace telescope
