// Functions that solve linear equations: `[system]` and `annihilated_by`.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/errors.hpp"
#include "core/integrand/definitions/definitions.hpp"
#include "core/integrand/definitions/ore.hpp"
#include "core/integrand/elimination.hpp"

namespace telescope {
namespace {

/// New atoms b with `operator(b) = action[variable] * b`.
std::vector<Combination> add_solution_atoms(Algebra& algebra, const std::vector<std::string>& names,
                                            const std::vector<FractionMatrix>& action) {
  const int first = algebra.atom_count();
  const int size = names.size();
  std::vector<Combination> atoms;
  for (int i = 0; i < size; ++i) {
    std::vector<Combination> images(action.size());
    for (std::size_t variable = 0; variable < action.size(); ++variable)
      for (int j = 0; j < size; ++j)
        if (const Fraction& entry = action[variable][i][j]; !entry.is_zero())
          images[variable].emplace(Term{{}, {{first + j, 1}}}, entry);
    atoms.push_back(algebra.symbol(algebra.add_atom(
        {.kind = Atom::Kind::kSolution,
         .text = names[i],
         .size = size,
         .first = first,
         .rule = [images = std::move(images)](int variable) { return images[variable]; }})));
  }
  return atoms;
}

void require_invertible_shift(Algebra& algebra, int variable, const FractionMatrix& matrix) {
  const Variables& variables = algebra.variables();
  if (!variables.is_shift(variable) || are_independent(variables.count(), matrix, algebra.budget()))
    return;
  throw Refusal(
      fmt::format("the matrix of {} is singular, so some combination of the functions "
                  "is zero; a shift must be invertible",
                  variables.operator_name(variable)));
}

SourceSpan whole_source(const Source& source) {
  return {std::make_shared<const Source>(source), 0, source.text.size()};
}

/// The matrices of a system, with that of a constant for each operator that has no equation.
std::vector<FractionMatrix> system_matrices(Evaluator& evaluator, const SystemDefinition& system) {
  Algebra& algebra = evaluator.algebra();
  const Variables& variables = algebra.variables();
  const std::size_t size = system.unknowns.size();
  std::vector action(variables.acting(),
                     FractionMatrix(size, FractionVector(size, algebra.number(0))));
  for (int variable = 0; variable < variables.acting(); ++variable)
    for (std::size_t i = 0; i < size && variables.is_shift(variable); ++i)
      action[variable][i][i] = algebra.number(1);
  for (const SystemEquation& equation : system.equations) {
    FractionMatrix& matrix = action[equation.variable];
    for (std::size_t i = 0; i < size; ++i)
      for (std::size_t j = 0; j < size; ++j)
        matrix[i][j] = evaluator.rational(evaluator.parse(equation.rows[i][j]), "an entry");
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
  const bool is_given = std::ranges::count(system.equations, other, &SystemEquation::variable) > 0;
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

/// Reads operators, whose factors multiply in the written order.
class OperatorReader {
 public:
  OperatorReader(Evaluator& evaluator, OreAlgebra& ore)
      : evaluator_(evaluator), ore_(ore), variables_(evaluator.algebra().variables()) {
    for (int variable = 0; variable < variables_.acting(); ++variable)
      names_.push_back(variables_.operator_name(variable));
  }

  OreOperator read(const Source& source) {
    const Expression expression = evaluator_.parse(source, names_);
    note_symbols(expression);
    return value(expression);
  }

  /// Whether an operator read so far holds the variable or its operator.
  bool mentions(int variable) const {
    return symbols_.contains(names_[variable]) || symbols_.contains(variables_.names[variable]);
  }

 private:
  void note_symbols(const Expression& expression) {
    if (expression.kind == Expression::Kind::kSymbol) symbols_.insert(expression.name);
    for (const Expression& operand : expression.operands) note_symbols(operand);
  }

  bool holds_operator(const Expression& expression) const {
    if (expression.kind == Expression::Kind::kSymbol)
      return std::ranges::find(names_, expression.name) != names_.end();
    return std::ranges::any_of(expression.operands,
                               [&](const Expression& operand) { return holds_operator(operand); });
  }

  OreOperator value(const Expression& expression) {
    if (holds_operator(expression))
      return refusing_at(expression.location, [&] { return compound(expression); });
    refuse_wrong_operator(expression);
    return ore_.scalar(evaluator_.rational(expression, "a coefficient of an operator"));
  }

  /// Explains `Dn` where n has a shift, and the like.
  void refuse_wrong_operator(const Expression& expression) const {
    for (const Expression& operand : expression.operands) refuse_wrong_operator(operand);
    const std::vector<std::string>& names = variables_.names;
    const std::string& name = expression.name;
    if (expression.kind != Expression::Kind::kSymbol || (name[0] != 'D' && name[0] != 'S')) return;
    if (std::ranges::count(names, name) > 0 || std::ranges::count(names, name.substr(1)) == 0)
      return;
    refuse_quoting(expression.location,
                   fmt::format("this operator needs {} under `{}`", name.substr(1),
                               name[0] == 'D' ? "diff" : "shift"));
  }

  OreOperator compound(const Expression& expression) {
    const std::vector<Expression>& operands = expression.operands;
    const Fraction one(variables_.count(), 1);
    OreOperator result;
    switch (expression.kind) {
      case Expression::Kind::kSymbol:
        return ore_.generator(std::ranges::find(names_, expression.name) - names_.begin());
      case Expression::Kind::kSum:
        for (const Expression& operand : operands) ore_.add_multiple(result, one, value(operand));
        return result;
      case Expression::Kind::kNegation:
        ore_.add_multiple(result, -one, value(operands[0]));
        return result;
      case Expression::Kind::kProduct:
        result = ore_.scalar(one);
        for (const Expression& operand : operands) result = ore_.multiply(result, value(operand));
        return result;
      case Expression::Kind::kReciprocal:
        return raised(value(operands[0]), -1);
      case Expression::Kind::kPower:
        if (holds_operator(operands[1])) break;
        if (const auto exponent = evaluator_.rational(operands[1], "the exponent").integer())
          return raised(value(operands[0]), *exponent);
        break;
      default:
        break;
    }
    throw Refusal("operators may only be added, multiplied and raised to integer powers");
  }

  OreOperator raised(OreOperator base, const Integer& exponent) {
    if (exponent > Integer(kMaxRank) || exponent < Integer(-kMaxRank)) require_rank(kMaxRank + 1);
    if (exponent.sign() < 0) base = inverse_shift(base);
    OreOperator result = ore_.scalar(Fraction(variables_.count(), 1));
    for (auto left = std::abs(exponent.small().value_or(0)); left > 0; --left)
      result = ore_.multiply(base, result);
    return result;
  }

  OreOperator inverse_shift(const OreOperator& base) const {
    for (int variable = 0; variable < variables_.acting() && !base.empty(); ++variable) {
      const int exponent = base.begin()->first[variable];
      if (variables_.is_shift(variable) && base == ore_.generator(variable, exponent))
        return ore_.generator(variable, -exponent);
    }
    throw Refusal("of the operators only a power of a shift may divide");
  }

  Evaluator& evaluator_;
  OreAlgebra& ore_;
  const Variables& variables_;
  std::vector<std::string> names_;
  std::set<std::string> symbols_;
};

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
  std::vector<FractionMatrix> action(variables.acting());
  for (const Exponents& monomial : staircase) {
    names.push_back(applied_monomial_text(algebra, name, monomial));
    for (int variable = 0; variable < variables.acting(); ++variable) {
      Exponents next = monomial;
      ++next[variable];
      FractionVector& row = action[variable].emplace_back(staircase.size(), algebra.number(0));
      for (auto& [below, entry] : ore.normal_form({{next, algebra.number(1)}}, basis))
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
  const std::vector<FractionMatrix> action = system_matrices(evaluator, system);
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
  OreAlgebra ore(variables, algebra.budget());
  OperatorReader reader(evaluator, ore);
  std::vector<OreOperator> written;
  written.reserve(operators.size());
  for (const Source& source : operators) written.push_back(reader.read(source));
  std::vector<OreOperator> generators;
  for (int variable = 0; variable < variables.acting(); ++variable) {
    if (reader.mentions(variable)) continue;
    OreOperator& constancy = generators.emplace_back(ore.generator(variable));
    if (variables.is_shift(variable)) constancy.merge(ore.scalar(algebra.number(-1)));
  }
  generators.insert(generators.end(), written.begin(), written.end());
  try {
    return solution_of_ideal(algebra, ore, name, generators);
  } catch (const Refusal& refusal) {
    refuse(whole_source(operators.front()), refusal.what());
  }
}

}  // namespace telescope
