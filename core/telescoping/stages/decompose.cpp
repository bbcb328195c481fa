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
  Probe probe(factored, method, workplace.seed, Probe::Use::kProgram);
  const FractionMatrix support = find_simple_support(probe);
  const ScalarVector weights = trace_connection(probe, support).values;
  Element remainder{UnivariateVector(module.rank()), {}};
  for (std::size_t k = 0; k < support.size(); ++k)
    add_multiple(probe.at().system(), remainder, weights[k],
                 probe.at().element(factored.factored(support[k])));
  Element derivative = probe.integrand()[{}];
  add_multiple(probe.at().system(), derivative, -probe.trace().one(), remainder);

  SymbolicOutputs outputs(module.variables.count());
  outputs.add(probe.at(), normalized_primitive(probe, derivative));
  outputs.add(probe.at(), remainder);
  const FractionVector entries =
      workplace.reconstruct(factored, to_words(std::string("decomposition"), module, support),
                            probe.trace(), outputs, "decomposition");
  const auto middle = entries.begin() + module.rank();
  Decomposition result{
      {entries.begin(), middle}, {middle, entries.end()}, std::string(method.name)};

  workplace.executor.enter("check");
  const FractionVector slope = apply_operator(module, 0, result.primitive);
  for (int i = 0; i < module.rank(); ++i)
    if (slope[i] + result.remainder[i] != module.integrand[i])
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
