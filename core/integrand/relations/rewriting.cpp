#include "core/integrand/relations/rewriting.hpp"

#include <utility>

#include "core/integrand/relations/identities.hpp"

namespace telescope {
namespace {

constexpr double kWorkOfATrial = 2e7;

/// Applies identities, one after the other.
class Rewriter {
 public:
  Rewriter(SpecialFunctions& special, std::vector<Identity> identities)
      : special_(&special), identities_(std::move(identities)), known_(identities_.size()) {}

  Combination operator()(Combination a) {
    Algebra& algebra = special_->algebra();
    for (std::size_t i = 0; i < identities_.size(); ++i) {
      for (const auto& [term, coefficient] : std::exchange(a, {})) {
        auto found = known_[i].find(term);
        if (found == known_[i].end())
          found = known_[i].emplace(term, identities_[i](*special_, term)).first;
        algebra.add_to(a, algebra.scale(found->second, coefficient));
      }
    }
    return a;
  }

 private:
  SpecialFunctions* special_;
  std::vector<Identity> identities_;
  std::vector<std::map<Term, Combination>> known_;
};

/// False if it meets a refusal. It has a budget of its own, so it never costs a job its limit.
bool holds_in_trial(Algebra& algebra, const std::function<bool()>& claim) {
  bool holds = false;
  algebra.budget().try_within(kWorkOfATrial, [&] { holds = claim(); });
  return holds;
}

/// Whether the last of the identities changes some term of the basis, after the others.
bool last_has_effect(SpecialFunctions& special, const std::vector<Identity>& identities,
                     const TermIndex& basis) {
  return holds_in_trial(special.algebra(), [&] {
    Rewriter others(special, {identities.begin(), identities.end() - 1});
    Rewriter last(special, {identities.back()});
    for (int i = 0; i < basis.size(); ++i)
      if (const Combination a = others(special.algebra().lift(basis[i])); last(a) != a) return true;
    return false;
  });
}

/// The lists of identities that are worth a trial, each after those that it extends.
std::vector<std::vector<Identity>> lists_of_identities(SpecialFunctions& special,
                                                       const TermIndex& basis) {
  const Algebra& algebra = special.algebra();
  // A list takes at most one from each group.
  std::vector<std::vector<Identity>> groups = {{with_elementary_functions},
                                               {with_split_radicands},
                                               {with_split_gamma_functions},
                                               {with_products_as_sums}};
  bool has_imaginary_unit = false;
  for (int i = 0; i < algebra.atom_count(); ++i)
    has_imaginary_unit = has_imaginary_unit || algebra.atom(i).is_minus_one();
  if (has_imaginary_unit)
    groups.back() = {with_products_as_sums, with_exponents_as_angles, with_angles_as_exponents};
  std::vector<std::vector<Identity>> lists(1);
  for (const std::vector<Identity>& group : groups) {
    const std::size_t before = lists.size();
    for (const Identity identity : group) {
      for (std::size_t i = 0; i < before; ++i) {
        std::vector<Identity> longer = lists[i];
        longer.push_back(identity);
        if (last_has_effect(special, longer, basis)) lists.push_back(std::move(longer));
      }
    }
  }
  lists.erase(lists.begin());
  return lists;
}

/// Every rewritten equation is true. They make a module only if the rewriting gave no function two
/// forms, and that is what this checks.
bool is_module(Algebra& algebra, const Closure& closure) {
  for (int i = 0; i < closure.basis().size(); ++i) {
    const Term& term = closure.basis()[i];
    if (closure.rewritten(algebra.lift(term)) != algebra.lift(term)) return false;
    for (int first = 0; first < algebra.variables().acting(); ++first)
      for (int second = 0; second < first; ++second)
        if (closure.rewritten(algebra.apply(first, closure.image(term, second))) !=
            closure.rewritten(algebra.apply(second, closure.image(term, first))))
          return false;
  }
  return true;
}

}  // namespace

std::optional<Closure> smaller_closure(SpecialFunctions& special, const Combination& integrand,
                                       const Closure& plain) {
  Algebra& algebra = special.algebra();
  std::optional<Closure> best;
  if (plain.basis().size() < 2) return best;
  for (const std::vector<Identity>& identities : lists_of_identities(special, plain.basis())) {
    Closure trial(algebra, Rewriter(special, identities));
    const bool is_better = holds_in_trial(algebra, [&] {
      trial.include(trial.rewritten(integrand));
      return trial.basis().size() < (best ? *best : plain).basis().size() &&
             is_module(algebra, trial);
    });
    if (is_better) best.emplace(std::move(trial));
  }
  return best;
}

}  // namespace telescope
