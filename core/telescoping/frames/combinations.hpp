// Rounds in a few combinations of the outer variables.
//
// Let the integrand be a product of powers of polynomials. As a polynomial in the first k variables
// each factor is fixed, up to a multiple, by the ratios of its coefficients. The integral over
// those variables depends on the others only through these ratios, and on the multiples only as a
// factor. A basis of the ratios' span over Q, modulo 1, may be far shorter than the list of outer
// variables: for a face-centred cubic lattice it has two members in every dimension. A round is
// then done with these *combinations* as its parameters, and its connection is pulled back for the
// next.
#pragma once

#include "core/telescoping/frames/power_product.hpp"
#include "core/telescoping/frames/pull_back.hpp"

namespace telescope {

/// How a round's module comes from the connection before it. The functions are in its variables.
struct Transition {
  /// That of integration, and then the true outer variables, or else combinations. Those count as
  /// variables of integration, since the round is not the last.
  Variables variables;
  FractionVector earlier;  ///< The combinations of the round before.
  /// For each factor, the part in this round's variable of the multiple left out so far.
  FractionVector factors;
};

class RoundsInCombinations {
 public:
  /// None unless the module is such a product, and the combinations spare the first round some
  /// variable.
  static std::optional<RoundsInCombinations> find(const Module& module, std::uint64_t seed);

  /// How many rounds have a module of their own. The last of them is in the true outer variables.
  int rounds() const { return transitions_.size(); }
  /// The module of a round, from the connection of the one before; null for the first. The
  /// integrand of the last is right up to a constant factor.
  Module module(int round, const FactoredModule* connection, const Reconstructor& reconstruct,
                std::uint64_t seed) const;

 private:
  std::vector<PowerOfFactor> product_;
  std::vector<Transition> transitions_;
};

}  // namespace telescope
