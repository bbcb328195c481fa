#include "jobs/api/operations/reduce_job.hpp"

#include "core/integrand/angles/angles.hpp"
#include "core/integrand/build.hpp"
#include "core/integrand/definitions/rational_equation.hpp"
#include "core/integrand/monomial.hpp"
#include "core/integrand/syntax/printing.hpp"
#include "core/reduction/lazy/monomial_reduction.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/stages/decompose.hpp"
#include "core/telescoping/stages/integral_basis.hpp"
#include "core/telescoping/stages/modulo_operator.hpp"
#include "jobs/api/operations/function_job.hpp"

namespace telescope {
namespace {

/// None if the integrand is not algebraic over a tower of monomials.
std::optional<DecompositionText> reduce_job_over_monomial(const Job& job,
                                                          const SolveOptions& options, Run& run) {
  const std::optional<MonomialModule> over = build_over_monomial(job.problem);
  if (!over) return std::nullopt;
  if (options.method != "auto" && options.method != "lazy")
    throw MethodError("", options.method,
                      " takes only D-finite integrands; for this one use: auto, lazy");
  run.set_method("lazy");
  const MonomialDecomposition found = reduce_over_monomial(*over);
  const std::string remainder = element_text(over->module, found.remainder);
  return DecompositionText{element_text(over->module, found.primitive), remainder,
                           remainder == "0" ? std::optional(true) : std::nullopt};
}

DecompositionText reduce_module(const Job& job, const Module& module, const SolveOptions& options,
                                RemainderForm form, Run& run) {
  run.open(job, module);
  const Decomposition found = decompose(module, options, run.executor(), run.milestones(), form);
  run.set_method(found.method);
  DecompositionText text{
      element_text(module, found.primitive), element_text(module, found.remainder), {}};
  if (found.decides || text.remainder == "0") text.integrable = text.remainder == "0";
  for (const FractionVector& part : found.parts) text.parts.push_back(element_text(module, part));
  return text;
}

DecompositionText reduce_job_in_angles(const Job& job, const SolveOptions& options,
                                       RemainderForm form, Run& run) {
  Problem problem = job.problem;
  problem.bounds.clear();
  const ChartedProblem charted = chart_angles(problem);
  const DecompositionText found = reduce_module(job, charted.module, options, form, run);
  return {certificates_in_angles(problem, charted, {&found.primitive, 1}).front(),
          integrand_in_angles(problem, charted.charts, found.remainder), found.integrable};
}

/// Angles decide whether there is a primitive, and a tower does not. But a tower keeps exp and tan.
DecompositionText reduce_job_without_module(const Job& job, const SolveOptions& options,
                                            RemainderForm form, Run& run) {
  const bool has_sine =
      any_part(parse_expression(job.problem.integrand, job.problem.declared_names()),
               [](const Expression& part) { return part.name == "sin" || part.name == "cos"; });
  if (!has_sine || options.method == "lazy")
    if (auto found = reduce_job_over_monomial(job, options, run)) return std::move(*found);
  try {
    return reduce_job_in_angles(job, options, form, run);
  } catch (const InputError&) {
    if (auto found = reduce_job_over_monomial(job, options, run)) return std::move(*found);
    throw;
  }
}

}  // namespace

DecompositionText reduce_job(const Job& job, const SolveOptions& options, RemainderForm form,
                             Run& run) {
  refuse_function_job(job, "a reduction");
  Module module;
  try {
    module = build_module(job.problem);
  } catch (const InputError&) {
    return reduce_job_without_module(job, options, form, run);
  }
  if (options.method == "lazy" && !module.field)
    if (auto found = reduce_job_over_monomial(job, options, run)) return std::move(*found);
  return reduce_module(job, module, options, form, run);
}

DecompositionText reduce_job_modulo(const Job& job, const Source& op, const SolveOptions& options,
                                    Run& run) {
  if (options.method != "auto" && options.method != "hermite")
    throw MethodError("", options.method,
                      " does not reduce modulo an operator; use: auto, hermite");
  refuse_function_job(job, "a reduction");
  const RationalEquation equation = read_rational_equation(job.problem, op);
  run.open(job, build_module(job.problem));
  const ImageAndRemainder found =
      reduce_modulo_operator(equation, options, run.executor(), run.milestones());
  run.set_method("hermite");
  const std::vector<std::string>& names = equation.variables.names;
  return {found.preimage.to_string(names), found.remainder.to_string(names),
          found.remainder.is_zero()};
}

std::vector<std::string> integral_basis_of_job(const Job& job, const SolveOptions& options,
                                               Run& run) {
  refuse_function_job(job, "an integral basis");
  const Module module = build_module(job.problem);
  run.open(job, module);
  std::vector<std::string> elements;
  for (const FractionVector& row :
       find_integral_basis(module, options, run.executor(), run.milestones()))
    elements.push_back(element_text(module, row));
  run.set_method(module.field ? "trager" : "integral-basis");
  return elements;
}

}  // namespace telescope
