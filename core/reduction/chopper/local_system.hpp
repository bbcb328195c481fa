// A system and its elements as Laurent series at one place.
//
// At a root a of a place the local variable is z = x - a, and coefficients lie in L = K[a]. At
// infinity it is z = 1/x, and L = K. Terms are numbered by *levels*, so that at every place
//
//     denominator * (g at level k)' = sum over s >= 0 of g (B_s + index(k) c_s) at level k + s,
//
// with matrices B_s and numbers c_s in L. The negative levels of a primitive are its polar part,
// or at infinity its polynomial part.
#pragma once

#include <deque>
#include <map>

#include "core/algebra/power_series.hpp"
#include "core/reduction/places.hpp"

namespace telescope {

/// A row over L.
using LocalRow = UnivariateVector;
/// The rows at some levels.
using LaurentRows = std::map<int, LocalRow>;

class LocalSystem {
 public:
  /// B_s and c_s.
  struct Term {
    UnivariateMatrix matrix;
    Univariate scalar;
  };

  /// `place` is the number of one of the system's places, or kAtInfinity.
  LocalSystem(const System& system, int place);

  const System& system() const { return *system_; }
  const ResidueField& field() const { return field_; }
  /// The number of terms that can be other than zero.
  int terms() const { return terms_; }
  const Term& term(int s);
  int index(int level) const { return place_ == kAtInfinity ? level + 1 : level; }
  /// At infinity: the level just past that of x^0 in `denominator * element`.
  int polynomial_end() const { return top_degree_; }

  /// The levels below `end` of `denominator * element`.
  LaurentRows expand(const Element& element, int end);

 private:
  /// Of a polynomial, without its power of z if the place is infinity.
  PowerSeries series(const Univariate& polynomial, int precision) const;
  /// `denominator` over an element's denominator, without its power of z.
  const PowerSeries& unit(const Element& element, int precision);

  const System* system_;
  int place_;
  ResidueField field_;
  int top_degree_ = 0;
  int terms_ = 0;
  std::deque<Term> known_terms_;
  /// At a finite place: of the matrix, row after row, and last of the denominator over z.
  std::vector<TaylorExpansion> expansions_;
  std::map<std::vector<int>, PowerSeries> units_;
};

}  // namespace telescope
