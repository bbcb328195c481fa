// Laurent series in the local variable z of a place, over its residue field L.
//
// At a root a of a finite place z is x - a. At infinity it is 1/x, and L is K.
#pragma once

#include <exception>
#include <limits>

#include "core/algebra/residue_field.hpp"

namespace telescope::integral_basis {

/// A coefficient past the precision was asked for. The work is done again with longer series.
struct SeriesTooShort : std::exception {};

/// A series that knows its precision. The default is exactly zero.
class Laurent {
 public:
  static constexpr int kExact = std::numeric_limits<int>::max();

  Laurent() = default;
  /// The `terms` from z^low on, plus O(z^end).
  Laurent(int low, UnivariateVector terms, int end = kExact);

  /// The first power whose coefficient is unknown.
  int end() const { return end_; }
  /// The first power whose coefficient is not known to be zero.
  int valuation() const { return terms_.empty() ? end_ : low_; }
  /// Throws SeriesTooShort.
  Univariate operator[](int power) const;

  /// Adds `factor * z^shift * other`, which is another series.
  void add_multiple(const ResidueField& field, const Univariate& factor, int shift,
                    const Laurent& other);

 private:
  void trim();

  int low_ = 0;
  UnivariateVector terms_;
  int end_ = kExact;
};

using LaurentMatrix = std::vector<std::vector<Laurent>>;

/// The coefficients of a polynomial in x at the root of the field's modulus: at most `count`.
UnivariateVector taylor_series(const ResidueField& field, Univariate polynomial, int count);

/// Divides power series by one whose constant term is not zero.
class SeriesDivisor {
 public:
  /// The field outlives this.
  SeriesDivisor(const ResidueField& field, UnivariateVector terms)
      : field_(field), terms_(std::move(terms)), inverse_(field.inverse(terms_.front())) {}

  /// The first `count` terms of the quotient.
  UnivariateVector divide(UnivariateVector series, int count) const;

 private:
  const ResidueField& field_;
  UnivariateVector terms_;
  Univariate inverse_;
};

/// With q the field's modulus: the polynomial in x, modulo q^count, that has the `count` given
/// Taylor coefficients. `unit` is q / z.
Univariate from_taylor_series(const ResidueField& field, const SeriesDivisor& unit,
                              UnivariateVector series);

}  // namespace telescope::integral_basis
