#include "core/reduction/lazy/lazy_hermite.hpp"

#include "core/algebra/bareiss.hpp"
#include "core/reduction/algebraic/monomial_ring.hpp"
#include "core/reduction/algebraic/suitable.hpp"
#include "core/reduction/algebraic/traced_ring.hpp"

namespace telescope {

template <class Ring>
LazyHermite<Ring>::LazyHermite(Basis basis) : basis_(std::move(basis)), poles_(basis_) {
  for (int place = 0; place < basis_.places(); ++place) {
    const auto& field = basis_.field(place);
    if (field.normalized(basis_.ring().derive(field.modulus())).is_zero()) continue;
    normal_places_.push_back(place);
    make_suitable(basis_, place);
  }
}

template <class Ring>
void LazyHermite<Ring>::enlarge(const typename PoleReduction<Ring>::Failure& failure) {
  // Up to a unit, row i is S_i = V^(m+1) (w_i / V^m)'. The proofs use of the relation T only that V
  // divides the sum of the T_i S_i, so the rows can be cut modulo V^2.
  const auto& field = basis_.field(failure.place);
  const auto square = power(field.modulus(), 2);
  auto rows = basis_.pole_derivatives(failure.place, failure.order);
  for (auto& row : rows)
    for (auto& entry : row) entry.reduce(square);
  rows.push_back(failure.leading);
  // Either the S_i are dependent (Theorem 2), or Q times the integrand is a sum of them, and V
  // divides Q (Theorem 3).
  Bareiss echelon(UnivariateDomain<typename Ring::Value>{field.one()}, std::move(rows));
  std::size_t dependent = 0;
  while (echelon.eliminate(dependent)) ++dependent;
  auto relation = echelon.relation(dependent);
  while (cancel_from_row(relation, field.modulus())) continue;
  ++enlargements_;
  relation.resize(basis_.rank());
  // T is an eigenvector of the residue, so the basis stays suitable.
  basis_.enlarge(failure.place, span_modulo(field, decltype(rows){std::move(relation)}));
}

template <class Ring>
auto LazyHermite<Ring>::reduce(Row row, Row* primitive) -> Row {
  for (const int place : normal_places_) {
    while (const auto failure = poles_.reduce(place, row, primitive)) {
      row = basis_.to_module(row);
      if (primitive != nullptr) *primitive = basis_.to_module(*primitive);
      enlarge(*failure);
      row = basis_.from_module(row);
      if (primitive != nullptr) *primitive = basis_.from_module(*primitive);
      // Going through the module brings false poles, also at the places that are done.
      for (int j = 0; j < basis_.places(); ++j)
        while (row.poles[j] > 1 && cancel_from_row(row.numerators, basis_.field(j).modulus()))
          --row.poles[j];
    }
  }
  return row;
}

template class LazyHermite<TracedRing>;
template class LazyHermite<MonomialRing>;

}  // namespace telescope
