#include "core/telescoping/stages/integral_basis.hpp"

#include "core/reduction/integral_basis/integral_basis.hpp"
#include "core/reduction/trager/integral_basis.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {

FractionMatrix find_integral_basis(const Module& module, const SolveOptions& options,
                                   Executor& executor, Milestones& milestones) {
  const Module in_x = without_parameter_operators(module);
  const FactoredModule factored(in_x);
  FractionVector entries;
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    executor.enter("plan");
    ModuleAtProbes probed(factored, reduction_methods().front(), workplace.seed,
                          ModuleAtProbes::Use::kProgram);
    const auto basis_of = module.field ? algebraic_integral_basis : dfinite_integral_basis;
    SymbolicOutputs outputs(module.variables.count());
    for (const RationalFunctionVector& row : basis_of(probed.at().system()))
      for (const RationalFunction& entry : row) outputs.add(entry);
    entries = workplace.reconstruct(factored, to_words(std::string("integral basis"), in_x),
                                    probed.trace(), outputs, "basis");
  });
  return rows_of(std::move(entries), module.rank(), module.rank());
}

}  // namespace telescope
