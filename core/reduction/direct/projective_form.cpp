#include "core/reduction/direct/projective_form.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

namespace telescope::direct {
namespace {

/// The degree in the first `count` variables.
int degree_in(const Exponents& exponents, int count) {
  return std::accumulate(exponents.begin(), exponents.begin() + count, 0);
}

int degree_in(const Polynomial& polynomial, int count) {
  int degree = 0;
  for (std::size_t term = 0; term < polynomial.terms(); ++term)
    degree = std::max(degree, degree_in(polynomial.exponents(term), count));
  return degree;
}

int degree_in(const Fraction& fraction, int count) {
  return degree_in(fraction.numerator(), count) - degree_in(fraction.denominator(), count);
}

/// With one more variable, after the first `count`, that makes it homogeneous in them all.
Polynomial homogenized(const Polynomial& polynomial, int count) {
  const int degree = degree_in(polynomial, count);
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    Exponents exponents = polynomial.exponents(term);
    exponents.insert(exponents.begin() + count, degree - degree_in(exponents, count));
    terms.emplace_back(polynomial.coefficient(term), std::move(exponents));
  }
  return Polynomial::from_terms(polynomial.variables() + 1, std::move(terms));
}

/// The same for a fraction, whose degree becomes zero.
Fraction homogenized(const Fraction& fraction, int count) {
  const Fraction x0 = Polynomial::variable(fraction.variables() + 1, count);
  return Fraction(homogenized(fraction.numerator(), count),
                  homogenized(fraction.denominator(), count)) *
         power(x0, -degree_in(fraction, count));
}

/// Without the variables from `first` to `last`, which are set to 1.
Polynomial with_ones(const Polynomial& polynomial, int first, int last) {
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    Exponents exponents = polynomial.exponents(term);
    exponents.erase(exponents.begin() + first, exponents.begin() + last + 1);
    terms.emplace_back(polynomial.coefficient(term), std::move(exponents));
  }
  return Polynomial::from_terms(polynomial.variables() - (last - first + 1), std::move(terms));
}

/// With `count` more variables in front.
template <class Value>
Value widened(const Value& value, int count) {
  std::vector<int> target(value.variables());
  std::iota(target.begin(), target.end(), count);
  return value.renamed(count + value.variables(), target);
}

/// The c that is free of the first `count` variables and has `a = c * b` modulo the equation, which
/// is irreducible, holds the variable, and does not divide b.
std::optional<Fraction> constant_ratio(Polynomial a, Polynomial b, const Polynomial& equation,
                                       int variable, int count) {
  const Polynomial x = Polynomial::variable(a.variables(), variable);
  const Polynomial lead = equation.coefficients_in(variable).back();
  for (int degree = std::max(a.degree(variable), b.degree(variable));
       degree >= equation.degree(variable); --degree) {
    const Polynomial multiple = power(x, degree - equation.degree(variable)) * equation;
    for (Polynomial* p : {&a, &b}) {
      const bool is_due = p->degree(variable) == degree;
      const Polynomial top =
          is_due ? p->coefficients_in(variable).back() : Polynomial(p->variables());
      *p = *p * lead - top * multiple;
    }
  }
  Fraction ratio(a, b);
  if (degree_in(ratio.numerator(), count) + degree_in(ratio.denominator(), count) > 0)
    return std::nullopt;
  return ratio;
}

/// The floor, if it is a number.
std::optional<int> floor_of(const Fraction& fraction) {
  const std::optional<Integer> above = fraction.numerator().constant();
  const std::optional<Integer> below = fraction.denominator().constant();
  if (!above || !below) return std::nullopt;
  const Integer floor = floor_quotient(*above, *below);
  if (floor.bits() > 20) throw OverBudget();
  return floor.small();
}

}  // namespace

/// It works in the homogeneous coordinates and the parameters, until the poles are known.
class ProjectiveForm::Builder {
 public:
  Builder(ProjectiveForm& form, int function, const Fraction& coefficient)
      : form_(form), module_(*form.module_), n_(module_.variables.integrals) {
    numerator_ = homogenized(coefficient.numerator(), n_);
    denominator_ = homogenized(coefficient.denominator(), n_);
    Fraction along_x0(numerator_.variables());
    const Fraction x0 = coordinate(n_);
    for (int j = 0; j < n_; ++j) {
      derivatives_.push_back(homogenized(module_.action[j][function][function], n_) / x0);
      along_x0 = along_x0 - derivatives_.back() * coordinate(j) / x0;
    }
    derivatives_.push_back(along_x0);
    for (int v = n_; v < module_.variables.acting() && module_.variables.is_derivation(v); ++v)
      derivatives_.push_back(homogenized(module_.action[v][function][function], n_));

    const int at_infinity = -degree_in(coefficient, n_) - (n_ + 1);
    for (const Polynomial& equation : finite_singularities(function, coefficient))
      classify(equation, divide_out(numerator_, equation) - divide_out(denominator_, equation));
    classify(coordinate(n_), at_infinity);
    if (form_.poles_.empty()) throw std::logic_error("a form without a pole");
    if (form_.poles_.size() == 1 && form_.poles_[0].exponent) lower_the_only_pole();
  }

