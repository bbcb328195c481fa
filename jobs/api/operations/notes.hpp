// The notes on how a job was read. They depend on its wording and on the format, so no store keeps
// them: they are added whenever something is shown.
#pragma once

#include "core/integrand/notes.hpp"
#include "core/telescoping/result.hpp"
#include "jobs/input/job.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

inline std::vector<std::string> notes_on_job(const Job& job, Format format = Format::kText) {
  const bool is_from_maple = job.problem.integrand.pasted.contains("..");
  return reading_notes(job.problem, format == Format::kMaple || is_from_maple);
}

/// They come before the result's own.
inline Result with_notes_on_job(Result result, const Job& job, Format format) {
  const std::vector<std::string> notes = notes_on_job(job, format);
  result.notes.insert(result.notes.begin(), notes.begin(), notes.end());
  return result;
}

}  // namespace telescope
