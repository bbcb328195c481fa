#include "core/sums/values/natural_sums.hpp"

#include <algorithm>

#include "core/integrand/discrete/q_functions.hpp"

namespace telescope {
namespace {

/// The number of the first variable that it holds; past the last if there is none.
int innermost_variable(const Expression& expression, const std::vector<std::string>& names) {
  int first = names.size();
  if (expression.kind == Expression::Kind::kSymbol)
    first = std::ranges::find(names, expression.name) - names.begin();
  for (const Expression& operand : expression.operands)
    first = std::min(first, innermost_variable(operand, names));
  return first;
}

Integer magnitude_of(const Integer& a) { return a * a.sign(); }

}  // namespace

NaturalSums::NaturalSums(const Problem& problem, TermValues& terms,
                         std::span<const SumRange> ranges, std::int64_t most_terms)
    : terms_(terms), ranges_(ranges), terms_left_(most_terms) {
  for (const SumRange& range : ranges)
    for (const std::optional<Polynomial>& bound : {range.lower, range.upper})
      if (bound) forms_.push_back(*bound);
  Evaluator evaluator(problem);
  const Expression& summand = terms.summand();
  collect_forms(evaluator, summand);
  terms.let_zero_win();
  if (summand.kind == Expression::Kind::kProduct)
    for (const Expression& factor : summand.operands)
      factors_.emplace(innermost_variable(factor, problem.variables.names), &factor);
}

void NaturalSums::collect_forms(Evaluator& evaluator, const Expression& expression) {
  const int count = terms_.variables().count();
  Polynomial before(count);
  for (const Expression& operand : expression.operands) {
    collect_forms(evaluator, operand);
    if (expression.kind != Expression::Kind::kCall || operand.kind == Expression::Kind::kList)
      continue;
    const std::optional<Fraction> value = as_fraction(count, evaluator.evaluate(operand));
    if (!value) continue;
    const bool is_power =
        expression.name == "QPochhammer" && &operand != &expression.operands.back();
    const Polynomial form =
        is_power ? exponent_of_q(terms_.variables(), *value).value_or(Polynomial(count))
                 : value->numerator();
    if (form.total_degree() > 1) continue;
    forms_.insert(forms_.end(), {form, form - before, form + before});
    if (!is_power || &operand == &expression.operands.front()) before = form;
  }
}

std::int64_t NaturalSums::reach(int variable, const FractionVector& values) const {
  Integer most;
  for (const Polynomial& form : forms_) {
    Integer size = magnitude_of(constant_of_form(form));
    for (int outer = variable + 1; outer < form.variables(); ++outer)
      size = size +
             magnitude_of(coefficient_in_form(form, outer) * values[outer].integer().value_or(0));
    most = std::max(most, size);
  }
  if (most >= terms_left_ / terms_.variables().integrals) throw TooManyTerms();
  return *most.small() * (variable + 1) + 1;
}

bool NaturalSums::has_zero_factor(int variable, const FractionVector& values) {
  const auto [first, last] = factors_.equal_range(variable);
  return std::any_of(first, last, [&](const auto& factor) {
    // The infinitesimal of a reciprocal Gamma function may meet a pole in another factor.
    const Expression& base = factor.second->kind == Expression::Kind::kPower
                                 ? factor.second->operands[0]
                                 : *factor.second;
    if (base.name != "binomial" && base.name != "QBinomial") return false;
    try {
      return terms_.value(*factor.second, values).empty();
    } catch (const NoValue&) {
      return false;
    }
  });
}

std::pair<Combination, bool> NaturalSums::add_up(int variable, FractionVector& values) {
  if (variable < 0) {
    Combination term = term_at(terms_, values);
    const bool counts = !term.empty();
    return {std::move(term), counts};
  }
  // Past the last change, this many terms in a row must be zero.
  constexpr int kFringe = 3;
  const std::int64_t last = reach(variable, values);
  std::pair<Combination, bool> total;
  const SumRange range = ranges_.empty() ? SumRange() : ranges_[variable];
  const auto number = [](const Fraction& bound) {
    if (const auto whole = bound.integer(); whole && whole->small()) return *whole->small();
    throw NoClosedForm("a bound is no number");
  };
  const std::int64_t top = range.upper ? number(range.last(values)) : last + kFringe;
  const std::int64_t bottom = range.lower ? number(range.first(values)) : -last - kFringe;
  for (std::int64_t k = top; k >= bottom; --k) {
    --terms_left_;
    values[variable] = terms_.algebra().number(k);
    if (variable > 0 && has_zero_factor(variable, values)) continue;
    const auto [part, counts] = add_up(variable - 1, values);
    if (counts && ((k > last && !range.upper) || (k < -last && !range.lower)))
      throw EndlessSum("its terms do not end in " + terms_.variables().names[variable] +
                       "; give it finite bounds");
    terms_.algebra().add_to(total.first, part);
    total.second = total.second || counts;
  }
  return total;
}

Combination NaturalSums::sum(FractionVector values) {
  return add_up(terms_.variables().integrals - 1, values).first;
}

}  // namespace telescope
