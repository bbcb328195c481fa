#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "jobs/api/access.hpp"
#include "jobs/input/text_file.hpp"

namespace telescope {

Integral::Integral(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Integral Integral::from_file(const std::string& path) {
  Job job;
  call_engine([&] { job = read_job(path); });
  return LibraryAccess::integral_of(std::move(job));
}

Integral Integral::from_text(const std::string& text, const std::string& name) {
  Job job{name, {}, {}};
  call_engine([&] {
    const std::string file = printable(name);
    if (text.size() > kMaxJobBytes)
      throw InputError(fmt::format("{}: a job has at most {} MiB", file, kMaxJobBytes >> 20U));
    job.text = decode_text(text, file);
    job.problem = parse_job(job.text, file);
  });
  return LibraryAccess::integral_of(std::move(job));
}

Integral Integral::from_fields(const IntegralFields& fields) {
  Job job;
  call_engine([&] {
    job = make_job({fields.integrand, fields.integrate, fields.diff, fields.shift, fields.constants,
                    fields.assume, fields.integers, fields.summand, fields.sum, fields.q,
                    fields.function});
  });
  return LibraryAccess::integral_of(std::move(job));
}

std::string Integral::text() const { return data_->job.text; }

std::string Integral::base() const {
  const Problem& problem = data_->job.problem;
  return problem.is_q_sum ? problem.variables.names.back() : "";
}

}  // namespace telescope
