#include "core/sums/bounded_sum.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/reduction/difference/step.hpp"
#include "core/sums/sum_with_value.hpp"
#include "core/sums/values/direct_sums.hpp"
#include "core/telescoping/variable_order.hpp"

namespace telescope {
namespace {

SolveOptions without_limits(SolveOptions options) {
  options.max_order.reset();
  options.first = options.stop_after_connection = false;
  return options;
}

SumRange without_first_variables(SumRange range, int count) {
  for (int done = 0; done < count; ++done)
    for (std::optional<Polynomial>* bound : {&range.lower, &range.upper})
      if (*bound) *bound = without_first_variable(**bound);
  return range;
}

/// From this size of the parameters on, no Gamma function on the line changes from finite to
/// infinite.
std::int64_t size_past_crossings(TermValues& terms, int variable, const Fraction& line) {
  const int count = terms.variables().count();
  const int stretch = within_limit(*line.denominator().constant(), kMaxIndex, "the denominator");
  FractionVector values = unchanged_values(count);
  for (int other = variable + 1; other < count; ++other)
    if (line.depends_on(other)) values[other] = values[other] * Fraction(count, stretch);
  values[variable] = line.numerator() - Polynomial(count, constant_of_form(line.numerator()));
  try {
    terms.value(terms.summand(), values);
  } catch (const NoValue&) {  // The sizes have been noted.
  } catch (const NoClosedForm&) {
  }
  const Integer offset = constant_of_form(line.numerator());
  return stretch * (terms.least_size() + 2) + std::abs(offset.small().value_or(0));
}

Summand first_summand(const Module& module, TermValues& terms) {
  Summand summand{
      module, {}, [&terms](const FractionVector& at) { return term_at(terms, at); }, {}};
  for (const std::string& name : module.basis) summand.basis.push_back({terms.parse(name), {}});
  return summand;
}

/// The image of the sum over some ranges under a monomial in the remaining operators.
Valuation image_of_inner_sum(TermValues& terms, std::span<const SumRange> ranges,
                             const Exponents& monomial) {
  return [&terms, ranges, monomial](const FractionVector& values) {
    constexpr int kMostTerms = 2000;
    DirectSums sums(terms, ranges, kMostTerms);
    try {
      return image_at(terms, monomial, ranges.size(), values,
                      [&](const FractionVector& at) { return sums.sum(at); });
    } catch (const TooManyTerms& error) {
      throw NoClosedForm(error.what());
    }
  };
}

}  // namespace

BoundedSum::BoundedSum(const Problem& problem, const Module& module, const Workplace& workplace,
                       Edges edges)
    : problem_(problem),
      domain_(read_domain(problem)),
      terms_(problem, domain_.is_integer),
      workplace_(workplace),
      unlimited_(without_limits(workplace.options)),
      inner_workplace_{unlimited_, workplace.executor, workplace.milestones, workplace.seed} {
  for (int done = 0; done < module.variables.integrals; ++done) {
    summands_.push_back(done == 0 ? first_summand(module, terms_) : module_of_sum());
    summands_.back().module.variables.integrals = 1;
    if (done > 0 && edges == Edges::kApart)
      summands_.back().term_apart = [this, done](const Fraction& line) {
        return inner_sum_on(done, line);
      };
    try {
      sum_innermost(without_first_variables(domain_.ranges[done], done));
    } catch (const Refusal& refusal) {
      throw InputError(fmt::format("in the boundary terms of the sum over {}: {}",
                                   module.variables.names[done], refusal.what()));
    }
  }
}

void BoundedSum::sum_innermost(const SumRange& range) {
  const Summand& summand = summands_.back();
  const Variables rest = summand.module.variables.after_integration();
  Integration& round = *rounds_.emplace_back(std::make_unique<Integration>(
      summand.module, rounds_.empty() ? nullptr : rounds_.back().get(), inner_workplace_));
  if (is_short(range)) {
    telescopers_ = {rest, {{{Exponents(rest.acting()), Polynomial(rest.count(), 1)}}}, 0};
  } else {
    if (const std::optional<Obstruction>& found = round.obstruction())
      throw NoTelescoper(
          found->leaves_telescopers || summands_.size() < domain_.ranges.size()
              ? fmt::format("no telescoper is found: with bounds, every parameter needs one in the "
                            "sum over {}, but {}",
                            summand.module.variables.names.front(), found->description)
              : "no telescoper exists: " + found->description);
    telescopers_ = round.telescopers();
    workplace_.executor.enter("check");
    if (round.first_refuted(telescopers_.telescopers, ~workplace_.seed))
      throw Inconsistent("a telescoper is wrong at a fresh prime");
  }
  sides_ = find_right_sides(summand, round.factored(), range, telescopers_.telescopers, terms_,
                            inner_workplace_);
  trimmed_ += sides_.trimmed;
  lines_.include(round.factored(), range);
}

Summand BoundedSum::inner_sum_on(int variable, const Fraction& line) {
  const Problem inner = sum_with_value(problem_, domain_, terms_.summand(), variable, line);
  const Module module = build_module(inner);
  BoundedSum sum(inner, module, inner_workplace_, Edges::kApart);
  Summand result = sum.module_of_sum();
  // The values would refer to what ends here.
  result.term = {};
  for (BasisValue& element : result.basis) element.inner_sum = {};
  return result;
}

Summand BoundedSum::module_of_sum() {
  const std::string sum = "sum over " + summands_.back().module.variables.names.front();
  const auto ranges = std::span(domain_.ranges).first(summands_.size());
  const int operators = telescopers_.variables.acting();
  Summand result{
      connection_of_equations(telescopers_.telescopers, sides_.boundary.module, sides_.rows),
      {},
      image_of_inner_sum(terms_, ranges, Exponents(operators)),
      sides_.exceptions};
  // The equations take a range of negative length for the negative of its reverse, not for empty.
  if (ranges.back().is_finite() && !ranges.back().length().constant()) {
    Polynomial past = ranges.back().length() + Polynomial(problem_.variables.count(), 1);
    for (std::size_t done = 0; done < ranges.size(); ++done) past = without_first_variable(past);
    const Variables& rest = telescopers_.variables;
    result.exceptions.push_back(
        (variable_on_line(rest, past) - variable_on_line(rest, Polynomial(rest.count())))
            .numerator());
  }
  for (const Exponents& stair : stairs_under(telescopers_.telescopers)) {
    const std::size_t i = result.basis.size();
    result.module.basis[i] =
        i == 0 ? "(the " + sum + ')' : fmt::format("(image {} of the {})", i, sum);
    result.basis.push_back({std::nullopt, image_of_inner_sum(terms_, ranges, stair)});
  }
  std::ranges::copy(sides_.boundary.basis, std::back_inserter(result.basis));
  return result;
}

const Module& BoundedSum::connection() {
  if (!connection_) connection_ = module_of_sum().module;
  return *connection_;
}

std::set<Polynomial> BoundedSum::exceptions(const std::vector<Operator>& operators) const {
  std::set<Polynomial> exceptions(sides_.exceptions.begin(), sides_.exceptions.end());
  for (const FractionMatrix& matrix : sides_.boundary.module.action)
    for (const FractionVector& row : matrix)
      for (const Fraction& entry : row) exceptions.insert(entry.denominator());
  // The operators are left multiples of the telescopers, by operators with these denominators.
  if (operators != telescopers_.telescopers)
    for (const Operator& telescoper : telescopers_.telescopers)
      exceptions.insert(telescoper.front().coefficient);
  return exceptions;
}

std::optional<std::int64_t> BoundedSum::last_exception(const std::vector<Operator>& operators,
                                                       int variable) const {
  const Variables& variables = telescopers_.variables;
  const int own = variable - problem_.variables.integrals;
  Trace trace(workplace_.seed);
  Point others = Point::detached(trace, variables.count() - 1);
  std::optional<std::int64_t> last;
  for (const Polynomial& polynomial : exceptions(operators)) {
    if (!polynomial.depends_on(own)) continue;
    const std::vector<std::int64_t> zeros =
        Step(variables, others)
            .integer_zeros(Univariate(others.coefficients(with_variable_first(polynomial, own))));
    if (!zeros.empty()) last = std::max(last.value_or(zeros.back()), zeros.back());
  }
  return last;
}

Regularity BoundedSum::regularity(const std::vector<Operator>& operators) {
  const Variables& variables = problem_.variables;
  Regularity found{std::max<std::int64_t>(terms_.least_size(), trimmed_), lines_.period, {}, {}};
  if (domain_.is_finite()) {
    LinePattern lines = lines_;
    if (variables.parameters(OperatorKind::kShift) + std::ssize(problem_.integers) > 1)
      for (const Polynomial& polynomial : exceptions(operators))
        lines.include_zeros(telescopers_.variables, polynomial);
    // Direct addition goes on for several steps, and those reach past the crossing.
    found.size = std::max(found.size, lines.last_crossing - 2);
    for (Polynomial form : lines.slanting) {
      while (form.variables() < variables.count()) form = with_first_variable(form);
      found.slanting.push_back(std::move(form));
    }
  }
  for (int variable = variables.integrals; variable < variables.count(); ++variable) {
    if (!variables.is_shift(variable) && !domain_.is_integer[variable]) continue;
    const std::optional<std::int64_t> last = last_exception(operators, variable);
    found.size = std::max(found.size, last.value_or(-1) + 1);
    if (last && variables.is_shift(variable)) found.last_exceptions[variable] = *last;
  }
  for (const SumRange& range : domain_.ranges)
    if (range.is_finite() && !range.length().constant())
      found.size =
          std::max(found.size, trimmed_ - constant_of_form(range.length()).small().value_or(0));
  // Only once the zeros and poles of the terms have crossed a rounded bound does direct addition
  // show whether the terms past it are zero.
  for (int variable = 0; variable < variables.integrals; ++variable)
    for (const Fraction& bound : domain_.ranges[variable].fractional_bounds())
      found.size = std::max(found.size, size_past_crossings(terms_, variable, bound));
  return found;
}

}  // namespace telescope
