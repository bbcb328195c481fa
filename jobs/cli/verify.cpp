// `telescope verify`: checks a result against its job.
#include "core/integrand/syntax/characters.hpp"
#include "distributed/progress/console.hpp"
#include "jobs/api/operations/domains.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/destination.hpp"
#include "jobs/output/result_reader.hpp"

namespace telescope {
namespace {

int print_finding(const Arguments& arguments) {
  constexpr int kWrongStatus = 1;
  const Job job = job_from(arguments);
  const Result result = read_result(arguments.text("RESULT"));
  // A proof takes no workers and no store, so their options do not count.
  Run run(result.certificates.empty() || has_domain(job.problem) ? session_options_from(arguments)
                                                                 : SessionOptions());
  const Finding found =
      verify_result(job, result, printable(arguments.text("RESULT")), solve_options_from(arguments),
                    arguments.number("--seed"), run);
  run.finish();
  if (found.kind == Finding::Kind::kWrong) {
    say(found.message);
    return kWrongStatus;
  }
  print_text(found.message);
  if (found.holds_for == HoldsFor::kResidues) print_text(residues_only_note());
  return 0;
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "Check a result: exactly if it has certificates, and otherwise at random primes.",
      joined_options({{{.name = "JOB", .help = "A job file or a store.", .required = true},
                       {.name = "RESULT", .help = "A result in JSON.", .required = true},
                       method_option(),
                       order_option(),
                       cycles_option(),
                       seed_option()},
                      store_and_worker_options()}),
      {{"telescope verify job.toml result.json", "Says `proved` if the certificates hold."}},
      print_finding,
  };
}

}  // namespace telescope
