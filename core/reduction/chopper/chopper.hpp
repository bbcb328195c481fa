// The chopper of a system at one place: the head chopper at infinity, a tail chopper elsewhere.
// See J. van der Hoeven, Constructing reductions for creative telescoping (2017), sections 4, 5.
//
// It is a matrix T(i) = T_0 + T_1 / z + T_2 / z^2 + ... over L[i] such that the derivative of
// z^i T(i) starts at level i with a matrix U(i) that is invertible over L(i). Only row operations
// that are unimodular over L[i] build it. So T has no pole in i, and the rows of all z^i T(i) span
// all Laurent polynomials. The *exceptional* levels are the integers at which U(i) is singular.
#pragma once

#include <map>

#include "core/algebra/echelon.hpp"
#include "core/reduction/chopper/indexed_row.hpp"

namespace telescope {

class Chopper {
 public:
  Chopper(const System& system, int place);

  LocalSystem& local() { return local_; }
  /// In increasing order.
  const std::vector<std::int64_t>& exceptional_levels() const { return exceptional_; }

  /// Extends `primitive` so that `series - denominator * primitive'` vanishes below level `end`,
  /// but for what stays at exceptional levels. Returns that, as coordinates over K.
  ScalarVector chop(const LaurentRows& series, LaurentRows& primitive, int end);

  /// The row of `series - denominator * primitive'` at one level.
  LocalRow residual(const LaurentRows& series, const LaurentRows& primitive, int level);

  /// The primitives that `chop` never subtracts, since their derivatives vanish at the exceptional
  /// level, below `end`, where they should start. They are a basis over K.
  std::vector<LaurentRows> hidden_primitives(int end);

  /// The negative levels of the z^i T(i) with i >= 0, which `chop` with `end` 0 never subtracts.
  std::vector<LaurentRows> shallow_primitives();

 private:
  struct Row {
    std::vector<IndexedRow> parts;  ///< Of T_0, T_1, ...
    IndexedRow top;                 ///< Of U.

    int degree() const { return top.degree(); }
    int pivot() const { return top.pivot(); }
  };

  /// U at one level.
  struct Level {
    EchelonOver<ResidueField> span;
    std::vector<int> independent_rows;
    std::vector<LocalRow> kernel;
  };

  void find_top(Row& row);
  void cancel_leading(Row& row, const Row& by) const;
  const Level& level(int i);
  /// Adds `combination * z^i T(i)`.
  void add_rows(LaurentRows& primitive, const LocalRow& combination, int i);
  /// Appends the multiples of a primitive by 1, a, a^2, ...
  void append_multiples(std::vector<LaurentRows>& list, LaurentRows primitive) const;

  LocalSystem local_;
  int rank_;
  std::vector<Row> rows_;  ///< Their tops are in weak Popov form, by pivot.
  std::vector<std::int64_t> exceptional_;
  std::map<int, Level> levels_;
  std::map<std::pair<int, int>, std::vector<LocalRow>> parts_at_;  ///< By level and row.
};

}  // namespace telescope
