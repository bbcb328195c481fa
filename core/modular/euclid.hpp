// Euclid's algorithm on polynomials modulo a prime below 2^50. It is quadratic, but runs in vector
// lanes; benchmark_kernels compares it with FLINT's.
#pragma once

#include <optional>

#include "core/modular/transform.hpp"
#include "core/modular/univariate.hpp"

namespace telescope {

/// The remainders of a and b, from b on, each up to a constant. With each goes its cofactor:
/// `remainder = cofactor * b` modulo a.
class RemainderSequence {
 public:
  /// The earlier row becomes `keep` times itself plus `take * x^shift` times the later.
  struct Cancellation {
    Balanced keep;
    Balanced take;
    std::size_t shift;
  };

  /// Without `cofactors`, they all stay empty.
  RemainderSequence(const VectorField& field, BalancedVector a, BalancedVector b,
                    bool cofactors = true);

  const BalancedVector& remainder() const { return later_.remainder; }
  const BalancedVector& cofactor() const { return later_.cofactor; }
  const BalancedVector& previous_remainder() const { return earlier_.remainder; }

  /// Goes from a remainder that is not zero to the next. Until the next call, the result lists the
  /// row operations that this took.
  std::span<const Cancellation> advance();

 private:
  struct Row {
    BalancedVector remainder;
    BalancedVector cofactor;
  };

  const VectorField* field_;
  Row earlier_;
  Row later_;
  std::vector<Cancellation> steps_;
};

Coefficients monic_gcd(const Coefficients& a, const Coefficients& b, const Modulus& modulus);
/// Entry i is the monic product of the irreducible factors that divide `a` exactly i + 1 times.
std::vector<Coefficients> squarefree_parts(const Coefficients& a, const Modulus& modulus);

/// The denominator of the rational function that takes the values at the transform's first points,
/// if its numerator and denominator are at most half as long as the list. Else some polynomial.
BalancedVector interpolated_denominator(Transform& transform, BalancedVector values);

/// The inverse of least degree, or none if the two have a common factor. The modulus is not
/// constant and has no leading zero.
std::optional<BalancedVector> inverse_modulo(const VectorField& field, VectorField::In polynomial,
                                             const BalancedVector& modulus);

}  // namespace telescope
