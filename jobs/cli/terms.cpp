// `telescope terms`: the first exact values of a sum or a constant term.
#include "jobs/api/operations/terms.hpp"

#include "jobs/cli/options.hpp"
#include "jobs/output/destination.hpp"

namespace telescope {
namespace {

int print_terms(const Arguments& arguments) {
  constexpr std::uint64_t kUsualCount = 10;
  const Job job = job_from(arguments);
  Destination destination(output_path_from(arguments));
  const auto count = static_cast<int>(arguments.number("--count").value_or(kUsualCount));
  for (const std::string& term : terms_of_job(job, count)) destination.write(term + "\n");
  destination.commit();
  say_notes_on_job(job, arguments);
  return 0;
}

}  // namespace

Command terms_command() {
  return {
      "terms",
      "Print the first exact values of a sum, or coefficients of a constant term.",
      joined_options({{{"JOB", "", "A job file, - for standard input, or a store."}},
                      one_line_options(),
                      {{"--count", "N", "Print N of them; 10 by default.", {}, 1, kMostTerms},
                       output_option()}}),
      {{"telescope terms --integrand '1/(x*(1 - t*(x + 1 + 1/x)))' --integrate x=circle --diff t",
        "The central trinomial coefficients."}},
      print_terms,
  };
}

}  // namespace telescope
