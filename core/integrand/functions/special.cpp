#include "core/integrand/functions/special.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

/// The entry that has the equations of a function, and which of its members the function is.
std::pair<const BuiltinFunction*, int> as_member(const BuiltinFunction& function) {
  if (!function.derivatives.empty()) return {&function, 0};
  for (const BuiltinFunction& entry : builtin_functions())
    for (int k = 0; k < std::ssize(entry.partners); ++k)
      if (entry.partners[k] == function.name) return {&entry, k + 1};
  throw std::logic_error("the table lacks the equations of " + function.call);
}

FractionVector member_indices(const BuiltinFunction& entry, FractionVector indices, int position) {
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const int offset =
        entry.offsets.empty() ? position * entry.stride[i] : entry.offsets[position][i];
    indices[i] = indices[i] + Fraction(indices[i].variables(), offset);
  }
  return indices;
}

/// A literal index is an exponent at a singular point, which a reduction follows step by step.
void require_literal_within_limit(const Variables& variables, const Fraction& index) {
  if (!is_number(index)) return;
  const Integer floor = integer_part(index.numerator().sign() < 0 ? index : -index);
  if (floor < Integer(-kMaxIndex))
    refuse_past_limit("the index " + quote(index.to_string(variables.names)), kMaxIndex);
}

/// The first items, gathered into lists of these lengths.
std::vector<std::string> grouped(std::vector<std::string> items, const std::vector<int>& lengths) {
  auto next = items.begin();
  for (const int length : lengths) {
    std::string list = fmt::format("[{}]", fmt::join(next, next + length, ", "));
    next = items.insert(items.erase(next, next + length), std::move(list)) + 1;
  }
  return items;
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
    if (family.entry->name == entry->complement && family.arguments[0] == z)
      return algebra_.subtract(algebra_.one(), algebra_.symbol(family.first_atom));
  Combination value = member(*entry, position, indices, {z});
  if (entry->takes_angle) {
    // A bad angle is refused here, where its location is known.
    for (int variable = 0; variable < algebra_.variables().acting(); ++variable)
      if (algebra_.variables().is_shift(variable)) algebra_.apply(variable, value);
  }
  if (entry->name == "log" || !entry->cosine_and_sine.empty())
    inverse_calls_.try_emplace(value.begin()->first, entry, z);
  return value;
}

