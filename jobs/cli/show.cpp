// `telescope show`: what a store holds, in any format.
#include "core/errors.hpp"
#include "jobs/api/operations/in_angles.hpp"
#include "jobs/api/operations/notes.hpp"
#include "jobs/api/operations/stored.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

int show_store(const Arguments& arguments) {
  const std::string store = arguments.text("STORE");
  std::optional<int> round;
  if (const auto number = arguments.number("--round")) round = static_cast<int>(*number) - 1;
  if (round && !arguments.has("--connection")) {
    throw InputError("--round chooses a connection; add --connection");
  }
  const Job job = job_of_record(stored_job(store));
  Output output(output_path_from(arguments), format_from(arguments), store);
  SessionOptions options = session_options_from(arguments);
  options.quiet = true;
  options.no_store = true;
  Run workers(options);
  if (arguments.has("--connection")) {
    output.print(connection_in_store(store, job, round, workers), job_of_connections(job).problem,
                 workers.executor());
    say_notes_on_job(job, arguments);
  } else {
    output.print(with_notes_on_job(stored_result(store), job, format_from(arguments)), job.problem,
                 workers.executor());
  }
  return 0;
}

}  // namespace

Command show_command() {
  return {
      "show",
      "Print the result or the connection that a store holds.",
      {
          {.name = "STORE", .help = "The directory of a run.", .required = true},
          {"--connection", "", "Print the frame, the matrices and the integrand's coordinates."},
          {"--round",
           "N",
           "Take the connection after N integrations; by default the last stored.",
           {},
           1,
           1000},
          format_option(),
          output_option(),
          threads_option(),
      },
      {{"telescope show job.store --format maple", "The stored telescopers, for Maple."},
       {"telescope show job.store --connection --format sage", "The stored connection, for Sage."}},
      show_store,
  };
}

}  // namespace telescope
