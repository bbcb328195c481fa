// `telescope reduce`: the integrand as a derivative plus a remainder.
#include "jobs/api/operations/reduce_job.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

int print_decomposition(const Arguments& arguments) {
  const Job job = job_from(arguments);
  Output output(output_path_from(arguments), format_from(arguments), "");
  Run run(session_options_from(arguments));
  const DecompositionText found = reduce_job(job, solve_options_from(arguments), run);
  output.print(std::bind_front(write_decomposition, std::cref(found)), job.problem,
               run.executor_for_output());
  say_notes_on_job(job, arguments);
  run.finish();
  return 0;
}

}  // namespace

Command reduce_command() {
  return {
      "reduce",
      "Write the integrand as dG/dx + R, with R zero if it has a primitive.",
      joined_options({{{"JOB", "", "A job file, or - for standard input. It needs no parameter."}},
                      one_line_options(),
                      {format_option(), output_option(), method_option(), seed_option()},
                      store_and_worker_options()}),
      {{"telescope reduce --integrand '(2-x^3)/(x^3+1)^(3/2)' --integrate x",
        "This integral is algebraic."}},
      print_decomposition,
  };
}

}  // namespace telescope
