// Functions that solve linear equations: `[system]` and `annihilated_by`.
#include <fmt/core.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/algebra/linear_systems.hpp"
#include "core/integrand/definitions/definitions.hpp"
#include "core/integrand/definitions/operator_reader.hpp"

namespace telescope {
namespace {

using CombinationMatrix = std::vector<std::vector<Combination>>;

/// New atoms b with `operator(b) = action[variable] * b`.
std::vector<Combination> add_solution_atoms(Algebra& algebra, const std::vector<std::string>& names,
                                            const std::vector<CombinationMatrix>& action) {
  const int first = algebra.atom_count();
  const int size = names.size();
  std::vector<Combination> atoms;
  for (int i = 0; i < size; ++i) {
    std::vector<Combination> images(action.size());
    for (std::size_t variable = 0; variable < action.size(); ++variable)
      for (int j = 0; j < size; ++j)
        for (const auto& [term, coefficient] : action[variable][i][j]) {
          // The new atoms come after all others, so appending one keeps the term sorted.
          Term product = term;
          product.symbols.emplace_back(first + j, 1);
          images[variable].emplace(std::move(product), coefficient);
        }
    atoms.push_back(algebra.symbol(algebra.add_atom(
        {.kind = Atom::Kind::kSolution,
         .text = names[i],
         .size = size,
         .first = first,
         .rule = [images = std::move(images)](int variable) { return images[variable]; }})));
  }
  return atoms;
}

void require_invertible_shift(Algebra& algebra, int variable, const CombinationMatrix& matrix) {
  const Variables& variables = algebra.variables();
  if (!variables.is_shift(variable) || is_invertible(algebra, matrix)) return;
  throw Refusal(
      fmt::format("the matrix of {} is singular, so some combination of the functions "
                  "is zero; a shift must be invertible",
                  variables.operator_name(variable)));
}

SourceSpan whole_source(const Source& source) {
  return {std::make_shared<const Source>(source), 0, source.text.size()};
}

/// The matrices of a system, with that of a constant for each operator that has no equation.
std::vector<CombinationMatrix> system_matrices(Evaluator& evaluator,
                                               const SystemDefinition& system) {
  Algebra& algebra = evaluator.algebra();
  const Variables& variables = algebra.variables();
  const std::size_t size = system.unknowns.size();
  std::vector action(variables.acting(), CombinationMatrix(size, std::vector<Combination>(size)));
  for (int variable = 0; variable < variables.acting(); ++variable)
    for (std::size_t i = 0; i < size && variables.is_shift(variable); ++i)
      action[variable][i][i] = algebra.one();
  for (const SystemEquation& equation : system.equations) {
    CombinationMatrix& matrix = action[equation.variable];
    for (std::size_t i = 0; i < size; ++i)
      for (std::size_t j = 0; j < size; ++j)
        matrix[i][j] = evaluator.algebraic(evaluator.parse(equation.rows[i][j]), "an entry");
    try {
      require_invertible_shift(algebra, equation.variable, matrix);
    } catch (const Refusal& refusal) {
      refuse(whole_source(equation.rows[0][0]), refusal.what());
    }
  }
  return action;
}

void require_commuting(Algebra& algebra, const SystemDefinition& system,
                       const std::vector<Combination>& unknowns, const SystemEquation& equation,
                       int other) {
  const Variables& variables = algebra.variables();
  const bool is_given = std::ranges::contains(system.equations, other, &SystemEquation::variable);
  if (is_given && other >= equation.variable) return;
  const std::string first = variables.operator_name(other);
  const std::string second = variables.operator_name(equation.variable);
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    const SourceSpan location = whole_source(equation.rows[i][0]);
    const bool commute = refusing_at(location, [&] {
      return algebra.apply(other, algebra.apply(equation.variable, unknowns[i])) ==
             algebra.apply(equation.variable, algebra.apply(other, unknowns[i]));
    });
    if (commute) continue;
    if (!is_given) {
      refuse(location, fmt::format("the equation for {0} holds {1}, but there is none for {2}; add "
                                   "one, or list {1} under `constants`",
                                   second, variables.names[other], first));
    }
    refuse(location, fmt::format("the equations for {0} and {1} are not compatible: {0} {1} {2} "
                                 "differs from {1} {0} {2}; check both matrices, whose row i gives "
                                 "the image of unknown i",
                                 first, second, system.unknowns[i]));
  }
}

/// `diff(shift(F, n), x, 2)` for the monomial Dx^2 Sn.
std::string applied_monomial_text(const Algebra& algebra, std::string text,
                                  const Exponents& monomial) {
  const Variables& variables = algebra.variables();
  for (int variable = variables.acting(); variable-- > 0;) {
    const std::string& name = variables.names[variable];
    const int order = monomial[variable];
    if (variables.is_shift(variable)) {
      for (int i = 0; i < order; ++i) text = fmt::format("shift({}, {})", text, name);
    } else if (order > 0) {
      text = fmt::format("{}({}, {}{})", algebra.spelling("diff", "Diff"), text, name,
                         order > 1 ? fmt::format(", {}", order) : "");
    }
  }
  return text;
}

Combination solution_of_ideal(Algebra& algebra, OreAlgebra& ore, const std::string& name,
                              const std::vector<OreOperator>& generators) {
  const Variables& variables = algebra.variables();
  const std::vector<OreOperator> basis = ore.groebner_basis(generators);
  if (const auto variable = ore.free_variable(basis)) {
    throw Refusal(
        fmt::format("the operators of {0} are not D-finite: they imply no equation in "
                    "{1} alone; add operators, or list under `constants` a parameter "
                    "that needs none",
                    name, variables.operator_name(*variable)));
  }
  const std::vector<Exponents> staircase = ore.staircase(basis);
  if (staircase.empty()) {
    throw Refusal(
        fmt::format("the ideal that the operators of {0} generate holds 1: they "
                    "contradict one another, so {0} is zero; check them",
                    name));
  }
  std::vector<std::string> names;
  std::vector<CombinationMatrix> action(variables.acting());
  for (const Exponents& monomial : staircase) {
    names.push_back(applied_monomial_text(algebra, name, monomial));
    for (int variable = 0; variable < variables.acting(); ++variable) {
      Exponents next = monomial;
      ++next[variable];
      std::vector<Combination>& row = action[variable].emplace_back(staircase.size());
      for (auto& [below, entry] : ore.normal_form({{next, algebra.one()}}, basis))
        row[std::ranges::find(staircase, below) - staircase.begin()] = std::move(entry);
    }
  }
  for (int variable = 0; variable < variables.acting(); ++variable)
    require_invertible_shift(algebra, variable, action[variable]);
  return add_solution_atoms(algebra, names, action).front();
}

}  // namespace

