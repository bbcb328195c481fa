// Rational functions as a polynomial and a P-adic polar part at each place P.
#pragma once

#include <map>

#include "core/reduction/hermite/theta.hpp"
#include "core/reduction/place_residues.hpp"

namespace telescope::hermite {

struct PartialFractions {
  Univariate polynomial;
  /// By place and order s: the U of the term `U / P^s`, of lower degree than P.
  std::map<std::pair<int, int>, Univariate> polar;

  void add_product(const Scalar& factor, const PartialFractions& term);
};

/// Converts between the two forms of a function. The system outlives it.
class FractionSplitter : public PlaceResidues {
 public:
  explicit FractionSplitter(const System& system);

  PartialFractions split(Function function);
  Function joined(const PartialFractions& parts) const;

 private:
  ScalarVector leading_inverses_;
};

}  // namespace telescope::hermite
