// Rational functions as a polynomial and a P-adic polar part at each place P.
#pragma once

#include <map>

#include "core/algebra/residue_field.hpp"
#include "core/reduction/hermite/theta.hpp"

namespace telescope::hermite {

struct PartialFractions {
  Univariate polynomial;
  /// By place and order s: the U of the term `U / P^s`, of lower degree than P.
  std::map<std::pair<int, int>, Univariate> polar;

  void add_product(const Scalar& factor, const PartialFractions& term);
};

/// Converts between the two forms of a function. The system outlives it.
class FractionSplitter {
 public:
  explicit FractionSplitter(const System& system);

  /// Arithmetic modulo a place.
  const ResidueField& residues(int place) const { return residues_[place]; }

  PartialFractions split(Function function);
  Function joined(const PartialFractions& parts) const;

 private:
  /// A product of places, and its inverse modulo another.
  struct Cofactor {
    Univariate product;
    Univariate inverse;
  };

  const Cofactor& cofactor(int place, const std::vector<int>& poles);

  const System& system_;
  std::vector<ResidueField> residues_;
  ScalarVector leading_inverses_;
  std::map<std::pair<int, std::vector<int>>, Cofactor> cofactors_;
};

}  // namespace telescope::hermite