std::vector<Combination> define_system(Evaluator& evaluator, const SystemDefinition& system) {
  if (system.unknowns.empty()) return {};
  Algebra& algebra = evaluator.algebra();
  if (system.unknowns.size() > kMaxRank)
    throw InputError(fmt::format("system.unknowns: more than the limit of {}", kMaxRank));
  const std::vector<CombinationMatrix> action = system_matrices(evaluator, system);
  std::vector<Combination> unknowns = add_solution_atoms(algebra, system.unknowns, action);
  for (const SystemEquation& equation : system.equations)
    for (int other = 0; other < algebra.variables().acting(); ++other)
      require_commuting(algebra, system, unknowns, equation, other);
  return unknowns;
}

Combination define_solution(Evaluator& evaluator, const std::string& name,
                            const std::vector<Source>& operators) {
  if (operators.empty())
    throw InputError(fmt::format("functions.{}: `annihilated_by` needs an operator", name));
  Algebra& algebra = evaluator.algebra();
  const Variables& variables = algebra.variables();
  OreAlgebra ore(algebra);
  OperatorReader reader(evaluator, ore);
  std::vector<OreOperator> written;
  written.reserve(operators.size());
  for (const Source& source : operators) written.push_back(reader.read(source));
  std::vector<OreOperator> generators;
  for (int variable = 0; variable < variables.acting(); ++variable) {
    if (reader.mentions(variable)) continue;
    OreOperator& constancy = generators.emplace_back(ore.generator(variable));
    if (variables.is_shift(variable))
      constancy.merge(ore.scalar(Algebra::lift(algebra.number(-1))));
  }
  generators.append_range(written);
  try {
    return solution_of_ideal(algebra, ore, name, generators);
  } catch (const Refusal& refusal) {
    refuse(whole_source(operators.front()), refusal.what());
  }
}

}  // namespace telescope
