#include "jobs/input/job.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "jobs/input/declarations.hpp"
#include "jobs/input/text_file.hpp"

namespace telescope {
namespace {

/// The name of a job that has no file of its own.
constexpr const char* kUnnamedJob = "integral";

std::string job_name_of(const std::string& path) {
  if (path == "-" || path.starts_with("/dev/fd/") || path == "/dev/stdin") return kUnnamedJob;
  const std::string file = path.substr(path.rfind('/') + 1);
  const std::string stem = file.substr(0, file.rfind('.'));
  return stem.empty() ? kUnnamedJob : stem;
}

std::vector<Source> names_in_option(const std::vector<std::string>& items, const char* option) {
  std::vector<Source> names;
  for (const std::string& item : items) {
    for (std::size_t begin = 0; begin < item.size();) {
      const std::size_t end = std::min(item.find_first_of(", ", begin), item.size());
      if (end > begin) names.push_back({item.substr(begin, end - begin), option});
      begin = end + 1;
    }
  }
  return names;
}

std::string job_file_line(const std::string& key, const std::vector<Source>& names) {
  std::string list;
  for (const Source& name : names) list += (list.empty() ? "" : ", ") + string_literal(name.text);
  return names.empty() ? "" : key + " = [" + list + "]\n";
}

}  // namespace

Job read_job(const std::string& path) {
  const std::string file = path == "-" ? "<stdin>" : printable(path);
  Job job{job_name_of(path), decode_text(read_bytes(path, kMaxJobBytes), file), {}};
  job.problem = parse_job(job.text, file);
  return job;
}

Job make_job(const OneLineJob& line) {
  const std::vector<Source> integrate = names_in_option(line.integrate, "--integrate");
  const std::vector<Source> diff = names_in_option(line.diff, "--diff");
  const std::vector<Source> shift = names_in_option(line.shift, "--shift");
  const std::vector<Source> constants = names_in_option(line.constants, "--constants");
  if (integrate.empty()) {
    throw InputError("--integrand needs the variable of integration, as in --integrate x");
  }
  Job job{kUnnamedJob, {}, {}};
  job.problem.variables = Declarations().declare_variables(integrate, diff, shift, constants);
  job.problem.integrand = {line.integrand, "--integrand"};
  job.problem.how_to_declare = declaring_by_option;
  job.text = "integrand = " + string_literal(line.integrand) + "\n" +
             job_file_line("integrate", integrate) + job_file_line("diff", diff) +
             job_file_line("shift", shift) + job_file_line("constants", constants);
  return job;
}

}  // namespace telescope
