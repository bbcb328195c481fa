// Lattices in K[x]^n, by their Hermite forms: lower triangular matrices with a monic diagonal, in
// which each entry has a lower degree than the diagonal entry above it.
#pragma once

#include "core/algebra/local_ring.hpp"

namespace telescope {

/// Brings a lower triangular matrix with a monic diagonal into Hermite form. The `modulus` of its
/// lattice, if one is given, keeps the degrees low on the way.
void reduce_below_diagonal(UnivariateMatrix& rows, const Univariate& modulus = {});

struct Lattice {
  UnivariateMatrix rows;
  /// A monic polynomial whose multiples of all unit vectors lie in the lattice.
  Univariate modulus;
};

/// All of K[x]^n.
Lattice standard_lattice(Trace& trace, int rank);

/// The lattice that the n rows and the ring's modulus generate.
Lattice lattice_of_rows(const LocalRing& ring, UnivariateMatrix rows);

/// The moduli are coprime.
Lattice intersection(const Lattice& a, const Lattice& b);

/// The modulus times the inverse of the rows. No entry has a higher degree than the modulus.
UnivariateMatrix scaled_inverse(const Lattice& lattice);

}  // namespace telescope
