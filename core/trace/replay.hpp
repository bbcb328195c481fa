// Runs a program at many points modulo one prime.
#pragma once

#include <span>
#include <vector>

#include "core/arithmetic/modulus.hpp"
#include "core/trace/program.hpp"

namespace telescope {

struct Samples {
  /// Output j at point k is `values[j * points + k]`. At an unlucky point it means nothing.
  std::vector<Residue> values;
  /// The points at which the program divided by zero, in increasing order.
  std::vector<std::size_t> unlucky;
};

/// Input i at point k is `inputs[i * points + k]`. The prime is below 2^50.
Samples replay(const Program& program, const Modulus& modulus, std::span<const Residue> inputs,
               std::size_t points);

}  // namespace telescope
