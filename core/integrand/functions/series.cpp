// The functions whose equations depend on their indices in more than the coefficients.
#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/functions/special.hpp"
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {
namespace {

/// In either row of Meijer's G. The formulas double in length with each.
constexpr int kMaxMeijerIndices = 8;

/// The least m for which -m is among the indices.
std::optional<Integer> first_termination(const FractionVector& indices) {
  std::optional<Integer> least;
  for (const Fraction& index : indices)
    if (const auto whole = index.integer(); whole && whole->sign() <= 0)
      if (!least || -*whole < *least) least = -*whole;
  return least;
}

}  // namespace

Combination SpecialFunctions::hypergeometric(FractionVector upper, FractionVector lower,
                                             const Combination& z) {
  if (std::max(upper.size(), lower.size()) > kMaxHypergeometricIndices) {
    throw Refusal(
        fmt::format("a list of indices is past the limit of {}", kMaxHypergeometricIndices));
  }
  if (const auto degree = first_termination(upper))
    return terminating_series(upper, lower, z, within_limit(*degree, kMaxIndex, "the degree"));
  if (first_termination(lower))
    throw DivisionByZero("a lower index is zero or a negative integer, so the series has a pole");
  std::erase_if(upper, [&](const Fraction& index) {
    const auto twin = std::ranges::find(lower, index);
    if (twin == lower.end()) return false;
    lower.erase(twin);
    return true;
  });
  if (upper.size() > lower.size() + 1)
    throw Refusal("pFq diverges for p > q + 1; define the function with `annihilated_by`");
  if (lower.empty()) {
    return upper.empty() ? exponential(algebra_, z)
                         : general_power(algebra_, algebra_.subtract(algebra_.one(), z), -upper[0]);
  }
  const std::vector<int> type{static_cast<int>(upper.size()), static_cast<int>(lower.size())};
  if (!generated_entries_.contains(type))
    generated_entries_[type] = hypergeometric_equations(type[0], type[1]);
  upper.append_range(lower);
  return member(generated_entries_[type], 0, upper, {z});
}

Combination SpecialFunctions::terminating_series(const FractionVector& upper,
                                                 const FractionVector& lower, const Combination& z,
                                                 int degree) {
  Budget& budget = algebra_.budget();
  Combination sum = algebra_.one();
  for (int k = degree; k-- > 0;) {
    Fraction ratio = algebra_.number(k + 1).inverse();
    for (const Fraction& index : upper) ratio = budget.multiply(ratio, index + algebra_.number(k));
    for (const Fraction& index : lower)
      ratio = budget.multiply(ratio, budget.power(index + algebra_.number(k), -1));
    sum = algebra_.multiply(algebra_.scale(z, ratio), sum);
    algebra_.add_to(sum, algebra_.one());
  }
  return sum;
}

Combination SpecialFunctions::meijer(const std::array<FractionVector, 4>& lists,
                                     const Combination& z) {
  std::vector<int> type;
  FractionVector indices;
  for (const FractionVector& list : lists) {
    type.push_back(list.size());
    indices.append_range(list);
  }
  if (std::max(type[0] + type[1], type[2] + type[3]) > kMaxMeijerIndices)
    throw Refusal(fmt::format("a row of indices is past the limit of {}", kMaxMeijerIndices));
  if (type[0] + type[2] == 0) throw Refusal("the first list of one row must hold an index");
  for (const Fraction& a : lists[0])
    for (const Fraction& b : lists[2])
      if (const auto gap = (a - b).integer(); gap && gap->sign() > 0)
        throw DivisionByZero("the indices of the first lists leave no path between their poles");
  if (!generated_entries_.contains(type))
    generated_entries_[type] = meijer_equations({type[0], type[1], type[2], type[3]});
  return member(generated_entries_[type], 0, indices, {z});
}

Combination SpecialFunctions::polylogarithm(const Fraction& order, const Combination& z) {
  const BuiltinFunction& entry = function_called("PolyLog", 2);
  const std::optional<Integer> whole = order.integer();
  if (!whole && !(algebra_.is_constant(z) && algebra_.is_constant(Algebra::lift(order))))
    throw Refusal("the order of a polylogarithm must be a literal integer, or it is not D-finite");
  if (z.empty()) return {};
  const int k = whole ? within_limit(*whole, kMaxRank, "the order") : 2;
  if (k > 1) return member(entry, 0, {order}, {z});
  if (k == 1) return evaluate_("-log(1 - z)", {{"z", z}});
  // It is a polynomial in u = z/(1 - z), and z d/dz lowers the order and maps u to u + u^2.
  const Polynomial u = Polynomial::variable(1, 0);
  Polynomial value = u;
  for (int i = 0; i > k; --i) value = value.derivative(0) * (u + u * u);
  const Combination point = evaluate_("z/(1 - z)", {{"z", z}});
  Combination sum;
  for (std::size_t term = 0; term < value.terms(); ++term) {
    algebra_.add_to(sum, Algebra::lift(algebra_.number(value.coefficient(term))));
    sum = algebra_.multiply(sum, point);
  }
  return sum;
}

}  // namespace telescope
