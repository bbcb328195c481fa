#include "core/integrand/functions/special.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/functions/table/entries.hpp"
#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

/// How many orders of the indices a walk tries.
constexpr int kMaxIndexOrders = 24;

/// The entry that has the equations of a function, and which of its members the function is.
std::pair<const BuiltinFunction*, int> as_member(const BuiltinFunction& function) {
  if (!function.derivatives.empty()) return {&function, 0};
  for (const BuiltinFunction& entry : builtin_functions())
    for (int k = 0; k < std::ssize(entry.partners); ++k)
      if (entry.partners[k] == function.name) return {&entry, k + 1};
  throw std::logic_error("the table lacks the equations of " + function.call);
}

FractionVector member_indices(const BuiltinFunction& entry, FractionVector indices, int position) {
  for (std::size_t i = 0; i < indices.size(); ++i)
    indices[i] = indices[i] + Fraction(indices[i].variables(), position * entry.stride[i]);
  return indices;
}

/// The solution x of `sum_j columns[j][i] * x[j] = right[i]`, by Gauss and Jordan.
std::vector<Combination> solve_in_algebra(Algebra& algebra,
                                          std::vector<std::vector<Combination>> columns,
                                          std::vector<Combination> right) {
  const std::size_t size = right.size();
  columns.push_back(std::move(right));
  for (std::size_t i = 0; i < size; ++i) {
    std::size_t pivot = i;
    while (pivot + 1 < size && columns[i][pivot].empty()) ++pivot;
    const Combination inverse = algebra.inverse(columns[i][pivot]);
    for (auto& column : columns) std::swap(column[i], column[pivot]);
    for (std::size_t j = i + 1; j <= size; ++j) {
      std::vector<Combination>& column = columns[j];
      column[i] = algebra.multiply(column[i], inverse);
      for (std::size_t k = 0; k < size; ++k)
        if (k != i)
          column[k] = algebra.subtract(column[k], algebra.multiply(columns[i][k], column[i]));
    }
  }
  return std::move(columns.back());
}

/// The least m for which -m is among the indices.
std::optional<Integer> first_termination(const FractionVector& indices) {
  std::optional<Integer> least;
  for (const Fraction& index : indices)
    if (const auto whole = index.integer(); whole && whole->sign() <= 0)
      if (!least || -*whole < *least) least = -*whole;
  return least;
}

/// A literal index is an exponent at a singular point, which a reduction follows step by step.
void require_literal_within_limit(const Variables& variables, const Fraction& index) {
  if (!is_number(index)) return;
  const Integer floor = integer_part(index.numerator().sign() < 0 ? index : -index);
  if (floor < Integer(-kMaxIndex))
    refuse_past_limit("the index " + quote(index.to_string(variables.names)), kMaxIndex);
}

void require_algebraic_argument(Algebra& algebra, const BuiltinFunction& entry,
                                const Combination& z) {
  // The equation of sin and cos is free of z, so only derivatives of z reach their matrices.
  if (!entry.takes_angle) require_fixed(algebra, z, "the argument");
  bool is_algebraic = entry.takes_angle || algebra.is_algebraic(z);
  for (int variable = 0; variable < algebra.variables().acting(); ++variable)
    if (entry.takes_angle && algebra.variables().is_derivation(variable))
      is_algebraic = is_algebraic && algebra.is_algebraic(algebra.apply(variable, z));
  if (is_algebraic) return;
  throw Refusal(fmt::format("the argument must {}, or this is in general not D-finite; {}",
                            entry.takes_angle ? "have algebraic derivatives" : "be algebraic",
                            kDeclareConstantAdvice));
}

}  // namespace

Combination SpecialFunctions::call(const BuiltinFunction& function, const FractionVector& indices,
                                   const Combination& z) {
  if (function.parity < 0 && z.empty()) return {};
  if (function.parity != 0 && !z.empty() && z.begin()->second.numerator().sign() < 0) {
    return algebra_.scale(call(function, indices, algebra_.subtract({}, z)),
                          algebra_.number(function.parity));
  }
  const auto [entry, position] = as_member(function);
  for (const Family& family : families_)
    if (family.entry->name == entry->complement && family.argument == z)
      return algebra_.subtract(algebra_.one(), algebra_.symbol(family.first_atom));
  Combination value = member(*entry, position, indices, z);
  if (entry->takes_angle) {
    // A bad angle is refused here, where its location is known.
    for (int variable = 0; variable < algebra_.variables().acting(); ++variable)
      if (algebra_.variables().is_shift(variable)) algebra_.apply(variable, value);
  }
  if (entry->name == "log" || !entry->cosine_and_sine.empty())
    inverse_calls_.try_emplace(value.begin()->first, entry, z);
  return value;
}

