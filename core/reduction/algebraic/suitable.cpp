#include "core/reduction/algebraic/suitable.hpp"

#include "core/reduction/algebraic/monomial_ring.hpp"
#include "core/reduction/algebraic/traced_ring.hpp"

namespace telescope {

template <class Ring>
void make_pole_simple(AlgebraicBasis<Ring>& basis, int place) {
  // For a pole of order k, these are the q^(k-1) w_i'. They are integral if the w_i are.
  while (basis.connection().poles[place] > 1)
    basis.enlarge(place, span_modulo(basis.field(place), basis.connection().numerators));
}

template <class Ring>
void make_suitable(AlgebraicBasis<Ring>& basis, int place) {
  make_pole_simple(basis, place);
  // Multiplying by the place only the directions with a pole keeps the pole simple, and keeps every
  // integral element that the span had.
  while (true) {
    FractionVector negative = basis.exponents(place);
    std::erase_if(negative, [](const Fraction& a) { return a.numerator().sign() >= 0; });
    if (negative.empty()) return;
    const auto integral = basis.eigenspaces_but(place, negative);
    std::vector<int> powers(basis.rank(), 1);
    for (const auto& vector : integral) powers[vector.pivot()] = 0;
    basis.adopt(integral);
    basis.scale(place, powers);
  }
}

template void make_pole_simple(AlgebraicBasis<TracedRing>&, int);
template void make_suitable(AlgebraicBasis<MonomialRing>&, int);
template void make_suitable(AlgebraicBasis<TracedRing>&, int);

}  // namespace telescope
