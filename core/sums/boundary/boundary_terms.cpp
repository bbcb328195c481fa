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

/// The function with the line in place of a variable.
Valuation on_line(const Valuation& valuation, int variable, const Fraction& line) {
  if (!valuation) return {};
  return [valuation, variable, line](FractionVector values) {
    values[variable] = with_values(line, values);
    return valuation(values);
  };
}

}  // namespace

BoundaryTerms::BoundaryTerms(TermValues& terms, const Summand& summand)
    : terms_(terms),
      summand_(summand),
      module_(summand.module),
      done_(terms.variables().count() - module_.variables.count()) {}

Fraction BoundaryTerms::in_job(const Fraction& a) const { return with_leading_variables(a, done_); }

FractionVector BoundaryTerms::values_on(const Polynomial& line) const {
  FractionVector values = unchanged_values(terms_.variables().count());
  values[done_] = in_job(line);
  return values;
}

std::string BoundaryTerms::name_on(const std::string& name, const Polynomial& line) const {
  const std::vector<std::string>& names = module_.variables.names;
  return fmt::format("[{} at {} = {}]", name, names.front(), line.to_string(names));
}

void BoundaryTerms::refuse_line(const Polynomial& line, const std::string& cause) const {
  throw InputError(fmt::format("the sum is not followed to its bound: at {} = {}, {}",
                               module_.variables.names.front(),
                               line.to_string(module_.variables.names), cause));
}

std::optional<Combination> BoundaryTerms::value_on(const Valuation& valuation,
                                                   const Polynomial& line) {
  try {
    return valuation(values_on(line));
  } catch (const NoClosedForm&) {
    return std::nullopt;
  } catch (const NoValue& error) {
    refuse_line(line, error.what());
  }
}

std::optional<Combination> BoundaryTerms::basis_value(int i, const Polynomial& line, int pole) {
  const BasisValue& element = summand_.basis[i];
  const Polynomial distance = Polynomial::variable(line.variables(), 0) - line;
  try {
    if (element.expression)
      return terms_.value(*element.expression, values_on(line),
                          TermValues::Pole{in_job(distance).numerator(), pole});
    if (element.inner_sum && pole == 0) return element.inner_sum(values_on(line));
  } catch (const NoClosedForm&) {
  } catch (const NoValue&) {
    if (element.expression && pole == 0) refuse_line(line, module_.basis[i] + " is infinite");
  }
  return std::nullopt;
}

std::optional<Fraction> BoundaryTerms::ratio_to_limit(const Polynomial& line) {
  Fraction one = terms_.algebra().number(1);
  const std::optional<Combination> term = value_on(summand_.term, line);
  if (!term) return one;
  std::vector<Combination> basis;
  try {
    for (const BasisValue& element : summand_.basis)
      basis.push_back(terms_.value(element.expression.value(), values_on(line)));
  } catch (const NoValue&) {
    return std::nullopt;
  } catch (const NoClosedForm&) {
    return one;
  }
  const Combination limit = restricted(module_.integrand, line, basis);
  if (limit == *term) return one;
  if (limit.empty()) return std::nullopt;
  Fraction ratio =
      term->empty() ? terms_.algebra().number(0) : term->begin()->second / limit.begin()->second;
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
                                    std::function<Combination(int variable)> image,
                                    Valuation valuation) {
  Algebra& algebra = terms_.algebra();
  const int atom = algebra.atom_count();
  const auto rule = [&algebra, atom, done = done_, image = std::move(image)](int variable) {
    return variable <= done ? algebra.symbol(atom) : image(variable - done);
  };
  algebra.add_atom(
      {.kind = Atom::Kind::kSolution, .text = name, .size = 1, .first = atom, .rule = rule});
  new_atoms_.emplace(atom, std::move(valuation));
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
    std::optional<Combination> value = basis_value(i, line);
    if (value && ratios_.contains(end.side))
      value = terms_.algebra().scale(*value, ratios_[end.side]);
    const auto image = [this, end, basis, i](int variable) {
      const int steps = end.movement(unit_monomial(module_.variables.acting() - 1, variable - 1));
      return restricted(moved(module_.action[variable][i], steps), end.reference(), *basis);
    };
    basis->push_back(value ? std::move(*value)
                           : new_atom(name_on(module_.basis[i], line), image,
                                      on_line(summand_.basis[i].inner_sum, done_, in_job(line))));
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
  const Fraction there = variable_on_line(variables, line);
  const Fraction distance = variables.base() ? (k - there) / there : k - there;
  FractionVector values = unchanged_values(variables.count());
  values[0] = there;
  Combination sum;
  for (int i = 0; i < module_.rank(); ++i) {
    Fraction entry = element[i];
    int order = 0;
    for (; with_values(entry.denominator(), values).is_zero(); ++order) entry = entry * distance;
    std::optional<Combination> value = order == 0 ? basis[i] : basis_value(i, line, order);
    if (!value)
      refuse_line(line, "the recurrences of " + module_.basis[i] +
                            " do not give its values between there and the bound");
    Algebra& algebra = terms_.algebra();
    algebra.add_to(sum, algebra.scale(std::move(*value), in_job(with_values(entry, values))));
  }
  return sum;
}

Combination BoundaryTerms::imported(const Summand& other, const Polynomial& line) {
  const auto basis = std::make_shared<std::vector<Combination>>();
  const auto element = [this, basis](const FractionVector& row) {
    Combination sum;
    for (std::size_t i = 0; i < row.size(); ++i)
      terms_.algebra().add_to(sum, terms_.algebra().scale((*basis)[i], in_job(row[i])));
    return sum;
  };
  const auto module = std::make_shared<const Module>(other.module);
  for (int i = 0; i < module->rank(); ++i) {
    const std::string& name = module->basis[i];
    const auto image = [module, element, i](int variable) {
      return element(module->action[variable][i]);
    };
    basis->push_back(
        other.basis[i].expression
            ? terms_.value(terms_.parse(name), unchanged_values(terms_.variables().count()))
            : new_atom(name_on(name, line), image));
  }
  return element(module->integrand);
}

Combination BoundaryTerms::outermost_terms(const RangeEnd& end, int count,
                                           std::span<const Combination> basis) {
  const int variables = module_.variables.count();
  const Polynomial first = end.bound - Polynomial(variables, end.side > 0 ? count - 1 : 0);
  Combination sum;
  int added = 0;
  for (; added < count; ++added) {
    const Polynomial line = first + Polynomial(variables, added);
    std::optional<Combination> term = value_on(summand_.term, line);
    if (!term && summand_.term_apart) term = imported(summand_.term_apart(in_job(line)), line);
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
    const auto own = basis[i].symbols.empty() ? new_atoms_.end()
                                              : new_atoms_.find(basis[i].symbols.front().first);
    result.basis.push_back(own == new_atoms_.end()
                               ? BasisValue{terms_.parse(result.module.basis.back()), {}}
                               : BasisValue{std::nullopt, own->second});
    for (int variable = 0; variable < result.module.variables.acting(); ++variable)
      result.module.action[variable].push_back(
          row_of(closure.image(basis[i], variable + done_ + 1)));
  }
  FractionMatrix rows;
  rows.reserve(elements.size());
  for (const Combination& element : elements) rows.push_back(row_of(element));
  result.module.integrand = rows.front();
  return {std::move(result), std::move(rows)};
}

}  // namespace telescope
