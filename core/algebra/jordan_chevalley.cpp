#include "core/algebra/jordan_chevalley.hpp"

#include <utility>

namespace telescope {

JordanChevalley::JordanChevalley(const ResidueField& field, UnivariateMatrix matrix,
                                 const Univariate& minimal)
    : field_(field),
      matrix_(std::move(matrix)),
      semisimple_(matrix_),
      squarefree_(squarefree_part(minimal)),
      derivative_inverse_(inverse_modulo(squarefree_.derivative(), squarefree_).value()) {
  if (squarefree_.degree() == minimal.degree()) return;
  // Newton's iteration for a root of the squarefree part.
  for (UnivariateMatrix error; !is_zero_matrix(error = evaluate(field, squarefree_, semisimple_));)
    add_product(field, semisimple_, error, evaluate(field, derivative_inverse_, semisimple_), true);
}

bool JordanChevalley::commutes(const UnivariateMatrix& term) const {
  UnivariateMatrix commutator = zero_matrix(term.size());
  add_product(field_, commutator, semisimple_, term);
  add_product(field_, commutator, term, semisimple_, true);
  return is_zero_matrix(commutator);
}

UnivariateMatrix JordanChevalley::divide_by_commutator(const UnivariateMatrix& term) {
  // Let u and v be multiplication by S from the left and from the right, and write m[...] for
  // divided differences. Then m[u,v] / m'(u) projects on the matrices that commute with S, and it
  // equals 1 - (u - v) m[u,u,v] / m'(u). Three nested Horner schemes give m[u,u,v].
  const UnivariateMatrix zero = zero_matrix(term.size());
  UnivariateMatrix first = zero;
  UnivariateMatrix second = zero;
  UnivariateMatrix third = zero;
  for (int k = squarefree_.degree(); k >= 2; --k) {
    const UnivariateMatrix old_first = std::exchange(first, zero);
    add_scaled(first, squarefree_[k], term);
    add_product(field_, first, old_first, semisimple_);
    const UnivariateMatrix old_second = std::exchange(second, first);
    add_product(field_, second, semisimple_, old_second);
    const UnivariateMatrix old_third = std::exchange(third, second);
    add_product(field_, third, semisimple_, old_third);
  }
  if (derivative_inverse_at_semisimple_.empty())
    derivative_inverse_at_semisimple_ = evaluate(field_, derivative_inverse_, semisimple_);
  UnivariateMatrix quotient = zero;
  add_product(field_, quotient, derivative_inverse_at_semisimple_, third);
  return quotient;
}

UnivariateMatrix JordanChevalley::make_commute(UnivariateMatrix& term) {
  // What a round leaves undone is a commutator with N, so the rounds end.
  UnivariateMatrix total = zero_matrix(term.size());
  while (!commutes(term)) {
    const UnivariateMatrix part = divide_by_commutator(term);
    add_product(field_, term, matrix_, part, true);
    add_product(field_, term, part, matrix_);
    add_scaled(total, squarefree_.leading(), part);
  }
  return total;
}

}  // namespace telescope
