#include "core/telescoping/stages/decompose.hpp"

#include "core/errors.hpp"
#include "core/reduction/own_form/own_remainder.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/certificate.hpp"
#include "core/telescoping/frame.hpp"
#include "core/telescoping/stages/workplace.hpp"
#include "core/telescoping/symbolic_outputs.hpp"

namespace telescope {
namespace {

const Method& method_for(RemainderForm form, const Module& module, const Workplace& workplace) {
  if (form == RemainderForm::kSimple) return workplace.method_or_default(module);
  const Method* const named = workplace.named_method(module);
  if (named == nullptr) return method_named(module.field ? "trager" : "integral-basis", module);
  if (named->name != "chopper" && named->name != "hermite") return *named;
  throw MethodError("", std::string(named->name),
                    std::string(" keeps no remainder of its own among the integrand's functions; "
                                "use: auto, integral-basis") +
                        (module.field ? ", trager, lazy" : ""));
}

Element simple_remainder(ModuleAtProbes& probed, const FractionMatrix& support) {
  const ScalarVector weights = trace_connection(probed, support).values;
  Element remainder{UnivariateVector(probed.factored().module().rank()), {}};
  for (std::size_t k = 0; k < support.size(); ++k)
    add_multiple(probed.at().system(), remainder, weights[k],
                 probed.at().element(probed.factored().factored(support[k])));
  return remainder;
}

Decomposition decompose_once(const Module& module, RemainderForm form, const Workplace& workplace) {
  workplace.executor.enter("plan");
  const int variables = module.variables.count();
  const Method& method = method_for(form, module, workplace);
  const bool is_own = form == RemainderForm::kOwn && module.rank() > 0;
  // A local basis at infinity may have a pole at 0.
  const FractionMatrix at_origin{{Fraction(Polynomial::variable(variables, 0)).inverse()}};
  const FactoredModule factored(module, is_own ? at_origin : FractionMatrix());
  ModuleAtProbes probed(factored, method, workplace.seed, ModuleAtProbes::Use::kProgram);
  Element derivative = probed.integrand()[{}];
  OwnRemainder remainder;
  Words what;
  if (is_own) {
    remainder = dynamic_cast<WithOwnRemainder&>(probed.reduction()).own_remainder(derivative);
    what = to_words(std::string("own decomposition"), module, std::string(method.name));
  } else {
    const FractionMatrix support = find_simple_support(probed);
    remainder.parts = {simple_remainder(probed, support)};
    what = to_words(std::string("decomposition"), module, support);
  }
  for (const Element& part : remainder.parts)
    add_multiple(probed.at().system(), derivative, -probed.trace().one(), part);

  SymbolicOutputs outputs(variables);
  outputs.add(probed.at(), normalized_primitive(probed, derivative));
  for (const Element& part : remainder.parts) outputs.add(probed.at(), part);
  FractionMatrix rows =
      rows_of(workplace.reconstruct(factored, what, probed.trace(), outputs, "decomposition"),
              1 + remainder.parts.size(), module.rank());
  Decomposition result{
      std::move(rows[0]), rows[1], std::string(method.name), {}, remainder.decides};
  if (rows.size() > 2) result.parts.assign(rows.begin() + 1, rows.end());
  for (std::size_t k = 2; k < rows.size(); ++k)
    for (int i = 0; i < module.rank(); ++i) result.remainder[i] = result.remainder[i] + rows[k][i];

  workplace.executor.enter("check");
  FractionVector rest = module.integrand;
  for (int i = 0; i < module.rank(); ++i) rest[i] = rest[i] - result.remainder[i];
  if (!is_primitive_of(module, result.primitive, rest))
    throw Inconsistent("a decomposition does not add up to the integrand");
  return result;
}

}  // namespace

Decomposition decompose(const Module& module, const SolveOptions& options, Executor& executor,
                        Milestones& milestones, RemainderForm form) {
  const Module in_x = without_parameter_operators(module);
  Decomposition result;
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    result = decompose_once(in_x, form, workplace);
  });
  return result;
}

}  // namespace telescope
