#include "core/definite/path/loci.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/definite/expansion/expander.hpp"
#include "core/definite/region/zeros.hpp"

namespace telescope {
namespace {

/// A function with branch cuts, at one argument.
struct Multivalued {
  Combination argument;
  std::vector<SingularPoint> singular_points;
  bool has_negative_cut = true;  ///< Whether the only cut is the negative axis.
  bool has_real_cuts = true;
  std::string text;
};

class LocusFinder {
 public:
  LocusFinder(Values& values, const Module& module, const std::vector<Range>& ranges)
      : values_(values), module_(module), ranges_(ranges), loci_(ranges.size()) {}

  void visit(const Expression& expression);
  /// The front end may write a power with another radicand, as 1/sqrt(x) for sqrt(1/x). Makes it a
  /// condition that such a base is positive.
  void check_rewritten_powers(const Expression& typed);
  Loci& loci() { return loci_; }

 private:
  void require_positive_base(const Expression& typed, const Combination& base);
  void add_own_function();
  void add_call(const Expression& call);
  void require_own_branch(const Expression& call, const Combination& z);
  void add_power(const Expression& power, const Expression& base, const Combination& exponent);
  void add_poles(const Combination& a);
  void add(const Multivalued& function);
  void add_cuts_on_line(const Multivalued& function);
  void add_cuts_on_circle(const Multivalued& function, int variable);
  void require_continuous(const Multivalued& function);
  std::vector<int> integrals_in(const Combination& a);
  Multivalued cut_from_zero(const Expression& whole, const Expression& argument);

