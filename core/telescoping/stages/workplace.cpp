#include "core/telescoping/stages/workplace.hpp"

#include "core/errors.hpp"
#include "core/reconstruction/collisions.hpp"
#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/tasks/depot.hpp"
#include "core/telescoping/exact_outputs.hpp"

namespace telescope {

const Method* Workplace::named_method(const Module& module) const {
  return options.method == "auto" ? nullptr : &method_named(options.method, module);
}

const Method& Workplace::method_or_default(const Module& module) const {
  const Method* const named = named_method(module);
  return named != nullptr ? *named : methods_for(module).front();
}

FractionVector Workplace::reconstruct(const FactoredModule& module, const Words& what,
                                      Program program, std::vector<std::size_t> groups,
                                      const std::string& stage,
                                      std::vector<Polynomial>* factors_met) const {
  BlackBox box{std::move(program), digest_of(what), std::move(groups),
               module.factors_after_integration(), module.factors()};
  // For fewer outputs, finding the factors from samples is quicker than guessing them.
  constexpr std::size_t kManyOutputs = 1000;
  if (box.program.outputs >= kManyOutputs)
    for (const Polynomial& factor : collision_factors(module.factors()))
      box.likely_factors.push_back(without_first_variable(factor));
  return telescope::reconstruct(
      std::move(box), {options.seed, options.split_derivatives, stage, factors_met}, executor);
}

FractionVector Workplace::reconstruct(const Words& what, Program program,
                                      std::vector<std::size_t> groups,
                                      const std::string& stage) const {
  return telescope::reconstruct({std::move(program), digest_of(what), std::move(groups), {}},
                                {options.seed, options.split_derivatives, stage}, executor);
}

FractionVector Workplace::reconstruct(const FactoredModule& module, const Words& what,
                                      const Trace& trace, const SymbolicOutputs& outputs,
                                      const std::string& stage) const {
  const TracedValues& traced = outputs.traced();
  Program program = trace.compile(traced.values);
  if (const std::optional<FractionVector> exact = exact_outputs(program))
    return outputs.functions(*exact);
  const Words identity = outputs.has_digits() ? to_words(what, std::string("digits")) : what;
  return outputs.functions(reconstruct(module, identity, std::move(program), traced.groups, stage));
}

void attempt_repeatedly(const SolveOptions& options, Executor& executor, Milestones& milestones,
                        const std::function<void(const Workplace&)>& work) {
  constexpr std::uint64_t kAttempts = 6;
  std::string failure;
  for (std::uint64_t attempt = 0; attempt < kAttempts; ++attempt) {
    try {
      work({options, executor, milestones, Random(options.seed, {attempt}).next()});
      return;
    } catch (const OwnerLost&) {
      --attempt;  // The rank that was lost takes no part in the next.
    } catch (const Unlucky& error) {
      failure = error.what();
      // A stored plan may come from an unlucky probe, and then it fails at every other.
      if (attempt > 0) milestones.discard();
    } catch (const Inconsistent& error) {
      failure = error.what();
      executor.distrust();
      milestones.discard();
    }
  }
  throw std::runtime_error("no result passed its check in " + std::to_string(kAttempts) +
                           " attempts, so none is given. The last failure: " + failure);
}

}  // namespace telescope
