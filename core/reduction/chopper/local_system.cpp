#include "core/reduction/chopper/local_system.hpp"

#include <algorithm>

#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {

LocalSystem::LocalSystem(const System& system, int place)
    : system_(&system),
      place_(place),
      field_(residue_field(system, place)),
      top_degree_(system.denominator.degree() - 1) {
  for (const UnivariateVector& row : system.matrix)
    top_degree_ = std::max(top_degree_, largest_degree(row));
  terms_ = top_degree_ + 2;
  if (place == kAtInfinity) return;
  for (const UnivariateVector& row : system.matrix)
    for (const Univariate& entry : row) expansions_.emplace_back(entry);
  expansions_.emplace_back(system.denominator).next(field_);
}

const LocalSystem::Term& LocalSystem::term(int s) {
  const int rank = system_->rank();
  const bool is_finite = place_ != kAtInfinity;
  for (int k = known_terms_.size(); k <= s; ++k) {
    Term& next = known_terms_.emplace_back(Term{UnivariateMatrix(rank, LocalRow(rank)), {}});
    next.scalar = is_finite ? expansions_.back().next(field_)
                            : Univariate(-system_->denominator[top_degree_ + 1 - k]);
    for (int i = 0; i < rank; ++i)
      for (int j = 0; j < rank; ++j)
        next.matrix[i][j] = is_finite ? expansions_[i * rank + j].next(field_)
                                      : Univariate(system_->matrix[i][j][top_degree_ - k]);
  }
  return known_terms_[s];
}

PowerSeries LocalSystem::series(const Univariate& polynomial, int precision) const {
  return place_ == kAtInfinity ? series_at_infinity(polynomial, polynomial.degree(), precision)
                               : taylor_series(field_, polynomial, precision);
}

const PowerSeries& LocalSystem::unit(const Element& element, int precision) {
  std::vector<int> exponents = system_->orders;
  for (std::size_t j = 0; j < exponents.size(); ++j) exponents[j] -= element.pole(j);
  PowerSeries& known = units_[exponents];
  if (static_cast<int>(known.size()) >= precision) return known;
  // Frames ask for one term more at each element, so take some ahead.
  precision = std::max<int>(precision, 2 * known.size());
  PowerSeries above{Univariate(system_->trace().one())};
  PowerSeries below = above;
  for (int j = 0; j < static_cast<int>(exponents.size()); ++j) {
    if (exponents[j] == 0) continue;
    PowerSeries factor = series(system_->places[j], precision + (j == place_ ? 1 : 0));
    if (j == place_) factor.erase(factor.begin());
    PowerSeries& side = exponents[j] > 0 ? above : below;
    side = multiply_series(field_, side,
                           power_of_series(field_, factor, std::abs(exponents[j]), precision),
                           precision);
  }
  return known = SeriesDivisor(field_, std::move(below)).divide(std::move(above), precision);
}

LaurentRows LocalSystem::expand(const Element& element, int end) {
  // The level of the first term of a numerator's series, if that has degree 0.
  int first =
      place_ == kAtInfinity ? top_degree_ - 1 : system_->orders[place_] - element.pole(place_);
  if (place_ == kAtInfinity)
    for (std::size_t j = 0; j < system_->places.size(); ++j)
      first -= (system_->orders[j] - element.pole(j)) * system_->places[j].degree();
  const auto start = [&](int degree) { return place_ == kAtInfinity ? first - degree : first; };

  LaurentRows rows;
  const int most = end - start(largest_degree(element.numerators));
  if (most <= 0) return rows;
  const PowerSeries& scale = unit(element, most);
  for (int i = 0; i < system_->rank(); ++i) {
    const Univariate& numerator = element.numerators[i];
    const int level = start(numerator.degree());
    if (numerator.is_zero() || level >= end) continue;
    PowerSeries terms = multiply_series(field_, series(numerator, end - level), scale, end - level);
    for (std::size_t k = 0; k < terms.size(); ++k)
      if (!terms[k].is_zero())
        rows.try_emplace(level + k, system_->rank()).first->second[i] = std::move(terms[k]);
  }
  return rows;
}

}  // namespace telescope
