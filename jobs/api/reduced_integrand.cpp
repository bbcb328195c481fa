// What the commands reduce and basis give.
#include "jobs/api/access.hpp"
#include "jobs/api/operations/reduce_job.hpp"

namespace telescope {

std::string ReducedIntegrand::primitive() const {
  return LibraryAccess::value_of<DecompositionText>(*this).primitive;
}

std::string ReducedIntegrand::remainder() const {
  return LibraryAccess::value_of<DecompositionText>(*this).remainder;
}

std::optional<bool> ReducedIntegrand::is_integrable() const {
  return LibraryAccess::value_of<DecompositionText>(*this).integrable;
}

ReducedIntegrand reduce_integrand(const Integral& integral, const Settings& settings) {
  DecompositionText found;
  call_operation(settings, [&](const SolveOptions& options, Run& run) {
    found = reduce_job(LibraryAccess::job_of(integral), options, run);
  });
  return LibraryAccess::printable_of<ReducedIntegrand>(integral, std::move(found),
                                                       write_decomposition);
}

std::vector<std::string> ModuleBasis::elements() const {
  return LibraryAccess::value_of<std::vector<std::string>>(*this);
}

ModuleBasis find_integral_basis(const Integral& integral, const Settings& settings) {
  std::vector<std::string> found;
  call_operation(settings, [&](const SolveOptions& options, Run& run) {
    found = integral_basis_of_job(LibraryAccess::job_of(integral), options, run);
  });
  return LibraryAccess::printable_of<ModuleBasis>(integral, std::move(found), write_basis);
}

}  // namespace telescope
