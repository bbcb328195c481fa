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

#include "core/algebra/residue_field.hpp"
#include "core/reduction/system.hpp"

namespace telescope {

/// A row over L.
using LocalRow = UnivariateVector;
/// The rows at some levels.
using LaurentRows = std::map<int, LocalRow>;

class LocalSystem {
 public:
  static constexpr int kInfinity = -1;

  /// B_s and c_s.
  struct Term {
    UnivariateMatrix matrix;
    Univariate slope;
  };

  /// `place` is the number of one of the system's places, or kInfinity.
  LocalSystem(const System& system, int place);

  const System& system() const { return *system_; }
  const ResidueField& field() const { return field_; }
  /// The number of terms that can be other than zero.
  int terms() const { return terms_; }
  const Term& term(int s);
  int index(int level) const { return place_ == kInfinity ? level + 1 : level; }
  /// At infinity: the level just past that of x^0 in `denominator * element`.
  int polynomial_end() const { return top_degree_; }

  /// The levels below `end` of `denominator * element`.
  LaurentRows expand(const Element& element, int end);

 private:
  /// A power series over L, lowest term first. Terms past its end are zero.
  using Series = UnivariateVector;

  Series series(const Univariate& polynomial, int precision) const;
  Series multiply(const Series& a, const Series& b, int precision) const;
  Series divide(const Series& a, const Series& b, int precision) const;
  Series power(const Series& base, int exponent, int precision) const;
  /// `denominator` over an element's denominator, without its power of z.
  const Series& unit(const Element& element, int precision);

  const System* system_;
  int place_;
  ResidueField field_;
  int top_degree_ = 0;
  int terms_ = 0;
  std::deque<Term> known_terms_;
  /// At a finite place: the divided derivatives of the matrix and denominator for the next term.
  Term next_term_;
  std::map<std::vector<int>, Series> units_;
};

}  // namespace telescope
