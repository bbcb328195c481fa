// Where H has the exponent a along a pole P, the ring's variable y has `y^k = (-a)_k / P^k`. Then a
// derivative multiplies by `-y * dP/dx` whatever k is, so the terms of highest order form an ideal.
// At the other poles the variable is 1/P, and the derivative of H dominates.
#include "core/reduction/direct/term_reduction.hpp"

#include <algorithm>

namespace telescope::direct {
namespace {

Polynomial in_parameters(const ProjectiveForm& form, const Polynomial& polynomial) {
  std::vector<int> target(form.variables());
  for (int v = 0; v < form.variables(); ++v) target[v] = v - form.parameter(0);
  return polynomial.renamed(form.variables() - form.parameter(0), target);
}

std::vector<Bidegree> inverses_of(const ProjectiveForm& form, int weight) {
  const GradedRing plain(std::vector(form.poles().size(), Bidegree{1, 0}), form.coordinates());
  std::vector<Bidegree> inverses;
  for (const Pole& pole : form.poles())
    inverses.push_back({pole.exponent ? weight : 1, -bidegree_of(plain, pole.equation).degree});
  return inverses;
}

}  // namespace

Bidegree bidegree_of(const GradedRing& ring, const Numerator& numerator) {
  std::optional<Bidegree> highest;
  for (std::size_t term = 0; term < numerator.numerator().terms(); ++term) {
    const Bidegree found = ring.bidegree(ring.monomial(numerator.numerator().exponents(term)));
    highest = std::max(highest.value_or(found), found);
  }
  return highest.value_or(Bidegree());
}

GradedRing ring_of(const ProjectiveForm& form) {
  // All poles count as much as the derivative of the exponential.
  const GradedRing unweighted(inverses_of(form, 1), form.coordinates());
  int weight = 1;
  for (int j = 0; j + 1 < form.coordinates(); ++j)
    weight = std::max(weight, bidegree_of(unweighted, form.irregular_part(j)).order);
  return {inverses_of(form, weight), form.coordinates()};
}

TermReduction::TermReduction(const ProjectiveForm& form, Point& point)
    : form_(form),
      point_(point),
      ring_(ring_of(form)),
      factorials_(form.poles().size(), {point.trace().one()}),
      quotient_(ring_, form.degree(), relations(), point.trace()) {}

Terms TermReduction::plain_terms(const Fraction& polynomial) {
  std::map<Monomial, std::vector<std::pair<Integer, Exponents>>> coefficients;
  const Polynomial& above = polynomial.numerator();
  for (std::size_t term = 0; term < above.terms(); ++term) {
    const Exponents exponents = above.exponents(term);
    coefficients[ring_.monomial(exponents)].emplace_back(
        above.coefficient(term), Exponents(exponents.begin() + ring_.variables(), exponents.end()));
  }
  const Polynomial below = in_parameters(form_, polynomial.denominator());
  const Scalar scale = point_.value(Fraction(below).inverse());
  Terms terms;
  for (auto& [monomial, parts] : coefficients) {
    Scalar value =
        scale * point_.value(Polynomial::from_terms(below.variables(), std::move(parts)));
    // A point that leaves no record leaves none through the constants either.
    if (point_.coordinates().front().is_detached()) value = value.detached();
    terms.push_back({monomial, value});
  }
  return terms;
}

/// What the monomial in the ring's variables is, divided by the same in the true inverses.
Scalar TermReduction::normalization(Monomial monomial) {
  Scalar product = point_.trace().one();
  for (int i = 0; i < ring_.inverses(); ++i) {
    const std::optional<Fraction>& exponent = form_.poles()[i].exponent;
    if (!exponent) continue;
    ScalarVector& known = factorials_[i];
    while (std::ssize(known) <= ring_.exponent(monomial, i)) {
      const Fraction next = Fraction(form_.variables(), known.size() - 1) - *exponent;
      known.push_back(known.back() * plain_terms(next).front().coefficient);
    }
    product *= known[ring_.exponent(monomial, i)];
  }
  return product;
}

Terms TermReduction::terms(const Numerator& numerator) {
  Terms found = plain_terms(numerator);
  std::map<Monomial, Scalar> inverses;
  for (Term& term : found) {
    const auto [known, is_new] =
        inverses.try_emplace(term.monomial % ring_.variable(ring_.inverses()));
    if (is_new) known->second = normalization(term.monomial).inverse();
    term.coefficient *= known->second;
  }
  return found;
}

Numerator TermReduction::numerator(Monomial monomial) const {
  Exponents exponents(form_.variables());
  for (int v = 0; v < ring_.variables(); ++v) exponents[v] = ring_.exponent(monomial, v);
  return Polynomial::from_terms(form_.variables(), {{1, exponents}});
}

Relation TermReduction::derivative(int coordinate) {
  Relation relation{{{}, std::vector<Terms>(ring_.variables())}, {1, -1}};
  relation.action.field[form_.coordinate(coordinate)] = {{0, point_.trace().one()}};
  Fraction multiplier = form_.irregular_part(coordinate);
  for (int i = 0; i < ring_.inverses(); ++i) {
    const Pole& pole = form_.poles()[i];
    const Polynomial inverse = Polynomial::variable(form_.variables(), i);
    const Polynomial change = -inverse * pole.equation.derivative(form_.coordinate(coordinate));
    if (pole.exponent) {
      multiplier = multiplier + change;
    } else if (!change.is_zero()) {
      relation.action.field[i] = plain_terms(inverse * change);
      relation.bidegree.order = 2;
    }
  }
  relation.action.multiplier = plain_terms(multiplier);
  relation.bidegree.order = std::max(relation.bidegree.order, bidegree_of(ring_, multiplier).order);
  return relation;
}

/// That a pole times its inverse is 1.
Relation TermReduction::cancellation(int index) {
  const Pole& pole = form_.poles()[index];
  const Fraction product = Polynomial::variable(form_.variables(), index) * pole.equation;
  Relation relation{{plain_terms(product + pole.exponent.value_or(Fraction(form_.variables(), -1))),
                     std::vector<Terms>(ring_.variables())},
                    bidegree_of(ring_, product)};
  if (pole.exponent)
    relation.action.field[index] = {{ring_.variable(index), -point_.trace().one()}};
  return relation;
}

/// By Euler's identity one of them follows from the others, and is left out.
std::vector<Relation> TermReduction::relations() {
  const std::vector<Pole>& poles = form_.poles();
  const int x0 = form_.coordinates() - 1;
  const bool is_wild_at_infinity =
      !poles.back().exponent &&
      poles.back().equation == Polynomial::variable(form_.variables(), form_.coordinate(x0));
  int spared = -1;
  for (int i = 0; i < ring_.inverses() && !is_wild_at_infinity; ++i)
    if (poles[i].exponent &&
        (spared < 0 || poles[i].equation.terms() > poles[spared].equation.terms()))
      spared = i;
  std::vector<Relation> list;
  for (int i = 0; i < ring_.inverses(); ++i)
    if (i != spared) list.push_back(cancellation(i));
  coordinates_.assign(list.size(), -1);
  for (int j = 0; j <= (is_wild_at_infinity ? x0 - 1 : x0); ++j) {
    list.push_back(derivative(coordinates_.emplace_back(j)));
    step_ = std::max(step_, list.back().bidegree.order);
  }
  return list;
}

void TermReduction::raise_to(int order, const std::vector<std::uint64_t>* syzygies) {
  while (quotient_.order() < order) quotient_.raise(syzygies);
}

std::vector<Terms> TermReduction::primitive(std::span<const Numerator> forms,
                                            std::span<const Scalar> weights) {
  Terms sum;
  for (std::size_t k = 0; k < forms.size(); ++k)
    for (const Term& term : terms(forms[k]))
      sum.push_back({term.monomial, term.coefficient * weights[k]});
  std::vector<Terms> preimage = quotient_.preimage(sum);
  std::vector<Terms> components(form_.coordinates());
  for (std::size_t j = 0; j < preimage.size(); ++j) {
    if (coordinates_[j] < 0) continue;
    for (Term& term : preimage[j]) term.coefficient *= normalization(term.monomial);
    components[coordinates_[j]] = std::move(preimage[j]);
  }
  return components;
}

}  // namespace telescope::direct