  Values& values_;
  const Module& module_;
  const std::vector<Range>& ranges_;
  Loci loci_;
};

std::vector<int> LocusFinder::integrals_in(const Combination& a) {
  std::vector<int> found;
  for (int variable = 0; variable < std::ssize(ranges_); ++variable)
    if (values_.algebra().depends_on(a, variable)) found.push_back(variable);
  return found;
}

void LocusFinder::add_own_function() {
  const int count = values_.variables();
  for (int variable = 0; variable < std::ssize(ranges_); ++variable) {
    loci_.add(clear_denominators(count, module_.action[variable]).denominator, LocusKind::kCut);
    // It need not come back to its value. Where the path starts makes no difference.
    if (ranges_[variable].is_circle)
      loci_.add(Polynomial::variable(count, variable) + Polynomial(count, 1), LocusKind::kCut);
  }
}

void LocusFinder::add_poles(const Combination& a) {
  for (const auto& entry : a) loci_.add(entry.second.denominator(), LocusKind::kBranch);
}

Multivalued LocusFinder::cut_from_zero(const Expression& whole, const Expression& argument) {
  const int count = values_.variables();
  return {.argument = values_.evaluator().evaluate(argument),
          .singular_points = {{Polynomial(count), Polynomial(count, 1)}},
          .text = whole.location.text()};
}

void LocusFinder::add_power(const Expression& power, const Expression& base,
                            const Combination& exponent) {
  const auto rational = values_.rational(exponent);
  if (rational && rational->integer()) return;
  const Multivalued function = cut_from_zero(power, base);
  const auto inner = values_.rational(function.argument);
  const bool is_on_circle = std::ranges::any_of(
      integrals_in(function.argument), [&](int variable) { return ranges_[variable].is_circle; });
  const Assumptions& known = values_.region().assumptions();
  if (!is_on_circle || !inner || !rational || !known.is_integer_valued(*rational))
    return add(function);
  values_.region().rely_on_integers();
  loci_.add(inner->denominator(), LocusKind::kPole);
  if (rational->numerator().total_degree() > 1 || !known.implies({rational->numerator(), false}))
    loci_.add(inner->numerator(), LocusKind::kPole);
}

void LocusFinder::require_own_branch(const Expression& call, const Combination& z) {
  const std::string least(function_called(call.name, call.operands.size()).holds_above);
  if (least.empty()) return;
  const Combination excess = values_.algebra().subtract(z, values_.evaluator().formula(least, {}));
  const auto rational = values_.rational(excess);
  if (rational && !values_.region().require_positive(*rational))
    throw Refusal(fmt::format("{} is known only for arguments above {}; write it with log and sqrt",
                              call.location.text(), least));
  if (!rational && values_.sign(excess) <= 0)
    values_.region().require(
        fmt::format("{} > {} on the path", call.operands.back().location.text(), least));
}

void LocusFinder::add_call(const Expression& call) {
  Evaluator& evaluator = values_.evaluator();
  const Expression& last = call.operands.back();
  if (last.kind == Expression::Kind::kList || call.name == "Integrate" ||
      function_called(call.name, call.operands.size()).arguments > 1)
    return add_own_function();
  if (call.name == "sqrt" || call.name == "log") return add(cut_from_zero(call, last));
  const Combination z = evaluator.evaluate(last);
  add_poles(z);
  if (call.name == "exp" || call.name == "sin" || call.name == "cos") return;
  if (integrals_in(evaluator.evaluate(call)).empty()) return;
  require_own_branch(call, z);
  try {
    Expander expander(values_, 2);
    const FunctionCall called = expander.function_call(call);
    Multivalued function{z, expander.branch_points(called), true, true, call.location.text()};
    for (const SingularPoint& point : function.singular_points) {
      function.has_negative_cut = function.has_negative_cut && is_origin(point);
      function.has_real_cuts = function.has_real_cuts && point.size() == 2;
    }
    if (!function.singular_points.empty()) add(function);
  } catch (const Refusal&) {
    add_own_function();
  }
}

void LocusFinder::add(const Multivalued& function) {
  Algebra& algebra = values_.algebra();
  const Combination& z = function.argument;
  const std::vector<int> integrals = integrals_in(z);
  if (integrals.empty()) return;
  add_poles(z);
  if (!algebra.is_algebraic(z)) return require_continuous(function);
  for (const SingularPoint& point : function.singular_points) {
    const Fraction norm = minimal_polynomial(algebra, values_.at(point, z)).front();
    if (norm.is_zero()) return require_continuous(function);
    loci_.add(norm.numerator(), LocusKind::kBranch);
  }
  if (std::ranges::none_of(integrals, [&](int variable) { return ranges_[variable].is_circle; }))
    return add_cuts_on_line(function);
  if (integrals.size() > 1 || !values_.rational(z)) return require_continuous(function);
  add_cuts_on_circle(function, integrals.front());
}

void LocusFinder::add_cuts_on_line(const Multivalued& function) {
  const auto parts = values_.parts(function.argument);
  if (parts && parts->second.empty()) return;
  if (!parts || !function.has_real_cuts) return require_continuous(function);
  if (function.has_negative_cut && values_.sign(parts->first) > 0) return;
  const Fraction norm = minimal_polynomial(values_.algebra(), parts->second).front();
  if (norm.is_zero()) return require_continuous(function);
  loci_.add(norm.numerator(), LocusKind::kCut);
}

void LocusFinder::add_cuts_on_circle(const Multivalued& function, int variable) {
  if (!function.has_real_cuts) return require_continuous(function);
  // The argument is real where it has the same value at x and at 1/x.
  const Fraction z = values_.rational(function.argument).value();
  const Fraction mirror = Fraction(Polynomial::variable(z.variables(), variable)).inverse();
  const Fraction gap = z - with_value(z.numerator(), variable, mirror) /
                               with_value(z.denominator(), variable, mirror);
  if (gap.is_zero()) return;
  for (const auto& entry : factor(gap.numerator()).powers) {
    const Polynomial& place = entry.first;
    if (place.degree(variable) == 1 && function.has_negative_cut) {
      const std::vector<Polynomial> c = place.coefficients_in(variable);
      const Fraction root(-c[0], c[1]);
      if (values_.region().sign(with_value(z.numerator() * z.denominator(), variable, root)) > 0)
        continue;
    }
    loci_.add(place, LocusKind::kCut);
  }
}

void LocusFinder::require_continuous(const Multivalued& function) {
  values_.region().require(fmt::format("{} crosses no branch cut", function.text));
}

void LocusFinder::check_rewritten_powers(const Expression& typed) {
  Evaluator& evaluator = values_.evaluator();
  // The variable of an inner integral does not run along the path.
  for (const Expression& operand : typed.operands)
    if (typed.name != "Integrate" || &operand != typed.operands.data())
      check_rewritten_powers(operand);
  if (typed.kind == Expression::Kind::kPower) {
    const auto exponent = values_.rational(evaluator.evaluate(typed.operands[1]));
    if (!exponent || values_.region().assumptions().is_integer_valued(*exponent)) return;
  } else if (typed.kind != Expression::Kind::kCall || typed.name != "sqrt") {
    return;
  }
  const Combination base = evaluator.evaluate(typed.operands[0]);
  // What the parser wrote for abs, sign or Heaviside has the location of that call throughout.
  const bool is_absolute = typed.name == "sqrt" &&
                           typed.operands[0].kind == Expression::Kind::kPower &&
                           typed.operands[0].location.begin == typed.location.begin;
  for (const int variable : integrals_in(base))
    if (ranges_[variable].is_circle && is_absolute)
      refuse_quoting(typed.location, "its argument must be real, and is not on the circle");
  if (!base.empty() && values_.sign(base) <= 0) require_positive_base(typed, base);
}

void LocusFinder::require_positive_base(const Expression& typed, const Combination& base) {
  Algebra& algebra = values_.algebra();
  const auto parts = algebra.split_algebraic(base);
  if (!parts) return;
  const std::vector<int> integrals = integrals_in(base);
  const auto& factors = parts->first.powers;
  if (integrals.empty() && factors.size() == 1 && factors[0].second.is_one() &&
      algebra.atom(factors[0].first).value.empty() && values_.sign(parts->second) > 0)
    return;  // A root of one constant, such as Gamma(a), stays whole.
  if (values_.sign(algebra.lift(parts->first)) > 0) {
    const auto rational = values_.rational(parts->second);
    if (!rational || values_.is_principal(*rational, values_.evaluator().evaluate(typed))) return;
    const bool has_exact_intervals = std::ranges::all_of(ranges_, [&](const Range& range) {
      return !range.is_circle && values_.rational(range.lower.value) &&
             values_.rational(range.upper.value);
    });
    if (integrals.empty() || has_exact_intervals) {
      if (values_.region().require_positive(*rational)) return;
      refuse_quoting(typed.location,
                     "its base is negative on some of the path, and is itself a power; say which "
                     "root is meant, as in 1/sqrt(x) for sqrt(1/x), or sqrt(x)^3 for sqrt(x^3)");
    }
  }
  values_.region().require(typed.operands[0].location.text() +
                           (integrals.empty() ? " > 0" : " > 0 on the path"));
}

void LocusFinder::visit(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  for (const Expression& operand : operands) visit(operand);
  if (expression.kind == Expression::Kind::kSymbol) {
    if (!std::ranges::contains(module_.variables.names, expression.name) &&
        values_.algebra().spelling(expression.name, "").empty())
      add_own_function();
  } else if (expression.kind == Expression::Kind::kPower) {
    add_power(expression, operands[0], values_.evaluator().evaluate(operands[1]));
  } else if (expression.kind == Expression::Kind::kCall && expression.name != "diff" &&
             expression.name != "shift") {
    add_call(expression);
  }
}

/// The factors that divide, without their exponents.
void add_divisors(const Expression& part, bool divides, std::vector<const Expression*>& found) {
  using Kind = Expression::Kind;
  if (part.name == "Integrate" || part.name == "Subs") return;
  const bool is_power = part.kind == Kind::kPower;
  const bool is_factored = is_power || part.kind == Kind::kProduct || part.kind == Kind::kNegation;
  if (divides && !is_factored) found.push_back(&part);
  for (const Expression& operand :
       std::span(part.operands).first(is_power ? 1 : part.operands.size()))
    add_divisors(operand,
                 part.kind == Kind::kReciprocal || (divides && is_factored) ||
                     (is_power && part.operands[1].kind != Kind::kInteger),
                 found);
}

/// A palindromic place is a power of x times a polynomial in x + 1/x, which lies between -2 and 2.
std::pair<Region, Polynomial> folded_onto_chord(Region region, const Polynomial& place,
                                                int variable) {
  const int count = place.variables();
  const Polynomial x = Polynomial::variable(count, variable);
  const int half = place.degree(variable) / 2;
  Polynomial folded(count);
  for (Polynomial rest = place; rest.degree(variable) >= half;) {
    const int k = rest.degree(variable) - half;
    const Polynomial top = rest.coefficients_in(variable).back();
    folded = folded + top * power(x, k);
    rest = rest - top * power(x * x + Polynomial(count, 1), k) * power(x, half - k);
  }
  region.confine(variable, {Fraction(count, -2), Fraction(count, 2)});
  return {std::move(region), std::move(folded)};
}

}  // namespace

void Loci::add(const Polynomial& a, LocusKind kind) {
  if (a.is_zero()) return;
  for (const auto& entry : factor(a).powers) {
    for (int variable = 0; variable < integrals_; ++variable) {
      if (!entry.first.depends_on(variable)) continue;
      LocusKind& known = all_.try_emplace(entry.first, kind).first->second;
      known = std::max(known, kind);
    }
  }
}

std::map<Polynomial, LocusKind> Loci::of_variable(int variable) const {
  std::map<Polynomial, LocusKind> found = all_;
  std::erase_if(found, [&](const auto& entry) {
    for (int inner = 0; inner < variable; ++inner)
      if (entry.first.depends_on(inner)) return true;
    return !entry.first.depends_on(variable);
  });
  return found;
}

Loci find_loci(const Problem& problem, Values& values, const Module& module,
               const std::vector<Expression>& basis, const std::vector<Range>& ranges) {
  LocusFinder finder(values, module, ranges);
  for (const Fraction& coefficient : module.integrand)
    finder.loci().add(coefficient.denominator(), LocusKind::kPole);
  finder.check_rewritten_powers(values.evaluator().parse(problem.integrand));
  for (const Expression& function : basis) finder.visit(function);
  return std::move(finder.loci());
}

bool is_pole_of_conjugates(Values& values, const Expression& integrand, const Polynomial& place) {
  std::vector<const Expression*> divisors;
  add_divisors(integrand, false, divisors);
  bool is_explained = false;
  for (const Expression* divisor : divisors) {
    const Combination value = values.evaluator().evaluate(*divisor);
    const auto parts = values.algebra().split_algebraic(value);
    if (!parts) continue;
    if (!divide(minimal_polynomial(values.algebra(), parts->second).front().numerator(), place))
      continue;
    if (values.rational(parts->second) || values.sign(parts->second) == 0) return false;
    is_explained = true;
  }
  return is_explained;
}

Meeting meets_circle(const Region& region, const Polynomial& place, int variable, int integrals) {
  for (int other = 0; other < integrals; ++other)
    if (other != variable && place.depends_on(other)) return Meeting::kPerhaps;
  // With real coefficients the conjugate 1/x of such a root is a root too.
  const int count = place.variables();
  const Polynomial x = Polynomial::variable(count, variable);
  const Polynomial one(count, 1);
  if (place == x + one || place == x - one) return Meeting::kSurely;
  const std::vector<Polynomial> c = place.coefficients_in(variable);
  if (!std::equal(c.begin(), c.end(), c.rbegin())) return Meeting::kNever;
  const auto [on_chord, folded] = folded_onto_chord(region, place, variable);
  const Fraction two(count, 2);
  if (on_chord.sign(folded).is_strict) return Meeting::kNever;
  return region.sign(with_value(folded, variable, two) * with_value(folded, variable, -two)) < 0
             ? Meeting::kSurely
             : Meeting::kPerhaps;
}

std::optional<Fraction> positive_off_circle(const Region& region, const Polynomial& place) {
  const auto [on_chord, folded] = folded_onto_chord(region, place, 0);
  return positive_without_zeros(on_chord, folded);
}

}  // namespace telescope
