// Rational functions in x whose coefficients are to be reconstructed.
#pragma once

#include "core/telescoping/connection.hpp"

namespace telescope {

/// Lays functions over K(x) out as traced values, and puts them together again over Q.
class SymbolicOutputs {
 public:
  /// `variables` counts x too.
  explicit SymbolicOutputs(int variables) : variables_(variables) {}

  /// Adds one function for each entry of the row.
  void add(Specialization& at, const Element& row);
  void add(const RationalFunction& function);

  const TracedValues& traced() const { return traced_; }
  /// Whether some numerator is laid out in the powers of a place, and not in those of x.
  bool has_digits() const;
  /// The functions, in the order of `add`, from the reconstructed values.
  FractionVector functions(const FractionVector& values) const;

 private:
  struct Layout {
    std::size_t numerator_size;
    std::size_t denominator_size;  ///< 0 if the denominator is known.
    Polynomial known_denominator;
    std::optional<Polynomial> base;  ///< The place in whose powers the numerator is written.
  };

  int variables_;
  TracedValues traced_;
  std::vector<Layout> layouts_;
};

}  // namespace telescope
