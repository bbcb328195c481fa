#include "core/integrand/build.hpp"

#include <algorithm>
#include <mutex>
#include <set>

#include "core/integrand/algebra/closure.hpp"
#include "core/integrand/algebra/field.hpp"
#include "core/integrand/evaluate.hpp"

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
      // No radicand moves with a shift.
      if (scales_[i].depends_on(variable))
        row[i] = row[i] - scales_[i].derivative(variable) / scales_[i];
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

}  // namespace

ModuleWithElements build_module_with(const Problem& problem, std::span<const Source> expressions) {
  auto evaluator = std::make_unique<Evaluator>(problem);
  Algebra& algebra = evaluator->algebra();
  Closure closure(algebra);
  std::vector<Combination> elements;
  const auto include = [&](const Source& source) {
    const Expression expression = evaluator->parse(source);
    elements.push_back(evaluator->evaluate(expression));
    refusing_at(expression.location, [&] { closure.include(elements.back()); });
    return expression.location;
  };
  // The integrand comes first, so that the basis starts with that of `build_module`.
  const SourceSpan location = include(problem.integrand);
  for (const Source& source : expressions) include(source);

  const ScaledBasis basis(algebra, closure, elements.front());
  ModuleWithElements result{{.variables = problem.variables, .basis = basis.names()}, {}};
  for (int variable = 0; variable < problem.variables.acting(); ++variable)
    result.module.action.push_back(basis.action(variable));
  result.module.integrand = basis.row(elements.front());
  for (const Combination& element : std::span(elements).subspan(1))
    result.elements.push_back(basis.row(element));
  if (auto functions = refusing_at(location, [&] { return algebraic_functions(algebra, basis); })) {
    auto field = std::make_shared<LazyField>(std::move(evaluator), std::move(*functions), location);
    result.module.field = [field] { return field->get(); };
  }
  return result;
}

Module build_module(const Problem& problem) { return build_module_with(problem, {}).module; }

}  // namespace telescope
