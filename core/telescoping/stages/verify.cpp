#include "core/telescoping/stages/verify.hpp"

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/telescoping/certificate.hpp"
#include "core/telescoping/direct/direct_integration.hpp"
#include "core/telescoping/stages/integration.hpp"

namespace telescope {

std::optional<std::size_t> first_unproved(const Problem& problem,
                                          const std::vector<Operator>& telescopers,
                                          std::span<const Source> certificates) {
  const std::size_t each = problem.variables.integrals;
  const ModuleWithElements built = build_module_with(problem, certificates);
  CertificateChecker checker(built.module);
  for (std::size_t k = 0; k < telescopers.size(); ++k)
    if (!checker.proves(telescopers[k], std::span(built.elements).subspan(k * each, each)))
      return k;
  return std::nullopt;
}

std::optional<std::size_t> first_with_other_pole(const Problem& problem,
                                                 std::span<const Source> certificates) {
  const std::size_t each = problem.variables.integrals;
  const ModuleWithElements built = build_module_with(problem, certificates);
  if (built.module.rank() == 0) return std::nullopt;
  try {
    const direct::FormSpace space(built.module);
    for (std::size_t k = 0; k * each < certificates.size(); ++k)
      if (!space.has_no_other_pole(std::span(built.elements).subspan(k * each, each))) return k;
  } catch (const direct::NotHyperexponential&) {
    return 0;
  } catch (const OverBudget&) {
    return 0;
  }
  return std::nullopt;
}

std::optional<std::size_t> first_refuted(const Module& module,
                                         const std::vector<Operator>& telescopers,
                                         const SolveOptions& options, Executor& executor,
                                         Milestones& milestones, std::uint64_t fresh_seed) {
  std::optional<std::size_t> refuted;
  Random fresh(fresh_seed);
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    if (options.cycles == Cycles::kAll && module.variables.integrals > 1 && module.rank() > 0) {
      const auto direct = DirectIntegration::of(module, workplace);
      refuted = direct->first_refuted(telescopers, fresh.next());
      if (!refuted) refuted = direct->first_refuted(telescopers, fresh.next());
      return;
    }
    Integrations rounds = integrate_inner_variables(module, workplace);
    executor.enter("check");
    // A probe has two primes.
    refuted = first_refuted_in_all_rounds(rounds, telescopers, fresh.next(), CheckBy::kNamed);
    if (!refuted)
      refuted = first_refuted_in_all_rounds(rounds, telescopers, fresh.next(), CheckBy::kNamed);
  });
  return refuted;
}

}  // namespace telescope
