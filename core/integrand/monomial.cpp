#include "core/integrand/monomial.hpp"

#include <algorithm>
#include <deque>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/integrand/tower/monomial_call.hpp"
#include "core/integrand/tower/tower.hpp"

namespace telescope {
namespace {

/// The largest multiple of a monomial's argument that a call may have.
constexpr int kLargestMonomialMultiple = 1000;
constexpr int kHighestTower = 8;

bool mentions_symbol(const Expression& expression, const std::string& name) {
  if (expression.kind == Expression::Kind::kSymbol) return expression.name == name;
  return std::ranges::any_of(expression.operands,
                             [&](const Expression& part) { return mentions_symbol(part, name); });
}

bool is_operator_call(const Expression& expression) {
  return expression.kind == Expression::Kind::kCall &&
         (expression.name == "diff" || expression.name == "shift");
}

/// Finds the tower of some expressions, and gives the values of their parts over it.
class TowerReader {
 public:
  /// With `splits_sums`, it reads `exp(a + b)` as `exp(a) * exp(b)`.
  TowerReader(const Problem& problem, bool splits_sums)
      : problem_(problem),
        splits_sums_(splits_sums),
        declared_(problem.declared_names()),
        tower_(problem.variables) {}

  /// Takes in the calls of an expression. False if it holds what no tower does.
  bool collect(const Source& source) {
    const auto functions = std::span(declared_).subspan(problem_.variables.count());
    collect(expressions_.emplace_back(parse_expression(source, declared_, functions)), false);
    return !is_beyond_towers_;
  }

  /// Once all expressions are collected. False if they have no tower.
  bool build() {
    // Parameters are constants if they can be, since more is allowed of those: `sqrt(x + n)` is.
    if (!acts_on_parameter_) tower_ = Tower(Variables(problem_.variables.names, 1, 0, 0));
    for (const std::vector<Occurrence>& calls : by_depth_)
      if (!extend_tower(calls)) return false;
    if (tower_.height() == 0 || !tower_.is_transcendental()) return false;
    tower_.put_first(top_monomial());
    return true;
  }

  const Tower& tower() const { return tower_; }

  /// For the parts whose meaning the tower changes, in an evaluator over its variables.
  std::optional<Combination> value(Evaluator& evaluator, const Expression& expression) const {
    if (is_operator_call(expression)) return operator_value(evaluator, expression);
    if (const auto product = as_product(expression)) return evaluator.evaluate(*product);
    const std::optional<MonomialCall> call = call_in_x(expression);
    const auto found = call ? monomial_of(evaluator, *call) : std::nullopt;
    if (!found) return std::nullopt;
    const int multiple =
        within_limit(found->second, kLargestMonomialMultiple, "the power of the monomial");
    return Algebra::lift(call->value(evaluator.algebra(), found->first, multiple));
  }

 private:
  struct Occurrence {
    MonomialCall call;
    bool is_in_divisor;
  };

  /// Whether it is a function that linear equations define.
  bool is_solution(const std::string& name) const {
    const auto function = std::ranges::find(problem_.functions, name, &FunctionDefinition::name);
    if (function != problem_.functions.end()) return !function->root_of;
    return std::ranges::contains(problem_.system.unknowns, name);
  }

  std::optional<MonomialCall> call_in_x(const Expression& expression) const {
    std::optional<MonomialCall> call = MonomialCall::of(expression, declared_);
    return call && mentions_symbol(*call->argument, declared_.front()) ? call : std::nullopt;
  }

  std::optional<Expression> as_product(const Expression& expression) const {
    const std::optional<MonomialCall> call = splits_sums_ ? call_in_x(expression) : std::nullopt;
    if (!call || call->function != "exp" || call->argument->kind != Expression::Kind::kSum)
      return std::nullopt;
    Expression product{Expression::Kind::kProduct, "", {}, expression.location};
    for (const Expression& term : call->argument->operands)
      product.operands.push_back({Expression::Kind::kCall, "exp", {term}, expression.location});
    return product;
  }

  /// Gives how deep the calls of monomials nest in the expression.
  std::size_t collect(const Expression& expression, bool is_in_divisor) {
    using Kind = Expression::Kind;
    if (expression.kind == Kind::kSymbol && is_solution(expression.name)) is_beyond_towers_ = true;
    if (is_operator_call(expression) && expression.operands[1].name != declared_.front())
      acts_on_parameter_ = true;
    if (std::optional<Expression> product = as_product(expression))
      return collect(expressions_.emplace_back(std::move(*product)), is_in_divisor);
    if (const std::optional<MonomialCall> call = call_in_x(expression)) {
      const std::size_t depth = collect(*call->argument, false);
      if (depth >= kHighestTower || std::ranges::contains(declared_, call->family))
        is_beyond_towers_ = true;
      by_depth_.resize(std::max(by_depth_.size(), depth + 1));
      by_depth_[depth].push_back({*call, is_in_divisor || call->squares < 0});
      return depth + 1;
    }
    const bool divides =
        expression.kind == Kind::kReciprocal ||
        (expression.kind == Kind::kPower && expression.operands[1].kind != Kind::kInteger);
    std::size_t depth = 0;
    for (const Expression& part : expression.operands)
      depth = std::max(depth, collect(part, is_in_divisor || divides));
    return depth;
  }

