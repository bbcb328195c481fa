// The elements that are integral at one place (Chen, Du, Kauers 2023, section 2).
//
// An element is integral when, for every generalized series solution, its series has no term
// z^r exp(p) log(z)^k in which r has a negative valuation (see exponents.hpp). Valuations do not
// see exp(p), so the system is rid of the exponential parts of all its solutions at once, which
// needs no extension of the residue field. That leaves a simple pole, and a basis is then integral
// exactly when the eigenvalues of its residue have valuations in [0, 1).
#pragma once

#include "core/algebra/hermite_form.hpp"
#include "core/reduction/integral_basis/formal_system.hpp"

namespace telescope::integral_basis {

/// The rows of the lattice times q^scale. Here q is the monic place, or 1/x at infinity, where the
/// rows are polynomials in 1/x too. The lattice's modulus is q^depth.
struct LocalBasis {
  Lattice lattice;
  int scale = 0;
  int depth = 0;
};

/// `place` is the number of one of the system's places, or kAtInfinity.
LocalBasis local_integral_basis(const System& system, int place);

}  // namespace telescope::integral_basis
