// Functions of the parameters in closed form: the coefficients of local expansions.
//
// Boundary terms cancel only if equal values are written alike. So powers and logarithms are split
// into their positive factors, and sines and cosines of multiples of Pi become powers of -1.
#pragma once

#include "core/definite/region/region.hpp"

namespace telescope {

/// All parameters are real. Operations throw Refusal for what the algebra cannot hold.
class Values {
 public:
  /// Both outlive this.
  Values(Evaluator& evaluator, Region& region) : evaluator_(evaluator), region_(region) {}

  Evaluator& evaluator() { return evaluator_; }
  Algebra& algebra() { return evaluator_.algebra(); }
  Region& region() { return region_; }
  int variables() { return algebra().variables().count(); }

  Fraction ratio(const Integer& above, const Integer& below = 1) {
    return algebra().number(above) / algebra().number(below);
  }
  std::optional<Fraction> rational(const Combination& a) { return as_fraction(variables(), a); }
  Combination pi();
  Combination imaginary_unit() { return turn(ratio(1, 2)); }
  /// The value of a polynomial, whose lowest coefficient comes first.
  Combination at(std::span<const Polynomial> coefficients, const Combination& point);

  /// These take the principal branch.
  Combination power(const Combination& base, const Fraction& exponent);
  Combination log(const Combination& a);
  Combination exp(const Combination& a);
  /// Whether the front end's power of this base has the principal branch where the base is
  /// negative. It has not if the radicand was changed, as from 1/t or t^3 to t.
  bool is_principal(const Fraction& base, const Combination& power);
  /// The value of arcsin, arccos or arctan, if it is a multiple of Pi/12.
  std::optional<Combination> exact_angle(std::string_view function, const Combination& z);

  /// The real and the imaginary part, if I is the only complex number in it.
  std::optional<std::pair<Combination, Combination>> parts(const Combination& a);
  bool is_real(const Combination& a);
  /// 1 or -1 if it is shown to be real and of that sign; else 0.
  int sign(const Combination& a);
  /// The sign of a real value other than zero, as a function if it is not known.
  Combination sign_function(const Combination& a);
  /// A linear function of the parameters whose being positive makes this zero, through its sign
  /// function.
  std::optional<Fraction> sign_that_cancels(const Combination& a);
  /// Of a real algebraic number.
  std::optional<double> approximate(const Combination& a);
  /// Whether no relation that the algebra lacks can make it zero.
  bool is_surely_nonzero(const Combination& a);

  /// What it comes to where the integer parameters are integers. What that needs, such as `n > -1`
  /// for `1/Gamma(-n)` to vanish, becomes a condition.
  Combination at_integers(const Combination& a);
  /// Makes `a > 0` a condition, unless that would bound the parameters from above. True if it
  /// holds.
  bool require_positive_if_rising(const Fraction& a);
  /// For the reader: with cosines and sines in place of powers of -1.
  std::string text(const Combination& a);

 private:
  /// A value as a product of powers of positive ones, and a rest.
  struct PositiveFactors {
    std::vector<std::pair<Combination, Fraction>> powers;
    Combination rest;
  };

  PositiveFactors positive_factors(const Combination& a);
  void add_positive_factors(const Polynomial& a, int exponent, PositiveFactors& found);
  Combination call(const char* function, const Combination& a);
  /// `exp(I*Pi*half_turns)`.
  Combination turn(const Fraction& half_turns);
  /// `Pi*half_turns`, written so that a job file takes its cosine: `n*arccos(1/2)` for `n*Pi/3`.
  std::optional<Combination> as_angle(const Fraction& half_turns);
  /// The exponent of -1 in a term, and the term without it.
  std::pair<Fraction, Term> split_turn(const Term& term);
  bool is_positive(const Term& term);
  /// False if the atom is a harmonic number that has a pole at all integers allowed.
  bool require_finite_harmonic_number(const Atom& atom);

  Evaluator& evaluator_;
  Region& region_;
};

}  // namespace telescope
