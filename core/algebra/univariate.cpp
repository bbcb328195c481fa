#include "core/algebra/univariate.hpp"

#include <algorithm>

#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {
namespace {

/// The detached product, by FLINT. `a` is no shorter than `b`.
Univariate product_of_residues(const ScalarVector& a, const ScalarVector& b) {
  Trace& trace = a.back().trace();
  trace.charge(a.size() * b.size());
  std::array<std::vector<ulong>, 2> products;
  for (int probe = 0; probe < 2; ++probe) {
    std::vector<ulong> residues;
    residues.reserve(a.size() + b.size());
    for (const ScalarVector* factor : {&a, &b})
      for (const Scalar& coefficient : *factor) residues.push_back(coefficient.residue(probe));
    products[probe].resize(residues.size() - 1);
    _nmod_poly_mul(products[probe].data(), residues.data(), a.size(), residues.data() + a.size(),
                   b.size(), trace.modulus(probe).raw());
  }
  ScalarVector product(products[0].size());
  for (std::size_t k = 0; k < product.size(); ++k)
    product[k] = trace.detached(products[0][k], products[1][k]);
  return Univariate(std::move(product));
}

/// Whether FLINT is quicker at a product, and none of its coefficients could be recorded.
bool suits_flint(const ScalarVector& longer, const ScalarVector& shorter) {
  constexpr std::size_t kShortest = 8;
  return shorter.size() >= kShortest && std::ranges::all_of(longer, &Scalar::is_detached) &&
         std::ranges::count_if(shorter, &Scalar::is_zero) < std::ssize(shorter) / 2;
}

}  // namespace

Univariate::Univariate(std::vector<Scalar> coefficients) : coefficients_(std::move(coefficients)) {
  trim();
}

Univariate::Univariate(const Scalar& coefficient, int degree) {
  if (coefficient.is_zero()) return;
  coefficients_.resize(degree + 1);
  coefficients_.back() = coefficient;
}

void Univariate::trim() {
  while (!is_zero() && coefficients_.back().is_zero()) coefficients_.pop_back();
}

void Univariate::reserve_degree(int degree) {
  if (degree > this->degree()) coefficients_.resize(degree + 1);
}

Univariate Univariate::derivative() const {
  std::vector<Scalar> result(std::max(degree(), 0));
  for (int k = 1; k <= degree(); ++k) result[k - 1] = coefficients_[k] * k;
  return Univariate(std::move(result));
}

Univariate Univariate::monic() const { return is_zero() ? *this : leading().inverse() * *this; }

Univariate Univariate::detached() const {
  Univariate result = *this;
  for (Scalar& coefficient : result.coefficients_) coefficient = coefficient.detached();
  return result;
}

Scalar Univariate::at(const Scalar& x) const {
  Scalar value;
  for (int k = degree(); k >= 0; --k) {
    Scalar next = coefficients_[k];
    next.add_product(value, x);
    value = next;
  }
  return value;
}

void Univariate::accumulate(const Univariate& a, const Univariate& b, bool subtract) {
  if (a.is_zero() || b.is_zero()) return;
  const bool a_is_shorter = a.degree() < b.degree();
  const std::vector<Scalar>& factors = (a_is_shorter ? a : b).coefficients_;
  const std::vector<Scalar>& row = (a_is_shorter ? b : a).coefficients_;
  if (suits_flint(row, factors)) {
    const Univariate product = product_of_residues(row, factors);
    subtract ? * this -= product : * this += product;
    return;
  }
  reserve_degree(a.degree() + b.degree());
  for (std::size_t k = 0; k < factors.size(); ++k)
    add_multiple(std::span(coefficients_).subspan(k), factors[k], row, subtract);
  trim();
}

void Univariate::add_product(const Scalar& a, const Univariate& b) {
  if (a.is_zero()) return;
  reserve_degree(b.degree());
  add_multiple(coefficients_, a, b.coefficients_);
  trim();
}

void Univariate::reduce(const Univariate& modulus, const Scalar& leading_inverse,
                        Univariate* quotient) {
  const int size = modulus.degree();
  if (quotient != nullptr) quotient->coefficients_.assign(std::max(degree() - size + 1, 0), {});
  if (degree() < size) return;
  const auto tail = std::span(modulus.coefficients_).first(size);
  for (int k = degree() - size; k >= 0; --k) {
    const Scalar factor = coefficients_[k + size] * leading_inverse;
    if (quotient != nullptr) quotient->coefficients_[k] = factor;
    add_multiple(std::span(coefficients_).subspan(k), factor, tail, true);
  }
  coefficients_.resize(size);
  trim();
}

Univariate& Univariate::operator+=(const Univariate& other) {
  reserve_degree(other.degree());
  for (int k = 0; k <= other.degree(); ++k) coefficients_[k] += other.coefficients_[k];
  trim();
  return *this;
}

Univariate& Univariate::operator-=(const Univariate& other) {
  reserve_degree(other.degree());
  for (int k = 0; k <= other.degree(); ++k) coefficients_[k] -= other.coefficients_[k];
  trim();
  return *this;
}

Univariate operator*(const Univariate& a, const Univariate& b) {
  Univariate product;
  product.add_product(a, b);
  return product;
}

Univariate operator*(const Scalar& a, const Univariate& b) {
  Univariate product;
  product.add_product(a, b);
  return product;
}

Univariate power(const Univariate& base, int exponent) {
  if (exponent == 0) return Univariate(base.leading().trace().one());
  if (exponent == 1) return base;
  const Univariate half = power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

UnivariateVector operator*(const Scalar& a, UnivariateVector row) {
  for (Univariate& entry : row) entry = a * entry;
  return row;
}

UnivariateVector operator*(const UnivariateVector& row, const UnivariateMatrix& matrix) {
  return row_times(row, matrix);
}

Division<Univariate> divide(Univariate a, const Univariate& b) {
  Univariate quotient;
  a.reduce(b, b.leading().inverse(), &quotient);
  return {std::move(quotient), std::move(a)};
}

Univariate gcd(Univariate a, Univariate b) {
  while (!b.is_zero()) {
    if (b.degree() == 0) return power(b, 0);
    a.reduce(b, b.leading().inverse());
    std::swap(a, b);
  }
  return a.monic();
}

Univariate squarefree_part(const Univariate& polynomial) {
  return divide(polynomial, gcd(polynomial, polynomial.derivative())).quotient;
}

Univariate compose(const Univariate& outer, const Univariate& inner) {
  Univariate value;
  for (int k = outer.degree(); k >= 0; --k) value = value * inner + Univariate(outer[k]);
  return value;
}

}  // namespace telescope
