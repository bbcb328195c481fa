#include "core/telescoping/stages/certificates.hpp"

#include <ranges>

#include "core/telescoping/certificate.hpp"
#include "core/telescoping/symbolic_outputs.hpp"
#include "core/telescoping/variable_order.hpp"

namespace telescope {
namespace {

/// Throws OverBudget if the outputs of a program are costly to reconstruct.
void require_small_outputs(const Program& program, std::uint64_t seed) {
  constexpr double kMostTerms = 2e4;
  constexpr double kMostReplayed = 2e7;
  const SizeEstimate size = estimate_size(program, seed);
  if (size.terms > kMostTerms || size.samples * program.code.size() > kMostReplayed)
    throw OverBudget();
}

/// `T f` minus the derivatives of the outer certificates is a derivative in x. Gives its
/// primitives. With `only_small` it may throw OverBudget.
FractionMatrix innermost_certificates(const Module& module,
                                      const std::vector<Operator>& telescopers,
                                      const std::vector<Certificate>& outer,
                                      const Workplace& workplace, bool only_small) {
  constexpr std::size_t kFewOperations = 500'000;
  FractionMatrix all_outer;
  for (const FractionMatrix& rows : outer) all_outer.append_range(rows);
  const FactoredModule factored(module, all_outer);
  ModuleAtProbes probed(factored, workplace.method_or_default(module), workplace.seed,
                        ModuleAtProbes::Use::kProgram);
  if (only_small) probed.trace().set_budget(kFewOperations);
  std::vector<Element> derivatives;
  for (std::size_t t = 0; t < telescopers.size(); ++t) {
    derivatives.push_back(probed.apply(telescopers[t]));
    for (std::size_t k = 0; k < outer[t].size(); ++k) {
      OperatorImages images(probed.at(), factored.factored(outer[t][k]));
      const Element& image = images[unit_monomial(probed.at().operators(), k)];
      add_multiple(probed.at().system(), derivatives.back(), -probed.trace().one(), image);
      if (module.variables.is_sum())
        add_multiple(probed.at().system(), derivatives.back(), probed.trace().one(),
                     images[Exponents(probed.at().operators())]);
    }
  }
  SymbolicOutputs outputs(module.variables.count());
  for (const Element& derivative : derivatives)
    outputs.add(probed.at(), normalized_primitive(probed, derivative));
  if (only_small)
    require_small_outputs(probed.trace().compile(outputs.traced().values), workplace.seed);
  FractionVector entries = workplace.reconstruct(
      factored, to_words(std::string("certificates"), module, telescopers, all_outer),
      probed.trace(), outputs, "certificate");
  return rows_of(std::move(entries), telescopers.size(), module.rank());
}

std::vector<Certificate> certificates_of_rounds(Integrations& rounds,
                                                const std::vector<Operator>& telescopers,
                                                const Workplace& workplace, bool only_small) {
  std::vector<Certificate> found(telescopers.size());
  for (const auto& round : rounds | std::views::reverse) {
    workplace.executor.enter("certificate");
    for (FractionMatrix& rows : found)
      for (FractionVector& row : rows) row = round->through_frame(row);
    FractionMatrix innermost = innermost_certificates(round->factored().module(), telescopers,
                                                      found, workplace, only_small);
    const int variable = round->variable();
    for (std::size_t t = 0; t < found.size(); ++t) {
      found[t].insert(found[t].begin(), std::move(innermost[t]));
      if (variable == 0) continue;
      std::swap(found[t][0], found[t][variable]);
      for (FractionVector& row : found[t]) row = with_variable_first(row, variable);
    }
  }
  return found;
}

}  // namespace

std::vector<Certificate> find_certificates(Integrations& rounds,
                                           const std::vector<Operator>& telescopers,
                                           const Workplace& workplace) {
  return certificates_of_rounds(rounds, telescopers, workplace, false);
}

std::optional<std::vector<Certificate>> find_small_certificates(
    Integrations& rounds, const std::vector<Operator>& telescopers, const Workplace& workplace) {
  if (rounds.front()->is_in_other_variables()) return std::nullopt;
  try {
    return certificates_of_rounds(rounds, telescopers, workplace, true);
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

}  // namespace telescope
