// The orbits of a sum's places: the polynomials Q(k + j), or Q(q^j X), for all integers j.
//
// Variable 0 is the sum's. A *place* here is an irreducible polynomial over Z that holds it, with a
// positive leading term. In a q-sum X itself is a place, the origin, which no shift moves.
#pragma once

#include <optional>

#include "core/algebra/univariate.hpp"
#include "core/module/variables.hpp"
#include "core/trace/point.hpp"

namespace telescope {

/// A shift of a place, without the sign and the power of q that a q-shift may bring.
Polynomial as_place(const Variables& variables, Polynomial shifted);
/// The place after that many shifts of a variable.
Polynomial moved_place(const Variables& variables, int variable, const Polynomial& place,
                       int steps);

/// How many shifts of the sum's variable lead from one place to another, if any number does.
std::optional<std::int64_t> steps_between(const Variables& variables, const Polynomial& from,
                                          const Polynomial& to);

/// Whether some product of the shifts of these variables, other than 1, keeps the place's orbit.
bool has_periodic_orbit(const Variables& variables, const Polynomial& place,
                        const std::vector<int>& shifts);
/// Whether the operator of a parameter takes a pole at the place to ever new orbits or orders. For
/// a shift it does unless the place is *integer-linear*, a polynomial in one `c*k + e*n`.
bool escapes_under(const Variables& variables, const Polynomial& place, int variable);
bool escapes(const Variables& variables, const Polynomial& place);

/// A place in each further orbit to which the parameters' shifts take those of the factors that do
/// not escape; and the origin, if they lack it. Throws InputError if there are too many.
std::vector<Polynomial> reached_orbits(const Variables& variables,
                                       const std::vector<Polynomial>& factors);

/// Appends the places that lie between those of an orbit, and after them up to the last zero of the
/// determinant; of an orbit that escapes, also before them from the first. Gives System::next.
/// Throws InputError if an orbit is too long.
std::vector<int> complete_orbits(const Variables& variables, Point& point,
                                 const Univariate& determinant, std::vector<Polynomial>& places);

}  // namespace telescope
