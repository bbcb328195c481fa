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
  const SolveOptions options = solve_options_from(arguments);
  const auto form = arguments.has("--own-form") ? RemainderForm::kOwn : RemainderForm::kSimple;
  const DecompositionText found =
      arguments.has("--modulo")
          ? reduce_job_modulo(job, {arguments.text("--modulo"), "--modulo"}, options, run)
          : reduce_job(job, options, form, run);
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
      joined_options(
          {{{"JOB", "", "A job file, or - for standard input. It needs no parameter."}},
           one_line_options(),
           {{"--modulo", "M",
             "Write a rational integrand as M(G) + R, for an operator M such as x*Dx^2 + 1."},
            {"--own-form", "", "Give R as the method's paper defines it."}},
           {format_option(), output_option(), method_option(), seed_option()},
           store_and_worker_options()}),
      {{"telescope reduce --integrand '(2-x^3)/(x^3+1)^(3/2)' --integrate x",
        "This integral is algebraic."},
       {"telescope reduce --integrand 'x^2' --integrate x --modulo 'Dx^2 - x'",
        "G'' - x G = x^2 has a rational solution."}},
      print_decomposition,
  };
}

}  // namespace telescope
