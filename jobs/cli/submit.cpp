// `telescope submit`: the options of a Slurm job.
#include "jobs/cli/submit/submit.hpp"

#include "core/errors.hpp"
#include "jobs/api/operations/solve_job.hpp"
#include "jobs/cli/options.hpp"

namespace telescope {
namespace {

/// Those that the submitted run takes as they are.
std::vector<Option> options_for_submitted_run() {
  return joined_options({{format_option()}, work_options(), {quiet_option()}});
}

int submit_job(const Arguments& arguments) {
  SubmitOptions options;
  options.job = arguments.text("JOB");
  if (options.job == "-")
    throw InputError("submit needs a job file or a store, not standard input");
  // A slip in the job should show now, not after hours in the queue.
  module_to_solve(job_from(arguments));
  options.store = arguments.text("--store");
  options.output = output_path_from(arguments);
  options.nodes = arguments.number("--nodes").value_or(0);
  options.tasks = arguments.number("--tasks").value_or(0);
  options.cpus = arguments.number("--cpus").value_or(0);
  options.time = arguments.text("--time");
  options.partition = arguments.text("--partition");
  options.account = arguments.text("--account");
  options.launcher = arguments.text("--launcher", options.launcher);
  options.array = arguments.number("--array").value_or(0);
  options.sbatch_options = arguments.list("--sbatch");
  options.run_options = arguments.words(options_for_submitted_run());
  options.dry_run = arguments.has("--dry-run");
  submit(options);
  return 0;
}

}  // namespace

Command submit_command() {
  const auto count = [](const char* name, const char* help) {
    return Option{name, "N", help, {}, 1, 1'000'000};
  };
  return {
      "submit",
      "Submit a job to Slurm. It saves and requeues itself until it is done.",
      joined_options({
          {
              {.name = "JOB", .help = "A job file, or a store to continue.", .required = true},
              count("--nodes", "The number of nodes."),
              count("--tasks", "The number of MPI ranks in all."),
              count("--cpus", "The number of cores for each rank or shard."),
              {"--time", "TIME", "The time limit of each allocation, in any of Slurm's forms."},
              {"--partition", "NAME", "The partition."},
              {"--account", "NAME", "The account to charge."},
              {"--launcher",
               "LAUNCHER",
               "What starts the ranks; srun by default.",
               {"srun", "mpirun"}},
              count("--array", "Run without MPI, as rounds of N shards."),
              {.name = "--sbatch",
               .value = "OPTION",
               .help = "Pass an option to sbatch, as in --sbatch=--mem=8G. It may be repeated.",
               .repeats = true},
              {"--dry-run", "", "Print the command and the script, and change nothing."},
              {"--store", "DIR", "Keep the work in DIR; NAME.store by default."},
              {"--output", "FILE", "Write the result to FILE; NAME.result by default."},
          },
          options_for_submitted_run(),
      }),
      {{"telescope submit job.toml --nodes 4 --tasks 8 --cpus 32 --time 12:00:00",
        "Eight ranks of 32 threads, in allocations of twelve hours."},
       {"telescope submit job.toml --array 100 --dry-run", "What a job without MPI would submit."}},
      submit_job,
  };
}

}  // namespace telescope
