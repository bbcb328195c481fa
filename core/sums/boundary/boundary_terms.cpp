#include "core/sums/boundary/boundary_terms.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/errors.hpp"
#include "core/integrand/algebra/closure.hpp"
#include "core/integrand/elimination.hpp"

namespace telescope {
namespace {

/// With that many more variables in front, or fewer.
Fraction with_leading_variables(const Fraction& a, int more) {
  std::vector<int> target(a.variables());
  std::iota(target.begin(), target.end(), more);
  return a.renamed(a.variables() + more, target);
}

FractionVector unit_row(const Module& module, int i) {
  FractionVector row(module.rank(), Fraction(module.variables.count()));
  row[i] = Fraction(module.variables.count(), 1);
  return row;
}

}  // namespace

BoundaryTerms::BoundaryTerms(TermValues& terms, const Summand& summand)
    : terms_(terms),
      module_(summand.module),
      done_(terms.variables().count() - module_.variables.count()),
      expressions_(module_.rank()) {
  for (int i = 0; i < module_.rank(); ++i)
    if (summand.is_explicit[i]) expressions_[i] = terms.parse(module_.basis[i]);
}

Fraction BoundaryTerms::in_job(const Fraction& a) const { return with_leading_variables(a, done_); }

FractionVector BoundaryTerms::values_on(const Polynomial& line) const {
  FractionVector values = unchanged_values(terms_.variables().count());
  values[done_] = in_job(line);
  return values;
}

void BoundaryTerms::refuse_line(const Polynomial& line, const std::string& cause) const {
  throw InputError(fmt::format("the sum is not followed to its bound: at {} = {}, {}",
                               module_.variables.names.front(),
                               line.to_string(module_.variables.names), cause));
}

std::optional<Combination> BoundaryTerms::value_on(const Expression& expression,
                                                   const Polynomial& line,
                                                   const std::optional<TermValues::Pole>& pole) {
  try {
    return terms_.value(expression, values_on(line), pole);
  } catch (const NoClosedForm&) {
    return std::nullopt;
  } catch (const NoValue& error) {
    refuse_line(line, std::string("a term has no value: ") + error.what());
  }
}

std::optional<Fraction> BoundaryTerms::ratio_to_limit(const Polynomial& line) {
  const Fraction one = terms_.algebra().number(1);
  const std::optional<Combination> term = value_on(terms_.summand(), line);
  if (!term) return one;
  std::vector<Combination> basis;
  try {
    for (const std::optional<Expression>& expression : expressions_)
      basis.push_back(terms_.value(expression.value(), values_on(line)));
  } catch (const NoValue&) {
    return std::nullopt;
  } catch (const NoClosedForm&) {
    return one;
  }
  const Combination limit = restricted(module_.integrand, line, basis);
  if (limit == *term) return one;
  if (limit.empty()) return std::nullopt;
  const Fraction ratio = term->empty() ? one - one : term->begin()->second / limit.begin()->second;
  if (!is_number(ratio) || terms_.algebra().scale(limit, ratio) != *term) return std::nullopt;
  return ratio;
}

void BoundaryTerms::match_limits(std::span<const RangeEnd> ends) {
  if (done_ > 0) return;
  for (const bool must_agree : {true, true, false, false}) {
    ratios_.clear();
    for (const RangeEnd& end : ends)
      if (const auto ratio = ratio_to_limit(end.reference());
          ratio && (ratio->is_one() || !must_agree))
        ratios_[end.side] = *ratio;
    if (ratios_.size() == ends.size()) return;
    terms_.reverse_limits();
  }
  refuse_line(ends.back().reference(),
              "the terms are no limits of one product of Gamma functions; write the binomial "
              "coefficients so that their upper arguments are not negative");
}

Combination BoundaryTerms::new_atom(const std::string& name,
                                    std::function<Combination(int variable)> image) {
  Algebra& algebra = terms_.algebra();
  const int atom = algebra.atom_count();
  const auto rule = [&algebra, atom, done = done_, image = std::move(image)](int variable) {
    return variable <= done ? algebra.symbol(atom) : image(variable - done);
  };
  algebra.add_atom(
      {.kind = Atom::Kind::kSolution, .text = name, .size = 1, .first = atom, .rule = rule});
  new_atoms_.insert(atom);
  return algebra.symbol(atom);
}

Combination BoundaryTerms::unknown_function(const std::string& name,
                                            const FractionVector& factors) {
  const int atom = terms_.algebra().atom_count();
  return new_atom(name, [this, atom, factors](int variable) {
    return terms_.algebra().scale(terms_.algebra().symbol(atom), in_job(factors[variable]));
  });
}

std::vector<Combination> BoundaryTerms::basis_at(const RangeEnd& end) {
  const Polynomial line = end.reference();
  const auto basis = std::make_shared<std::vector<Combination>>();
  for (int i = 0; i < module_.rank(); ++i) {
    std::optional<Combination> value;
    if (expressions_[i]) value = value_on(*expressions_[i], line);
    if (value && ratios_.contains(end.side))
      value = terms_.algebra().scale(*value, ratios_[end.side]);
    const auto image = [this, end, basis, i](int variable) {
      const int steps = end.movement(unit_monomial(module_.variables.acting() - 1, variable - 1));
      return restricted(moved(module_.action[variable][i], steps), end.reference(), *basis);
    };
    basis->push_back(value ? std::move(*value)
                           : new_atom(fmt::format("[{} at {} = {}]", module_.basis[i],
                                                  module_.variables.names.front(),
                                                  line.to_string(module_.variables.names)),
                                      image));
  }
  return *basis;
}

FractionVector BoundaryTerms::moved(FractionVector element, int steps) {
  for (; steps > 0; --steps) element = apply_operator(module_, 0, element);
  if (steps < 0 && !inverse_) {
    FractionMatrix rows = module_.action[0];
    for (int i = 0; i < module_.rank(); ++i) rows.push_back(unit_row(module_, i));
    Budget budget;
    auto weights = dependencies(module_.variables.count(), rows, budget);
    inverse_.emplace();
    for (int i = 0; i < module_.rank(); ++i)
      inverse_->emplace_back(std::move(weights[module_.rank() + i].value())).resize(module_.rank());
  }
  for (; steps < 0; ++steps) {
    element = element * *inverse_;
    for (Fraction& entry : element) entry = module_.variables.sigma(0, entry, -1);
  }
  return element;
}

Combination BoundaryTerms::restricted(const FractionVector& element, const Polynomial& line,
                                      std::span<const Combination> basis) {
  const Variables& variables = module_.variables;
  const Polynomial k = Polynomial::variable(variables.count(), 0);
  const Fraction on_line = variable_on_line(variables, line);
  const Fraction distance = variables.base() ? (k - on_line) / on_line : k - on_line;
  FractionVector values = unchanged_values(variables.count());
  values[0] = on_line;
  Combination sum;
  for (int i = 0; i < module_.rank(); ++i) {
    Fraction entry = element[i];
    int order = 0;
    for (; with_values(entry.denominator(), values).is_zero(); ++order) entry = entry * distance;
    std::optional<Combination> value = basis[i];
    if (order > 0) {
      const TermValues::Pole pole{in_job(k - line).numerator(), order};
      value = expressions_[i] ? value_on(*expressions_[i], line, pole) : std::nullopt;
    }
    if (!value)
      refuse_line(line, "the recurrences of " + module_.basis[i] +
                            " do not give its values between there and the bound");
    Algebra& algebra = terms_.algebra();
    algebra.add_to(sum, algebra.scale(std::move(*value), in_job(with_values(entry, values))));
  }
  return sum;
}

Combination BoundaryTerms::outermost_terms(const RangeEnd& end, int count,
                                           std::span<const Combination> basis) {
  const int variables = module_.variables.count();
  const Polynomial first = end.bound - Polynomial(variables, end.side > 0 ? count - 1 : 0);
  Combination sum;
  int added = 0;
  for (; done_ == 0 && added < count; ++added) {
    const auto term = value_on(terms_.summand(), first + Polynomial(variables, added));
    if (!term) break;
    terms_.algebra().add_to(sum, *term);
  }
  if (added >= count) return sum;
  // By Horner's rule in the shift. Poles of single terms may cancel in the sum.
  FractionVector row = module_.integrand;
  for (int j = 1; j < count; ++j) {
    row = moved(std::move(row), 1);
    for (int i = 0; i < module_.rank(); ++i) row[i] = row[i] + module_.integrand[i];
  }
  const int steps = *(first - end.reference()).constant().value().small();
  return restricted(moved(std::move(row), steps), end.reference(), basis);
}

std::pair<Summand, FractionMatrix> BoundaryTerms::module_of(std::span<const Combination> elements) {
  Algebra& algebra = terms_.algebra();
  Closure closure(algebra);
  for (const Combination& element : elements) closure.include(element);
  const TermIndex& basis = closure.basis();
  const auto row_of = [&](const Combination& element) {
    FractionVector row = basis.row(terms_.variables().count(), element);
    for (Fraction& entry : row) entry = with_leading_variables(entry, -done_ - 1);
    return row;
  };
  Summand result{{.variables = module_.variables.after_integration()}, {}};
  result.module.action.resize(result.module.variables.acting());
  for (int i = 0; i < basis.size(); ++i) {
    result.module.basis.push_back(algebra.text(basis[i]));
    result.is_explicit.push_back(std::ranges::none_of(
        basis[i].symbols, [&](const auto& factor) { return new_atoms_.contains(factor.first); }));
    for (int variable = 0; variable < result.module.variables.acting(); ++variable)
      result.module.action[variable].push_back(
          row_of(closure.image(basis[i], variable + done_ + 1)));
  }
  FractionMatrix rows;
  for (const Combination& element : elements) rows.push_back(row_of(element));
  result.module.integrand = rows.front();
  return {std::move(result), std::move(rows)};
}

}  // namespace telescope
