#include "core/integrand/build.hpp"

#include <algorithm>
#include <mutex>
#include <set>

#include "core/errors.hpp"
#include "core/integrand/algebra/closure.hpp"
#include "core/integrand/algebra/field.hpp"
#include "core/integrand/evaluate.hpp"
#include "core/integrand/relations/rewriting.hpp"

namespace telescope {
namespace {

using AtomPower = std::pair<int, Fraction>;

/// The radicals whose exponent is better taken less one, as the integrand 1/sqrt(q) suggests.
std::set<AtomPower> powers_to_lower(const Algebra& algebra, const Combination& integrand) {
  std::map<AtomPower, int> degree_gained;
  for (const auto& [term, coefficient] : integrand) {
    for (const AtomPower& factor : term.powers) {
      const Atom& atom = algebra.atom(factor.first);
      const auto base = as_fraction(coefficient.variables(), atom.value);
      if (atom.kind != Atom::Kind::kRadicand || !base) continue;
      degree_gained[factor] += coefficient.denominator().total_degree() -
                               (coefficient * *base).denominator().total_degree();
    }
  }
  std::set<AtomPower> lowered;
  for (const auto& [factor, gain] : degree_gained)
    if (gain > 0) lowered.insert(factor);
  return lowered;
}

/// The basis of a module: the terms of a closure, each divided by a rational function.
class ScaledBasis {
 public:
  ScaledBasis(Algebra& algebra, const Closure& closure, const Combination& integrand)
      : algebra_(algebra), closure_(closure), terms_(closure.basis()) {
    const std::set<AtomPower> lowered = powers_to_lower(algebra, integrand);
    for (int i = 0; i < terms_.size(); ++i) {
      Term written = terms_[i];
      Fraction& scale = scales_.emplace_back(algebra.number(1));
      for (AtomPower& factor : written.powers) {
        if (!lowered.contains(factor)) continue;
        scale = scale * algebra.atom(factor.first).value.begin()->second;
        factor.second = factor.second - algebra.number(1);
      }
      names_.push_back(algebra.text(written));
    }
  }

  const std::vector<std::string>& names() const { return names_; }
  Combination function(int i) const { return {{terms_[i], scales_[i].inverse()}}; }

  FractionVector row(const Combination& element) const {
    FractionVector result = terms_.row(algebra_.variables().count(), element);
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = result[i] * scales_[i];
    return result;
  }

  FractionMatrix action(int variable) const {
    FractionMatrix matrix;
    for (int i = 0; i < terms_.size(); ++i) {
      const Combination& image = closure_.image(terms_[i], variable);
      FractionVector& row = matrix.emplace_back(terms_.row(algebra_.variables().count(), image));
      for (std::size_t j = 0; j < row.size(); ++j)
        if (!row[j].is_zero() && scales_[j] != scales_[i])
          row[j] = row[j] * (scales_[j] / scales_[i]);
      // The scales are radicands, which no sigma moves.
      if (scales_[i].depends_on(variable))
        row[i] = row[i] - algebra_.variables().delta(variable, scales_[i]) / scales_[i];
    }
    return matrix;
  }

 private:
  Algebra& algebra_;
  const Closure& closure_;
  const TermIndex& terms_;
  FractionVector scales_;
  std::vector<std::string> names_;
};

/// The basis without the constant factors that all its functions share, if it is then algebraic.
std::optional<std::vector<Combination>> algebraic_functions(Algebra& algebra,
                                                            const ScaledBasis& basis) {
  std::vector<Combination> functions;
  functions.reserve(basis.names().size());
  for (int i = 0; i < std::ssize(basis.names()); ++i) functions.push_back(basis.function(i));
  if (functions.empty()) return functions;
  const Term first = functions.front().begin()->first;
  for (const AtomPower& factor : first.powers) {
    const Term single{{factor}, {}};
    const bool is_shared = std::ranges::all_of(functions, [&](const Combination& function) {
      return std::ranges::count(function.begin()->first.powers, factor) > 0;
    });
    if (!is_shared || algebra.is_algebraic(single)) continue;
    if (!algebra.is_constant(algebra.lift(single))) return std::nullopt;
    for (Combination& function : functions)
      function = algebra.multiply(function, algebra.raised(factor.first, -factor.second));
  }
  for (const Combination& function : functions)
    if (!algebra.is_algebraic(function)) return std::nullopt;
  return functions;
}

/// Computes the field of a module once, when it is first asked for, on any thread.
class LazyField {
 public:
  LazyField(std::unique_ptr<Evaluator> evaluator, std::vector<Combination> functions,
            SourceSpan location)
      : evaluator_(std::move(evaluator)),
        functions_(std::move(functions)),
        location_(std::move(location)) {}

