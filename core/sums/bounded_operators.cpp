#include "core/sums/bounded_operators.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/module/extension.hpp"
#include "core/sums/residue_classes.hpp"
#include "core/sums/validity.hpp"
#include "core/telescoping/stages/annihilator.hpp"

namespace telescope {
namespace {

/// The ways to derive a sum's equations. The earlier ones give the lower orders.
struct Way {
  BoundedSum::Edges edges;
  std::optional<ResidueClasses> classes;
};

std::vector<Way> ways_for(const Problem& problem) {
  std::vector<Way> ways{{BoundedSum::Edges::kByRecurrence, {}}};
  if (problem.variables.integrals > 1) ways.push_back({BoundedSum::Edges::kApart, {}});
  if (const std::optional<ResidueClasses> classes = ResidueClasses::of(problem))
    for (std::size_t i = 0, plain = ways.size(); i < plain; ++i)
      ways.push_back({ways[i].edges, classes});
  return ways;
}

Result annihilator_of_sum(const Module& connection, const Workplace& workplace) {
  Result result = annihilator(connection, to_words(std::string("sum"), connection), workplace);
  workplace.executor.enter("check");
  if (first_not_annihilating(connection, result.telescopers, ~workplace.seed))
    throw Inconsistent("an operator of the sum is wrong at a fresh prime");
  return result;
}

void add_inhomogeneous(Result& result, const BoundedSum& sum) {
  const RightSides& sides = sum.right_sides();
  if (sides.vanish() || !std::ranges::all_of(sides.boundary.basis, [](const BasisValue& element) {
        return element.expression.has_value();
      }))
    return;
  for (std::size_t t = 0; t < sides.rows.size(); ++t)
    result.inhomogeneous.push_back(
        {sum.telescopers().telescopers[t], element_text(sides.boundary.module, sides.rows[t])});
}

bool is_among(const Inhomogeneous& equation, std::span<const Inhomogeneous> known,
              TermValues& terms) {
  const auto value = [&](const std::string& text) {
    return terms.value(terms.parse(text), unchanged_values(terms.variables().count()));
  };
  try {
    return std::ranges::any_of(known, [&](const Inhomogeneous& other) {
      return other.left == equation.left && value(other.right_side) == value(equation.right_side);
    });
  } catch (const NoValue&) {
    return false;
  }
}

std::optional<std::string> missing_condition(const Problem& problem, const SumDomain& domain,
                                             const std::vector<std::string>& stated,
                                             const std::vector<std::string>& needed) {
  Evaluator evaluator(only_plain_variables(problem));
  Assumptions known(problem.variables.count());
  for (int variable = 0; variable < problem.variables.count(); ++variable)
    if (domain.is_integer[variable]) known.set_integer(variable);
  for (const std::string& text : stated)
    for (const Inequality& inequality : read_inequalities(evaluator, {text, "conditions"}))
      known.add(inequality);
  for (const std::string& text : needed)
    if (!known.implies(read_inequalities(evaluator, {text, "conditions"}).front()))
      return "the conditions do not imply " + text;
  return std::nullopt;
}

Result operators_by(const Way& way, const Problem& problem, const Module& module,
                    const Workplace& workplace);

/// Throws InputError unless this way of derivation is right for the partial sums of an infinite
/// sum, where that needs a check.
void confirm_on_first_terms(BoundedSum::Edges edges, const Problem& problem,
                            const Workplace& workplace) {
  const std::optional<Problem> truncated = truncated_for_check(problem, read_domain(problem));
  if (!truncated) return;
  SolveOptions options = workplace.options;
  options.max_order.reset();
  options.first = false;
  operators_by({edges, {}}, *truncated, build_module(*truncated),
               {options, workplace.executor, workplace.milestones, workplace.seed});
}

/// The equations of a sum, as one way gives them.
class Derivation {
 public:
  /// All outlive this.
  Derivation(const Way& way, const Problem& problem, const Module& module,
             const Workplace& workplace)
      : classes_(way.classes), problem_(problem) {
    const auto derive = [&](const Problem& part, const Module& summand) {
      confirm_on_first_terms(way.edges, part, workplace);
      sums_.emplace_back(part, summand, workplace, way.edges);
    };
    if (!classes_) {
      derive(problem, module);
      return;
    }
    for (const Problem& part : classes_->problems)
      derive(part, summands_.emplace_back(build_module(part)));
  }

