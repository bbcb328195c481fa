// Powers, logarithms, exponentials and compositions of series.
#include <algorithm>

#include "core/definite/expansion/series.hpp"

namespace telescope {

SeriesRing::Leading SeriesRing::leading(const Series& a) {
  if (a.empty()) throw DivisionByZero("this divides by zero");
  const auto& [growth, part] = *a.begin();
  if (part.terms.empty()) throw TooFewTerms();
  const Order order = part.lowest();
  if (a.size() > 1 || part.terms.upper_bound({order, 0}) != part.terms.lower_bound({order + 1, 0}))
    throw Refusal("its expansion does not start with a single power");
  const Combination& coefficient = part.terms.begin()->second;
  const Series unit =
      product({{plain(), part}}, term(values_.algebra().inverse(coefficient), -order));
  Series small = unit;
  small.begin()->second.terms.erase({0, 0});
  if (small.begin()->second.lowest() == kExact) small.clear();
  return {coefficient, growth, order, std::move(small)};
}

void SeriesRing::require_one_branch(const Leading& lead) {
  if (!lead.growth.exponent.empty()) throw Refusal("it has no principal branch");
  if (values_.sign(lead.coefficient) > 0 || is_real(lead.small)) return;
  const auto parts = values_.parts(lead.coefficient);
  if (!parts || parts->second.empty()) throw Refusal("it may near a branch cut from either side");
}

Series SeriesRing::taylor(const std::function<Combination(int)>& coefficient, const Series& small) {
  Series result = term(coefficient(0));
  if (small.empty()) return result;
  const Order step = plain_part(small).lowest();
  if (small.size() > 1 || step == kExact) throw Refusal("its argument is no series in powers");
  if (step <= 0) throw TooFewTerms();
  Series raised = small;
  int k = 1;
  for (; (k - 1) * step < depth_; ++k) {
    add_to(result, scale(raised, coefficient(k)));
    raised = product(raised, small, std::max(depth_ - k * step, step));
  }
  add_to(result, error(k * step));
  return result;
}

Series SeriesRing::power(const Series& base, const Fraction& exponent) {
  Algebra& algebra = values_.algebra();
  const auto whole = exponent.integer();
  if (whole && whole->sign() >= 0) {
    Series result = term(algebra.one());
    Series square = base;
    for (int left = within_limit(*whole, kMaxDegree, "the exponent"); left > 0; left /= 2) {
      if (left % 2 == 1) result = multiply(result, square);
      if (left > 1) square = multiply(square, square);
    }
    return result;
  }
  const Leading lead = leading(base);
  if (!whole) require_one_branch(lead);
  std::map<Order, Combination> scaled = lead.growth.exponent;
  for (auto& entry : scaled) entry.second = algebra.scale(entry.second, exponent);
  const Series front =
      scale(growing(std::move(scaled), (lead.growth.power + as_fraction(lead.order)) * exponent),
            values_.power(lead.coefficient, exponent));
  Fraction binomial = values_.ratio(1);
  const auto next = [&](int k) {
    if (k > 0) binomial = binomial * (exponent - values_.ratio(k - 1)) / values_.ratio(k);
    return Algebra::lift(binomial);
  };
  return product(front, taylor(next, lead.small));
}

Series SeriesRing::log(const Series& a) {
  const Leading lead = leading(a);
  require_one_branch(lead);
  const auto next = [&](int k) {
    return k == 0 ? values_.log(lead.coefficient)
                  : Algebra::lift(values_.ratio(k % 2 == 1 ? 1 : -1, k));
  };
  return sum(term(Algebra::lift(lead.growth.power + as_fraction(lead.order)), 0, 1),
             taylor(next, lead.small));
}

Series SeriesRing::exp(const Series& a) {
  if (a.size() > a.count(plain())) throw Refusal("its argument is no series in powers");
  const SeriesPart& part = plain_part(a);
  const Combination constant = coefficient(a, 0);
  std::map<Order, Combination> exponent;
  Fraction power = values_.ratio(0);
  Series small = part.precision == kExact ? Series() : error(part.precision);
  for (const auto& [key, value] : part.terms) {
    const auto [order, logarithms] = key;
    if (order > 0) {
      add_to(small, term(value, order, logarithms));
    } else if (logarithms > (order == 0 ? 1 : 0)) {
      throw Refusal("its argument has too many logarithms");
    } else if (order < 0 || logarithms == 1) {
      Combination rest = value;
      if (order == 0)
        if (const auto rational = rest.extract(Term{})) power = rational.mapped();
      if (!rest.empty()) exponent[order] = std::move(rest);
    }
  }
  Fraction reciprocal = values_.ratio(1);
  const auto next = [&](int k) {
    return Algebra::lift(reciprocal = reciprocal / values_.ratio(std::max(k, 1)));
  };
  return product(scale(growing(std::move(exponent), power), values_.exp(constant)),
                 taylor(next, small));
}

Series SeriesRing::compose(const Series& outer, const Series& inner) {
  const Order valuation = leading(inner).order;
  std::map<Order, Series> powers;
  const auto raised = [&](Order order) -> const Series& {
    if (const auto known = powers.find(order); known != powers.end()) return known->second;
    const auto lower = powers.find(order - kWholeOrder);
    return powers[order] = lower != powers.end() ? multiply(lower->second, inner)
                                                 : power(inner, as_fraction(order));
  };
  Series result;
  for (const auto& [growth, part] : outer) {
    Series exponent;
    for (const auto& [order, value] : growth.exponent)
      add_to(exponent, scale(order == 0 ? log(inner) : raised(order), value));
    Series value;
    if (part.precision != kExact) {
      const Integer reach = floor_quotient(Integer(part.precision) * valuation, kWholeOrder);
      value = error(*reach.small());
    }
    for (const auto& [key, weight] : part.terms) {
      Series summand = scale(raised(key.first), weight);
      if (key.second > 0) summand = multiply(summand, power(log(inner), values_.ratio(key.second)));
      add_to(value, summand);
    }
    add_to(result, multiply(multiply(exp(exponent), power(inner, growth.power)), value));
  }
  return result;
}

}  // namespace telescope
