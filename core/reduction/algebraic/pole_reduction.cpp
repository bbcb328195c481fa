#include "core/reduction/algebraic/pole_reduction.hpp"

#include "core/reduction/algebraic/monomial_ring.hpp"
#include "core/reduction/algebraic/traced_ring.hpp"

namespace telescope {
namespace {

/// Leaves the quotient by `z - point`, and gives the remainder.
Fraction deflate_at(FractionVector& polynomial, const Fraction& point) {
  for (std::size_t k = polynomial.size() - 1; k-- > 0;)
    polynomial[k] = polynomial[k] + point * polynomial[k + 1];
  Fraction value = std::move(polynomial.front());
  polynomial.erase(polynomial.begin());
  return value;
}

}  // namespace

template <class Ring>
auto PoleReduction<Ring>::solve(int place, int order, const Vector& leading)
    -> std::optional<Vector> {
  // If p(z) = p(m) + (z - m) g(z) and p of the residue R annihilates the row, then dividing the row
  // by R - m is multiplying it by -g(R) / p(m). So no step needs an elimination.
  const Fraction m(0, order);
  FractionVector polynomial = polynomial_with_roots(basis_.exponents(place));
  Fraction value = deflate_at(polynomial, m);
  if (value.is_zero()) {
    if (!std::ranges::all_of(basis_.times_residue(place, leading, polynomial), &Value::is_zero))
      return std::nullopt;
    value = deflate_at(polynomial, m);
  }
  for (Fraction& coefficient : polynomial) coefficient = -coefficient / value;
  return basis_.times_residue(place, leading, polynomial);
}

template <class Ring>
auto PoleReduction<Ring>::step(int place, const std::vector<int>& others, Row& row)
    -> std::optional<Vector> {
  const auto& field = basis_.field(place);
  const int order = row.poles[place] - 1;
  const Value& unit = basis_.product(others);
  Value& inverse = inverses_[{place, others}];
  if (inverse.is_zero())
    inverse = field.inverse(field.multiply(field.normalized(unit),
                                           field.normalized(basis_.logarithmic_derivative(place))));

  Vector quotients;
  Vector remainders;
  Vector leading;
  for (const Value& numerator : row.numerators) {
    auto division = divide(numerator, field.modulus());
    leading.push_back(field.multiply(division.remainder, inverse));
    quotients.push_back(std::move(division.quotient));
    remainders.push_back(std::move(division.remainder));
  }
  std::optional<Vector> solution = std::ranges::all_of(leading, &Value::is_zero)
                                       ? std::move(leading)
                                       : solve(place, order, leading);
  if (!solution) return std::nullopt;

  const Vector image = row_times(*solution, basis_.pole_derivatives(place, order));
  for (int i = 0; i < basis_.rank(); ++i) {
    remainders[i].subtract_product(unit, image[i]);
    quotients[i] += divide(std::move(remainders[i]), field.modulus()).quotient;
    quotients[i].subtract_product(unit,
                                  basis_.cofactor(place) * basis_.ring().derive((*solution)[i]));
  }
  row.numerators = std::move(quotients);
  --row.poles[place];
  return solution;
}

template <class Ring>
auto PoleReduction<Ring>::reduce(int place, Row& row, Row* primitive) -> std::optional<Failure> {
  row = basis_.raised(std::move(row), basis_.connection().poles);
  std::vector<int> others = row.poles;
  for (int j = 0; j < basis_.places(); ++j)
    others[j] = j == place ? 0 : others[j] - basis_.connection().poles[j];
  Row taken{Vector(basis_.rank()), std::vector<int>(basis_.places())};
  taken.poles[place] = row.poles[place] - 1;

  RowsOf<Value> solutions;
  std::optional<Failure> failure;
  while (row.poles[place] > 1 && !failure) {
    if (std::optional<Vector> solution = step(place, others, row)) {
      solutions.push_back(std::move(*solution));
      continue;
    }
    failure = Failure{place, row.poles[place] - 1, row.numerators};
    for (Value& entry : failure->leading) basis_.field(place).normalize(entry);
  }
  if (primitive == nullptr) return failure;
  for (; !solutions.empty(); solutions.pop_back()) {
    for (int i = 0; i < basis_.rank(); ++i)
      solutions.back()[i].add_product(taken.numerators[i], basis_.field(place).modulus());
    taken.numerators = std::move(solutions.back());
  }
  basis_.add(*primitive, std::move(taken));
  return failure;
}

template class PoleReduction<TracedRing>;
template class PoleReduction<MonomialRing>;

}  // namespace telescope
