#include <fmt/core.h>

#include "core/integrand/algebra/field.hpp"
#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/definitions/definitions.hpp"
#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

/// The highest degree in any variable of an equation that is factored.
constexpr int kMaxEquationDegree = 1000;

/// The coefficients of the powers of an atom, lowest first.
std::vector<Combination> coefficients_of_atom(const Combination& equation, int atom) {
  std::vector<Combination> coefficients;
  for (const auto& [term, coefficient] : equation) {
    Term rest = term;
    std::size_t degree = 0;
    for (const auto& [index, exponent] : term.symbols)
      if (index == atom) degree = exponent;
    std::erase_if(rest.symbols, [&](const auto& factor) { return factor.first == atom; });
    coefficients.resize(std::max(coefficients.size(), degree + 1));
    coefficients[degree].emplace(std::move(rest), coefficient);
  }
  return coefficients;
}

void require_irreducible(const Variables& variables, const std::string& name,
                         const FractionVector& coefficients) {
  const Polynomial equation = with_last_variable(variables.count(), coefficients);
  for (int variable = 0; variable < equation.variables(); ++variable)
    if (equation.degree(variable) > kMaxEquationDegree)
      throw Refusal(fmt::format("its degree is past the limit of {}", kMaxEquationDegree));
  std::vector<std::string> names = variables.names;
  names.push_back(name);
  std::string factors;
  int count = 0;
  for (const auto& [base, exponent] : factor(equation).powers) {
    if (!base.depends_on(variables.count())) continue;
    factors += (count > 0 ? ", " : "") + quote(base.to_string(names));
    if (exponent > 1) factors += fmt::format(" ({} times)", exponent);
    count += exponent;
  }
  if (count > 1) {
    throw Refusal(
        fmt::format("the polynomial is reducible, with the factors {}; give the one "
                    "factor of which {} is a root",
                    factors, name));
  }
}

/// The sum of `coefficients[k] * y^k`.
Combination value_at_root(Algebra& algebra, const std::vector<Combination>& coefficients,
                          int root) {
  Combination sum;
  for (int k = 0; k < std::ssize(coefficients); ++k) {
    const Combination power = algebra.power(algebra.symbol(root), k);
    algebra.add_to(sum, algebra.multiply(coefficients[k], power));
  }
  return sum;
}

/// The derivatives of a root y of P are -dP / P'(y).
class RootDerivatives {
 public:
  RootDerivatives(Algebra& algebra, std::vector<Combination> coefficients)
      : algebra_(algebra), coefficients_(std::move(coefficients)), root_(algebra.atom_count()) {}

  Combination operator()(int variable) {
    if (algebra_.variables().is_shift(variable)) return algebra_.symbol(root_);
    std::vector<Combination> derivatives;
    derivatives.reserve(coefficients_.size());
    for (const Combination& coefficient : coefficients_)
      derivatives.push_back(algebra_.apply(variable, coefficient));
    const Combination partial = value_at_root(algebra_, derivatives, root_);
    if (partial.empty()) return {};
    if (inverse_.empty()) invert_derivative();
    return algebra_.multiply(partial, inverse_);
  }

 private:
  void invert_derivative() {
    std::vector<Combination> derivative;
    for (int k = 1; k < std::ssize(coefficients_); ++k)
      derivative.push_back(algebra_.scale(coefficients_[k], algebra_.number(-k)));
    try {
      inverse_ = algebra_.inverse(value_at_root(algebra_, derivative, root_));
    } catch (const DivisionByZero&) {
      throw Refusal(fmt::format("the equation of {} has a repeated factor; give that factor once",
                                algebra_.atom(root_).text));
    }
  }

  Algebra& algebra_;
  std::vector<Combination> coefficients_;
  int root_;
  Combination inverse_;  ///< -1/P'(y), once it is needed.
};

Combination root_with_coefficients(Algebra& algebra, const std::string& name,
                                   std::vector<Combination> coefficients) {
  const int degree = static_cast<int>(coefficients.size()) - 1;
  if (degree < 1) throw Refusal(fmt::format("the polynomial must hold {}", name));
  FractionVector rational;
  for (const Combination& coefficient : coefficients) {
    if (!algebra.is_algebraic(coefficient)) {
      throw Refusal(fmt::format("this must be a polynomial in {} with algebraic coefficients; {}",
                                name, kDeclareConstantAdvice));
    }
    if (auto value = as_fraction(algebra.variables().count(), coefficient))
      rational.push_back(std::move(*value));
  }
  if (degree > 1 && rational.size() == coefficients.size())
    require_irreducible(algebra.variables(), name, rational);
  return add_root(algebra, name, std::move(coefficients));
}

}  // namespace

Combination add_root(Algebra& algebra, const std::string& name,
                     std::vector<Combination> coefficients) {
  const int degree = static_cast<int>(coefficients.size()) - 1;
  const Combination scale = algebra.subtract({}, algebra.inverse(coefficients.back()));
  Combination highest_power;
  for (int k = 0; k < degree; ++k) {
    Combination coefficient = algebra.multiply(coefficients[k], scale);
    if (degree == 1) return coefficient;
    require_fixed(algebra, coefficient, "the algebraic function " + name);
    // The new atom comes after all others, so appending it keeps the terms sorted.
    for (const auto& [term, factor] : coefficient) {
      Term raised = term;
      if (k > 0) raised.symbols.emplace_back(algebra.atom_count(), k);
      highest_power.emplace(std::move(raised), factor);
    }
  }
  return algebra.symbol(algebra.add_atom({.kind = Atom::Kind::kRoot,
                                          .text = name,
                                          .value = std::move(highest_power),
                                          .size = degree,
                                          .rule = RootDerivatives(algebra, coefficients)}));
}

std::vector<Combination> equation_of_root(Algebra& algebra, int root) {
  std::vector<Combination> coefficients = coefficients_of_atom(algebra.atom(root).value, root);
  coefficients.resize(algebra.atom(root).size);
  coefficients.push_back(Algebra::lift(algebra.number(-1)));
  return coefficients;
}

Combination define_root(Evaluator& evaluator, const std::string& name, const Source& equation) {
  Algebra& algebra = evaluator.algebra();
  const Expression expression = evaluator.parse(equation);
  return refusing_at(expression.location, [&] {
    // While its equation is read, the root is an atom without relations.
    const int unknown = algebra.add_atom(
        {.kind = Atom::Kind::kSolution, .text = name, .rule = [name](int) -> Combination {
           throw Refusal(fmt::format("the equation must be a polynomial in {}", name));
         }});
    const Combination polynomial =
        evaluator.evaluate_with(expression, name, algebra.symbol(unknown));
    return root_with_coefficients(algebra, name, coefficients_of_atom(polynomial, unknown));
  });
}

}  // namespace telescope