Combination SpecialFunctions::exp(Combination argument) {
  Combination result = algebra_.one();
  std::erase_if(argument, [&](const auto& summand) {
    const auto known = inverse_calls_.find(summand.first);
    if (known == inverse_calls_.end() || known->second.first->name != "log") return false;
    result =
        algebra_.multiply(result, general_power(algebra_, known->second.second, summand.second));
    return true;
  });
  return algebra_.multiply(result, exponential(algebra_, argument));
}

std::optional<SpecialFunctions::Members> SpecialFunctions::turned(Members values,
                                                                  const Combination& angle) {
  for (const auto& [term, coefficient] : angle) {
    Members unit{{}, algebra_.one()};  // The cosine and the sine of one step.
    std::optional<Integer> steps;
    if (const auto known = inverse_calls_.find(term); known != inverse_calls_.end()) {
      const auto& [entry, z] = known->second;
      unit = evaluate_all(*entry, entry->cosine_and_sine, {}, z, {});
      if (!unit.empty()) steps = coefficient.integer();
    } else if (algebra_.lift(term) == pi_constant(algebra_)) {
      steps = (coefficient * algebra_.number(2)).integer();
    }
    if (!steps) return std::nullopt;
    if (steps->sign() < 0) unit[1] = algebra_.subtract({}, unit[1]);
    for (int left = std::abs(within_limit(*steps, kMaxIndex, "the multiple")); left > 0; --left) {
      const Bindings bindings{{"F0", values[0]}, {"F1", values[1]}, {"c", unit[0]}, {"s", unit[1]}};
      values = {evaluate_("c*F0 + s*F1", bindings), evaluate_("c*F1 - s*F0", bindings)};
    }
  }
  return values;
}

Combination SpecialFunctions::hypergeometric(FractionVector upper, FractionVector lower,
                                             const Combination& z) {
  if (std::max(upper.size(), lower.size()) > kMaxHypergeometricIndices) {
    throw Refusal(
        fmt::format("a list of indices is past the limit of {}", kMaxHypergeometricIndices));
  }
  if (const auto degree = first_termination(upper))
    return terminating_series(upper, lower, z, within_limit(*degree, kMaxIndex, "the degree"));
  if (first_termination(lower))
    throw DivisionByZero("a lower index is zero or a negative integer, so the series has a pole");
  std::erase_if(upper, [&](const Fraction& index) {
    const auto twin = std::ranges::find(lower, index);
    if (twin == lower.end()) return false;
    lower.erase(twin);
    return true;
  });
  if (upper.size() > lower.size() + 1)
    throw Refusal("pFq diverges for p > q + 1; define the function with `annihilated_by`");
  if (lower.empty()) {
    return upper.empty() ? exponential(algebra_, z)
                         : general_power(algebra_, algebra_.subtract(algebra_.one(), z), -upper[0]);
  }
  const std::pair<int, int> type(upper.size(), lower.size());
  if (!hypergeometric_entries_.contains(type))
    hypergeometric_entries_[type] = hypergeometric_equations(type.first, type.second);
  upper.insert(upper.end(), lower.begin(), lower.end());
  return member(hypergeometric_entries_[type], 0, upper, z);
}

Combination SpecialFunctions::terminating_series(const FractionVector& upper,
                                                 const FractionVector& lower, const Combination& z,
                                                 int degree) {
  Budget& budget = algebra_.budget();
  Combination sum = algebra_.one();
  for (int k = degree; k-- > 0;) {
    Fraction ratio = algebra_.number(k + 1).inverse();
    for (const Fraction& index : upper) ratio = budget.multiply(ratio, index + algebra_.number(k));
    for (const Fraction& index : lower)
      ratio = budget.multiply(ratio, budget.power(index + algebra_.number(k), -1));
    sum = algebra_.multiply(algebra_.scale(z, ratio), sum);
    algebra_.add_to(sum, algebra_.one());
  }
  return sum;
}

