// A hyperexponential integrand as a form on projective space, with the poles that it has there.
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
  /// The module outlives this. Throws NotHyperexponential.
  explicit ProjectiveForm(const Module& module);

  const Module& module() const { return *module_; }
  /// The coordinates are the variables of integration, and then the one that is 0 at infinity.
  int coordinates() const { return module_->variables.integrals + 1; }
  const std::vector<Pole>& poles() const { return poles_; }
  /// The number of a coordinate, or of a parameter, among the variables of a numerator.
  int coordinate(int index) const { return poles_.size() + index; }
  int parameter(int index) const { return coordinate(coordinates() + index); }
  int variables() const { return integrand_.variables(); }

  const Numerator& integrand() const { return integrand_; }
  /// The logarithmic derivative of H by a coordinate, without the poles that have an exponent.
  const Numerator& irregular_part(int coordinate) const { return irregular_parts_[coordinate]; }
  /// The operator of a parameter, applied to a form.
  Numerator apply(int parameter, const Numerator& form) const;

  /// A form, or one component of a primitive, as an element of the module.
  FractionVector in_module(const Numerator& numerator) const;
  /// Whether the form whose derivative is the sum of the `d certificates[k] / dx_k` is regular
  /// wherever the integrand's is, at infinity too.
  bool has_no_other_pole(std::span<const FractionVector> certificates) const;

 private:
  class Builder;

  const Module* module_;
  std::vector<Pole> poles_;
  Numerator integrand_;
  std::vector<Numerator> irregular_parts_;
  /// The operator of each parameter on H, divided by H.
  std::vector<Numerator> actions_;
  /// H is the module's function times these powers of polynomials in the module's variables.
  std::vector<std::pair<Polynomial, int>> gauge_;
  /// The affine equations of the poles; 1 for the hyperplane at infinity.
  std::vector<Polynomial> affine_poles_;
  /// If infinity is no pole: the degree of the module's function.
  std::optional<int> degree_at_infinity_;
};

}  // namespace telescope::direct