  FunctionField get() {
    const std::scoped_lock lock(mutex_);
    if (field_.minimal_polynomial.empty()) {
      field_ =
          refusing_at(location_, [&] { return function_field(evaluator_->algebra(), functions_); });
    }
    return field_;
  }

 private:
  std::mutex mutex_;
  std::unique_ptr<Evaluator> evaluator_;
  std::vector<Combination> functions_;
  SourceSpan location_;
  FunctionField field_;
};

/// Takes in the integrand and then further elements, and gives their module.
class ModuleBuilder {
 public:
  explicit ModuleBuilder(std::unique_ptr<Evaluator> evaluator)
      : evaluator_(std::move(evaluator)),
        algebra_(evaluator_->algebra()),
        closure_(std::in_place, algebra_) {}

  /// Afterwards only the first `acting` variables have an operator.
  void include(const Source& source, int acting) {
    const Expression expression = evaluator_->parse(source);
    if (elements_.empty()) location_ = expression.location;
    elements_.push_back(evaluator_->evaluate(expression));
    algebra_.keep_operators(acting);
    refusing_at(expression.location, [&] {
      elements_.back() = closure_->rewritten(std::move(elements_.back()));
      closure_->include(elements_.back());
    });
  }

  /// After the integrand, and before any other element.
  void use_identities_that_lower_the_rank() {
    auto smaller = smaller_closure(evaluator_->special(), elements_.front(), *closure_);
    if (!smaller) return;
    closure_.emplace(std::move(*smaller));
    elements_.front() = refusing_at(location_, [&] { return closure_->rewritten(elements_[0]); });
  }

  int rank() const { return closure_->basis().size(); }
  std::set<int> usable_primes() const { return algebra_.roots_of_unity().usable_primes(); }

  ModuleWithElements finish() && {
    const ScaledBasis basis(algebra_, *closure_, elements_.front());
    ModuleWithElements result{{.variables = algebra_.variables(), .basis = basis.names()}, {}};
    for (int variable = 0; variable < algebra_.variables().acting(); ++variable)
      result.module.action.push_back(basis.action(variable));
    result.module.integrand = basis.row(elements_.front());
    for (const Combination& element : std::span(elements_).subspan(1))
      result.elements.push_back(basis.row(element));
    auto functions = refusing_at(location_, [&] { return algebraic_functions(algebra_, basis); });
    if (!functions) return result;
    auto field =
        std::make_shared<LazyField>(std::move(evaluator_), std::move(*functions), location_);
    result.module.field = [field] { return field->get(); };
    return result;
  }

 private:
  std::unique_ptr<Evaluator> evaluator_;
  Algebra& algebra_;
  std::optional<Closure> closure_;  ///< Always set.
  std::vector<Combination> elements_;
  SourceSpan location_;  ///< Of the integrand.
};

std::unique_ptr<ModuleBuilder> with_integrand(const Problem& problem,
                                              std::set<int> related_primes) {
  auto evaluator = std::make_unique<Evaluator>(problem);
  evaluator->algebra().roots_of_unity().relate(std::move(related_primes));
  auto builder = std::make_unique<ModuleBuilder>(std::move(evaluator));
  builder->include(problem.integrand, problem.variables.acting());
  return builder;
}

/// A relation among roots of unity is used only if it lowers the rank: it also turns a constant
/// factor such as exp(4*I*Pi/3) into a sum.
std::unique_ptr<ModuleBuilder> with_integrand_at_least_rank(const Problem& problem) {
  std::set<int> related;
  std::unique_ptr<ModuleBuilder> best = with_integrand(problem, related);
  for (const int prime : best->usable_primes()) {
    std::set<int> more = related;
    more.insert(prime);
    try {
      std::unique_ptr<ModuleBuilder> trial = with_integrand(problem, more);
      if (trial->rank() >= best->rank()) continue;
      best = std::move(trial);
      related = std::move(more);
    } catch (const InputError&) {
      continue;  // The sums have passed a limit.
    }
  }
  best->use_identities_that_lower_the_rank();
  return best;
}

}  // namespace

ModuleWithElements build_module_with(const Problem& problem, std::span<const Source> expressions) {
  // The integrand comes first, so that the basis starts with that of `build_module`.
  const std::unique_ptr<ModuleBuilder> builder = with_integrand_at_least_rank(problem);
  for (const Source& source : expressions) builder->include(source, problem.variables.acting());
  return std::move(*builder).finish();
}

Module build_module(const Problem& problem) { return build_module_with(problem, {}).module; }

Module build_module(std::unique_ptr<Evaluator> evaluator, const Source& integrand, int acting) {
  ModuleBuilder builder(std::move(evaluator));
  builder.include(integrand, acting);
  return std::move(builder).finish().module;
}

}  // namespace telescope
