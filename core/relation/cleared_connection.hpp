// A connection with one variable, as integer polynomials that are quick to reduce modulo a prime.
#pragma once

#include <functional>
#include <vector>

#include "core/modular/digits.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// The matrix is P / Q and the integrand is w / s. Each table lists the coefficients of one
/// polynomial, lowest first.
struct ClearedConnection {
  bool is_shift = false;
  std::vector<DigitTable> matrix;     ///< P, row after row.
  DigitTable denominator;             ///< Q. For a derivation, every root of s is a root of Q.
  std::vector<DigitTable> integrand;  ///< w.
  /// For a shift s; for a derivation the polynomial Q s' / s.
  DigitTable integrand_poles;
  /// Coprime factors of Q, for a shift also moved; or none. They only serve speed.
  std::vector<DigitTable> pole_factors;
  /// Q as a product, if factors that occur once and promise residues of rank one have most of its
  /// degree; else none.
  DigitTable simple_pole;
  DigitTable other_poles;
  /// The most bits that a coefficient of P has. It is not among the words.
  std::size_t bits = 0;

  std::size_t rank() const { return integrand.size(); }
  /// The most digits that a coefficient has.
  std::size_t length() const;
  /// Bounds on the length of a coefficient of the relation, and on the bits of its integers.
  std::size_t length_bound() const;
  std::size_t height_bound() const;
};

/// Calls its second argument with each number below the first, in any order or side by side.
using ForEachNumber = std::function<void(std::size_t, const std::function<void(std::size_t)>&)>;

/// The module has exactly one variable. Without `for_each` all is done on the calling thread.
ClearedConnection clear_connection(const Module& connection, const ForEachNumber& for_each = {});

Words cleared_connection_words(const ClearedConnection& connection);
ClearedConnection read_cleared_connection(const Words& words);

}  // namespace telescope
