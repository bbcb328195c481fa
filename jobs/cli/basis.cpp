// `telescope basis`: an integral basis of the integrand's module.
#include "jobs/api/operations/reduce_job.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

int print_integral_basis(const Arguments& arguments) {
  const Job job = job_from(arguments);
  Output output(output_path_from(arguments), format_from(arguments), "");
  Run run(session_options_from(arguments));
  const std::vector<std::string> elements =
      integral_basis_of_job(job, solve_options_from(arguments), run);
  output.print(std::bind_front(write_basis, std::cref(elements)), job.problem,
               run.executor_for_output());
  say_notes_on_job(job, arguments);
  run.finish();
  return 0;
}

}  // namespace

Command basis_command() {
  return {
      "basis",
      "Print an integral basis of the module that the integrand's functions span.",
      joined_options({{{"JOB", "", "A job file, or - for standard input. It needs no parameter."}},
                      one_line_options(),
                      {format_option(), output_option(), seed_option()},
                      store_and_worker_options()}),
      {{"telescope basis --integrand 'BesselJ(2, x)' --integrate x",
        "The combinations of Bessel functions that have no pole."}},
      print_integral_basis,
  };
}

}  // namespace telescope
