// Frames of simple elements.
//
// A frame is a list of elements that are independent modulo derivatives in x, and whose span holds
// the integrand and is closed under the parameters' operators.
#pragma once

#include "core/telescoping/module_at_probes.hpp"

namespace telescope {

struct SimpleFrame {
  FractionMatrix elements;
  /// The System::coordinate_limit with which the probe's method still tells them apart.
  std::size_t coordinate_limit = SIZE_MAX;
};

/// A frame of elements such as `x^j e_i / q^k`, lowest first. No pole of the module moves.
SimpleFrame find_simple_frame(ModuleAtProbes& probed);

/// The lowest simple elements whose span holds the integrand, modulo derivatives.
FractionMatrix find_simple_support(ModuleAtProbes& probed);

}  // namespace telescope
