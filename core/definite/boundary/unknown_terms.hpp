// Boundary terms at a place where nothing is known of the functions but their equations.
//
// Write a local solution as y_0 + y_1 L + y_2 L^2/2 + ... with L = log(q), leaving out its parts
// with other than integer exponents. The y_k are Laurent series, and solve a larger system. The
// constant term of G y is the residue of G y_0 q'/q, and residues see an element of that system
// only modulo the derivatives of Laurent series. This quotient has finite rank, the parameters'
// operators act on it, and the chopper gives its coordinates.
#pragma once

#include <memory>

#include "core/reduction/chopper/chopper.hpp"
#include "core/telescoping/specialization.hpp"

namespace telescope {

/// One copy serves for any sum of constant terms at roots of the place, from either side.
class UnknownTerms {
 public:
  /// `q` is one of the places of `at`, which meets no new one from here on. For infinity it is x.
  UnknownTerms(Specialization& at, const Polynomial& q, bool is_at_infinity);
  UnknownTerms(const UnknownTerms&) = delete;
  UnknownTerms& operator=(const UnknownTerms&) = delete;

  std::size_t rank() const { return basis_.size(); }
  int place() const { return place_; }
  /// The powers of the place, times basis function i, that may have a constant term.
  std::vector<Element> probing_elements(int i);
  /// Its share of the integral of an element's derivative.
  ScalarVector of_primitive(const Element& primitive);
  /// What the motion of the place adds to the derivative of an element's integral.
  ScalarVector of_motion(int variable, const Element& element);
  /// The image of a basis element under the operator of a variable.
  ScalarVector image(std::size_t number, int variable);

 private:
  /// The system for some powers of the logarithm, modulo derivatives.
  struct Quotient {
    System system;
    std::unique_ptr<Chopper> chopper;
    int end = 0;  ///< Past the last exceptional level.
    Echelon derivatives;
    std::size_t rank = 0;
  };

  std::unique_ptr<Quotient> quotient_with(int logarithms);
  void choose_basis();
  /// `x^j q^m` times basis function i, for the m that puts it at this level.
  FractionVector element_at(int level, int j, int i) const;
  /// Of the residue of `element * y_power`.
  ScalarVector coordinates(Element element, int power);
  ScalarVector in_basis(const Element& element, int power);
  /// The element times the logarithmic derivative of q in a variable.
  Element times_rate(Element element, int variable);

  Specialization& at_;
  const System& system_;
  Polynomial q_;
  int q_number_;
  int place_;
  std::unique_ptr<Quotient> quotient_;
  std::vector<std::pair<FractionVector, int>> basis_;  ///< An element, and the k of its y_k.
  Echelon span_;
};

}  // namespace telescope
