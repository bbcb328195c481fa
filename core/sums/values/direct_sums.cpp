#include "core/sums/values/direct_sums.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/integrand/discrete/q_functions.hpp"
#include "core/trace/interruption.hpp"

namespace telescope {
namespace {

/// A NoValue from it names the term.
Combination term_at(TermValues& terms, const FractionVector& values) {
  Interruption::allow();
  try {
    return terms.value(terms.summand(), values);
  } catch (const NoValue& error) {
    throw NoValue(fmt::format("the term at {} has no value: {}",
                              integer_values_text(terms.variables(), values), error.what()));
  }
}

/// Finds the terms other than zero of a sum without bounds.
///
/// A term changes between zero and not only where a linear form in its functions' arguments passes
/// zero. So along one variable nothing changes beyond the last such point.
class NaturalSums {
 public:
  NaturalSums(const Problem& problem, TermValues& terms) : terms_(terms) {
    Evaluator evaluator(problem);
    collect_forms(evaluator, terms.summand());
    terms.let_zero_win();
  }

  Combination sum(FractionVector values) {
    return add_up(terms_.variables().integrals - 1, values).first;
  }

 private:
  /// Past the last change, this many terms in a row must be zero.
  static constexpr int kFringe = 3;

  void collect_forms(Evaluator& evaluator, const Expression& expression) {
    const int count = terms_.variables().count();
    Polynomial before(count);
    for (const Expression& operand : expression.operands) {
      collect_forms(evaluator, operand);
      if (expression.kind != Expression::Kind::kCall || operand.kind == Expression::Kind::kList)
        continue;
      const std::optional<Fraction> value = as_fraction(count, evaluator.evaluate(operand));
      if (!value) continue;
      const bool is_q_power =
          expression.name == "QPochhammer" && &operand != &expression.operands.back();
      const Polynomial form =
          is_q_power ? exponent_of_q(terms_.variables(), *value).value_or(Polynomial(count))
                     : value->numerator();
      if (form.total_degree() > 1) continue;
      forms_.insert(forms_.end(), {form, form - before, form + before});
      if (!is_q_power || &operand == &expression.operands.front()) before = form;
    }
  }

  /// How far from zero the variable can be at a change, if the inner ones are within their reach.
  std::int64_t reach(int variable, const FractionVector& values) const {
    Integer most;
    for (const Polynomial& form : forms_) {
      Integer size = constant_of_form(form) * constant_of_form(form).sign();
      for (int outer = variable + 1; outer < form.variables(); ++outer) {
        const Integer part = coefficient_in_form(form, outer) * values[outer].integer().value_or(0);
        size = size + part * part.sign();
      }
      most = std::max(most, size);
    }
    return within_limit(most * (variable + 1) + 1, kMaxDegree, "the number of terms");
  }

  /// Also tells whether any term is other than zero.
  std::pair<Combination, bool> add_up(int variable, FractionVector& values) {
    if (variable < 0) {
      Combination term = term_at(terms_, values);
      const bool counts = !term.empty();
      return {std::move(term), counts};
    }
    const std::int64_t last = reach(variable, values);
    std::pair<Combination, bool> total;
    for (std::int64_t k = -last - kFringe; k <= last + kFringe; ++k) {
      values[variable] = terms_.algebra().number(k);
      const auto [part, counts] = add_up(variable - 1, values);
      if (counts && std::abs(k) > last)
        throw NoValue("its terms do not end in " + terms_.variables().names[variable] +
                      "; give it finite bounds");
      terms_.algebra().add_to(total.first, part);
      total.second = total.second || counts;
    }
    return total;
  }

  TermValues& terms_;
  std::vector<Polynomial> forms_;
};

int only_shift_parameter(const Variables& variables, const SumDomain& domain) {
  std::vector<int> found;
  for (int variable = variables.integrals; variable < variables.count(); ++variable)
    if (variables.is_shift(variable) || domain.is_integer[variable]) found.push_back(variable);
  if (found.size() == 1) return found.front();
  throw InputError(fmt::format(
      "the values of a sum are listed by one integer parameter, under `shift`; this job has {}",
      found.size()));
}

}  // namespace

std::string integer_values_text(const Variables& variables, const FractionVector& values) {
  std::string text;
  for (int variable = 0; variable < variables.count(); ++variable)
    if (const std::optional<Integer> whole = values[variable].integer())
      text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", variables.names[variable],
                          whole->to_string());
  return text;
}

Combination DirectSums::add_up(int variable, FractionVector& values) {
  if (variable < 0) return term_at(terms_, values);
  const Integer lower = with_values(*ranges_[variable].lower, values).integer().value();
  const Integer upper = with_values(*ranges_[variable].upper, values).integer().value();
  if (upper - lower >= terms_left_) throw TooManyTerms();
  Combination total;
  for (Integer k = lower; k <= upper; k = k + 1) {
    --terms_left_;
    values[variable] = terms_.algebra().number(k);
    terms_.algebra().add_to(total, add_up(variable - 1, values));
  }
  return total;
}

const Combination& DirectSums::sum(const FractionVector& values) {
  if (const auto known = sums_.find(values); known != sums_.end()) return known->second;
  if (const auto known = failures_.find(values); known != failures_.end())
    throw NoValue(known->second);
  try {
    FractionVector all = values;
    Combination total = add_up(ranges_.size() - 1, all);
    return sums_[values] = std::move(total);
  } catch (const NoValue& error) {
    failures_[values] = error.what();
    throw;
  }
}

std::vector<std::string> sum_values(const Problem& problem, int count) {
  const SumDomain domain = read_domain(problem);
  const int parameter = only_shift_parameter(problem.variables, domain);
  if (!domain.ranges.empty() && !domain.is_finite())
    throw InputError(
        "a sum with an infinite bound cannot be added up; if its terms end, give that bound or "
        "none");
  TermValues terms(problem, domain.is_integer);
  DirectSums bounded(terms, domain.ranges, INT64_MAX);
  std::optional<NaturalSums> natural;
  if (domain.ranges.empty()) natural.emplace(problem, terms);
  std::vector<std::string> texts;
  FractionVector values = unchanged_values(problem.variables.count());
  for (int n = 0; n < count; ++n) {
    values[parameter] = terms.algebra().number(n);
    try {
      texts.push_back(terms.algebra().text(natural ? natural->sum(values) : bounded.sum(values)));
    } catch (const std::runtime_error& error) {
      throw InputError(fmt::format("the sum cannot be added up for {} = {}: {}",
                                   problem.variables.names[parameter], n, error.what()));
    }
  }
  return texts;
}

}  // namespace telescope
