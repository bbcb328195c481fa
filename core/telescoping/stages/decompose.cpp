#include "core/telescoping/stages/decompose.hpp"

#include "core/errors.hpp"
#include "core/telescoping/certificate.hpp"
#include "core/telescoping/frame.hpp"
#include "core/telescoping/stages/workplace.hpp"
#include "core/telescoping/symbolic_outputs.hpp"

namespace telescope {
namespace {

Decomposition decompose_once(const Module& module, const Workplace& workplace) {
  workplace.executor.enter("plan");
  const FactoredModule factored(module);
  const Method& method = workplace.method_or_default(module);
  ModuleAtProbes probed(factored, method, workplace.seed, ModuleAtProbes::Use::kProgram);
  const FractionMatrix support = find_simple_support(probed);
  const ScalarVector weights = trace_connection(probed, support).values;
  Element remainder{UnivariateVector(module.rank()), {}};
  for (std::size_t k = 0; k < support.size(); ++k)
    add_multiple(probed.at().system(), remainder, weights[k],
                 probed.at().element(factored.factored(support[k])));
  Element derivative = probed.integrand()[{}];
  add_multiple(probed.at().system(), derivative, -probed.trace().one(), remainder);

  SymbolicOutputs outputs(module.variables.count());
  outputs.add(probed.at(), normalized_primitive(probed, derivative));
  outputs.add(probed.at(), remainder);
  FractionMatrix rows = rows_of(
      workplace.reconstruct(factored, to_words(std::string("decomposition"), module, support),
                            probed.trace(), outputs, "decomposition"),
      2, module.rank());
  Decomposition result{std::move(rows[0]), std::move(rows[1]), std::string(method.name)};

  workplace.executor.enter("check");
  FractionVector rest = module.integrand;
  for (int i = 0; i < module.rank(); ++i) rest[i] = rest[i] - result.remainder[i];
  if (!is_primitive_of(module, result.primitive, rest))
    throw Inconsistent("a decomposition does not add up to the integrand");
  return result;
}

}  // namespace

Decomposition decompose(const Module& module, const SolveOptions& options, Executor& executor,
                        Milestones& milestones) {
  const Module in_x = without_parameter_operators(module);
  Decomposition result;
  attempt_repeatedly(options, executor, milestones,
                     [&](const Workplace& workplace) { result = decompose_once(in_x, workplace); });
  return result;
}

}  // namespace telescope
