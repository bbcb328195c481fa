// Signs are proved by Descartes' rule, one variable at a time, with a few bisections.
#include "core/definite/region/region.hpp"

#include <algorithm>
#include <ranges>

namespace telescope {
namespace {

constexpr int kMostSignSteps = 1500;
constexpr int kMostBisections = 4;
constexpr int kHighestSignDegree = 64;

Sign product_sign(const Sign& a, const Sign& b) {
  return {a.value * b.value, a.is_strict && b.is_strict, a.is_firm && b.is_firm};
}

/// The intervals in which a squarefree polynomial is positive, if it has one variable and only
/// rational roots.
std::optional<std::vector<std::vector<Inequality>>> positive_intervals(const Polynomial& a) {
  FractionVector sides;  // The variable less each root.
  for (const auto& entry : factor(a).powers) {
    if (entry.first.total_degree() > 1) return std::nullopt;
    sides.emplace_back(entry.first, Polynomial(a.variables(), entry.first.coefficient(0)));
    if (!is_number(sides.back() - sides.front())) return std::nullopt;
  }
  std::ranges::sort(sides,
                    [](const auto& p, const auto& q) { return (p - q).numerator().sign() > 0; });
  std::vector<std::vector<Inequality>> intervals;
  for (std::size_t k = 0; k <= sides.size(); ++k) {
    if (((sides.size() - k) % 2 == 0) != (a.sign() > 0)) continue;
    std::vector<Inequality>& interval = intervals.emplace_back();
    if (k > 0) interval.push_back({sides[k - 1].numerator()});
    if (k < sides.size()) interval.push_back({-sides[k].numerator()});
  }
  return intervals;
}

bool allows_all(Assumptions assumptions, const std::vector<Inequality>& inequalities) {
  for (const Inequality& inequality : inequalities) {
    if (!assumptions.allows(inequality)) return false;
    assumptions.add(inequality);
  }
  return true;
}

}  // namespace

Fraction with_value(const Polynomial& a, int variable, const Fraction& value) {
  const std::vector<Polynomial> coefficients = a.coefficients_in(variable);
  Fraction sum(a.variables());
  for (const auto& at : coefficients | std::views::reverse) sum = sum * value + at;
  return sum;
}

FractionVector coefficients_on_ray(const Polynomial& a, int variable, const Interval& interval) {
  const Fraction u = Polynomial::variable(a.variables(), variable);
  const Fraction one(a.variables(), 1);
  Fraction image;
  if (interval.low && interval.high) {
    image = with_value(a, variable, (*interval.low + *interval.high * u) / (one + u)) *
            power(one + u, a.degree(variable));
  } else {
    image = with_value(a, variable, interval.low ? *interval.low + u : *interval.high - u);
  }
  FractionVector coefficients;
  for (const Polynomial& part : image.numerator().coefficients_in(variable))
    coefficients.emplace_back(part, image.denominator());
  return coefficients;
}

Region::Region(Variables variables)
    : variables_(std::move(variables)), assumptions_(variables_.count()) {
  const int count = variables_.count();
  const int pi = std::ranges::find(variables_.names, "Pi") - variables_.names.begin();
  if (pi == count || pi < variables_.acting()) return;
  const Polynomial scaled = Polynomial::variable(count, pi) * Integer(1'000'000'000);
  assumptions_.add({scaled - Polynomial(count, 3'141'592'653)});
  assumptions_.add({Polynomial(count, 3'141'592'654) - scaled});
}

void Region::assume(const Inequality& inequality) {
  assumptions_.add(inequality);
  add_condition({inequality.to_string(variables_.names), inequality, std::nullopt, true});
}

void Region::require(const std::string& condition) { add_condition({condition}); }

void Region::add_condition(Condition condition) {
  if (!std::ranges::contains(conditions_, condition.text, &Condition::text))
    conditions_.push_back(std::move(condition));
}

std::vector<std::string> Region::conditions() const {
  std::vector<Condition> kept = conditions_;
  const auto follows = [&](const Condition& condition) {
    if (condition.nonzero) return !assumptions_.allows_equality(*condition.nonzero);
    if (!condition.inequality || condition.is_given) return false;
    Assumptions others(variables_.count());
    for (int variable = 0; variable < variables_.count(); ++variable)
      if (assumptions_.is_integer(variable)) others.set_integer(variable);
    for (const Condition& other : kept)
      if (other.inequality && &other != &condition) others.add(*other.inequality);
    return others.implies(*condition.inequality);
  };
  std::vector<std::string> texts;
  for (auto next = kept.begin(); next != kept.end();) {
    if (follows(*next)) {
      next = kept.erase(next);
    } else {
      texts.push_back(next++->text);
    }
  }
  return texts;
}

const Interval* Region::interval(int variable) const {
  const auto found = intervals_.find(variable);
  return found == intervals_.end() ? nullptr : &found->second;
}

int Region::first_integral_in(const Polynomial& a) const {
  for (int variable = 0; variable < variables_.integrals; ++variable)
    if (a.depends_on(variable)) return variable;
  return -1;
}

int Region::sign(const Fraction& a) const {
  const int above = sign(a.numerator()).value;
  return above == 0 ? 0 : above * sign(a.denominator()).value;
}

Sign Region::sign(const Polynomial& a) const {
  if (a.constant()) return {a.sign(), !a.is_zero(), !a.is_zero()};
  if (nesting_ == 0) steps_left_ = kMostSignSteps;
  if (--steps_left_ < 0) return {};
  ++nesting_;
  const Factorization factors = factor(a);
  Sign result{factors.content.sign(), true, true};
  for (const auto& [base, exponent] : factors.powers) {
    const bool is_even = exponent % 2 == 0;
    const int variable = first_integral_in(base);
    if (result.value == 0 || (is_even && variable < 0)) continue;
    Sign part = sign_of_irreducible(base);
    if (is_even && intervals_.contains(variable)) part.value = 1;
    result = product_sign(result, part);
  }
  --nesting_;
  return result.value == 0 ? Sign() : result;
}

Sign Region::sign_case_by_case(const Polynomial& a) const {
  const Sign whole = sign(a);
  if (whole.is_firm || cases_.empty()) return whole;
  Sign common{0, true, true};
  for (const std::vector<Inequality>& inequalities : cases_) {
    if (!allows_all(assumptions_, inequalities)) continue;
    Region narrower = *this;
    for (const Inequality& inequality : inequalities) narrower.know(inequality);
    const Sign part = narrower.sign(a);
    if (part.value == 0) return whole;
    common = {part.value, common.is_strict && part.is_strict, common.is_firm && part.is_firm};
  }
  return common.value == 0 ? whole : common;
}

Sign Region::sign_of_irreducible(const Polynomial& a) const {
  if (a.total_degree() > kHighestSignDegree) return {};
  int variable = first_integral_in(a);
  if (variable < 0 && a.total_degree() == 1) {
    if (assumptions_.implies({a, false})) return {1, true, true};
    return assumptions_.implies({-a, false}) ? Sign{-1, true, true} : Sign();
  }
  if (variable >= 0 && !intervals_.contains(variable)) return {};
  const bool is_parameter = variable < 0;
  while (variable < 0 || !a.depends_on(variable)) ++variable;
  Sign by_discriminant;
  if (a.degree(variable) == 2) {
    const std::vector<Polynomial> c = a.coefficients_in(variable);
    const Sign gap = sign(c[0] * c[2] * Integer(4) - c[1] * c[1]);
    if (gap.value > 0) by_discriminant = product_sign(gap, sign(c[2]));
    if (by_discriminant.value != 0 && by_discriminant.is_strict) return by_discriminant;
  }
  const Sign found = sign_between(
      a, variable, is_parameter ? assumptions_.range(variable) : intervals_.at(variable),
      kMostBisections);
  return found.value != 0 ? found : by_discriminant;
}

Sign Region::common_sign(const FractionVector& values) const {
  Sign common{0, false, true};
  for (const Fraction& value : values) {
    if (value.is_zero()) continue;
    const Sign part = product_sign(sign(value.numerator()), sign(value.denominator()));
    if (part.value == 0 || part.value == -common.value) return {};
    common = {part.value, common.is_strict || part.is_strict, common.is_firm && part.is_firm};
  }
  return common;
}

Sign Region::sign_between(const Polynomial& a, int variable, const Interval& interval,
                          int depth) const {
  const auto& [low, high] = interval;
  if (--steps_left_ < 0) return {};
  if (low || high) {
    const Sign direct = common_sign(coefficients_on_ray(a, variable, interval));
    if (direct.value != 0 || depth == 0) return direct;
  }
  const Fraction one(a.variables(), 1);
  Fraction middle(a.variables());
  if (low && high) middle = (*low + *high) / (one + one);
  if (low.has_value() != high.has_value()) middle = low ? *low + one : *high - one;
  const Sign at_middle = common_sign({with_value(a, variable, middle)});
  if (at_middle.value == 0) return {};
  Sign whole = at_middle;
  for (const Interval& half : {Interval{low, middle}, Interval{middle, high}}) {
    const Sign part = sign_between(a, variable, half, depth - 1);
    if (part.value != at_middle.value) return {};
    whole = {part.value, whole.is_strict && part.is_strict, whole.is_firm && part.is_firm};
  }
  return whole;
}

bool Region::require_positive_at_ends(const Polynomial& a, int variable) {
  const auto& [low, high] = intervals_.at(variable);
  const Fraction slope = a.derivative(variable);
  Region narrower = *this;
  for (const Fraction& value : {low ? with_value(a, variable, *low) : -slope,
                                high ? with_value(a, variable, *high) : slope})
    if (!value.is_zero() && !narrower.require_positive(value)) return false;
  *this = std::move(narrower);
  return true;
}

bool Region::require_nonlinear(const Polynomial& a) {
  if (auto intervals = positive_intervals(a)) {
    std::erase_if(*intervals, [&](const auto& one) { return !allows_all(assumptions_, one); });
    if (intervals->empty()) return false;
    if (intervals->size() == 1)
      return std::ranges::all_of(intervals->front(),
                                 [&](const Inequality& end) { return require_positive(end.left); });
    if (cases_.empty()) cases_ = std::move(*intervals);
  }
  require(Inequality{a}.to_string(variables_.names));
  return true;
}

bool Region::require_positive(const Fraction& a) {
  if (a.is_zero()) return false;
  const Polynomial whole = a.numerator() * a.denominator();
  const Factorization factors = factor(whole);
  Polynomial open(a.variables(), factors.content.sign());
  if (whole.total_degree() == 1) open = whole;
  for (const auto& [base, exponent] : factors.powers) {
    if (whole.total_degree() == 1 || exponent % 2 == 0) continue;
    const int known = sign(base).value;
    open = known == 0 ? open * base : open * Integer(known);
  }
  Polynomial others = a.numerator();
  if (const int variable = first_integral_in(open); variable >= 0 || open.total_degree() > 1) {
    int known = sign(open).value;
    const Interval* range = interval(variable);
    // Between ends of unknown order, as in 0..t, a product may have a sign that no factor has.
    if (known == 0 && range != nullptr && open.total_degree() <= kHighestSignDegree) {
      steps_left_ = kMostSignSteps;
      known = sign_between(open, variable, *range, 0).value;
    }
    if (known < 0) return false;
    if (known == 0 && range != nullptr && (range->low || range->high) &&
        open.degree(variable) == 1) {
      if (!require_positive_at_ends(open, variable)) return false;
    } else if (known == 0) {
      if (variable >= 0) require(Inequality{open}.to_string(variables_.names) + " on the path");
      if (variable < 0 && !require_nonlinear(open)) return false;
      others = exact_quotient(others, gcd(others, open));
    }
  } else if (!assumptions_.allows({open})) {
    return false;
  } else if (!assumptions_.implies({open})) {
    assumptions_.add({open});
    add_condition({Inequality{open}.to_string(variables_.names), Inequality{open}});
  }
  require_nonzero(others);
  return true;
}

void Region::require_nonzero(const Polynomial& a) {
  for (const auto& [base, exponent] : factor(a).powers) {
    if (first_integral_in(base) >= 0) continue;
    const bool is_linear = base.total_degree() == 1;
    if (is_linear ? !assumptions_.allows_equality(base) : sign(base).value != 0) continue;
    std::string text = Inequality{base}.to_string(variables_.names);
    text.replace(text.find('>'), 1, "!=");
    add_condition({text, std::nullopt, is_linear ? std::optional(base) : std::nullopt});
  }
}

}  // namespace telescope
