// `telescope reduce`: the integrand as a derivative plus a remainder.
#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/reduction/lazy/monomial_reduction.hpp"
#include "core/telescoping/stages/decompose.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/decomposition_document.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

void print_decomposition(const DecompositionText& text, const Job& job, Output& output,
                         Session& session) {
  session.end_progress();
  const auto write = [&](const Notation& notation, DecimalStream& out) {
    write_decomposition(text, notation, out);
  };
  output.print(write, job.problem, session.executor());
}

/// For an integrand that has no module. False if it is not algebraic over one monomial either.
bool reduce_without_module(const Job& job, const Arguments& arguments, Output& output) {
  const std::optional<MonomialDecomposition> found = reduce_over_monomial(job.problem);
  if (!found) return false;
  if (const std::string method = arguments.text("--method", "auto");
      method != "auto" && method != "lazy")
    throw InputError("--method " + method +
                     " takes only D-finite integrands; for this one use: auto, lazy");
  Session workers(session_options_from(arguments));
  const std::optional<bool> integrable =
      found->remainder_is_zero ? std::optional(true) : std::nullopt;
  print_decomposition({found->primitive, found->remainder, integrable}, job, output, workers);
  workers.finish("lazy");
  return true;
}

int reduce_job(const Arguments& arguments) {
  const Job job = job_from(arguments);
  Output output(output_path_from(arguments), format_from(arguments), "");
  Module module;
  try {
    module = build_module(job.problem);
  } catch (const InputError&) {
    if (reduce_without_module(job, arguments, output)) return 0;
    throw;
  }
  Session session(session_options_from(arguments), {job.name, job.text, {}}, module);
  const Decomposition found =
      decompose(module, solve_options_from(arguments), session.executor(), session.milestones());
  const std::string remainder = element_text(module, found.remainder);
  print_decomposition({element_text(module, found.primitive), remainder, remainder == "0"}, job,
                      output, session);
  session.finish(found.method);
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
      reduce_job,
  };
}

}  // namespace telescope
