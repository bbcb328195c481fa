// A hyperexponential term as a form on projective space, with the poles that it has there.
//
// The forms with those poles are `p * H`, for a fixed H and the polynomials p of one degree in the
// homogeneous coordinates and the inverses of the poles.
#pragma once

#include "core/module/module.hpp"
#include "core/reduction/direct/graded_ring.hpp"

namespace telescope::direct {

/// Why the direct reduction does not take a module.
struct NotHyperexponential : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A polynomial p over Q(parameters). Its variables are those of the ring, and then the parameters.
using Numerator = Fraction;

/// An irreducible homogeneous polynomial along which the form is singular.
struct Pole {
  Polynomial equation;
  /// If H is a power of the equation times something regular: that exponent, which is no integer
  /// from 0 on. None for an essential singularity, or residues that are not in K.
  std::optional<Fraction> exponent;
};

class ProjectiveForm {
 public:
  /// A multiple, not zero, of one function of the basis, whose derivatives are multiples of it too.
  /// The module outlives this. Throws NotHyperexponential.
  ProjectiveForm(const Module& module, int function, const Fraction& coefficient);

  /// The coordinates are the variables of integration, and then the one that is 0 at infinity.
  int coordinates() const { return module_->variables.integrals + 1; }
  const std::vector<Pole>& poles() const { return poles_; }
  /// The number of a coordinate, or of a parameter, among the variables of a numerator.
  int coordinate(int index) const { return poles_.size() + index; }
  int parameter(int index) const { return coordinate(coordinates() + index); }
  int variables() const { return poles_.size() + 1 + module_->variables.count(); }

  const Numerator& numerator() const { return numerator_; }
  /// That of all numerators of forms, the inverses counting negatively.
  int degree() const { return degree_; }
  /// The logarithmic derivative of H by a coordinate, without the poles that have an exponent.
  const Numerator& irregular_part(int coordinate) const { return irregular_parts_[coordinate]; }
  /// The derivative of a form by a parameter.
  Numerator derivative(int parameter, const Numerator& form) const;

  /// The coefficient of the module's function, in the chart where the last coordinate is 1.
  Fraction in_module(const Numerator& numerator) const;
  /// The way back, for a given degree. Throws NotHyperexponential if that needs another pole.
  Numerator from_module(const Fraction& coefficient, int degree) const;
  /// Whether the form whose derivative is the sum of the `d(field[k] * function)/dx_k` is regular
  /// wherever this one is, at infinity too.
  bool has_no_other_pole(const FractionVector& field) const;

 private:
  class Builder;

  /// A fraction in the coordinates and the parameters, with inverses for its poles.
  Numerator in_ring(const Fraction& fraction) const;

  const Module* module_;
  std::vector<Pole> poles_;
  Numerator numerator_;
  int degree_ = 0;
  std::vector<Numerator> irregular_parts_;
  /// The logarithmic derivatives of H by the parameters under `diff`.
  std::vector<Numerator> actions_;
  /// H is the module's function times these powers of polynomials in the module's variables.
  std::vector<std::pair<Polynomial, int>> gauge_;
  /// The affine equations of the poles; 1 for the hyperplane at infinity.
  std::vector<Polynomial> affine_poles_;
  /// If infinity is no pole: the degree of the module's function.
  std::optional<int> degree_at_infinity_;
};

}  // namespace telescope::direct
