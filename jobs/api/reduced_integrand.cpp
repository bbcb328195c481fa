// What the commands reduce and basis give.
#include "jobs/api/access.hpp"
#include "jobs/api/operations/reduce_job.hpp"

namespace telescope {
namespace {

ReducedIntegrand reduced_by(
    const Integral& integral, const Settings& settings,
    const std::function<DecompositionText(const Job&, const SolveOptions&, Run&)>& reduce) {
  DecompositionText found;
  call_operation(settings, [&](const SolveOptions& options, Run& run) {
    found = reduce(LibraryAccess::job_of(integral), options, run);
  });
  return LibraryAccess::printable_of<ReducedIntegrand>(integral, std::move(found),
                                                       write_decomposition);
}

}  // namespace

std::string ReducedIntegrand::primitive() const {
  return LibraryAccess::value_of<DecompositionText>(*this).primitive;
}

std::string ReducedIntegrand::remainder() const {
  return LibraryAccess::value_of<DecompositionText>(*this).remainder;
}

std::optional<bool> ReducedIntegrand::is_integrable() const {
  return LibraryAccess::value_of<DecompositionText>(*this).integrable;
}

std::vector<std::string> ReducedIntegrand::parts() const {
  return LibraryAccess::value_of<DecompositionText>(*this).parts;
}

ReducedIntegrand reduce_integrand(const Integral& integral, const Settings& settings) {
  return reduced_by(integral, settings, [](const Job& job, const SolveOptions& options, Run& run) {
    return reduce_job(job, options, RemainderForm::kSimple, run);
  });
}

ReducedIntegrand reduce_in_own_form(const Integral& integral, const Settings& settings) {
  return reduced_by(integral, settings, [](const Job& job, const SolveOptions& options, Run& run) {
    return reduce_job(job, options, RemainderForm::kOwn, run);
  });
}

ReducedIntegrand reduce_modulo(const Integral& integral, const std::string& op,
                               const Settings& settings) {
  return reduced_by(integral, settings, [&](const Job& job, const SolveOptions& options, Run& run) {
    return reduce_job_modulo(job, {op, "--modulo"}, options, run);
  });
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
