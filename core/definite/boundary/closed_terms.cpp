#include "core/definite/boundary/closed_terms.hpp"

#include <algorithm>

#include "core/algebra/local_ring.hpp"
#include "core/reduction/places.hpp"

namespace telescope {
namespace {

constexpr int kDeepestExpansion = 256;

/// The order of the pole at a place; at infinity, the degree.
int pole_order(const System& system, int place, const Element& element, int i) {
  if (place != kAtInfinity) return element.pole(place);
  int degree = element.numerators[i].degree();
  for (std::size_t j = 0; j < element.poles.size(); ++j)
    degree -= element.poles[j] * system.places[j].degree();
  return degree;
}

/// The first digits of an entry in powers of the place, or of 1/x, from its pole order on.
UnivariateVector local_digits(const System& system, int place, const Element& element, int i,
                              int count) {
  UnivariateVector digits;
  std::vector<int> others = element.poles;
  if (place == kAtInfinity) {
    const int degree = pole_order(system, place, element, i);
    const Univariate lift(system.trace().one(), std::max(count - 1 - degree, 0));
    const Univariate series =
        divide(element.numerators[i] * lift, product_of_places(system, others)).quotient;
    for (int k = 0; k < count; ++k) digits.emplace_back(series[degree + lift.degree() - k]);
    return digits;
  }
  if (place < std::ssize(others)) others[place] = 0;
  const Univariate& q = system.places[place];
  const LocalRing ring(q.monic(), count);
  Univariate rest = ring.multiply(ring.normalized(element.numerators[i]),
                                  ring.inverse(ring.normalized(product_of_places(system, others))));
  for (int k = 0; k < count; ++k) {
    Division step = divide(std::move(rest), q);
    digits.push_back(std::move(step.remainder));
    rest = std::move(step.quotient);
  }
  return digits;
}

void add_row(ScalarVector& sum, const Scalar& factor, Point& point, const FractionVector& row) {
  sum.resize(std::max(sum.size(), row.size()));
  for (std::size_t k = 0; k < row.size(); ++k)
    if (!row[k].is_zero()) sum[k].add_product(factor, point.value(row[k]));
}

/// Of the product of a plain series without logarithms and any other.
Combination constant_term_of_product(SeriesRing& ring, const Series& a, const Series& b) {
  const SeriesPart& left = ring.plain_part(a);
  const SeriesPart& right = ring.plain_part(b);
  if (left.precision + right.lowest() <= 0 || right.precision + left.lowest() <= 0)
    throw TooFewTerms();
  Algebra& algebra = ring.values().algebra();
  Combination sum;
  for (const auto& [key, value] : left.terms)
    if (const auto match = right.terms.find({-key.first, 0}); match != right.terms.end())
      algebra.add_to(sum, algebra.multiply(value, match->second));
  return sum;
}

}  // namespace

Polynomial without_first_variables(const Polynomial& a, int count) {
  return count == 0 ? a : without_first_variables(without_first_variable(a), count - 1);
}

FractionVector without_first_variables(const FractionVector& row, int count) {
  FractionVector result;
  result.reserve(row.size());
  for (const Fraction& entry : row)
    result.push_back(Fraction::from_coprime(without_first_variables(entry.numerator(), count),
                                            without_first_variables(entry.denominator(), count)));
  return result;
}

Polynomial among_more_variables(const Polynomial& a, int variables) {
  return a.variables() >= variables ? a : among_more_variables(with_first_variable(a), variables);
}

int place_number(Specialization& at, const Polynomial& place) {
  for (int number = 0; number < std::ssize(at.system().places); ++number)
    if (at.place(number) == place) return number;
  throw std::logic_error("a stop is not among the places");
}

ClosedTerms::ClosedTerms(Values& values, int variable, std::vector<Expression> basis,
                         const std::vector<Stop>& stops)
    : values_(values),
      variable_(variable),
      basis_(std::move(basis)),
      sites_(stops.size()),
      closure_(values.algebra()) {
  for (std::size_t k = 0; k < stops.size(); ++k) sites_[k].stop = stops[k];
}

template <class Work>
auto ClosedTerms::at_depth(Site& site, int least, const Work& work) {
  for (;; least = site.depth + 1 + site.depth / 2) {
    try {
      if (site.depth < least || site.basis.size() < basis_.size()) {
        site.depth = within_limit(std::max(site.depth, least), kDeepestExpansion,
                                  "the length of an expansion at an end");
        site.expander = std::make_unique<Expander>(values_, site.depth);
        site.basis.clear();
        site.monomials.clear();
        const Series x = site.stop.approach.point(site.expander->ring());
        for (const Expression& function : basis_)
          site.basis.push_back(site.expander->expand(function, variable_, x));
      }
      return work(site.expander->ring());
    } catch (const TooFewTerms&) {  // The next try is deeper.
    }
  }
}

int ClosedTerms::highest_power(Site& site, int i, int lowest) {
  return at_depth(site, 1, [&](SeriesRing& ring) {
    const Order first = ring.plain_part(site.basis[i]).lowest();
    if (first == kExact) return lowest - 1;
    return static_cast<int>(*floor_quotient(-first, kWholeOrder).small());
  });
}

FractionVector ClosedTerms::row(const Site& site, const Combination& value) {
  const Combination weighted = values_.algebra().multiply(site.stop.weight, value);
  if (weighted.empty()) return {};
  closure_.include(weighted);
  return without_first_variables(closure_.basis().row(values_.variables(), weighted),
                                 variable_ + 1);
}

const FractionVector& ClosedTerms::entry(Site& site, int m, int j, int i) {
  if (const auto known = site.table.find({m, j, i}); known != site.table.end())
    return known->second;
  const Combination value = at_depth(site, 1, [&](SeriesRing& ring) {
    Series& monomial = site.monomials[{m, j}];
    if (monomial.empty()) {
      const Approach& approach = site.stop.approach;
      const Series x = approach.point(ring);
      const Series local = approach.is_infinite ? x : ring.at(site.stop.place, variable_, x);
      monomial = ring.multiply(ring.power(local, values_.ratio(approach.is_infinite ? -m : m)),
                               ring.power(x, values_.ratio(j)));
    }
    return constant_term_of_product(ring, monomial, site.basis[i]);
  });
  return site.table[{m, j, i}] = row(site, value);
}

int ClosedTerms::place_of(Specialization& at, const Stop& stop) const {
  if (stop.approach.is_infinite) return kAtInfinity;
  return place_number(at, without_first_variables(stop.place, variable_));
}

bool ClosedTerms::has_stop_at(Specialization& at, int place) const {
  return std::ranges::any_of(sites_,
                             [&](const Site& site) { return place_of(at, site.stop) == place; });
}

ScalarVector ClosedTerms::of_primitive(Specialization& at, const Element& primitive,
                                       std::optional<int> only_place) {
  const System& system = at.system();
  ScalarVector sum;
  for (Site& site : sites_) {
    const int place = place_of(at, site.stop);
    if (place != only_place.value_or(place)) continue;
    for (int i = 0; i < std::ssize(primitive.numerators); ++i) {
      if (primitive.numerators[i].is_zero()) continue;
      const int lowest = -pole_order(system, place, primitive, i);
      const int count = highest_power(site, i, lowest) - lowest + 1;
      if (count <= 0) continue;
      const UnivariateVector digits = local_digits(system, place, primitive, i, count);
      for (int k = 0; k < count; ++k)
        for (int j = 0; j <= digits[k].degree(); ++j)
          if (!digits[k][j].is_zero())
            add_row(sum, digits[k][j], at.point(), entry(site, lowest + k, j, i));
    }
  }
  return sum;
}

ScalarVector ClosedTerms::of_motion(Point& point, int variable, const FractionVector& element) {
  Algebra& algebra = values_.algebra();
  ScalarVector sum;
  for (Site& site : sites_) {
    const Approach& approach = site.stop.approach;
    const Approach velocity{approach.is_infinite, algebra.apply(variable, approach.center),
                            algebra.apply(variable, approach.scale)};
    if (velocity.center.empty() && velocity.scale.empty()) continue;
    const Combination value = at_depth(site, 1, [&](SeriesRing& ring) {
      Combination total;
      for (std::size_t i = 0; i < element.size(); ++i) {
        const Series factor =
            ring.multiply(velocity.point(ring), ring.at(element[i], 0, approach.point(ring)));
        algebra.add_to(total, constant_term_of_product(ring, factor, site.basis[i]));
      }
      return total;
    });
    add_row(sum, point.trace().one(), point, row(site, value));
  }
  return sum;
}

Module ClosedTerms::module() const {
  const Algebra& algebra = values_.algebra();
  const TermIndex& terms = closure_.basis();
  const int count = algebra.variables().count();
  Module closed{.variables = algebra.variables()};
  for (int k = 0; k <= variable_; ++k) closed.variables = closed.variables.after_integration();
  closed.integrand.assign(terms.size(), Fraction(closed.variables.count()));
  for (int i = 0; i < terms.size(); ++i) closed.basis.push_back(algebra.text(terms[i]));
  for (int variable = variable_ + 1; variable < algebra.variables().acting(); ++variable) {
    FractionMatrix& matrix = closed.action.emplace_back();
    for (int i = 0; i < terms.size(); ++i)
      matrix.push_back(without_first_variables(terms.row(count, closure_.image(terms[i], variable)),
                                               variable_ + 1));
  }
  return closed;
}

std::string ClosedTerms::description() const {
  const Algebra& algebra = values_.algebra();
  std::string text;
  for (const Site& site : sites_) {
    const Approach& approach = site.stop.approach;
    text += (approach.is_infinite ? "oo" : algebra.text(approach.center)) + ';' +
            algebra.text(approach.scale) + ';' + algebra.text(site.stop.weight) + ';';
  }
  for (const std::string& condition : values_.region().conditions()) text += condition + ';';
  return text;
}

}  // namespace telescope
