// Laurent series in the local variable z of a place, over its residue field: see power_series.hpp.
#pragma once

#include <exception>
#include <limits>

#include "core/algebra/residue_field.hpp"

namespace telescope {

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

}  // namespace telescope
