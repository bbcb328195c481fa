#include "jobs/api/access.hpp"
#include "jobs/api/operations/settings.hpp"
#include "jobs/api/operations/terms.hpp"

namespace telescope {

std::vector<std::string> first_terms(const Integral& integral, std::size_t count,
                                     const Settings& settings) {
  std::vector<std::string> terms;
  call_operation(settings, [&](const SolveOptions& /*options*/, Run& /*run*/) {
    require_integer("--count", std::to_string(count), 1, kMostTerms);
    terms = terms_of_job(LibraryAccess::job_of(integral), static_cast<int>(count));
  });
  return terms;
}

}  // namespace telescope
