// The ring operations. Powers, logarithms and exponentials are in series_functions.cpp.
#include "core/definite/expansion/series.hpp"

#include <algorithm>
#include <ranges>

#include "core/arithmetic/integer_part.hpp"

namespace telescope {
namespace {

Order order_sum(Order a, Order b) { return a == kExact || b == kExact ? kExact : a + b; }

template <class Key>
void add_coefficient(Algebra& algebra, std::map<Key, Combination>& terms, const Key& key,
                     const Combination& value) {
  algebra.add_to(terms[key], value);
  if (terms[key].empty()) terms.erase(key);
}

}  // namespace

Series SeriesRing::term(const Combination& coefficient, Order order, int logarithms) {
  if (coefficient.empty()) return {};
  Series result;
  result[plain()].terms[{order, logarithms}] = coefficient;
  return result;
}

Series SeriesRing::growing(std::map<Order, Combination> exponent, const Fraction& power) {
  const Integer units = integer_part(power * values_.ratio(kWholeOrder));
  within_limit(floor_quotient(units, kWholeOrder), kMaxDegree, "the exponent");
  const Order order = *units.small();
  Series result;
  result[{std::move(exponent), power - as_fraction(order)}].terms[{order, 0}] =
      values_.algebra().one();
  return result;
}

const SeriesPart& SeriesRing::plain_part(const Series& a) {
  static const SeriesPart zero;
  const auto found = a.find(plain());
  return found == a.end() ? zero : found->second;
}

std::optional<Combination> SeriesRing::as_constant(const Series& a) {
  if (a.empty()) return Combination();
  const SeriesPart& part = plain_part(a);
  if (a.size() > 1 || part.precision != kExact || part.terms.size() != 1 ||
      !part.terms.contains({0, 0}))
    return std::nullopt;
  return part.terms.begin()->second;
}

Combination SeriesRing::coefficient(const Series& a, Order order) {
  const SeriesPart& part = plain_part(a);
  if (part.precision <= order) throw TooFewTerms();
  const auto found = part.terms.find({order, 0});
  return found == part.terms.end() ? Combination() : found->second;
}

bool SeriesRing::is_real(const Series& a) {
  return std::ranges::all_of(plain_part(a).terms,
                             [&](const auto& entry) { return values_.is_real(entry.second); });
}

void SeriesRing::add_to(Series& sum, const Series& a) {
  for (const auto& [growth, part] : a) {
    SeriesPart& target = sum[growth];
    target.precision = std::min(target.precision, part.precision);
    target.terms.erase(target.terms.lower_bound({target.precision, 0}), target.terms.end());
    for (const auto& [key, value] : part.terms)
      if (key.first < target.precision)
        add_coefficient(values_.algebra(), target.terms, key, value);
    if (target.lowest() == kExact) sum.erase(growth);
  }
}

Series SeriesRing::sum(Series a, const Series& b) {
  add_to(a, b);
  return a;
}

Series SeriesRing::product(const Series& a, const Series& b, Order depth) {
  Algebra& algebra = values_.algebra();
  Series result;
  for (const auto& [left_growth, left] : a) {
    for (const auto& [right_growth, right] : b) {
      std::map<Order, Combination> exponent = left_growth.exponent;
      for (const auto& [order, value] : right_growth.exponent)
        add_coefficient(algebra, exponent, order, value);
      Series piece = growing(std::move(exponent), left_growth.power + right_growth.power);
      SeriesPart& part = piece.begin()->second;
      const Order carry = part.lowest();
      part = {{},
              order_sum(carry, std::min(order_sum(left.precision, right.lowest()),
                                        order_sum(right.precision, left.lowest())))};
      const Order cut = order_sum(carry + left.lowest() + right.lowest(), depth);
      for (const auto& [i, u] : left.terms) {
        for (const auto& [j, v] : right.terms) {
          const Order order = carry + i.first + j.first;
          if (order >= cut) part.precision = std::min(part.precision, cut);
          if (order >= part.precision) break;
          add_coefficient(algebra, part.terms, {order, i.second + j.second},
                          algebra.multiply(u, v));
        }
      }
      add_to(result, piece);
    }
  }
  return result;
}

Series SeriesRing::theta(const Series& a) {
  Algebra& algebra = values_.algebra();
  Series result;
  for (const auto& [growth, part] : a) {
    Series rate;
    for (const auto& [order, value] : growth.exponent)
      add_to(rate, term(order == 0 ? value : algebra.scale(value, as_fraction(order)), order));
    add_to(result, product({{growth, part}}, rate));
    SeriesPart image{{}, part.precision};
    for (const auto& [key, value] : part.terms) {
      const auto [order, logarithms] = key;
      add_coefficient(algebra, image.terms, key,
                      algebra.scale(value, growth.power + as_fraction(order)));
      add_coefficient(algebra, image.terms, {order, logarithms - 1},
                      algebra.scale(value, values_.ratio(logarithms)));
    }
    add_to(result, {{growth, std::move(image)}});
  }
  return result;
}

Series SeriesRing::at(const Fraction& function, int variable, const Series& point) {
  const auto horner = [&](const Polynomial& a) {
    const std::vector<Polynomial> coefficients = a.coefficients_in(variable);
    Series value;
    for (const auto& next : coefficients | std::views::reverse)
      value = sum(multiply(value, point), term(Algebra::lift(next)));
    return value;
  };
  return multiply(horner(function.numerator()),
                  power(horner(function.denominator()), values_.ratio(-1)));
}

}  // namespace telescope
