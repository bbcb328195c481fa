#include "jobs/cli/options.hpp"

#include <sys/stat.h>

#include <limits>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "distributed/progress/console.hpp"
#include "jobs/api/operations/notes.hpp"
#include "jobs/api/operations/settings.hpp"
#include "jobs/api/operations/stored.hpp"
#include "jobs/input/statement.hpp"

namespace telescope {
namespace {

Shard parse_shard(const std::string& text) {
  constexpr std::uint64_t kMostShards = 1'000'000;
  const std::size_t slash = text.find('/');
  const std::optional<std::uint64_t> index = parse_unsigned(text.substr(0, slash));
  const std::optional<std::uint64_t> count = parse_unsigned(text.substr(slash + 1));
  if (slash == std::string::npos || !index || !count || *index >= *count || *count > kMostShards) {
    throw InputError("--shard takes K/N with K from 0 to N - 1, as in 0/4, not " + quote(text));
  }
  return {*index, *count};
}

bool is_same_regular_file(const std::string& a, const std::string& b) {
  struct stat first{};
  struct stat second{};
  return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/// The path that an option names for writing.
std::string path_to_write(const Arguments& arguments, const std::string& option) {
  std::string path = arguments.text(option);
  if (is_same_regular_file(path, arguments.text("JOB"))) {
    throw InputError(option + " would overwrite the job file " + printable(path) +
                     "; choose another name");
  }
  return path;
}

}  // namespace

std::vector<Option> one_line_options() {
  const auto names = [](const char* name, const char* help) {
    return Option{.name = name, .value = "NAMES", .help = help, .repeats = true};
  };
  return {
      {"--integrand", "F", "The integrand, in place of a job file."},
      names("--integrate",
            "Its variables of integration, innermost first, separated by commas. Each may have "
            "bounds: x=0..oo, x=circle."),
      {"--summand", "F", "The summand, in place of an integrand."},
      names("--sum", "Its variables of summation, likewise: k=0..n."),
      names("--diff", "Its parameters p that are acted on by the derivation Dp."),
      names("--shift", "Its parameters n that are acted on by the shift Sn."),
      names("--constants", "Its other symbols."),
      {.name = "--assume",
       .value = "INEQUALITIES",
       .help = "What is known of the parameters, as in 't > 0, n > -1'.",
       .repeats = true},
      names("--integers", "The parameters that take only integer values."),
      {"--q", "NAME", "The base of a q-sum."},
  };
}

Job job_from(const Arguments& arguments) {
  if (!arguments.has("JOB")) {
    if (!arguments.has("--integrand") && !arguments.has("--summand") &&
        !arguments.has("--function")) {
      throw InputError(
          "no job is given; name a job file, or use --integrand F --integrate x --diff t");
    }
    return make_job({arguments.text("--integrand"), arguments.list("--integrate"),
                     arguments.list("--diff"), arguments.list("--shift"),
                     arguments.list("--constants"), arguments.list("--assume"),
                     arguments.list("--integers"), arguments.text("--summand"),
                     arguments.list("--sum"), arguments.text("--q"), arguments.text("--function")});
  }
  const std::string path = arguments.text("JOB");
  for (const Option& option : one_line_options()) {
    if (!arguments.has(option.name)) continue;
    throw InputError(option.name + " cannot be combined with the job file " + quote(path) +
                     "; put an integrand in quotes, and separate names by commas");
  }
  return path != "-" && is_store(path) ? job_of_record(stored_job(path)) : read_job(path);
}

std::vector<Option> work_options() {
  return {
      {"--certificate", "", "Also give, for each telescoper T, the G with T f = dG/dx."},
      {"--first", "", "Stop at the smallest telescoper."},
      {"--max-order", "N", "Look for telescopers up to this order only.", {}, 0, kMostOrder},
      method_option(),
      {"--frame",
       "FRAME",
       "The basis of the connection: simple elements, or derivatives of the integrand.",
       {"auto", "simple", "derivatives"}},
      order_option(),
      cycles_option(),
      {"--split-derivatives",
       "N",
       "Cut the derivatives at each point into N tasks.",
       {},
       1,
       kMostOrder},
      seed_option(),
  };
}

Option method_option() {
  return {"--method", "METHOD", "The reduction. One that does not apply is refused.",
          method_choices()};
}

Option order_option() {
  return {"--order",
          "ORDER",
          "Integrate the variables as listed, or in an order found by probing.",
          {"listed", "probe"}};
}

Option cycles_option() {
  return {"--cycles", "CYCLES",
          "What the result of a multiple integral without bounds must hold for: all closed cycles, "
          "or constant terms and diagonals.",
          cycles_names()};
}

Option seed_option() {
  return {"--seed", "N", "Choose other random points. The result stays the same.",
          {},       0,   std::numeric_limits<std::uint64_t>::max()};
}

SolveOptions solve_options_from(const Arguments& arguments) {
  SolveOptions options;
  options.method = arguments.text("--method", options.method);
  if (arguments.text("--frame") == "simple") options.frame = FrameKind::kSimple;
  if (arguments.text("--frame") == "derivatives") options.frame = FrameKind::kDerivatives;
  options.seed = arguments.number("--seed").value_or(options.seed);
  options.split_derivatives = arguments.number("--split-derivatives").value_or(0);
  if (const auto order = arguments.number("--max-order"))
    options.max_order = static_cast<int>(*order);
  if (arguments.text("--order") == "probe") options.order = VariableOrder::kProbed;
  if (arguments.has("--cycles")) options.cycles = cycles_named(arguments.text("--cycles"));
  options.first = arguments.has("--first");
  options.certificate = arguments.has("--certificate");
  options.stop_after_connection = arguments.has("--stop-after");
  return options;
}

Option format_option() {
  return {"--format", "FORMAT", "How to write the result; text by default.", format_names()};
}

Option output_option() {
  return {"--output", "FILE", "Write the result to FILE, whole or not at all."};
}

Format format_from(const Arguments& arguments) {
  return format_named(arguments.text("--format", "text"));
}

void say_notes_on_job(const Job& job, const Arguments& arguments) {
  for (const std::string& note : notes_on_job(job, format_from(arguments))) say("note: " + note);
}

std::string output_path_from(const Arguments& arguments) {
  return path_to_write(arguments, "--output");
}

Option threads_option() {
  return {
      "--threads", "N", "Use N threads; by default all usable cores, or this rank's share of them.",
      {},          1,   kMostThreads};
}

Option quiet_option() { return {"--quiet", "", "Show no progress."}; }

std::vector<Option> store_and_worker_options() {
  return {
      {"--store", "DIR",
       "Keep intermediate results in DIR, and reuse what is there. Without it, a run that passes "
       "ten seconds starts NAME.store."},
      {"--no-store", "", "Never start a store."},
      threads_option(),
      {"--report", "FILE", "Write the method, the counts of tasks and the times as JSON."},
      quiet_option(),
  };
}

SessionOptions session_options_from(const Arguments& arguments) {
  SessionOptions options;
  options.threads = arguments.number("--threads").value_or(0);
  options.store = arguments.text("--store");
  options.no_store = arguments.has("--no-store");
  if (options.no_store && !options.store.empty()) {
    throw InputError("--no-store contradicts the store " + options.store + "; give only one");
  }
  if (arguments.has("--shard")) options.shard = parse_shard(arguments.text("--shard"));
  options.collect = arguments.number("--collect").value_or(0);
  options.quiet = arguments.has("--quiet");
  options.report = path_to_write(arguments, "--report");
  options.record_tasks = path_to_write(arguments, "--record-tasks");
  return options;
}

}  // namespace telescope
