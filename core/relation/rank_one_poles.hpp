// The poles of a connection at which `saturated_derivatives` can divide.
#pragma once

#include "core/relation/cleared_connection.hpp"

namespace telescope {

/// For each of the pole factors of a derivation: whether it occurs once in Q, and at each of its
/// roots the residue has rank one and does not annihilate the integrand. One prime decides that, so
/// the answer may only serve speed.
std::vector<bool> has_residues_of_rank_one(const ClearedConnection& connection);

}  // namespace telescope
