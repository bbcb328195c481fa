#include "core/definite/solve_definite.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/definite/bounded_integral.hpp"
#include "core/errors.hpp"
#include "core/telescoping/stages/annihilator.hpp"
#include "core/telescoping/stages/certificates.hpp"

namespace telescope {
namespace {

FractionVector image_of_integrand(const Module& connection, const Operator& applied) {
  MonomialImages<FractionVector> images = integrand_images(connection, 0);
  FractionVector weights;
  FractionMatrix rows;
  for (const OperatorTerm& term : applied) {
    weights.emplace_back(term.coefficient);
    rows.push_back(images[term.monomial]);
  }
  return weights * rows;
}

Result checked_annihilator(const Module& connection, const Workplace& workplace) {
  Result result =
      annihilator(connection, to_words(std::string("annihilator"), connection), workplace);
  workplace.executor.enter("check");
  if (first_not_annihilating(connection, result.telescopers, ~workplace.seed))
    throw Inconsistent("an operator is wrong at a fresh prime");
  return result;
}

/// The equations that hold modulo the closed forms, unless all their right sides are zero.
std::vector<Inhomogeneous> inhomogeneous_equations(BoundedIntegral& integral,
                                                   const BoundedConnection& connection,
                                                   const Workplace& workplace) {
  if (!std::ranges::contains(connection.origins, Origin::kClosed)) return {};
  std::vector<Inhomogeneous> equations;
  bool is_homogeneous = true;
  for (Operator& left :
       checked_annihilator(connection.without({Origin::kClosed}), workplace).telescopers) {
    std::optional<std::string> right =
        integral.closed_form(connection, image_of_integrand(connection.module, left));
    if (!right) throw Inconsistent("a right side holds more than boundary terms");
    is_homogeneous = is_homogeneous && *right == "0";
    equations.push_back({std::move(left), std::move(*right)});
  }
  if (is_homogeneous) equations.clear();
  return equations;
}

/// Among these variables: the same ones, but for a last constant more or less.
void change_constants(Result& result, const Variables& variables) {
  std::vector<int> target(result.variables.count());
  for (int k = 0; k < std::ssize(target); ++k) target[k] = k < variables.count() ? k : -1;
  const auto change = [&](Operator& changed) {
    for (OperatorTerm& term : changed)
      term.coefficient = term.coefficient.renamed(variables.count(), target);
  };
  for (Operator& telescoper : result.telescopers) change(telescoper);
  for (Inhomogeneous& equation : result.inhomogeneous) change(equation.left);
  result.variables = variables;
}

bool uses_variable(const Result& result, int variable) {
  const auto uses = [&](const Operator& some) {
    return std::ranges::any_of(
        some, [&](const OperatorTerm& term) { return term.coefficient.depends_on(variable); });
  };
  return std::ranges::any_of(result.telescopers, uses) ||
         std::ranges::any_of(result.inhomogeneous, uses, &Inhomogeneous::left);
}

void add_notes(Result& result, const BoundedIntegral& integral, bool terms_vanish) {
  if (terms_vanish) {
    result.notes.emplace_back("The boundary terms vanish, so these are the telescopers.");
  } else if (result.inhomogeneous.empty()) {
    result.notes.emplace_back(
        "Boundary terms without a closed form are kept, so the order may be higher than need be.");
  }
  if (const std::vector<std::string> points = integral.unexamined(); !points.empty()) {
    result.notes.push_back(
        fmt::format("This holds where the integral converges, which is left open at {}.",
                    fmt::join(points, ", ")));
  } else if (integral.has_edges()) {
    result.notes.emplace_back(
        "This holds where the integral converges, which is left open where faces meet.");
  }
}

std::vector<Operator> operators_of(const Result& result) {
  std::vector<Operator> all = result.telescopers;
  for (const Inhomogeneous& equation : result.inhomogeneous) all.push_back(equation.left);
  return all;
}

Result equations_of(BoundedIntegral& integral, const BoundedConnection& connection,
                    const Workplace& workplace) {
  Result result = checked_annihilator(connection.module, workplace);
  const bool last_terms_count = boundary_terms_count(connection, workplace.seed);
  if (last_terms_count)
    result.inhomogeneous = inhomogeneous_equations(integral, connection, workplace);
  result.holds_for = HoldsFor::kBounds;
  integral.exclude_exceptional_integers(operators_of(result), workplace);
  result.conditions = integral.conditions();
  add_notes(result, integral, !last_terms_count && integral.inner_terms_vanish());
  if (workplace.options.certificate) {
    Integrations rounds = integrate_inner_variables(integral.module(), workplace);
    for (const Certificate& rows : find_certificates(rounds, result.telescopers, workplace))
      for (const FractionVector& row : rows)
        result.certificates.push_back(element_text(integral.module(), row));
  }
  return result;
}

std::string definite_question(const SolveOptions& options) {
  std::vector<std::string> words;
  if (options.first) words.emplace_back("first");
  if (options.max_order) words.push_back("max-order=" + std::to_string(*options.max_order));
  if (options.certificate) words.emplace_back("certificate");
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace

Solution solve_definite(std::span<const Problem> pieces, const SolveOptions& options,
                        Executor& executor, Milestones& milestones) {
  executor.enter("plan");
  BoundedIntegral integral(pieces);
  const int rounds = integral.module().variables.integrals;
  // Only the first round's module consists of algebraic functions.
  if (options.method != "auto")
    method_named(options.method, rounds == 1 ? integral.module() : Module());
  const std::string question = definite_question(options);
  // An end may hold the outer variables, so they keep their order.
  SolveOptions in_order = options;
  in_order.order = VariableOrder::kListed;
  Solution solution;
  attempt_repeatedly(in_order, executor, milestones, [&](const Workplace& workplace) {
    solution.method = workplace.method_or_default(integral.module()).name;
    if (!options.stop_after_connection) solution.result = milestones.result(question);
    if (solution.result) return;
    const BoundedConnection connection = integral.connection(workplace, ~workplace.seed);
    if (!options.stop_after_connection) {
      Result& result = solution.result.emplace(equations_of(integral, connection, workplace));
      Variables declared = pieces.front().variables;
      for (int round = 0; round < rounds; ++round) declared = declared.after_integration();
      if (declared.count() < result.variables.count() && !uses_variable(result, declared.count()))
        change_constants(result, declared);
    }
    milestones.save_connection(rounds - 1, connection.module);
    if (solution.result) milestones.save_result(question, *solution.result);
  });
  return solution;
}

DefiniteCheck check_definite(std::span<const Problem> pieces, const Result& result,
                             const SolveOptions& options, Executor& executor,
                             Milestones& milestones, std::uint64_t fresh_seed) {
  BoundedIntegral integral(pieces);
  std::optional<std::size_t> refuted;
  Random fresh(fresh_seed);
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    const BoundedConnection connection = integral.connection(workplace, fresh.next());
    const Module& module = connection.module;
    if (result.variables.count() > module.variables.count())
      throw InputError("the result has a constant that the job lacks");
    Result claimed = result;
    change_constants(claimed, module.variables);
    refuted = first_not_annihilating(module, claimed.telescopers, fresh.next());
    if (!refuted) refuted = first_not_annihilating(module, claimed.telescopers, fresh.next());
    for (std::size_t k = 0; !refuted && k < claimed.inhomogeneous.size(); ++k) {
      const Inhomogeneous& equation = claimed.inhomogeneous[k];
      if (!integral.has_value(connection, image_of_integrand(module, equation.left),
                              {equation.right_side, "right_side"}))
        refuted = claimed.telescopers.size() + k;
    }
    if (!refuted) integral.exclude_exceptional_integers(operators_of(claimed), workplace);
  });
  return {refuted, integral.conditions()};
}

}  // namespace telescope
