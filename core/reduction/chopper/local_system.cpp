#include "core/reduction/chopper/local_system.hpp"

#include <algorithm>

namespace telescope {
namespace {

/// Turns the k-th Taylor coefficient, as a polynomial in the centre, into the next one.
void advance_taylor(Univariate& coefficient, int k) {
  if (coefficient.is_zero()) return;
  coefficient = coefficient.leading().trace().reciprocal(k + 1) * coefficient.derivative();
}

int highest_degree(const UnivariateVector& row) {
  int degree = -1;
  for (const Univariate& entry : row) degree = std::max(degree, entry.degree());
  return degree;
}

}  // namespace

LocalSystem::LocalSystem(const System& system, int place)
    : system_(&system),
      place_(place),
      field_(place == kInfinity ? Univariate(system.trace().one(), 1) : system.places[place]),
      top_degree_(system.denominator.degree() - 1) {
  for (const UnivariateVector& row : system.matrix)
    top_degree_ = std::max(top_degree_, highest_degree(row));
  terms_ = top_degree_ + 2;
  if (place != kInfinity) next_term_ = {system.matrix, system.denominator.derivative()};
}

const LocalSystem::Term& LocalSystem::term(int s) {
  for (int k = known_terms_.size(); k <= s; ++k) {
    const int rank = system_->rank();
    Term& next = known_terms_.emplace_back(Term{UnivariateMatrix(rank, LocalRow(rank)), {}});
    if (place_ == kInfinity) {
      next.slope = Univariate(-system_->denominator[top_degree_ + 1 - k]);
    } else {
      if (k > 0) advance_taylor(next_term_.slope, k);
      next.slope = field_.normalized(next_term_.slope);
    }
    for (int i = 0; i < rank; ++i) {
      for (int j = 0; j < rank; ++j) {
        if (place_ == kInfinity) {
          next.matrix[i][j] = Univariate(system_->matrix[i][j][top_degree_ - k]);
          continue;
        }
        if (k > 0) advance_taylor(next_term_.matrix[i][j], k - 1);
        next.matrix[i][j] = field_.normalized(next_term_.matrix[i][j]);
      }
    }
  }
  return known_terms_[s];
}

LocalSystem::Series LocalSystem::series(const Univariate& polynomial, int precision) const {
  Series result(std::clamp(polynomial.degree() + 1, 0, precision));
  if (place_ == kInfinity) {
    for (std::size_t k = 0; k < result.size(); ++k)
      result[k] = Univariate(polynomial[polynomial.degree() - k]);
    return result;
  }
  Univariate rest = polynomial;
  for (std::size_t k = 0; k < result.size(); ++k) {
    if (field_.degree() == 1) {
      // Synthetic division needs no binomials.
      result[k] = std::move(rest);
      result[k].reduce(field_.modulus(), field_.modulus().leading(), &rest);
    } else {
      if (k > 0) advance_taylor(rest, k - 1);
      result[k] = field_.normalized(rest);
    }
  }
  return result;
}

LocalSystem::Series LocalSystem::multiply(const Series& a, const Series& b, int precision) const {
  Series product(std::clamp<int>(a.size() + b.size() - 1, 0, precision));
  for (std::size_t i = 0; i < a.size(); ++i)
    if (!a[i].is_zero())
      for (std::size_t j = 0; j < b.size() && i + j < product.size(); ++j)
        product[i + j].add_product(a[i], b[j]);
  for (Univariate& coefficient : product) field_.normalize(coefficient);
  return product;
}

LocalSystem::Series LocalSystem::divide(const Series& a, const Series& b, int precision) const {
  const Univariate inverse = field_.inverse(b.front());
  Series quotient = a;
  quotient.resize(precision);
  for (std::size_t k = 0; k < quotient.size(); ++k) {
    for (std::size_t j = 1; j <= k && j < b.size(); ++j)
      quotient[k].subtract_product(b[j], quotient[k - j]);
    quotient[k] = field_.multiply(field_.normalized(quotient[k]), inverse);
  }
  return quotient;
}

LocalSystem::Series LocalSystem::power(const Series& base, int exponent, int precision) const {
  if (exponent == 1) return base;
  const Series half = power(base, exponent / 2, precision);
  Series square = multiply(half, half, precision);
  return exponent % 2 == 0 ? square : multiply(square, base, precision);
}

const LocalSystem::Series& LocalSystem::unit(const Element& element, int precision) {
  std::vector<int> exponents = system_->orders;
  for (std::size_t j = 0; j < exponents.size(); ++j) exponents[j] -= element.pole(j);
  Series& known = units_[exponents];
  if (static_cast<int>(known.size()) >= precision) return known;
  // Frames ask for one term more at each element, so take some ahead.
  precision = std::max<int>(precision, 2 * known.size());
  Series above{Univariate(system_->trace().one())};
  Series below = above;
  for (int j = 0; j < static_cast<int>(exponents.size()); ++j) {
    if (exponents[j] == 0) continue;
    Series factor = series(system_->places[j], precision + (j == place_ ? 1 : 0));
    if (j == place_) factor.erase(factor.begin());
    Series& side = exponents[j] > 0 ? above : below;
    side = multiply(side, power(factor, std::abs(exponents[j]), precision), precision);
  }
  return known = divide(above, below, precision);
}

LaurentRows LocalSystem::expand(const Element& element, int end) {
  // The level of the first term of a numerator's series, if that has degree 0.
  int first =
      place_ == kInfinity ? top_degree_ - 1 : system_->orders[place_] - element.pole(place_);
  if (place_ == kInfinity)
    for (std::size_t j = 0; j < system_->places.size(); ++j)
      first -= (system_->orders[j] - element.pole(j)) * system_->places[j].degree();
  const auto start = [&](int degree) { return place_ == kInfinity ? first - degree : first; };

  LaurentRows rows;
  const int most = end - start(highest_degree(element.numerators));
  if (most <= 0) return rows;
  const Series& scale = unit(element, most);
  for (int i = 0; i < system_->rank(); ++i) {
    const Univariate& numerator = element.numerators[i];
    const int level = start(numerator.degree());
    if (numerator.is_zero() || level >= end) continue;
    Series terms = multiply(series(numerator, end - level), scale, end - level);
    for (std::size_t k = 0; k < terms.size(); ++k)
      if (!terms[k].is_zero())
        rows.try_emplace(level + k, system_->rank()).first->second[i] = std::move(terms[k]);
  }
  return rows;
}

}  // namespace telescope
