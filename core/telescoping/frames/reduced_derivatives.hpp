// The integrand's derivatives as a frame, by differentiating reduced forms as Algorithm 2 of
// Bostan, Chyzak, Lairez and Salvy does.
//
// A reduced form is a row of coordinates in the simple frame. With that frame's connection at hand,
// its derivative is such a row again, so no pole of high order in x ever arises.
#pragma once

#include "core/telescoping/plan.hpp"

namespace telescope {

struct ReducedDerivatives {
  Recording coordinates;  ///< Of the images under the stairs, row after row.
  Recording telescopers;  ///< Their degrees are those of the frame's connection.
};

ReducedDerivatives record_reduced_derivatives(const Module& connection, std::uint64_t seed);

}  // namespace telescope