std::optional<Combination> SpecialFunctions::polynomial(const BuiltinFunction& entry,
                                                        FractionVector indices,
                                                        const Combination& z) {
  const auto whole = entry.start.empty() ? std::nullopt : indices.front().integer();
  if (!whole) return std::nullopt;
  const int degree = within_limit(*whole, kMaxIndex, "the index");
  if (degree < 0 && entry.reflection.empty()) return std::nullopt;
  if (degree < 0) return evaluate_all(entry, {entry.reflection}, indices, z, {}).front();
  indices.front() = algebra_.number(0);
  Members values = evaluate_all(entry, entry.start, indices, z, {});
  try {
    for (int i = 1; i < degree; ++i) step(entry, 0, 1, z, indices, values);
  } catch (const DivisionByZero&) {
    throw Refusal("the recurrence of this family fails at these indices; write the polynomial out");
  }
  return std::move(values[std::min(degree, 1)]);
}

Combination SpecialFunctions::member(const BuiltinFunction& entry, int position,
                                     const FractionVector& indices, const Combination& z) {
  // The name of an atom must give that atom, even where no walk would reach it.
  for (const Family& family : families_) {
    if (family.entry != &entry || family.argument != z) continue;
    if (indices.empty()) return algebra_.symbol(family.first_atom + position);
    for (int k = 0; k < std::ssize(entry.derivatives); ++k)
      if (member_indices(entry, family.indices, k) == indices)
        return algebra_.symbol(family.first_atom + k);
  }
  if (auto value = polynomial(entry, indices, z)) return *value;
  const auto is_constant = [&](const Fraction& a) {
    return algebra_.is_constant(Algebra::lift(a));
  };
  if (std::ranges::all_of(indices, is_constant) && algebra_.is_constant(z)) {
    return algebra_.raised(algebra_.opaque_constant(call_text(entry, position, indices, z)),
                           algebra_.number(1));
  }
  for (const Fraction& index : indices) {
    require_index(algebra_.variables(), index, "the index");
    require_literal_within_limit(algebra_.variables(), index);
  }
  require_algebraic_argument(algebra_, entry, z);
  return members(entry, indices, z)[position];
}

SpecialFunctions::Members SpecialFunctions::members(const BuiltinFunction& entry,
                                                    const FractionVector& indices,
                                                    const Combination& z) {
  for (const Family& family : families_)
    if (family.entry == &entry && family.argument == z)
      if (auto values = reach(family, indices)) return *values;
  return new_family(entry, indices, z);
}

SpecialFunctions::Members SpecialFunctions::atoms_of(const Family& family) const {
  Members values;
  for (int k = 0; k < std::ssize(family.entry->derivatives); ++k)
    values.push_back(algebra_.symbol(family.first_atom + k));
  return values;
}

SpecialFunctions::Members SpecialFunctions::new_family(const BuiltinFunction& entry,
                                                       const FractionVector& indices,
                                                       const Combination& z) {
  require_rank(families_.size());
  const Family& family = families_.emplace_back(Family{&entry, indices, z, algebra_.atom_count()});
  const int size = entry.derivatives.size();
  for (int k = 0; k < size; ++k) {
    algebra_.add_atom(
        {.kind = Atom::Kind::kSolution,
         .text = call_text(entry, k, indices, z),
         .size = size,
         .first = family.first_atom,
         .rule = [this, &family, k](int variable) { return image(family, k, variable); }});
  }
  return atoms_of(family);
}

Combination SpecialFunctions::image(const Family& family, int position, int variable) {
  const BuiltinFunction& entry = *family.entry;
  const Combination& z = family.argument;
  const auto degenerate = [&] {
    return Refusal(fmt::format(
        "the relations that give {} of {} divide by zero at these indices "
        "or this argument; write it in other functions, or define it with "
        "`annihilated_by`",
        algebra_.variables().operator_name(variable), algebra_.atom(family.first_atom).text));
  };
  if (algebra_.variables().is_derivation(variable)) {
    const Combination inner = algebra_.apply(variable, z);
    if (inner.empty()) return {};
    try {
      const Members values = atoms_of(family);
      return algebra_.multiply(
          inner, evaluate_all(entry, {entry.derivatives[position]}, family.indices, z, values)[0]);
    } catch (const DivisionByZero&) {
      throw degenerate();
    }
  }
  if (entry.takes_angle) {
    const Combination angle = algebra_.subtract(algebra_.apply(variable, z), z);
    if (auto values = turned(atoms_of(family), angle)) return (*values)[position];
    require_fixed(algebra_, z, "the argument");
  }
  FractionVector target;
  bool stays_in_family = true;
  for (const Fraction& index : family.indices) {
    target.push_back(algebra_.variables().sigma(variable, index));
    stays_in_family = stays_in_family && (target.back() - index).integer();
  }
  if (!stays_in_family) return members(entry, target, z)[position];
  if (auto values = reach(family, target)) return (*values)[position];
  throw degenerate();
}

