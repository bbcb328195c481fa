// Functions at other arguments, and indefinite integrals. Both are known by their text.
#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/definitions/definitions.hpp"

namespace telescope {
namespace {

std::optional<int> symbol_with_text(const Algebra& algebra, const std::string& text) {
  for (int i = 0; i < algebra.atom_count(); ++i)
    if (algebra.atom(i).size > 0 && algebra.atom(i).text == text) return i;
  return std::nullopt;
}

/// The atoms that go together with one: those of its system.
std::vector<int> system_of(const Algebra& algebra, int index) {
  const Atom& atom = algebra.atom(index);
  if (atom.kind != Atom::Kind::kSolution || atom.size == 0) return {index};
  std::vector<int> atoms(atom.size);
  for (int i = 0; i < atom.size; ++i) atoms[i] = atom.first + i;
  return atoms;
}

/// The homomorphism that replaces some variables, all at once.
class Substituter {
 public:
  Substituter(Algebra& algebra, Substitution values)
      : algebra_(algebra), values_(std::move(values)) {}

  Combination operator()(const Combination& a) const {
    Combination sum;
    for (const auto& [term, coefficient] : a) {
      Combination product = algebra_.multiply(
          polynomial(coefficient.numerator(), values_.begin()),
          algebra_.inverse(polynomial(coefficient.denominator(), values_.begin())));
      for (const auto& [atom, exponent] : term.powers)
        product = algebra_.multiply(product, raised(atom, exponent));
      for (const auto& [atom, exponent] : term.symbols)
        product = algebra_.multiply(product, algebra_.power(symbol(atom), exponent));
      algebra_.add_to(sum, product);
    }
    return sum;
  }

 private:
  Combination variable(int index) const {
    return Algebra::lift(Polynomial::variable(algebra_.variables().count(), index));
  }

  Combination value(int index) const {
    return values_.contains(index) ? values_.at(index) : variable(index);
  }

  Combination polynomial(const Polynomial& a, Substitution::const_iterator next) const {
    if (next == values_.end() || a.constant()) return Algebra::lift(a);
    const std::vector<Polynomial> coefficients = a.coefficients_in(next->first);
    Combination sum;
    for (const auto& entry : coefficients | std::views::reverse) {
      sum = algebra_.multiply(sum, next->second);
      algebra_.add_to(sum, polynomial(entry, std::next(next)));
    }
    return sum;
  }

  Combination raised(int index, const Fraction& exponent) const {
    const Atom& atom = algebra_.atom(index);
    if (atom.kind == Atom::Kind::kExponential)
      return exponential(algebra_, (*this)(algebra_.scale(atom.value, exponent)));
    if (atom.kind == Atom::Kind::kRadicand)
      if (const Combination base = (*this)(atom.value); base != atom.value)
        return general_power(algebra_, base, exponent);
    return algebra_.raised(index, exponent);
  }

  std::string text(int atom, const std::vector<int>& variables) const {
    std::vector<std::string> names;
    std::vector<std::string> arguments;
    for (const int index : variables) {
      names.push_back(algebra_.variables().names[index]);
      arguments.push_back(algebra_.text(value(index)));
    }
    const std::string& own = algebra_.atom(atom).text;
    if (algebra_.spelling(own, "").empty())
      return fmt::format("{}({})", own, fmt::join(arguments, ", "));
    return fmt::format("Subs({}, [{}], [{}])", own, fmt::join(names, ", "),
                       fmt::join(arguments, ", "));
  }

  Combination symbol(int index) const {
    const std::vector<int> variables = variables_of(algebra_, algebra_.symbol(index));
    if (std::ranges::all_of(variables, [&](int i) { return value(i) == variable(i); }))
      return algebra_.symbol(index);
    const std::string name = text(index, variables);
    if (const auto known = symbol_with_text(algebra_, name)) return algebra_.symbol(*known);
    if (algebra_.atom(index).kind == Atom::Kind::kRoot) {
      std::vector<Combination> coefficients = equation_of_root(algebra_, index);
      for (Combination& coefficient : coefficients) coefficient = (*this)(coefficient);
      return add_root(algebra_, name, std::move(coefficients));
    }
    const std::vector<int> system = system_of(algebra_, index);
    const int first = algebra_.atom_count();
    for (const int atom : system) {
      algebra_.add_atom({.kind = Atom::Kind::kSolution,
                         .text = text(atom, variables),
                         .size = static_cast<int>(system.size()),
                         .first = first,
                         .rule = [copy = *this, atom, variables](int acting) {
                           return copy.image(atom, variables, acting);
                         }});
    }
    return algebra_.symbol(first + index - system.front());
  }

  /// By the chain rule. No shift moves the values.
  Combination image(int atom, const std::vector<int>& variables, int acting) const {
    const auto outer = [&](int index) {
      try {
        return (*this)(algebra_.apply(index, algebra_.symbol(atom)));
      } catch (const DivisionByZero&) {
        throw Refusal(fmt::format("the equations of {} divide by zero at these arguments",
                                  text(atom, variables)));
      }
    };
    if (algebra_.variables().is_shift(acting)) return outer(acting);
    Combination sum;
    for (const int index : variables)
      if (const Combination inner = algebra_.apply(acting, value(index)); !inner.empty())
        algebra_.add_to(sum, algebra_.multiply(inner, outer(index)));
    return sum;
  }

  Algebra& algebra_;
  Substitution values_;
};

}  // namespace

std::vector<int> variables_of(Algebra& algebra, const Combination& function) {
  std::vector<Combination> parts{function};
  for (const auto& entry : function)
    for (const auto& factor : entry.first.symbols)
      for (const int atom : system_of(algebra, factor.first)) parts.push_back(algebra.symbol(atom));
  std::vector<int> variables;
  for (int variable = 0; variable < algebra.variables().acting(); ++variable) {
    const auto depends = [&](const Combination& a) { return algebra.depends_on(a, variable); };
    if (algebra.variables().is_derivation(variable) && std::ranges::any_of(parts, depends))
      variables.push_back(variable);
  }
  return variables;
}

Combination substitute(Algebra& algebra, const Combination& a, Substitution values) {
  for (const auto& entry : values) {
    require_fixed(algebra, entry.second, "the argument");
    if (algebra.is_algebraic(entry.second)) continue;
    throw Refusal(
        fmt::format("the argument must be algebraic, or this is in general not D-finite; {}",
                    kDeclareConstantAdvice));
  }
  return Substituter(algebra, std::move(values))(a);
}

Combination indefinite_integral(Algebra& algebra, const Combination& integrand, int variable) {
  const Variables& variables = algebra.variables();
  for (int other = 0; other < variables.acting(); ++other) {
    if (other == variable || !algebra.depends_on(integrand, other)) continue;
    throw Refusal(fmt::format(
        "an inner integral must be free of {0}, since its equation in {0} depends on its constant; "
        "take {0} out of it, make it part of a multiple integral, or state its equations under "
        "[system]",
        variables.names[other]));
  }
  const std::string text = fmt::format("{}({}, {})", algebra.spelling("Integrate", "integrate"),
                                       algebra.text(integrand), variables.names[variable]);
  if (const auto known = symbol_with_text(algebra, text)) return algebra.symbol(*known);
  const int index = algebra.atom_count();
  const auto rule = [&algebra, integrand, variable, index](int acting) {
    if (acting == variable) return integrand;
    return algebra.variables().is_shift(acting) ? algebra.symbol(index) : Combination();
  };
  return algebra.symbol(algebra.add_atom(
      {.kind = Atom::Kind::kSolution, .text = text, .size = 1, .first = index, .rule = rule}));
}

}  // namespace telescope
