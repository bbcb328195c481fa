// `telescope basis`: an integral basis of the integrand's module.
#include "core/integrand/build.hpp"
#include "core/telescoping/stages/integral_basis.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/decomposition_document.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

int print_integral_basis(const Arguments& arguments) {
  const Job job = job_from(arguments);
  Output output(output_path_from(arguments), format_from(arguments), "");
  const Module module = build_module(job.problem);
  Session session(session_options_from(arguments), {job.name, job.text, {}}, module);
  std::vector<std::string> elements;
  for (const FractionVector& row : find_integral_basis(module, solve_options_from(arguments),
                                                       session.executor(), session.milestones()))
    elements.push_back(element_text(module, row));
  session.end_progress();
  const auto write = [&](const Notation& notation, DecimalStream& out) {
    write_basis(elements, notation, out);
  };
  output.print(write, job.problem, session.executor());
  session.finish(module.field ? "trager" : "integral-basis");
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
