// The options that several commands share, and what they mean.
#pragma once

#include "jobs/api/operations/run.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/input/job.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

/// `--integrand` and its companions. A command that has them also has an operand `JOB`.
std::vector<Option> one_line_options();
/// The job in the file or the store `JOB`, or that of the one-line form.
Job job_from(const Arguments& arguments);

/// The options that shape the work; a store remembers them.
std::vector<Option> work_options();
Option method_option();
Option order_option();
Option cycles_option();
Option seed_option();
SolveOptions solve_options_from(const Arguments& arguments);

Option format_option();
Option output_option();
Format format_from(const Arguments& arguments);
/// For a command that prints something other than a Result, which carries these notes itself.
void say_notes_on_job(const Job& job, const Arguments& arguments);
/// The path of `--output`, empty for standard output. Refuses to overwrite the file `JOB`.
std::string output_path_from(const Arguments& arguments);

Option threads_option();
Option quiet_option();
/// Those two, `--store`, `--no-store` and `--report`.
std::vector<Option> store_and_worker_options();
/// Reads those of the session's options that the command has.
SessionOptions session_options_from(const Arguments& arguments);

}  // namespace telescope
