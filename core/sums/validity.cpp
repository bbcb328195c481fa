#include "core/sums/validity.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/sums/values/direct_check.hpp"
#include "core/sums/values/natural_sums.hpp"

namespace telescope {
namespace {

/// The least that a linear form becomes under the shifts in the equations.
Polynomial after_shifts(const Polynomial& form, const Result& result) {
  const int summed = form.variables() - result.variables.count();
  Integer least;
  const auto include = [&](const Operator& applied) {
    for (const OperatorTerm& term : applied) {
      Integer change;
      for (int k = 0; k < result.variables.acting(); ++k)
        if (result.variables.is_shift(k))
          change = change + coefficient_in_form(form, summed + k) * term.monomial[k];
      least = std::min(least, change);
    }
  };
  std::ranges::for_each(result.telescopers, include);
  for (const Inhomogeneous& equation : result.inhomogeneous) include(equation.left);
  return form + Polynomial(form.variables(), least);
}

/// The forms that must not be negative, so that no shift of the outermost range has a negative
/// length. A range that grows with every parameter needs none.
std::vector<Polynomial> range_limits(const Result& result, const SumDomain& domain) {
  if (!domain.ranges.back().is_finite()) return {};
  const Polynomial length = domain.ranges.back().length();
  for (int variable = 0; variable < length.variables(); ++variable)
    if (coefficient_in_form(length, variable).sign() < 0) return {after_shifts(length, result)};
  return {};
}

std::vector<std::string> conditions_of(const std::map<int, std::int64_t>& least,
                                       const Variables& variables, const SumDomain& domain) {
  std::vector<std::string> conditions;
  for (const auto& [variable, value] : least)
    if (domain.is_integer[variable] || value > 0)
      conditions.push_back(fmt::format("{} >= {}", variables.names[variable], value));
  return conditions;
}

std::string joined_by_and(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : " and ") + part;
  return text;
}

std::string note_on_check(const CheckedRange& range, const Variables& variables) {
  std::vector<std::string> names;
  names.reserve(range.least.size());
  for (const auto& entry : range.least) names.push_back(variables.names[entry.first]);
  if (names.empty()) return "This was checked against the sum, added up directly.";
  return fmt::format(
      "This was checked against the sum, added up directly for {}{} up to {}.{}",
      range.is_from_start ? "" : "some ", joined_by_and(names), range.largest,
      range.has_gaps ? " It holds where all terms and right sides have values." : "");
}

[[noreturn]] void refuse_unconfirmed(const CheckedRange& range, const SumDomain& domain) {
  if (range.is_out_of_reach)
    throw InputError(
        "the result is confirmed by direct addition for integers from 0 on, and no small ones "
        "satisfy the assumptions; shift a parameter, or change its sign");
  if (!range.is_contradicted)
    throw InputError("the sum lacks a value for ever larger parameters: " + range.failure);
  throw InputError(fmt::format(
      "a recurrence was derived, but direct addition does not confirm it, so none is given: {}. {}",
      range.failure,
      domain.is_rounded()
          ? "This rounded bound serves only if the terms past it are zero; take each residue "
            "in turn, as with n = 2*m and n = 2*m + 1 for the bound n/2"
          : "The sum may follow different laws in different regions; narrow its bounds to "
            "the terms that count, or name a region of the parameters with `assume`"));
}

/// Inhomogeneous equations that fail are dropped, unless the operators fail too.
CheckedRange try_on_values(Result& result, const Problem& problem, const SumDomain& domain,
                           TermValues& terms, const DirectCheck::Addition& add_up,
                           const Regularity& regular) {
  const std::vector<Polynomial> limits = range_limits(result, domain);
  DirectCheck direct(problem, domain, terms, add_up);
  direct.try_also_near(regular.slanting);
  std::vector<SumEquation> equations;
  equations.reserve(result.telescopers.size() + result.inhomogeneous.size());
  for (const Operator& annihilator : result.telescopers) equations.push_back({&annihilator, {}});
  CheckedRange range = direct.check(equations, limits, regular.size, regular.period);
  if (!range.failure.empty() || result.inhomogeneous.empty()) return range;
  for (const Inhomogeneous& equation : result.inhomogeneous)
    equations.push_back({&equation.left, terms.parse(equation.right_side)});
  CheckedRange both = direct.check(equations, limits, regular.size, regular.period);
  if (!both.failure.empty()) {
    result.inhomogeneous.clear();
    return range;
  }
  if (both.least != range.least)
    result.notes.push_back("The operators alone hold for " +
                           joined_by_and(conditions_of(range.least, problem.variables, domain)) +
                           '.');
  return both;
}

/// Gives the least values of the parameters.
std::map<int, std::int64_t> confirm_by_addition(Result& result, const Problem& problem,
                                                const SumDomain& domain, TermValues& terms,
                                                const Regularity& regular) {
  // A multiple sum gets no result without this check.
  const std::int64_t most_terms = domain.ranges.size() > 1 ? 1'000'000 : 200'000;
  DirectSums sums(terms, domain.ranges, most_terms);
  const CheckedRange range = try_on_values(
      result, problem, domain, terms, [&](const FractionVector& at) { return sums.sum(at); },
      regular);
  if (!range.failure.empty()) refuse_unconfirmed(range, domain);
  result.notes.push_back(note_on_check(range, problem.variables));
  return range.least;
}

/// The same for an infinite sum, if its terms end where the shift parameters are integers.
std::optional<std::map<int, std::int64_t>> confirm_if_terms_end(Result& result,
                                                                const Problem& problem,
                                                                SumDomain domain,
                                                                const Regularity& regular) {
  const Variables& variables = problem.variables;
  const std::int64_t most_terms = variables.integrals > 1 ? 200'000 : 20'000;
  for (int variable = 0; variable < variables.count(); ++variable)
    if (variables.is_shift(variable)) domain.is_integer[variable] = true;
  try {
    TermValues terms(problem, domain.is_integer);
    NaturalSums sums(problem, terms, domain.ranges, most_terms);
    const CheckedRange range = try_on_values(
        result, problem, domain, terms, [&](const FractionVector& at) { return sums.sum(at); },
        regular);
    if (range.is_contradicted) refuse_unconfirmed(range, domain);
    if (!range.failure.empty()) return std::nullopt;
    result.notes.push_back(note_on_check(range, variables));
    return range.least;
  } catch (const EndlessSum&) {
  } catch (const NoClosedForm&) {
  } catch (const TooManyTerms&) {
  } catch (const Refusal&) {
  }
  return std::nullopt;
}

std::string note_on_infinity(const Variables& variables, const SumDomain& domain) {
  std::vector<std::string> limits;
  for (int variable = 0; variable < variables.integrals; ++variable)
    if (const SumRange& range = domain.ranges[variable]; !range.is_finite())
      limits.push_back(variables.names[variable] + " tends to " +
                       (range.lower   ? "oo"
                        : range.upper ? "-oo"
                                      : "oo and to -oo"));
  return fmt::format(
      "This assumes that the sum converges{}, and that its boundary terms vanish as {}.",
      variables.base() ? " with |" + variables.names.back() + "| < 1" : "", joined_by_and(limits));
}

std::string cannot_be_added_up(const std::string& obstacle) {
  return "the result for a multiple sum, or for a bound such as n/2, is confirmed by direct "
         "addition, and this sum cannot be added up: " +
         obstacle + ". Leave out the bounds";
}

/// The least values of the integer parameters, and of others where they say more than the
/// exceptions do.
std::map<int, std::int64_t> least_values(Result& result, const Problem& problem,
                                         const SumDomain& domain, TermValues& terms,
                                         const Regularity& regular) {
  const Variables& variables = problem.variables;
  std::string obstacle;
  try {
    if (domain.is_finite()) return confirm_by_addition(result, problem, domain, terms, regular);
    result.notes.push_back(note_on_infinity(variables, domain));
    if (auto least = confirm_if_terms_end(result, problem, domain, regular)) {
      std::erase_if(*least, [&](const auto& entry) {
        const auto last = regular.last_exceptions.find(entry.first);
        return !domain.is_integer[entry.first] &&
               entry.second <= (last == regular.last_exceptions.end()
                                    ? 0
                                    : std::max<std::int64_t>(last->second + 1, 0));
      });
      return std::move(*least);
    }
  } catch (const NoClosedForm& error) {
    obstacle = error.what();
  } catch (const TooManyTerms& error) {
    if (domain.needs_check()) throw TooLargeToConfirm(cannot_be_added_up(error.what()));
    obstacle = error.what();
  } catch (const Refusal& refusal) {
    obstacle = refusal.what();
  }
  if (!obstacle.empty() && domain.needs_check()) throw InputError(cannot_be_added_up(obstacle));
  if (!obstacle.empty())
    result.notes.push_back("The sum was not added up, since " + obstacle +
                           ". The result may hold for smaller parameters too.");
  std::map<int, std::int64_t> least;
  for (int variable = variables.integrals; variable < variables.count(); ++variable)
    if (domain.is_integer[variable]) least[variable] = regular.size;
  return least;
}

}  // namespace

