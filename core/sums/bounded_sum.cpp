#include "core/sums/bounded_sum.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/errors.hpp"
#include "core/reduction/difference/step.hpp"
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

/// Of the lines on which the module is singular. Longer ones are cut to a length that can be tried.
int period_of_lines(const FactoredModule& module, int period) {
  constexpr int kLongestPeriod = 12;
  for (const int number : module.poles()) {
    const Polynomial& pole = module.factors()[number];
    if (module.variables().base() || pole.total_degree() > 1) continue;
    Integer common;
    for (int variable = 0; variable < pole.variables(); ++variable)
      common = gcd(common, coefficient_in_form(pole, variable));
    if (common != 1) continue;  // It meets no integer point.
    const Integer steps = coefficient_in_form(pole, 0);
    period = std::lcm(period, *std::min<Integer>(steps * steps.sign(), kLongestPeriod).small());
    period = std::min(period, kLongestPeriod);
  }
  return period;
}

/// One more than the largest integer at which a polynomial vanishes, whatever the other variables.
std::int64_t past_integer_zeros(const Variables& variables, const Polynomial& polynomial,
                                int variable, Trace& trace) {
  if (!polynomial.depends_on(variable)) return 0;
  Point others = Point::detached(trace, variables.count() - 1);
  const std::vector<std::int64_t> zeros =
      Step(variables, others)
          .integer_zeros(
              Univariate(others.coefficients(with_variable_first(polynomial, variable))));
  return zeros.empty() ? 0 : zeros.back() + 1;
}

}  // namespace

BoundedSum::BoundedSum(const Module& module, const SumDomain& domain, TermValues& terms,
                       const Workplace& workplace)
    : domain_(domain),
      terms_(terms),
      workplace_(workplace),
      unlimited_(without_limits(workplace.options)),
      inner_workplace_{unlimited_, workplace.executor, workplace.milestones, workplace.seed} {
  for (int done = 0; done < module.variables.integrals; ++done) {
    summands_.push_back(done == 0 ? Summand{module, std::vector(module.rank(), true)}
                                  : module_of_sum());
    summands_.back().module.variables.integrals = 1;
    try {
      sum_innermost(without_first_variables(domain.ranges[done], done));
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
  period_ = period_of_lines(round.factored(), period_);
}

Summand BoundedSum::module_of_sum() const {
  const std::string sum = "sum over " + summands_.back().module.variables.names.front();
  Summand result{
      connection_of_equations(telescopers_.telescopers, sides_.boundary.module, sides_.rows), {}};
  const int stairs = result.module.rank() - sides_.boundary.module.rank();
  for (int i = 0; i < stairs; ++i)
    result.module.basis[i] =
        i == 0 ? "(the " + sum + ')' : fmt::format("(image {} of the {})", i, sum);
  result.is_explicit.resize(stairs, false);
  std::ranges::copy(sides_.boundary.is_explicit, std::back_inserter(result.is_explicit));
  return result;
}

const Module& BoundedSum::connection() {
  if (!connection_) connection_ = module_of_sum().module;
  return *connection_;
}

std::int64_t BoundedSum::regular_size(const std::vector<Operator>& operators) {
  std::set<Polynomial> exceptions(sides_.exceptions.begin(), sides_.exceptions.end());
  for (const FractionMatrix& matrix : sides_.boundary.module.action)
    for (const FractionVector& row : matrix)
      for (const Fraction& entry : row) exceptions.insert(entry.denominator());
  // The operators are left multiples of the telescopers, by operators with these denominators.
  if (operators != telescopers_.telescopers)
    for (const Operator& telescoper : telescopers_.telescopers)
      exceptions.insert(telescoper.front().coefficient);
  const Variables& variables = telescopers_.variables;
  const int summed = domain_.ranges.size();
  Trace trace(workplace_.seed);
  std::int64_t size = std::max<std::int64_t>(terms_.least_size(), trimmed_);
  for (int variable = 0; variable < variables.count(); ++variable)
    if (variables.is_shift(variable) || domain_.is_integer[summed + variable])
      for (const Polynomial& polynomial : exceptions)
        size = std::max(size, past_integer_zeros(variables, polynomial, variable, trace));
  for (const SumRange& range : domain_.ranges)
    if (range.is_finite() && !range.length().constant())
      size = std::max(size, trimmed_ - constant_of_form(range.length()).small().value_or(0));
  return size;
}

}  // namespace telescope
