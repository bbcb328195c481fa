// Values modulo a prime of polynomials over the integers, and of products of their powers.
#pragma once

#include "core/arithmetic/fraction.hpp"
#include "core/modular/univariate.hpp"
#include "core/reconstruction/points.hpp"
#include "core/trace/replay.hpp"

namespace telescope::reconstruction {

Residue value_at(const Polynomial& polynomial, std::span<const Residue> point,
                 const Modulus& modulus);
/// Whether each fraction has the given value at the point.
bool predicts(const FractionVector& fractions, const PointSet& point,
              std::span<const Residue> values);
/// The polynomial in t to which a polynomial restricts on a line.
Coefficients restricted_to_line(const Polynomial& polynomial, const PointSet& line);
/// Its monic multiple.
Coefficients monic_on_line(const Polynomial& polynomial, const PointSet& line);

/// Without the integer content, and with a positive leading term.
Polynomial primitive_part(Polynomial polynomial);

/// Products of powers of shared polynomials.
struct PowerProducts {
  std::vector<Polynomial> factors;
  /// For each product, the exponent of each factor, of either sign.
  std::vector<std::vector<int>> exponents;

  static auto fields(auto& self) { return std::tie(self.factors, self.exponents); }

  /// The listed products, without the factors that none of them has. With a `side` of 1 or -1, only
  /// their numerators or their denominators.
  PowerProducts selected(std::span<const std::size_t> products, int side = 0) const;
  /// Divides output j of the samples by product j. `inputs` are those that `replay` took. Fails if
  /// that is a division by zero.
  bool divide(Samples& samples, std::span<const Residue> inputs, std::size_t points,
              const Modulus& modulus) const;
};

}  // namespace telescope::reconstruction