  void finish() {
    const int m = form_.poles_.size();
    if (m + numerator_.variables() > Polynomial::kMostVariables) throw OverBudget();
    for (Pole& pole : form_.poles_) {
      form_.affine_poles_.push_back(with_ones(pole.equation, n_, n_));
      pole.equation = widened(pole.equation, m);
      if (pole.exponent) pole.exponent = widened(*pole.exponent, m);
    }
    form_.numerator_ = form_.in_ring(Fraction(numerator_, denominator_));
    form_.degree_ = degree_in(numerator_, n_ + 1);
    for (int i = 0; i < m; ++i) {
      form_.numerator_ = form_.numerator_ * power(inverse(i), orders_[i]);
      form_.degree_ -= orders_[i] * degree_in(form_.poles_[i].equation, m + n_ + 1);
    }
    for (int j = 0; j <= n_; ++j) form_.irregular_parts_.push_back(form_.in_ring(derivatives_[j]));
    for (int v = n_ + 1; v < std::ssize(derivatives_); ++v) {
      Numerator& action = form_.actions_.emplace_back(form_.in_ring(derivatives_[v]));
      for (int i = 0; i < m; ++i)
        if (const Pole& pole = form_.poles_[i]; pole.exponent)
          action = action + *pole.exponent * pole.equation.derivative(m + v) * inverse(i);
    }
  }

 private:
  Polynomial coordinate(int j) const { return Polynomial::variable(numerator_.variables(), j); }
  Fraction number(int value) const { return Fraction(numerator_.variables(), value); }
  Fraction inverse(int pole) const {
    return Polynomial::variable(form_.poles_.size() + numerator_.variables(), pole);
  }

  std::set<Polynomial> finite_singularities(int function, const Fraction& coefficient) const {
    std::set<Polynomial> equations;
    const auto take_in = [&](const Fraction& fraction) {
      Polynomial rest = homogenized(fraction.denominator(), n_);
      for (const Polynomial& known : equations) divide_out(rest, known);
      for (const auto& [base, exponent] : factor(rest).powers)
        if (degree_in(base, n_ + 1) > 0) equations.insert(base);
    };
    for (int j = 0; j < n_; ++j) take_in(module_.action[j][function][function]);
    take_in(coefficient);
    return equations;
  }

  /// The exponent of the module's function along the equation, if it has one.
  std::optional<Fraction> residue(const Polynomial& equation) const {
    int variable = 0;
    while (!equation.depends_on(variable)) ++variable;
    Polynomial rest = derivatives_[variable].denominator();
    const int order = divide_out(rest, equation);
    if (order > 1) return std::nullopt;
    if (order == 0) return number(0);
    return constant_ratio(derivatives_[variable].numerator(), rest * equation.derivative(variable),
                          equation, variable, n_ + 1);
  }

  /// `valuation` is that of the form's rational factor.
  void classify(const Polynomial& equation, int valuation) {
    for (int v = n_; v < module_.variables.acting(); ++v)
      if (module_.variables.is_shift(v) && equation.depends_on(v + 1))
        throw NotHyperexponential(fmt::format("a pole moves with {}", module_.variables.names[v]));
    const std::optional<Fraction> exponent = residue(equation);
    // H takes `kept` of the valuation, and the numerator the rest.
    int kept = 0;
    bool is_pole = true;
    if (exponent) {
      for (int v = 0; v < std::ssize(derivatives_); ++v)
        derivatives_[v] = derivatives_[v] - *exponent * Fraction(equation.derivative(v), equation);
      const std::optional<int> floor = floor_of(*exponent);
      is_pole = !exponent->integer() || *floor + valuation < 0;
      kept = !floor ? valuation : is_pole ? std::max(valuation, -1 - *floor) : -*floor;
      if (equation != coordinate(n_)) {
        form_.gauge_.emplace_back(with_ones(equation, n_, n_), kept);
      } else if (!is_pole) {
        form_.degree_at_infinity_ = -*floor;
      }
    }
    if (valuation > kept) numerator_ = numerator_ * power(equation, valuation - kept);
    if (!is_pole) return;
    form_.poles_.push_back(
        {equation, exponent ? std::optional(*exponent + number(kept)) : exponent});
    orders_.push_back(std::max(kept - valuation, 0));
  }

