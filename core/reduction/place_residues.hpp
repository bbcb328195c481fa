// Arithmetic modulo each place of a system.
#pragma once

#include <map>

#include "core/reduction/places.hpp"

namespace telescope {

/// The system outlives it.
class PlaceResidues {
 public:
  /// A product of places, and its inverse modulo another.
  struct Cofactor {
    Univariate product;
    Univariate inverse;
  };

  explicit PlaceResidues(const System& system)
      : system_(system), fields_(system.places.begin(), system.places.end()) {}

  const ResidueField& residues(int place) const { return fields_[place]; }
  /// The exponent of the place itself is zero.
  const Cofactor& cofactor(int place, const std::vector<int>& exponents) {
    Cofactor& known = cofactors_[{place, exponents}];
    if (known.product.is_zero()) {
      known.product = product_of_places(system_, exponents);
      known.inverse = fields_[place].inverse(known.product);
    }
    return known;
  }

 protected:
  const System& system_;

 private:
  std::vector<ResidueField> fields_;
  std::map<std::pair<int, std::vector<int>>, Cofactor> cofactors_;
};

}  // namespace telescope