  std::unique_ptr<Evaluator> evaluator_of_arguments() const {
    return std::make_unique<Evaluator>(Problem{.variables = tower_.variables()},
                                       std::bind_front(&TowerReader::value, this));
  }

  /// The number of the monomial in which the call is rational, and the multiple of its argument.
  std::optional<std::pair<int, Integer>> monomial_of(Evaluator& evaluator,
                                                     const MonomialCall& call) const {
    const Fraction argument = call.own_argument(evaluator);
    for (int i = 0; i < tower_.height() && tower_.varies(argument); ++i) {
      const Fraction ratio = argument / tower_[i].argument;
      if (call.family == tower_[i].function && call.allows_ratio(ratio) && ratio.integer())
        return std::pair(i, *ratio.integer());
    }
    return std::nullopt;
  }

  /// Adds the monomials of calls whose arguments lie in the tower so far. False if they are too
  /// many.
  bool extend_tower(const std::vector<Occurrence>& calls) {
    const std::unique_ptr<Evaluator> evaluator = evaluator_of_arguments();
    std::vector<TowerMonomial> more;
    for (const Occurrence& occurrence : calls) {
      const MonomialCall& call = occurrence.call;
      const Fraction argument = call.own_argument(*evaluator);
      if (!tower_.varies(argument) || monomial_of(*evaluator, call)) continue;
      auto shared = std::ranges::find_if(more, [&](const TowerMonomial& known) {
        return known.function == call.family && call.allows_ratio(argument / known.argument);
      });
      if (shared == more.end()) shared = more.insert(shared, {call.family, argument});
      if (tower_.height() + more.size() > kHighestTower) return false;
      if (call.family == "log") continue;
      Fraction& common = shared->argument;
      common = common / Fraction((argument / common).denominator());
      if (common.numerator().sign() < 0) common = -common;
    }
    tower_.extend(more);
    return true;
  }

  /// The reduction lowers only the poles in the last monomial, so one that divides is preferred.
  int top_monomial() const {
    const std::unique_ptr<Evaluator> evaluator = evaluator_of_arguments();
    int top = 0;
    for (const std::vector<Occurrence>& calls : by_depth_) {
      for (const Occurrence& occurrence : calls) {
        const auto found =
            occurrence.is_in_divisor ? monomial_of(*evaluator, occurrence.call) : std::nullopt;
        if (found && tower_.is_maximal(found->first)) top = found->first;
      }
    }
    return top;
  }

  /// By the chain rule, since the algebra takes the monomials for independent variables.
  Combination operator_value(Evaluator& evaluator, const Expression& call) const {
    Algebra& algebra = evaluator.algebra();
    const int variable = evaluator.operator_variable(call);
    const Combination operand = evaluator.evaluate(call.operands[0]);
    Combination result = algebra.apply(variable, operand);
    for (int i = 0; i < tower_.height(); ++i) {
      const Fraction inner = tower_.derivative(i, variable);
      if (inner.is_zero()) continue;
      if (algebra.variables().is_shift(variable)) throw Refusal("the shift gives another monomial");
      algebra.add_to(result, algebra.scale(algebra.apply(i, operand), inner));
    }
    return result;
  }

  Problem problem_;
  bool splits_sums_;
  std::vector<std::string> declared_;
  std::deque<Expression> expressions_;
  std::vector<std::vector<Occurrence>> by_depth_;  ///< They point into `expressions_`.
  bool acts_on_parameter_ = false;
  bool is_beyond_towers_ = false;
  Tower tower_;
};

std::optional<MonomialModule> read_over_monomial(const Problem& problem, bool splits_sums) {
  const auto reader = std::make_shared<TowerReader>(problem, splits_sums);
  Problem algebraic;
  if (!reader->collect(problem.integrand)) return std::nullopt;
  for (const FunctionDefinition& function : problem.functions) {
    if (!function.root_of) continue;
    if (!reader->collect(*function.root_of)) return std::nullopt;
    algebraic.functions.push_back(function);
  }
  if (!reader->build()) return std::nullopt;
  const Tower& tower = reader->tower();
  algebraic.variables = tower.variables();
  auto evaluator =
      std::make_unique<Evaluator>(algebraic, std::bind_front(&TowerReader::value, reader));
  MonomialModule over{build_module(std::move(evaluator), problem.integrand, tower.height() + 1),
                      {}};
  if (!over.module.field) return std::nullopt;
  for (int i = 0; i < tower.height(); ++i)
    over.derivatives.push_back(tower.derivative(i, tower.height()));
  over.derivatives.emplace_back(tower.variables().count(), 1);
  return over;
}

}  // namespace

std::optional<MonomialModule> build_over_monomial(const Problem& problem) {
  try {
    // The monomials of `exp(x + exp(x)) / (1 + exp(exp(x)))` are independent only once it is split.
    std::optional<MonomialModule> over = read_over_monomial(problem, false);
    return over ? std::move(over) : read_over_monomial(problem, true);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace telescope