std::optional<SpecialFunctions::Members> SpecialFunctions::reach(const Family& family,
                                                                 const FractionVector& target) {
  const auto known = reached_.find({family.first_atom, target});
  if (known != reached_.end()) return known->second;
  std::vector<std::pair<int, int>> moves;  // An index, and by how much it changes.
  for (int i = 0; i < std::ssize(target); ++i) {
    const auto distance = (target[i] - family.indices[i]).integer();
    if (!distance) return std::nullopt;
    if (!distance->is_zero())
      moves.emplace_back(i, within_limit(*distance, kMaxIndex, "the step in the index"));
  }
  std::optional<Members>& result = reached_[{family.first_atom, target}];
  for (int tries = 0; tries < kMaxIndexOrders; ++tries) {
    try {
      FractionVector indices = family.indices;
      Members values = atoms_of(family);
      for (const auto& [index, distance] : moves)
        for (int i = 0; i < std::abs(distance); ++i)
          step(*family.entry, index, distance > 0 ? 1 : -1, family.argument, indices, values);
      return result = std::move(values);
    } catch (const DivisionByZero&) {
      if (!std::next_permutation(moves.begin(), moves.end())) break;
    }
  }
  return std::nullopt;
}

void SpecialFunctions::step(const BuiltinFunction& entry, int index, int direction,
                            const Combination& z, FractionVector& indices, Members& values) {
  const IndexStep& rule = entry.steps[index];
  if (direction == rule.direction) values = evaluate_all(entry, rule.formulas, indices, z, values);
  indices[index] = indices[index] + algebra_.number(direction);
  if (direction == rule.direction) return;
  std::vector<Members> columns;
  for (std::size_t j = 0; j < values.size(); ++j) {
    Members unit(values.size());
    unit[j] = algebra_.one();
    columns.push_back(evaluate_all(entry, rule.formulas, indices, z, unit));
  }
  values = solve_in_algebra(algebra_, std::move(columns), std::move(values));
}

SpecialFunctions::Members SpecialFunctions::evaluate_all(const BuiltinFunction& entry,
                                                         const std::vector<std::string>& formulas,
                                                         const FractionVector& indices,
                                                         const Combination& z,
                                                         const Members& values) {
  Bindings bindings{{entry.operand_names.back(), z}};
  for (std::size_t i = 0; i < indices.size(); ++i)
    bindings[entry.operand_names[i]] = Algebra::lift(indices[i]);
  for (std::size_t k = 0; k < values.size(); ++k) bindings[fmt::format("F{}", k)] = values[k];
  Members results;
  for (const std::string& formula : formulas) results.push_back(evaluate_(formula, bindings));
  return results;
}

std::string SpecialFunctions::call_text(const BuiltinFunction& entry, int position,
                                        const FractionVector& indices, const Combination& z) const {
  std::vector<std::string> lists(2);
  const bool has_lists = entry.name == "HypergeometricPFQ";
  const FractionVector moved = member_indices(entry, indices, position);
  for (int i = 0; i < std::ssize(moved); ++i) {
    std::string& list = lists[has_lists && i >= entry.upper ? 1 : 0];
    list += (list.empty() ? "" : ", ") + moved[i].to_string(algebra_.variables().names);
  }
  if (has_lists) lists[0] = fmt::format("[{}], [{}]", lists[0], lists[1]);
  const bool is_partner = position > 0 && !entry.partners.empty();
  return fmt::format("{}({}{}{})", is_partner ? entry.partners[position - 1] : entry.name, lists[0],
                     moved.empty() ? "" : ", ", algebra_.text(z));
}

}  // namespace telescope
