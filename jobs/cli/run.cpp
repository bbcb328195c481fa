// `telescope run`: from a job to its telescopers.
#include "core/errors.hpp"
#include "distributed/progress/console.hpp"
#include "jobs/api/operations/notes.hpp"
#include "jobs/api/operations/solve_job.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

/// Settles which store the run uses, and refuses options that contradict one another.
SessionOptions session_options_of_run(const Arguments& arguments, const Job& job, bool continues) {
  SessionOptions options = session_options_from(arguments);
  if (options.shard && options.collect != 0) {
    throw InputError("--shard and --collect are different steps; give only one");
  }
  if (continues && options.no_store) {
    throw InputError("--no-store contradicts continuing the store " + arguments.text("JOB"));
  }
  if (continues && options.store.empty()) options.store = arguments.text("JOB");
  if (!options.store.empty()) return options;
  for (const std::string name : {"--shard", "--collect"}) {
    if (arguments.has(name)) throw InputError(name + " works on a store; add --store DIR");
  }
  if (arguments.has("--stop-after")) {
    if (options.no_store) throw InputError("--stop-after needs a store; leave out --no-store");
    options.store = job.name + ".store";
  }
  return options;
}

int run_job(const Arguments& given) {
  Arguments arguments = given;
  const Job job = job_from(arguments);
  const std::string path = arguments.text("JOB", "-");
  const bool continues = path != "-" && is_store(path);
  if (continues) arguments.fill_in(work_options(), stored_job(path).options);
  const SessionOptions options = session_options_of_run(arguments, job, continues);
  Output output(output_path_from(arguments), format_from(arguments), options.store);
  for (const std::string& file : {options.report, options.record_tasks}) check_writable(file);

  Run run(options);
  std::optional<Result> result;
  const HeldPrinter print_held = [&](const Result& rest, const HeldRelation& relation,
                                     const std::function<void()>& confirm) {
    output.print(with_notes_on_job(rest, job, format_from(arguments)), relation, job.problem,
                 run.executor_for_output(), confirm);
  };
  try {
    result = solve_job(job, solve_options_from(arguments), run, print_held);
  } catch (const ShardDone& done) {
    run.end_progress();
    if (!options.quiet) say(done.what());
    return 0;
  }
  if (result) {
    result = with_notes_on_job(std::move(*result), job, format_from(arguments));
    output.print(*result, job.problem, run.executor_for_output());
  }
  run.finish();
  if (arguments.has("--stop-after") && !options.quiet)
    say("the connection is stored in " + options.store);
  return 0;
}

}  // namespace

Command run_command() {
  return {
      "run",
      "Compute the telescopers of a job, alone or under mpirun or srun.",
      joined_options({
          {{"JOB", "", "A job file, - for standard input, or a store to continue."}},
          one_line_options(),
          {format_option(), output_option()},
          work_options(),
          store_and_worker_options(),
          {
              {"--stop-after", "STAGE", "Stop once the connection is stored.", {"connection"}},
              {"--shard", "K/N",
               "Do share K, from 0, of the work that can be done now, into the store."},
              {"--collect",
               "N",
               "Go on from a round of N shards; stop with status 75 if another round is due.",
               {},
               1,
               1'000'000},
              {"--record-tasks", "FILE", "Write the time and the size of each task."},
          },
      }),
      {
          {"telescope run --integrand '1/sqrt(x*(x-1)*(x-t))' --integrate x --diff t",
           "The differential equation of an elliptic integral."},
          {"telescope run job.toml --certificate --format json --output result.json",
           "Telescopers with their certificates, in a file."},
          {"mpirun -n 64 telescope run job.toml --store job.store",
           "A run on 64 ranks that keeps the work."},
          {"telescope run job.store", "Continue a run that was stopped."},
      },
      run_job,
  };
}

}  // namespace telescope