  /// The telescopers of the last summation, if they annihilate the sum; else null.
  const Result* own_telescopers() const {
    return !classes_ && sums_[0].right_sides().vanish() ? &sums_[0].telescopers() : nullptr;
  }

  Module connection() {
    if (!classes_) return sums_[0].connection();
    Module whole = classes_->in_all_classes(sums_[0].connection(), 0);
    for (int residue = 1; residue < classes_->modulus; ++residue)
      whole = direct_sum(whole, classes_->in_all_classes(sums_[residue].connection(), residue));
    return whole;
  }

  void add_right_sides(Result& result) const {
    if (!classes_) add_inhomogeneous(result, sums_[0]);
  }

  void add_conditions(Result& result) {
    if (!classes_) {
      BoundedSum& sum = sums_[0];
      establish_validity(result, problem_, sum.domain(), sum.terms(),
                         sum.regularity(result.telescopers));
      return;
    }
    Regularity regular;
    for (BoundedSum& sum : sums_) classes_->include(regular, sum.regularity({}));
    const SumDomain domain = read_domain(problem_);
    TermValues terms(problem_, domain.is_integer);
    establish_validity(result, problem_, domain, terms, regular);
  }

 private:
  const std::optional<ResidueClasses>& classes_;
  const Problem& problem_;
  std::deque<Module> summands_;
  std::deque<BoundedSum> sums_;
};

Result operators_by(const Way& way, const Problem& problem, const Module& module,
                    const Workplace& workplace) {
  const SolveOptions& options = workplace.options;
  Derivation derivation(way, problem, module, workplace);
  const Result* const own = derivation.own_telescopers();
  Result result = own != nullptr && !options.first && !options.max_order
                      ? *own
                      : annihilator_of_sum(derivation.connection(), workplace);
  result.holds_for = HoldsFor::kBounds;
  derivation.add_right_sides(result);
  workplace.executor.enter("check");
  derivation.add_conditions(result);
  return result;
}

std::optional<std::string> fault_by(const Way& way, const Problem& problem, const Module& module,
                                    const Result& result, const Workplace& workplace,
                                    std::uint64_t seed) {
  Derivation derivation(way, problem, module, workplace);
  const Module connection = derivation.connection();
  Random fresh(seed);
  for (int trace = 0; trace < 2; ++trace)
    if (const auto wrong = first_not_annihilating(connection, result.telescopers, fresh.next()))
      return fmt::format("operator {} does not follow from the equations of the sum", *wrong + 1);
  Result derived{result.variables, result.telescopers};
  derivation.add_right_sides(derived);
  const SumDomain domain = read_domain(problem);
  TermValues terms(problem, domain.is_integer);
  for (std::size_t i = 0; i < result.inhomogeneous.size(); ++i)
    if (!is_among(result.inhomogeneous[i], derived.inhomogeneous, terms))
      return fmt::format("inhomogeneous equation {} is none of those of the telescopers", i + 1);
  derived.inhomogeneous = result.inhomogeneous;
  derivation.add_conditions(derived);
  if (derived.inhomogeneous.size() < result.inhomogeneous.size())
    return "direct addition does not confirm the inhomogeneous equations";
  return missing_condition(problem, domain, result.conditions, derived.conditions);
}

}  // namespace

Result bounded_sum_operators(const Problem& problem, const Module& module,
                             const Workplace& workplace) {
  std::exception_ptr refusal;
  for (const Way& way : ways_for(problem)) {
    try {
      return operators_by(way, problem, module, workplace);
    } catch (const TooLargeToConfirm&) {
      throw;
    } catch (const InputError&) {
      // The sums that are taken apart at an edge are not the user's, and their faults say nothing.
      if (way.edges == BoundedSum::Edges::kByRecurrence) refusal = std::current_exception();
    }
  }
  std::rethrow_exception(refusal);
}

std::optional<std::string> fault_for_bounded_sum(const Problem& problem, const Module& module,
                                                 const Result& result, const Workplace& workplace,
                                                 std::uint64_t seed) {
  const std::vector<Way> ways = ways_for(problem);
  std::optional<std::string> first_fault;
  for (const Way& way : ways) {
    try {
      std::optional<std::string> fault = fault_by(way, problem, module, result, workplace, seed);
      if (!fault) return std::nullopt;
      if (!first_fault) first_fault = std::move(fault);
    } catch (const InputError&) {
      if (!first_fault && &way == &ways.back()) throw;
    }
  }
  return first_fault;
}

}  // namespace telescope
