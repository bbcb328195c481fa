#include "core/sums/values/direct_sums.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/sums/values/natural_sums.hpp"
#include "core/trace/interruption.hpp"

namespace telescope {
namespace {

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

Combination term_at(TermValues& terms, const FractionVector& values) {
  Interruption::allow();
  try {
    return terms.value(terms.summand(), values);
  } catch (const NoValue& error) {
    const std::string place = integer_values_text(terms.variables(), values);
    throw NoValue(fmt::format("the term{} has no value: {}", place.empty() ? "" : " at " + place,
                              error.what()));
  }
}

Combination image_at(TermValues& terms, const Exponents& monomial, int first, FractionVector values,
                     const std::function<Combination(const FractionVector&)>& function) {
  Algebra& algebra = terms.algebra();
  for (std::size_t k = 0; k < monomial.size(); ++k)
    if (terms.variables().is_shift(first + k))
      values[first + k] = values[first + k] + algebra.number(monomial[k]);
  Combination image = function(values);
  algebra.budget() = Budget();
  for (std::size_t k = 0; k < monomial.size(); ++k)
    for (int i = 0; i < monomial[k] && terms.variables().is_derivation(first + k); ++i)
      image = algebra.apply(first + k, image);
  return image;
}

Combination DirectSums::add_up(int variable, FractionVector& values) {
  if (variable < 0) return term_at(terms_, values);
  Algebra& algebra = terms_.algebra();
  const SumRange& range = ranges_[variable];
  if (!range.is_finite()) throw NoClosedForm("a range is infinite");
  const Fraction lower = range.first(values);
  const Fraction gap = range.last(values) - lower;
  if (!is_number(gap) || !lower.denominator().is_one())
    throw NoClosedForm("the length of a range is no number");
  const Integer last = integer_part(gap);
  if (last >= terms_left_) throw TooManyTerms();
  Combination total;
  for (Integer step = 0; step <= last; step = step + 1) {
    --terms_left_;
    values[variable] = lower + algebra.number(step);
    algebra.add_to(total, add_up(variable - 1, values));
  }
  return total;
}

std::vector<std::string> sum_values(const Problem& problem, int count) {
  const SumDomain domain = read_domain(problem);
  const int parameter = only_shift_parameter(problem.variables, domain);
  TermValues terms(problem, domain.is_integer);
  constexpr std::int64_t kMostTerms = 100'000'000;
  DirectSums bounded(terms, domain.ranges, kMostTerms);
  std::optional<NaturalSums> natural;
  if (domain.ranges.empty() || !domain.is_finite())
    natural.emplace(problem, terms, domain.ranges, kMostTerms);
  std::vector<std::string> texts;
  FractionVector values = unchanged_values(problem.variables.count());
  std::string failure;
  int undefined = 0;
  for (int n = 0; n < count; ++n) {
    const auto message = [&](const std::runtime_error& error) {
      return fmt::format("the sum cannot be added up for {} = {}: {}",
                         problem.variables.names[parameter], n, error.what());
    };
    values[parameter] = terms.algebra().number(n);
    try {
      texts.push_back(terms.algebra().text(natural ? natural->sum(values) : bounded.sum(values)));
    } catch (const NoValue& error) {
      if (undefined < n) throw InputError(message(error));
      if (undefined++ == 0) failure = message(error);
      texts.emplace_back("undefined");
    } catch (const std::runtime_error& error) {
      throw InputError(message(error));
    }
  }
  if (undefined > 0 && undefined == count) throw InputError(failure);
  return texts;
}

}  // namespace telescope
