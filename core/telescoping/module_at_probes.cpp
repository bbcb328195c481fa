#include "core/telescoping/module_at_probes.hpp"

#include <ranges>

namespace telescope {

ModuleAtProbes::ModuleAtProbes(const FactoredModule& module, const Method& method,
                               std::uint64_t seed, Use use)
    : method_(module.module().rank() == 0 ? methods_for(module.module()).front() : method),
      trace_(seed),
      at_(module, (use == Use::kProgram ? Point::of_inputs : Point::detached)(
                      trace_, module.variables().count() - 1)),
      integrand_(at_, module.integrand()) {}

Reduction& ModuleAtProbes::reduction() {
  if (const System* current = &at_.system(); current != reduced_system_) {
    reduction_ = method_.make(*current);
    reduced_system_ = current;
  }
  return *reduction_;
}

const std::vector<Element>& ModuleAtProbes::constants() {
  if (!constants_) constants_ = method_.constants(at_.system(), reduction());
  return *constants_;
}

Element ModuleAtProbes::apply(const Operator& telescoper) {
  const int outer = factored().variables().integrals - 1;
  const ScalarVector& coordinates = at_.point().coordinates();
  Point parameters(trace_, {coordinates.begin() + outer, coordinates.end()});
  Element sum{UnivariateVector(factored().module().rank()), {}};
  const auto image_under = [&](Exponents monomial) -> const Element& {
    monomial.insert(monomial.begin(), outer, 0);
    return integrand_[monomial];
  };
  // The images bring new places, and the system is made once for all of them.
  for (const auto& term : telescoper | std::views::reverse) image_under(term.monomial);
  // Lowest first, so that each term raises the poles of the sum by little.
  for (const auto& term : telescoper | std::views::reverse)
    add_multiple(at_.system(), sum, parameters.value(term.coefficient), image_under(term.monomial));
  return sum;
}

bool ModuleAtProbes::prepare(std::span<const Exponents> monomials) {
  for (const Exponents& monomial : monomials) integrand_[monomial];
  return reduced_system_ != &at_.system();
}

}  // namespace telescope
