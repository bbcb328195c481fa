#include "core/reduction/lazy/monomial_reduction.hpp"

#include <set>
#include <stdexcept>

#include "core/reduction/algebraic/monomial_ring.hpp"
#include "core/reduction/algebraic/suitable.hpp"
#include "core/reduction/lazy/lazy_hermite.hpp"

namespace telescope {
namespace {

using MonomialBasis = AlgebraicBasis<MonomialRing>;

/// The poles in the monomial of a module, and rows of fractions written over them.
class MonomialPlaces {
 public:
  explicit MonomialPlaces(const Module& module) : variables_(module.variables.count()) {
    std::set<Polynomial> found;
    std::vector<FractionMatrix> matrices = module.action;
    matrices.push_back({module.integrand});
    for (const FractionMatrix& matrix : matrices)
      for (const auto& entry : factor(clear_denominators(variables_, matrix).denominator).powers)
        if (entry.first.depends_on(0)) found.insert(entry.first);
    for (const Polynomial& place : found) places_.push_back(MonomialPolynomial(place).monic());
  }

  const std::vector<MonomialPolynomial>& places() const { return places_; }

  /// Each pole has at least order 1.
  MonomialBasis::Matrix numerators(const FractionMatrix& matrix) const {
    MonomialBasis::Matrix result;
    Polynomial denominator = clear_denominators(variables_, matrix).denominator;
    for (const MonomialPolynomial& place : places_)
      result.poles.push_back(std::max(divide_out(denominator, place.value().numerator()), 1));
    const Fraction common = product(result.poles);
    for (const FractionVector& row : matrix) {
      result.numerators.emplace_back();
      for (const Fraction& entry : row) result.numerators.back().emplace_back(entry * common);
    }
    return result;
  }

  FractionVector fractions(const MonomialBasis::Row& row) const {
    const Fraction common = product(row.poles);
    FractionVector result;
    for (const MonomialPolynomial& entry : row.numerators)
      result.push_back(entry.is_zero() ? Fraction(variables_) : entry.value() / common);
    return result;
  }

  FractionMatrix fractions(const MonomialBasis::Matrix& matrix) const {
    FractionMatrix result;
    for (const auto& row : matrix.numerators)
      result.push_back(fractions(MonomialBasis::Row{row, matrix.poles}));
    return result;
  }

 private:
  Fraction product(const std::vector<int>& exponents) const {
    Fraction result(variables_, 1);
    for (std::size_t j = 0; j < places_.size(); ++j)
      result = result * power(places_[j].value(), exponents[j]);
    return result;
  }

  int variables_;
  std::vector<MonomialPolynomial> places_;
};

/// The derivative in x, where the monomials move with x.
FractionVector total_derivative(const MonomialModule& over, const FractionVector& element) {
  FractionMatrix partial(over.height() + 1);
  for (int variable = 0; variable <= over.height(); ++variable)
    partial[variable] = apply_operator(over.module, variable, element);
  return over.derivatives * partial;
}

MonomialDecomposition decompose_over_monomial(const MonomialModule& over) {
  const Module& module = over.module;
  const Fraction one(module.variables.count(), 1);
  const MonomialPlaces places(module);
  // The derivation does not show poles at special places, but that in the monomial alone does.
  MonomialBasis start(MonomialRing({one}), places.places(), places.numerators(module.action[0]));
  for (int place = 0; place < start.places(); ++place) make_suitable(start, place);
  const FractionMatrix in_module = places.fractions(start.in_module());
  const FractionMatrix module_in_basis = places.fractions(start.module_in_basis());
  FractionMatrix connection;
  for (const FractionVector& row : in_module)
    connection.push_back(total_derivative(over, row) * module_in_basis);

  LazyHermite<MonomialRing> hermite(
      {MonomialRing(over.derivatives), places.places(), places.numerators(connection)});
  const MonomialBasis::Matrix integrand = places.numerators({module.integrand * module_in_basis});
  MonomialBasis& basis = hermite.basis();
  MonomialBasis::Row primitive{MonomialBasis::Vector(module.rank()),
                               std::vector<int>(basis.places())};
  const MonomialBasis::Row remainder =
      hermite.reduce(basis.from_module({integrand.numerators[0], integrand.poles}), &primitive);
  return {places.fractions(basis.to_module(primitive)) * in_module,
          places.fractions(basis.to_module(remainder)) * in_module};
}

}  // namespace

MonomialDecomposition reduce_over_monomial(const MonomialModule& over) {
  if (over.module.rank() == 0) return {};
  MonomialDecomposition parts = decompose_over_monomial(over);
  const FractionVector derivative = total_derivative(over, parts.primitive);
  for (int i = 0; i < over.module.rank(); ++i)
    if (derivative[i] + parts.remainder[i] != over.module.integrand[i])
      throw std::logic_error("the lazy reduction over a monomial does not give back the integrand");
  return parts;
}

}  // namespace telescope