  /// With one pole, the syzygies of its partial derivatives that only exchange two of them give
  /// relations between forms of order 0. SignatureBasis leaves them out, so that order is emptied.
  void lower_the_only_pole() {
    Pole& pole = form_.poles_[0];
    if (pole.exponent->integer()) return;
    const int steps = degree_in(numerator_, n_ + 1) / degree_in(pole.equation, n_ + 1) + 1;
    pole.exponent = *pole.exponent + number(steps);
    orders_[0] += steps;
    for (auto& [base, exponent] : form_.gauge_)
      if (base == with_ones(pole.equation, n_, n_)) exponent += steps;
  }

  ProjectiveForm& form_;
  const Module& module_;
  int n_;
  Polynomial numerator_;
  Polynomial denominator_;   ///< Of the parameters alone.
  std::vector<int> orders_;  ///< Of the inverses in the integrand.
  /// The logarithmic derivatives of the module's function, by the coordinates and the parameters.
  /// `classify` takes the simple poles out.
  FractionVector derivatives_;
};

ProjectiveForm::ProjectiveForm(const Module& module, int function, const Fraction& coefficient)
    : module_(&module) {
  Builder(*this, function, coefficient).finish();
}

Numerator ProjectiveForm::in_ring(const Fraction& fraction) const {
  const int m = poles_.size();
  Polynomial above = widened(fraction.numerator(), m);
  Polynomial below = widened(fraction.denominator(), m);
  for (int i = 0; i < m; ++i)
    above =
        above * power(Polynomial::variable(variables(), i), divide_out(below, poles_[i].equation));
  if (degree_in(below, parameter(0)) > 0)
    throw NotHyperexponential("a shift gives it a pole that it does not have");
  return {above, below};
}

Numerator ProjectiveForm::from_module(const Fraction& coefficient, int degree) const {
  const int n = coordinates() - 1;
  Fraction over_h = coefficient;
  for (const auto& [base, exponent] : gauge_) over_h = over_h * power(Fraction(base), -exponent);
  const Fraction x0 = Polynomial::variable(coefficient.variables() + 1, n);
  return in_ring(homogenized(over_h, n) * power(x0, degree));
}

Numerator ProjectiveForm::derivative(int index, const Numerator& form) const {
  const int variable = parameter(index);
  Numerator image = form.derivative(variable) + form * actions_[index];
  for (std::size_t i = 0; i < poles_.size(); ++i) {
    const Polynomial inverse = Polynomial::variable(variables(), i);
    image =
        image - form.derivative(i) * (inverse * inverse * poles_[i].equation.derivative(variable));
  }
  return image;
}

Fraction ProjectiveForm::in_module(const Numerator& numerator) const {
  const int m = poles_.size();
  const int x0 = coordinate(coordinates() - 1);
  // By Horner's rule, each inverse gives way to a power of its pole below the line.
  Polynomial above = with_ones(numerator.numerator(), x0, x0);
  Fraction factor =
      Fraction(with_ones(with_ones(numerator.denominator(), x0, x0), 0, m - 1)).inverse();
  for (int i = 0; i < m && !above.is_zero(); ++i) {
    const Polynomial equation = with_ones(poles_[i].equation, x0, x0);
    const std::vector<Polynomial> parts = above.coefficients_in(i);
    above = Polynomial(above.variables());
    for (const Polynomial& part : parts) above = above * equation + part;
    factor = factor * power(Fraction(affine_poles_[i]), 1 - std::ssize(parts));
  }
  for (const auto& [base, exponent] : gauge_) factor = factor * power(Fraction(base), exponent);
  return Fraction(with_ones(above, 0, m - 1)) * factor;
}

bool ProjectiveForm::has_no_other_pole(const FractionVector& field) const {
  const int n = coordinates() - 1;
  const auto is_low = [&](const Fraction& g) {
    return g.is_zero() || !degree_at_infinity_ || degree_in(g, n) + *degree_at_infinity_ <= 1 - n;
  };
  const auto x = [&](int j) {
    return Fraction(Polynomial::variable(module_->variables.count(), j));
  };
  for (int j = 0; j < n; ++j) {
    const Fraction& g = field[j];
    // In the chart at infinity, the terms of highest degree must be a multiple of Euler's field.
    if (!is_low(g) || (degree_at_infinity_ && !is_low(x(0) * g - x(j) * field[0]))) return false;
    Fraction over_h = g;
    for (const auto& [base, exponent] : gauge_)
      if (!std::ranges::contains(affine_poles_, base))
        over_h = over_h * power(Fraction(base), -exponent);
    Polynomial rest = over_h.denominator();
    for (const Polynomial& pole : affine_poles_)
      if (!pole.is_one()) divide_out(rest, pole);
    if (degree_in(rest, n) > 0) return false;
  }
  return true;
}

}  // namespace telescope::direct
