#include "core/reduction/trager/integral_basis.hpp"

#include "core/algebra/hermite_form.hpp"
#include "core/arithmetic/integer_part.hpp"
#include "core/errors.hpp"
#include "core/reduction/algebraic/suitable.hpp"
#include "core/reduction/reduction.hpp"
#include "core/reduction/trager/order.hpp"

namespace telescope {
namespace {

/// Each basis element is a radical. It is divided by the integer part of its power of the place.
void make_radicals_integral(TracedBasis& basis, int place) {
  const Univariate one = basis.field(place).one();
  std::vector<int> powers;
  for (int i = 0; i < basis.rank(); ++i) {
    const Fraction exponent = basis.ring().rational_roots({-basis.residue(place)[i][i], one})[0];
    const std::int64_t whole = integer_part(exponent).small().value_or(INT64_MAX);
    require_exponent_in_range(whole);
    powers.push_back(-whole);
  }
  basis.scale(place, powers);
}

bool is_local_integral_basis(TracedBasis& basis, int place) {
  return basis.connection().poles[place] == 1 &&
         std::ranges::all_of(basis.exponents(place), [](const Fraction& exponent) {
           return integer_part(exponent).is_zero();
         });
}

/// Makes the basis span, at the place, all of the maximal order that lies in the module: that is,
/// makes its rows in terms of that order independent modulo the place.
void intersect_with_maximal_order(TracedBasis& basis, int place, const PlaneCurve& curve) {
  const ResidueField& field = basis.field(place);
  LocalOrder order(curve, field);
  while (order.enlarge()) continue;
  UnivariateMatrix rows;
  for (const UnivariateVector& row : basis.in_module().numerators)
    rows.push_back(row * order.module());
  for (int pole = order.pole() + basis.in_module().poles[place];; pole = 0) {
    std::vector<int> powers(basis.rank(), pole);
    for (int i = 0; i < basis.rank(); ++i)
      while (cancel_from_row(rows[i], field.modulus())) --powers[i];
    basis.scale(place, powers);
    const TracedBasis::Subspace divisible = kernel_modulo(field, rows);
    if (divisible.empty()) return;
    basis.adopt(divisible);
    for (const PivotedRow<Univariate>& vector : divisible)
      rows[vector.pivot()] = vector.entries * rows;
  }
}

/// Lowers each exponent by its integer part. It takes no products, so it needs no field.
void make_exponents_fractional(TracedBasis& basis, int place) {
  make_suitable(basis, place);
  while (!is_local_integral_basis(basis, place)) {
    FractionVector settled = basis.exponents(place);
    std::erase_if(settled, [](const Fraction& a) { return !integer_part(a).is_zero(); });
    basis.enlarge(place, basis.eigenspaces_but(place, settled));
  }
}

/// Whether the system looks like that of a whole field: its first basis element is a constant, and
/// derivatives link all the others. The field of another module can be far larger than the module:
/// for `x^(1/100) * y`, a hundred times.
bool looks_like_a_field(UnivariateMatrix matrix) {
  if (largest_degree(matrix.front()) >= 0) return false;
  for (UnivariateVector& row : matrix) row.front() = {};
  return diagonal_blocks(matrix).size() == 2;
}

/// Makes the bases of one system integral. It computes the field only if a place needs it.
class IntegralClosure {
 public:
  explicit IntegralClosure(const System& system) : system_(system) {}

  TracedBasis finite() {
    TracedBasis basis = basis_of(system_);
    // Elsewhere the basis solves a regular system, so it is integral as it is.
    for (int place = 0; place < basis.places(); ++place) make_integral(basis, place, false);
    return basis;
  }

  TracedBasis at_infinity() {
    TracedBasis basis = basis_at_infinity(system_);
    make_integral(basis, 0, true);
    return basis;
  }

 private:
  void make_integral(TracedBasis& basis, int place, bool is_infinite) {
    if (std::ssize(diagonal_blocks(basis.connection().numerators)) == basis.rank())
      return make_radicals_integral(basis, place);
    if (is_local_integral_basis(basis, place)) return;
    if (!find_curve()) return make_exponents_fractional(basis, place);
    intersect_with_maximal_order(basis, place, is_infinite ? curve_->at_infinity() : *curve_);
  }

  bool find_curve() {
    if (std::exchange(has_looked_, true) || !looks_like_a_field(system_.matrix))
      return curve_.has_value();
    try {
      curve_ = PlaneCurve::of(system_);
    } catch (const InputError&) {
      return false;  // The roots lie in no one field, or its equation is too large.
    }
    return true;
  }

  const System& system_;
  bool has_looked_ = false;
  std::optional<PlaneCurve> curve_;
};

}  // namespace

AlgebraicIntegralBases algebraic_integral_bases(const System& system) {
  IntegralClosure closure(system);
  return {closure.finite(), closure.at_infinity()};
}

RationalFunctionMatrix algebraic_integral_basis(const System& system) {
  if (system.rank() == 0) return {};
  TracedBasis::Matrix basis = IntegralClosure(system).finite().in_module();
  reduce_below_diagonal(basis.numerators);
  RationalFunctionMatrix result;
  for (const UnivariateVector& row : basis.numerators)
    result.push_back(to_rational_functions(system, from_monic_places(system, {row, basis.poles})));
  return result;
}

}  // namespace telescope
