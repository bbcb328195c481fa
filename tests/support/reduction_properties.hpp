// What every reduction must do, on any module. The truth is plain linear algebra.
#pragma once

#include <gtest/gtest.h>

#include "core/telescoping/module_at_probes.hpp"
#include "tests/support/random_modules.hpp"

namespace telescope {

/// The elements `x^j e_i / (all places)^order` up to the degree `order` at infinity.
inline std::vector<Element> ansatz_elements(const System& system, int order) {
  int degree = order;
  for (const Univariate& place : system.places) degree += order * place.degree();
  std::vector<Element> elements;
  for (int j = 0; j <= degree; ++j) {
    for (int i = 0; i < system.rank(); ++i) {
      elements.push_back(
          {UnivariateVector(system.rank()), std::vector<int>(system.places.size(), order)});
      elements.back().numerators[i] = Univariate(system.trace().one(), j);
    }
  }
  return elements;
}

/// For each element, its relation to the earlier ones, if it has one, given their coordinates.
using Relations = std::vector<std::optional<ScalarVector>>;

inline Relations relations_by_reduction(Reduction& reduction,
                                        const std::vector<Element>& elements) {
  Echelon span;
  Relations relations;
  for (const Element& element : elements)
    relations.push_back(span.insert(reduction.coordinates(element)));
  return relations;
}

/// The same modulo the derivatives of an ansatz with poles of this order.
inline Relations relations_by_ansatz(const System& system, const std::vector<Element>& elements,
                                     int order) {
  std::vector<int> poles = system.orders;
  for (int& pole : poles) pole += order;
  const auto flat = [&](const Element& element) {
    ScalarVector row;
    const Element raised = with_poles(system, element, poles);
    for (int i = 0; i < system.rank(); ++i) {
      const Univariate& entry = raised.numerators[i];
      row.resize(std::max<int>(row.size(), (entry.degree() + 1) * system.rank()));
      for (int k = 0; k <= entry.degree(); ++k) row[k * system.rank() + i] = entry[k].detached();
    }
    return row;
  };
  Echelon derivatives;
  for (const Element& element : ansatz_elements(system, order))
    derivatives.insert(flat(differentiate(system, element)));
  Echelon span;
  Relations relations;
  for (const Element& element : elements)
    relations.push_back(span.insert(derivatives.remainder(flat(element))));
  return relations;
}

/// Random derivatives reduce to zero and give back a primitive, the reduction is linear, and it
/// finds the relations that an ansatz finds. The module's integer exponents are below `order`.
inline void expect_reduction_properties(const Module& module, const Method& method,
                                        std::uint64_t seed, int order = 11) {
  SCOPED_TRACE(std::string(method.name) + " with seed " + std::to_string(seed));
  const FactoredModule factored(module);
  ModuleAtProbes probe(factored, method, seed, ModuleAtProbes::Use::kDecision);
  const System& system = probe.at().system();
  Reduction& reduction = probe.reduction();
  Random random(seed, {1});

  const Element derivative = differentiate(system, random_element(system, random, 3));
  ASSERT_TRUE(Echelon::is_zero(reduction.coordinates(derivative)));
  EXPECT_TRUE(
      are_equal(system, differentiate(system, reduction.primitive(derivative)), derivative));

  Element sum = random_element(system, random, 3);
  const Element term = random_element(system, random, 4);
  const Scalar factor = probe.trace().random();
  Echelon span;
  const bool is_free =
      !span.insert(reduction.coordinates(sum)) && !span.insert(reduction.coordinates(term));
  add_multiple(system, sum, factor, term);
  const std::optional<ScalarVector> weights = span.combination(reduction.coordinates(sum));
  EXPECT_TRUE(!is_free || weights == (ScalarVector{probe.trace().one(), factor}));

  const std::vector<Element> elements = ansatz_elements(system, 2);
  EXPECT_TRUE(relations_by_reduction(reduction, elements) ==
              relations_by_ansatz(system, elements, order));
}

}  // namespace telescope
