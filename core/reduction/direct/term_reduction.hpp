// The direct reduction for one hyperexponential term: its relations, in the terms of the quotient.
#pragma once

#include "core/reduction/direct/jacobian_quotient.hpp"
#include "core/reduction/direct/projective_form.hpp"
#include "core/trace/point.hpp"

namespace telescope::direct {

/// The ring of a form's numerators.
GradedRing ring_of(const ProjectiveForm& form);
/// The highest among the terms; that of zero is {0, 0}.
Bidegree bidegree_of(const GradedRing& ring, const Numerator& numerator);

class TermReduction {
 public:
  /// The point has the values of the parameters. Both outlive this.
  TermReduction(const ProjectiveForm& form, Point& point);
  TermReduction(const TermReduction&) = delete;

  const GradedRing& ring() const { return ring_; }
  int order() const { return quotient_.order(); }
  /// The most by which one derivative raises the order.
  int step() const { return step_; }
  /// See JacobianQuotient::raise.
  void raise_to(int order, const std::vector<std::uint64_t>* syzygies = nullptr);
  std::vector<std::uint64_t> take_used_syzygies() { return quotient_.take_used_syzygies(); }

  /// Linear over K, and zero only on derivatives. The form's order is at most `order()`.
  JacobianQuotient::Vector normal_form(const Numerator& form) {
    return quotient_.normal_form(terms(form));
  }
  /// The form that an entry of a normal form stands for, up to a factor in K.
  Numerator monomial(std::uint32_t number) const { return numerator(quotient_.monomial(number)); }
  Numerator numerator(Monomial monomial) const;

  /// For a sum of forms with weights, whose normal form is zero: one B_j for each coordinate x_j,
  /// such that the sum times H is that of the `d(B_j H)/dx_j`.
  std::vector<Terms> primitive(std::span<const Numerator> forms, std::span<const Scalar> weights);

 private:
  Terms terms(const Numerator& numerator);
  Scalar normalization(Monomial monomial);
  std::vector<Relation> relations();
  Relation derivative(int coordinate);
  Relation cancellation(int pole);
  /// A polynomial as it stands, the inverses being variables like any other.
  Terms plain_terms(const Fraction& polynomial);

  const ProjectiveForm& form_;
  Point& point_;
  GradedRing ring_;
  int step_ = 1;
  /// For each relation that is a derivative, its coordinate; -1 for the others.
  std::vector<int> coordinates_;
  /// For each pole with an exponent a: the rising factorials of -a.
  std::vector<ScalarVector> factorials_;
  JacobianQuotient quotient_;
};

}  // namespace telescope::direct
