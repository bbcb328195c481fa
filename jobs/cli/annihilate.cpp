// `telescope annihilate`: the equations of a function, with no integral.
#include <algorithm>

#include "core/errors.hpp"
#include "jobs/api/operations/function_job.hpp"
#include "jobs/api/operations/notes.hpp"
#include "jobs/api/operations/solve_job.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

int print_annihilator(const Arguments& arguments) {
  if (arguments.has("JOB") == arguments.has("--function"))
    throw InputError("give one function: name a job file, or use --function F --diff t");
  const Job job = job_from(arguments);
  require_function_job(job);
  const SessionOptions options = session_options_from(arguments);
  Output output(output_path_from(arguments), format_from(arguments), options.store);
  Run run(options);
  const Result result = solve_job(job, solve_options_from(arguments), run).value();
  output.print(with_notes_on_job(result, job, format_from(arguments)), job.problem,
               run.executor_for_output());
  run.finish();
  return 0;
}

/// Those of the options that have one of the names.
std::vector<Option> options_named(std::vector<Option> options,
                                  const std::vector<std::string>& names) {
  std::erase_if(options,
                [&](const Option& option) { return !std::ranges::contains(names, option.name); });
  return options;
}

}  // namespace

Command annihilate_command() {
  return {
      "annihilate",
      "Find the differential equations and recurrences of a function itself.",
      joined_options({{{"JOB", "", "A job file with the key `function`, or - for standard input."},
                       {"--function", "F", "The function, in place of a job file."}},
                      options_named(one_line_options(), {"--diff", "--shift", "--constants"}),
                      {format_option(), output_option()},
                      options_named(work_options(), {"--first", "--max-order", "--seed"}),
                      store_and_worker_options()}),
      {{"telescope annihilate --function 'sqrt(1 + sqrt(1 - 4*t))' --diff t",
        "The differential equation of an algebraic function."},
       {"telescope annihilate --function 'BesselJ(n, t)^2' --diff t --shift n",
        "A Groebner basis in Dt and Sn."}},
      print_annihilator,
  };
}

}  // namespace telescope
