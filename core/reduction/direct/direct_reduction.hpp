// Forms in several variables, modulo the derivatives of forms that have no other poles.
#pragma once

#include "core/reduction/direct/form_space.hpp"
#include "core/reduction/direct/term_reduction.hpp"

namespace telescope::direct {

/// A form has a higher pole order than the relations so far.
struct OutOfReach {};

/// Every relation that it finds is true. It finds those whose terms have at most the order
/// `order()`.
class DirectReduction {
 public:
  /// For each term, the numbers of some of its syzygies, in increasing order.
  using Syzygies = std::vector<std::vector<std::uint64_t>>;
  /// The number of a monomial among those of its term, and the term.
  using Column = std::pair<std::uint32_t, std::size_t>;

  /// The point has the values of the parameters. Both outlive this.
  DirectReduction(const FormSpace& space, Point& point);

  TermReduction& term(std::size_t index) { return terms_[index]; }
  int order() const { return terms_.front().order(); }
  /// The most by which one derivative raises the order.
  int step() const;
  /// If `chosen` is given, no other syzygy counts.
  void raise_to(int order, const Syzygies* chosen = nullptr);
  /// Those on which the normal forms since the last call rest.
  Syzygies take_used_syzygies();

  /// Linear over K, and zero only on derivatives. Throws OutOfReach.
  std::vector<std::pair<Column, Scalar>> normal_form(const Form& form);
  /// The form that a column stands for, up to a factor in K.
  Form monomial(const Column& column) const;

 private:
  const FormSpace& space_;
  std::deque<TermReduction> terms_;
};

}  // namespace telescope::direct
