#include "jobs/input/job.hpp"

#include "core/integrand/syntax/characters.hpp"
#include "jobs/input/text_file.hpp"

namespace telescope {
namespace {

std::string job_name_of(const std::string& path) {
  if (path == "-" || path.starts_with("/dev/fd/") || path == "/dev/stdin") return kUnnamedJob;
  const std::string file = path.substr(path.rfind('/') + 1);
  const std::string stem = file.substr(0, file.rfind('.'));
  return stem.empty() ? kUnnamedJob : stem;
}

}  // namespace

Job read_job(const std::string& path) {
  const std::string file = path == "-" ? "<stdin>" : printable(path);
  Job job{job_name_of(path), decode_text(read_bytes(path, kMaxJobBytes), file), {}};
  job.problem = parse_job(job.text, file);
  return job;
}

}  // namespace telescope
