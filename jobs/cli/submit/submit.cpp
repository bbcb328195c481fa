#include "jobs/cli/submit/submit.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <numeric>

#include "core/errors.hpp"
#include "jobs/api/operations/settings.hpp"
#include "jobs/api/operations/stored.hpp"
#include "jobs/cli/submit/scripts.hpp"

namespace telescope {
namespace {

using CommandWords = std::vector<std::string>;

/// The seconds of a time limit in one of Slurm's forms; none if there is no limit.
std::optional<long> slurm_time_seconds(const std::string& time) {
  if (time.empty() || time == "-1" || strcasecmp(time.c_str(), "unlimited") == 0 ||
      strcasecmp(time.c_str(), "infinite") == 0)
    return std::nullopt;
  std::string shape;
  std::vector<long> numbers;
  for (std::size_t at = 0; at < time.size();) {
    const std::size_t digits = std::strspn(&time[at], "0123456789");
    if (digits > 0 && digits < 10) numbers.push_back(std::stol(time.substr(at, digits)));
    shape += digits == 0 ? time[at] : digits < 10 ? '0' : '?';
    at += std::max<std::size_t>(digits, 1);
  }
  const std::vector<std::pair<std::string, std::vector<long>>> forms{
      {"0", {60}},
      {"0:0", {60, 1}},
      {"0:0:0", {3600, 60, 1}},
      {"0-0", {86400, 3600}},
      {"0-0:0", {86400, 3600, 60}},
      {"0-0:0:0", {86400, 3600, 60, 1}}};
  for (const auto& [form, units] : forms) {
    if (form != shape) continue;
    const long seconds = std::inner_product(units.begin(), units.end(), numbers.begin(), 0L);
    return seconds > 0 ? std::optional(seconds) : std::nullopt;
  }
  throw InputError(fmt::format(
      "--time {} is not a time limit: write minutes, hours:minutes:seconds or days-hours", time));
}

std::string submitted_job_name(const std::string& job) {
  std::filesystem::path path = std::filesystem::absolute(job).lexically_normal();
  return (path.has_filename() ? path : path.parent_path()).stem();
}

/// The last value that `--sbatch` gives to an option, as `--name=VALUE` or `-xVALUE`. sbatch takes
/// any beginning of a name that is as long as `shortest`.
std::optional<std::string> sbatch_value(const SubmitOptions& options, std::string_view name,
                                        std::string_view shortest, std::string_view letter) {
  std::optional<std::string> value;
  for (const std::string& word : options.sbatch_options) {
    const std::string given = word.substr(0, word.find('='));
    if (word.starts_with(letter)) {
      value = word.substr(letter.size());
    } else if (given.starts_with(shortest) && name.starts_with(given)) {
      value = word.substr(std::min(word.size(), given.size() + 1));
    }
    if (value && value->empty())
      throw InputError(
          fmt::format("--sbatch {} lacks its value: write --sbatch={}=VALUE", word, name));
  }
  return value;
}

/// The time limit that counts in the end; empty if only the partition sets one.
std::string effective_time(const SubmitOptions& options) {
  if (auto time = sbatch_value(options, "--time", "--time", "-t")) return std::move(*time);
  const char* const inherited = std::getenv("SBATCH_TIMELIMIT");
  return options.time.empty() && inherited != nullptr ? inherited : options.time;
}

/// The cores of each rank that count in the end; 0 for its share of the allocation.
std::size_t effective_cpus(const SubmitOptions& options) {
  const auto cpus = sbatch_value(options, "--cpus-per-task", "--cpus-per-t", "-c");
  if (!cpus) return options.cpus;
  require_integer("--sbatch=--cpus-per-task", *cpus, 1, kMostThreads);
  return std::stoul(*cpus);
}

/// The script numbers the shards itself, so an array can only limit how many run at once.
void check_sbatch_array(const SubmitOptions& options) {
  const auto array = sbatch_value(options, "--array", "--array", "-a");
  if (!array || options.array == 0) return;
  const std::string range = fmt::format("0-{}", options.array - 1);
  if (const std::string given = array->substr(0, array->find('%'));
      !given.empty() && given != range)
    throw InputError(
        fmt::format("--sbatch=--array={} contradicts --array {}; to run K shards at a time, write "
                    "--sbatch=--array={}%K",
                    *array, options.array, range));
}

void check_submit_options(const SubmitOptions& options) {
  if (options.array > 0 && (options.nodes > 1 || options.tasks > 1))
    throw InputError("each shard of --array is one process: use --cpus, not --nodes or --tasks");
  if (options.tasks > 0 && options.tasks < options.nodes)
    throw InputError("--tasks counts the ranks on all nodes, so it cannot be less than --nodes");
  for (const std::string& option : options.sbatch_options)
    if (option.size() < 2 || !option.starts_with('-') || option == "--")
      throw InputError(fmt::format(
          "--sbatch {} is not an option: give each in one word, as in --sbatch=--mem=8G", option));
  check_sbatch_array(options);
  slurm_time_seconds(options.time);
  if (is_store(options.job) && !options.store.empty())
    throw InputError(options.job + " is a store already, so --store cannot name another");
}

CommandWords sbatch_words(const SubmitOptions& options, const std::string& name) {
  // In the name of a log, Slurm gives a meaning to `%` and `\`.
  std::string log = name;
  std::ranges::replace_if(log, [](char c) { return c == '%' || c == '\\'; }, '_');
  CommandWords words{"--job-name=" + name, "--output=" + log + "-%j.log"};
  const auto add = [&words](const std::string& option, const std::string& value) {
    if (!value.empty()) words.push_back(option + '=' + value);
  };
  const auto count = [](std::size_t value) { return value > 0 ? std::to_string(value) : ""; };
  add("--nodes", count(options.nodes));
  add("--ntasks", count(options.tasks));
  add("--cpus-per-task", count(options.cpus));
  add("--time", options.time);
  add("--partition", options.partition);
  add("--account", options.account);
  const long warning =
      std::clamp(slurm_time_seconds(effective_time(options)).value_or(1200) / 10, 10L, 300L);
  add("--signal", fmt::format("B:USR1@{}", warning));
  words.append_range(options.sbatch_options);  // Last, so that they override.
  return words;
}

CommandWords submitted_run_words(const SubmitOptions& options, const std::string& name) {
  CommandWords words{std::filesystem::absolute(options.job)};
  if (!is_store(options.job))
    words.append_range(CommandWords{
        "--store",
        std::filesystem::absolute(options.store.empty() ? name + ".store" : options.store)});
  const bool has_threads = std::ranges::any_of(
      options.run_options, [](const std::string& word) { return word.starts_with("--threads"); });
  const std::size_t cpus = effective_cpus(options);
  if (cpus > 0 && !has_threads) words.push_back(fmt::format("--threads={}", cpus));
  words.append_range(options.run_options);
  return words;
}

/// Everything that the user gave is a word of its own, and never part of a script.
CommandWords submit_command_words(const SubmitOptions& options, const std::string& script) {
  const std::string name = submitted_job_name(options.job);
  const std::string program = std::filesystem::read_symlink("/proc/self/exe");
  const std::string output =
      std::filesystem::absolute(options.output.empty() ? name + ".result" : options.output);
  CommandWords words{"sbatch"};
  if (options.array > 0)
    words = {"bash", script, "start", program, std::to_string(options.array), output};
  words.append_range(sbatch_words(options, name));
  words.append_range(options.array > 0 ? CommandWords{"--"}
                                       : CommandWords{script, program, options.launcher});
  words.append_range(submitted_run_words(options, name));
  if (options.array == 0) words.append_range(CommandWords{"--output", output});
  return words;
}

std::string quoted_for_shell(const std::string& word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("%+,-./:=@_").find(c) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return word;
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return text + '\'';
}

/// Runs a program, without a shell.
void run_submit_command(CommandWords words) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ);
  if (error != 0)
    throw std::runtime_error(fmt::format("cannot run {}: {}; submit needs a machine with Slurm",
                                         words[0], std::strerror(error)));
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 0)
    throw std::runtime_error("sbatch has not taken the job");
}