std::optional<Problem> truncated_for_check(const Problem& problem, const SumDomain& domain) {
  if (!domain.needs_check() || domain.is_finite()) return std::nullopt;
  Problem truncated = problem;
  Variables& variables = truncated.variables;
  std::string name = "last";
  while (std::ranges::count(problem.declared_names(), name) > 0) name += '_';
  // In a q-sum only a shift parameter can stand in a bound.
  const int place = variables.base() ? variables.acting() : variables.count();
  const OperatorKind kind = variables.base() ? OperatorKind::kQShift : OperatorKind::kNone;
  variables.names.insert(variables.names.begin() + place, name);
  variables.kinds.insert(variables.kinds.begin() + place, kind);
  for (int& variable : truncated.integers) variable += variable >= place ? 1 : 0;
  for (int variable = 0; variable < variables.integrals; ++variable) {
    const SumRange& range = domain.ranges[variable];
    const auto text = [&](const std::optional<Polynomial>& other) {
      return other ? other->to_string(problem.variables.names) : "0";
    };
    if (!range.lower) truncated.bounds[variable].lower.text = text(range.upper) + " - " + name;
    if (!range.upper) truncated.bounds[variable].upper.text = text(range.lower) + " + " + name;
  }
  return truncated;
}

void establish_validity(Result& result, const Problem& problem, const SumDomain& given,
                        TermValues& terms, const Regularity& regular) {
  const Variables& variables = problem.variables;
  // An equation relates several values of the sum, and the assumptions must hold for them all.
  SumDomain domain = given;
  Assumptions assumed(variables.count());
  for (Inequality& assumption : domain.assumptions) {
    assumption.left = after_shifts(assumption.left, result);
    assumed.add(assumption);
  }
  const std::map<int, std::int64_t> least = least_values(result, problem, domain, terms, regular);
  std::map<int, std::int64_t> news = least;
  std::erase_if(news, [&](const auto& entry) {
    const int count = variables.count();
    return assumed.implies(
        {Polynomial::variable(count, entry.first) - Polynomial(count, entry.second), false});
  });
  result.conditions = conditions_of(news, variables, domain);
  for (const auto& [variable, last] : regular.last_exceptions)
    if (!least.contains(variable))
      result.conditions.push_back(fmt::format("{} > {}", variables.names[variable], last));
  std::vector<Inequality> further = domain.assumptions;
  for (const Polynomial& form : range_limits(result, domain)) further.push_back({form, false});
  for (const Inequality& inequality : further)
    if (const std::string text = inequality.to_string(variables.names);
        !std::ranges::contains(result.conditions, text))
      result.conditions.push_back(text);
}

}  // namespace telescope
