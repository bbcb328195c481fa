// The places of a system by their numbers, with infinity among them.
#pragma once

#include "core/algebra/residue_field.hpp"
#include "core/reduction/system.hpp"

namespace telescope {

/// The number that stands for infinity among those of the places.
constexpr int kAtInfinity = -1;

/// At infinity it is K, as the residues of the polynomials in 1/x.
inline ResidueField residue_field(const System& system, int place) {
  return ResidueField(place == kAtInfinity ? Univariate(system.trace().one(), 1)
                                           : system.places[place]);
}

}  // namespace telescope
