// A system at one place, as `z dc/dz = A c` with series A, in a basis c that changes.
//
// Each basis element has a rational *weight*, the valuation that it is taken to have. The term z^m
// of A[i][j] then has the *grade* m + weight[j] - weight[i]. Weights stand in for a ramification of
// z: the terms of one grade make up one coefficient of the system of the elements c / z^weight.
// Weights and grades are counted in units of 1 / ramification().
#pragma once

#include "core/algebra/laurent_series.hpp"
#include "core/reduction/places.hpp"

namespace telescope::integral_basis {

class FormalSystem {
 public:
  /// Starts from the module's basis, with weights 0 and with A known up to z^precision. The field
  /// is that of the place, and outlives this.
  FormalSystem(const System& system, int place, const ResidueField& field, int precision);

  int rank() const { return weights_.size(); }
  const ResidueField& field() const { return field_; }
  int ramification() const { return ramification_; }
  int weight(int i) const { return weights_[i]; }
  /// The rows of c in the module's basis. They are exact.
  const LaurentMatrix& basis() const { return basis_; }

  /// The lowest grade at which an entry may be other than zero; Laurent::kExact if there is none.
  int lowest_grade(int i, int j) const { return grade_of(i, j, matrix_[i][j].valuation()); }
  int lowest_grade() const;
  /// The first grade that is not known in full.
  int end_grade() const;
  /// The coefficient of one grade. Throws SeriesTooShort.
  UnivariateMatrix coefficient(int grade) const;

  /// Changes the basis, but no valuation, so that some of its elements span the given rows, and
  /// returns which. The weights within a row differ by integers.
  std::vector<int> adapt_basis(UnivariateMatrix rows);
  /// Adds `steps[i] * numerator / denominator` units to weight i.
  void add_to_weights(const std::vector<int>& steps, int numerator, int denominator = 1);
  /// Rounds the weights down to integers.
  void round_weights();
  /// Multiplies the basis by a series that is 1 at grade 0, and takes a new A, which is known as
  /// far as it is given. Both are lists of coefficients; that of A starts at `first_grade`.
  void transform(const std::vector<UnivariateMatrix>& gauge,
                 const std::vector<UnivariateMatrix>& coefficients, int first_grade);

 private:
  int grade_of(int i, int j, int power) const;
  /// The lowest power of z in entry (i, j) that has at least this grade.
  int power_at(int i, int j, int grade) const;
  Laurent entry_from(const std::vector<UnivariateMatrix>& coefficients, int first_grade, int i,
                     int j, bool is_exact) const;
  Univariate weight_as_element(int i) const;
  /// Adds to c[i] the multiple of c[j] that has its weight and this coefficient.
  void add_to_element(int i, int j, const Univariate& factor);

  Trace& trace_;
  const ResidueField& field_;
  LaurentMatrix matrix_;
  LaurentMatrix basis_;
  std::vector<int> weights_;
  int ramification_ = 1;
};

}  // namespace telescope::integral_basis