Combination SpecialFunctions::call_at(const BuiltinFunction& entry, const FractionVector& indices,
                                      const Arguments& arguments) {
  if (!entry.complete.empty()) {
    const Combination quarter = algebra_.scale(pi_constant(algebra_), algebra_.number(2).inverse());
    const Combination& amplitude = arguments[entry.arguments - 2];
    const auto count = as_fraction(algebra_.variables().count(),
                                   algebra_.multiply(amplitude, algebra_.inverse(quarter)));
    if (count && count->integer())
      return algebra_.scale(evaluate_all(entry, {entry.complete}, {}, arguments, {})[0], *count);
  }
  return member(entry, 0, indices, arguments);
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
      unit = evaluate_all(*entry, entry->cosine_and_sine, {}, {z}, {});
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

SpecialFunctions::Members SpecialFunctions::sine_and_cosine(const Combination& angle) {
  if (angle.empty()) return {{}, algebra_.one()};
  if (angle.begin()->second.numerator().sign() < 0) {
    Members values = sine_and_cosine(algebra_.subtract({}, angle));
    values[0] = algebra_.subtract({}, values[0]);
    return values;
  }
  Combination whole;
  for (const auto& [term, coefficient] : angle) {
    const auto known = inverse_calls_.find(term);
    const bool is_pi = algebra_.lift(term) == pi_constant(algebra_);
    const bool is_arc =
        known != inverse_calls_.end() && !known->second.first->cosine_and_sine.empty();
    if (!(is_pi || is_arc) || !coefficient.denominator().constant()) continue;
    const Fraction parts = algebra_.number(is_pi ? 2 : 1);
    const Integer count = integer_part(coefficient * parts);
    if (!count.is_zero()) whole.emplace(term, algebra_.number(count) / parts);
  }
  if (!whole.empty())
    return turned(sine_and_cosine(algebra_.subtract(angle, whole)), whole).value();
  return {call(function_called("sin", 1), {}, angle), call(function_called("cos", 1), {}, angle)};
}

const SpecialFunctions::Family* SpecialFunctions::family_of(int atom) const {
  for (const Family& family : families_)
    if (atom >= family.first_atom && atom < family.first_atom + family.entry->members())
      return &family;
  return nullptr;
}

void SpecialFunctions::require_algebraic(const BuiltinFunction& entry, const Arguments& z) {
  for (int i = 0; i < entry.arguments; ++i) {
    // The equation of sin and cos is free of z, so only derivatives of z reach their matrices.
    if (!entry.takes_angle) require_fixed(algebra_, z[i], "the argument");
    if (entry.argument_name(i) == "phi") {
      if (turned({{}, algebra_.one()}, z[i])) continue;
      throw Refusal(
          "the amplitude must be made of whole multiples of Pi/2, arcsin, arccos and arctan, as in "
          "arcsin(x), or this is in general not D-finite; Maple's first argument is its sine");
    }
    if (!entry.phase.empty()) {
      if (algebra_.is_algebraic(evaluate_all(entry, {entry.phase}, {}, z, {})[0])) continue;
      throw Refusal(fmt::format("{} must be algebraic for the argument z; {}", entry.phase,
                                kDeclareConstantAdvice));
    }
    bool is_algebraic = entry.takes_angle || algebra_.is_algebraic(z[i]);
    for (int variable = 0; variable < algebra_.variables().acting(); ++variable)
      if (entry.takes_angle && algebra_.variables().is_derivation(variable))
        is_algebraic = is_algebraic && algebra_.is_algebraic(algebra_.apply(variable, z[i]));
    if (is_algebraic) continue;
    throw Refusal(fmt::format("the argument must {}, or this is in general not D-finite; {}",
                              entry.takes_angle ? "have algebraic derivatives" : "be algebraic",
                              kDeclareConstantAdvice));
  }
}

Combination SpecialFunctions::member(const BuiltinFunction& entry, int position,
                                     const FractionVector& indices, const Arguments& z) {
  // The name of an atom must give that atom, even where no walk would reach it.
  for (const Family& family : families_) {
    if (family.entry != &entry || family.arguments != z) continue;
    if (indices.empty()) return algebra_.symbol(family.first_atom + position);
    for (int k = 0; k < entry.members(); ++k)
      if (member_indices(entry, family.indices, k) == indices)
        return algebra_.symbol(family.first_atom + k);
  }
  if (auto value = polynomial(entry, indices, z)) return *value;
  for (const SpecialValue& known : entry.special_values)
    if (auto values = from_special_value(entry, known, indices, z)) return (*values)[position];
  const auto is_constant = [&](const Combination& a) { return algebra_.is_constant(a); };
  const auto is_fixed = [&](const Fraction& a) { return is_constant(Algebra::lift(a)); };
  const bool has_relatives = !indices.empty() && algebra_.relates_constant_members();
  if (!has_relatives && std::ranges::all_of(indices, is_fixed) &&
      std::ranges::all_of(z, is_constant)) {
    return algebra_.raised(algebra_.opaque_constant(call_text(entry, position, indices, z)),
                           algebra_.number(1));
  }
  for (const Fraction& index : indices) {
    require_index(algebra_.variables(), index, "the index");
    require_literal_within_limit(algebra_.variables(), index);
  }
  require_algebraic(entry, z);
  return members(entry, indices, z)[position];
}

SpecialFunctions::Members SpecialFunctions::members(const BuiltinFunction& entry,
                                                    const FractionVector& indices,
                                                    const Arguments& z) {
  for (const Family& family : families_)
    if (family.entry == &entry && family.arguments == z)
      if (auto values = reach(family, indices)) return *values;
  return new_family(entry, indices, z);
}

SpecialFunctions::Members SpecialFunctions::atoms_of(const Family& family) const {
  Members values;
  for (int k = 0; k < family.entry->members(); ++k)
    values.push_back(algebra_.symbol(family.first_atom + k));
  return values;
}

SpecialFunctions::Members SpecialFunctions::new_family(const BuiltinFunction& entry,
                                                       const FractionVector& indices,
                                                       const Arguments& z) {
  require_rank(families_.size());
  const Family& family = families_.emplace_back(Family{&entry, indices, z, algebra_.atom_count()});
  const int size = entry.members();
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

Combination SpecialFunctions::derivative(const Family& family, int position, int variable) {
  const BuiltinFunction& entry = *family.entry;
  Combination sum;
  for (int i = 0; i < entry.arguments; ++i) {
    const Combination inner = algebra_.apply(variable, family.arguments[i]);
    if (inner.empty()) continue;
    const Members outer = evaluate_all(entry, {entry.derivatives[i * entry.members() + position]},
                                       family.indices, family.arguments, atoms_of(family));
    algebra_.add_to(sum, algebra_.multiply(inner, outer[0]));
  }
  return sum;
}

Combination SpecialFunctions::image(const Family& family, int position, int variable) {
  const BuiltinFunction& entry = *family.entry;
  const Arguments& z = family.arguments;
  const auto degenerate = [&] {
    return Refusal(fmt::format(
        "the relations that give {} of {} divide by zero at these indices "
        "or this argument; write it in other functions, or define it with "
        "`annihilated_by`",
        algebra_.variables().operator_name(variable), algebra_.atom(family.first_atom).text));
  };
  if (algebra_.variables().is_derivation(variable)) {
    try {
      return derivative(family, position, variable);
    } catch (const DivisionByZero&) {
      throw degenerate();
    }
  }
  if (entry.takes_angle) {
    const Combination angle = algebra_.subtract(algebra_.apply(variable, z[0]), z[0]);
    if (auto values = turned(atoms_of(family), angle)) return (*values)[position];
    require_fixed(algebra_, z[0], "the argument");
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

SpecialFunctions::Members SpecialFunctions::evaluate_all(const BuiltinFunction& entry,
                                                         const std::vector<std::string>& formulas,
                                                         const FractionVector& indices,
                                                         const Arguments& z,
                                                         const Members& values) {
  Bindings bindings;
  for (int i = 0; i < entry.arguments; ++i) {
    bindings[entry.argument_name(i)] = z[i];
    if (entry.argument_name(i) != "phi") continue;
    const Members amplitude = turned({{}, algebra_.one()}, z[i]).value();
    bindings["s"] = amplitude[0];
    bindings["c"] = amplitude[1];
  }
  const Variables& variables = algebra_.variables();
  for (int i = variables.acting(); i < variables.count() && !entry.phase.empty(); ++i)
    if (variables.names[i] == "Pi")
      bindings["Pi"] = Algebra::lift(Polynomial::variable(variables.count(), i));
  for (std::size_t i = 0; i < indices.size(); ++i)
    bindings[entry.operand_names[i]] = Algebra::lift(indices[i]);
  for (std::size_t k = 0; k < values.size(); ++k) bindings[fmt::format("F{}", k)] = values[k];
  Members results;
  for (const std::string& formula : formulas) results.push_back(evaluate_(formula, bindings));
  return results;
}

std::string SpecialFunctions::call_text(const BuiltinFunction& entry, int position,
                                        const FractionVector& indices, const Arguments& z) const {
  std::vector<std::string> operands;
  for (const Fraction& index : member_indices(entry, indices, position))
    operands.push_back(index.to_string(algebra_.variables().names));
  operands = grouped(operands, entry.lists);
  if (entry.name == "MeijerG") operands = grouped(operands, {2, 2});
  for (const Combination& argument : z) operands.push_back(algebra_.text(argument));
  std::string name(position > 0 && !entry.partners.empty() ? entry.partners[position - 1]
                                                           : std::string_view(entry.name));
  if (entry.yields_to_declared && !entry.foreign.sage.empty())
    name = algebra_.spelling(name, std::string(entry.foreign.sage));
  return fmt::format("{}({})", name, fmt::join(operands, ", "));
}

}  // namespace telescope