/// Slurm keeps its own copy of a script, so this one need only last for the submission.
class TemporaryScript {
 public:
  explicit TemporaryScript(std::string_view text)
      : path_(std::filesystem::absolute(std::filesystem::temp_directory_path()) /
              "telescope-XXXXXX") {
    const int descriptor = mkstemp(path_.data());
    if (descriptor >= 0) close(descriptor);
    if (descriptor < 0 || !(std::ofstream(path_) << text << std::flush))
      throw std::runtime_error(fmt::format("cannot write {}: {}", path_, std::strerror(errno)));
  }
  TemporaryScript(const TemporaryScript&) = delete;
  ~TemporaryScript() { unlink(path_.c_str()); }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// As shell commands, which do the same as a real submission.
void print_submission(const SubmitOptions& options, std::string_view script) {
  const std::string file = options.array > 0 ? "slurm-array.sh" : "slurm-mpi.sh";
  std::string command;
  for (const std::string& word : submit_command_words(options, file))
    command += (command.empty() ? "" : " ") + quoted_for_shell(word);
  fmt::print("cat > {} <<'END_OF_SCRIPT'\n{}END_OF_SCRIPT\n", file, script);
  if (options.array > 0)
    fmt::print(
        "# Each round is sbatch --array=0-{0}, with --shard K/{1} for task K, and then one "
        "job with --collect {1}.\n",
        options.array - 1, options.array);
  fmt::print("{}\n", command);
}

}  // namespace

void submit(const SubmitOptions& options) {
  check_submit_options(options);
  const std::string_view text = options.array > 0 ? kSlurmArrayScript : kSlurmMpiScript;
  if (options.dry_run) return print_submission(options, text);
  const TemporaryScript script(text);
  run_submit_command(submit_command_words(options, script.path()));
}

}  // namespace telescope
