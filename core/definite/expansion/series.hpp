// Expansions in a variable s that falls to 0: sums of terms c exp(q(s)) s^e log(s)^k.
#pragma once

#include "core/definite/expansion/values.hpp"

namespace telescope {

/// An exponent of s, in units of 1/kWholeOrder.
using Order = std::int64_t;
inline constexpr Order kWholeOrder = 720'720;
/// The precision of what has no error.
inline constexpr Order kExact = INT64_MAX / 4;

/// The factor that the terms of one part share. Terms of different parts never cancel.
struct Growth {
  /// The coefficients of q by their orders, which are negative. Order 0 stands for log(s), whose
  /// coefficient has no rational part.
  std::map<Order, Combination> exponent;
  /// What the exponents have beyond a multiple of the unit: a function of the parameters, mostly.
  Fraction power;

  bool is_plain() const { return exponent.empty() && power.is_zero(); }
  friend bool operator<(const Growth& a, const Growth& b) {
    return a.power == b.power ? a.exponent < b.exponent : a.power < b.power;
  }
};

struct SeriesPart {
  /// By order and by power of the logarithm. None is zero.
  std::map<std::pair<Order, int>, Combination> terms;
  Order precision = kExact;  ///< The terms from this order on are not known.

  /// No term lies below it.
  Order lowest() const { return terms.empty() ? precision : terms.begin()->first.first; }
  friend bool operator<(const SeriesPart& a, const SeriesPart& b) {
    return a.precision == b.precision ? a.terms < b.terms : a.precision < b.precision;
  }
};

/// A part that is missing is exactly zero.
using Series = std::map<Growth, SeriesPart>;

/// A result needs a term that was cut off. A greater depth may do.
struct TooFewTerms : Refusal {
  TooFewTerms() : Refusal("too many terms of its expansion cancel") {}
};

/// Operations throw Refusal where the result has no such expansion, or where its branch is unclear.
class SeriesRing {
 public:
  /// Results are cut off `depth` whole orders after their first terms.
  SeriesRing(Values& values, int depth) : values_(values), depth_(depth * kWholeOrder) {}

  Values& values() { return values_; }
  Order depth() const { return depth_; }
  Growth plain() { return {{}, values_.ratio(0)}; }

  Series term(const Combination& coefficient, Order order = 0, int logarithms = 0);
  /// Zero, with an error of this order.
  Series error(Order order) { return {{plain(), {{}, order}}}; }
  /// The terms whose growth is plain.
  const SeriesPart& plain_part(const Series& a);
  /// The value, if it is exactly a constant.
  std::optional<Combination> as_constant(const Series& a);
  /// The coefficient of one term of the plain part.
  Combination coefficient(const Series& a, Order order);
  /// Whether the terms that are known are real.
  bool is_real(const Series& a);

  void add_to(Series& sum, const Series& a);
  Series sum(Series a, const Series& b);
  Series scale(const Series& a, const Combination& factor) { return product(a, term(factor)); }
  Series multiply(const Series& a, const Series& b) { return product(a, b, depth_); }
  /// The same, with all the terms that the factors determine.
  Series product(const Series& a, const Series& b, Order depth = kExact);
  /// `s * d/ds`.
  Series theta(const Series& a);
  /// The value of a function of `variable`.
  Series at(const Fraction& function, int variable, const Series& point);

  Series power(const Series& base, const Fraction& exponent);
  Series log(const Series& a);
  Series exp(const Series& a);
  /// The sum of `coefficient(k) * small^k`, for a plain series that tends to 0.
  Series taylor(const std::function<Combination(int)>& coefficient, const Series& small);
  /// `outer` with `inner`, which is plain and tends to 0, in place of s.
  Series compose(const Series& outer, const Series& inner);

  /// A series with one part, as `coefficient * growth * s^order * (1 + small)`.
  struct Leading {
    Combination coefficient;
    Growth growth;
    Order order;
    Series small;
  };
  Leading leading(const Series& a);

 private:
  /// `exp(exponent) * s^power`.
  Series growing(std::map<Order, Combination> exponent, const Fraction& power);
  /// Refuses a series that may come to the negative axis from either side.
  void require_one_branch(const Leading& lead);
  Fraction as_fraction(Order order) { return values_.ratio(order, kWholeOrder); }

  Values& values_;
  Order depth_;
};

}  // namespace telescope
