#include "core/telescoping/stages/certificates.hpp"

#include "core/telescoping/certificate.hpp"
#include "core/telescoping/symbolic_outputs.hpp"
#include "core/telescoping/variable_order.hpp"

namespace telescope {
namespace {

/// For each telescoper, the certificates of the variables after x, as elements of the module.
using OuterCertificates = std::vector<FractionMatrix>;

/// `T f` minus the derivatives of the outer certificates is a derivative in x. Gives its
/// primitives.
FractionMatrix innermost_certificates(const Module& module,
                                      const std::vector<Operator>& telescopers,
                                      const OuterCertificates& outer, const Workplace& workplace) {
  FractionMatrix all_outer;
  for (const FractionMatrix& rows : outer)
    all_outer.insert(all_outer.end(), rows.begin(), rows.end());
  const FactoredModule factored(module, all_outer);
  Probe probe(factored, workplace.method_or_default(module), workplace.seed, Probe::Use::kProgram);
  std::vector<Element> derivatives;
  for (std::size_t t = 0; t < telescopers.size(); ++t) {
    derivatives.push_back(probe.apply(telescopers[t]));
    for (std::size_t k = 0; k < outer[t].size(); ++k) {
      OperatorImages images(probe.at(), factored.factored(outer[t][k]));
      const Element& image = images[unit_monomial(probe.at().operators(), k)];
      add_multiple(probe.at().system(), derivatives.back(), -probe.trace().one(), image);
    }
  }
  SymbolicOutputs outputs(module.variables.count());
  for (const Element& derivative : derivatives)
    outputs.add(probe.at(), normalized_primitive(probe, derivative));
  FractionVector entries = workplace.reconstruct(
      factored, to_words(std::string("certificates"), module, telescopers, all_outer),
      probe.trace(), outputs, "certificate");
  return rows_of(std::move(entries), telescopers.size(), module.rank());
}

/// An element of a round's connection, as one of its module.
FractionVector through_frame(Integration& round, const FractionVector& element) {
  const Module& module = round.factored().module();
  if (element.empty()) return FractionVector(module.rank(), Fraction(module.variables.count()));
  FractionVector lifted;
  for (const Fraction& entry : element) lifted.push_back(with_first_variable(entry));
  return lifted * round.frame();
}

}  // namespace

std::vector<std::string> find_certificates(const Module& module, Integrations& rounds,
                                           const std::vector<Operator>& telescopers,
                                           const Workplace& workplace) {
  OuterCertificates found(telescopers.size());
  for (auto round = rounds.rbegin(); round != rounds.rend(); ++round) {
    workplace.executor.enter("certificate");
    for (FractionMatrix& rows : found)
      for (FractionVector& row : rows) row = through_frame(**round, row);
    FractionMatrix innermost =
        innermost_certificates((*round)->factored().module(), telescopers, found, workplace);
    const int variable = (*round)->variable();
    for (std::size_t t = 0; t < found.size(); ++t) {
      found[t].insert(found[t].begin(), std::move(innermost[t]));
      if (variable == 0) continue;
      std::swap(found[t][0], found[t][variable]);
      for (FractionVector& row : found[t]) row = with_variable_first(row, variable);
    }
  }
  std::vector<std::string> texts;
  for (const FractionMatrix& rows : found)
    for (const FractionVector& row : rows) texts.push_back(element_text(module, row));
  return texts;
}

}  // namespace telescope
