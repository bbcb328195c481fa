// `telescope estimate`: what to ask the cluster for.
#include "jobs/api/estimate/estimate_job.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/destination.hpp"

namespace telescope {
namespace {

int print_estimate(const Arguments& arguments) {
  const Job job = job_from(arguments);
  SessionOptions options = session_options_from(arguments);
  options.no_store = true;
  Run run(options);
  const double seconds_to_start = process_usage().cpu_seconds;
  Estimate estimate =
      estimate_job(job, solve_options_from(arguments), arguments.number("--seconds"), run);
  if (estimate.cpu_seconds) *estimate.cpu_seconds += seconds_to_start;
  print_text(
      estimate.text(arguments.text("--format") == "json" ? TextFormat::kJson : TextFormat::kText));
  return 0;
}

}  // namespace

Command estimate_command() {
  std::vector<Option> work = work_options();
  std::erase_if(work, [](const Option& option) { return option.name == "--certificate"; });
  return {
      "estimate",
      "Say what order, size, CPU time and memory to expect, and how many cores pay.",
      joined_options({
          {{"JOB", "", "A job file, - for standard input, or a store."}},
          one_line_options(),
          {{"--format", "FORMAT", "How to print the estimate.", {"text", "json"}},
           {"--seconds",
            "N",
            "Give up on what is not known after N seconds: by default 120 for a single integral "
            "with one parameter, and otherwise 5.",
            {},
            0,
            1'000'000'000}},
          work,
          {threads_option(), quiet_option()},
      }),
      {{"telescope estimate job.toml", "What to ask the cluster for."}},
      print_estimate,
  };
}

}  // namespace telescope
