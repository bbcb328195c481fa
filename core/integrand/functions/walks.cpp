// From the members of an entry at one list of indices to those at another.
#include <algorithm>

#include "core/integrand/algebra/linear_systems.hpp"
#include "core/integrand/functions/special.hpp"

namespace telescope {
namespace {

/// How many orders of the indices a walk tries.
constexpr int kMaxIndexOrders = 24;

}  // namespace

std::optional<SpecialFunctions::Members> SpecialFunctions::reach(const Family& family,
                                                                 const FractionVector& target) {
  const auto known = reached_.find({family.first_atom, target});
  if (known != reached_.end()) return known->second;
  if (family.entry->steps.empty() && target != family.indices) return std::nullopt;
  std::vector<std::pair<int, int>> moves;  // An index, and by how much it changes.
  for (int i = 0; i < std::ssize(target); ++i) {
    const auto distance = (target[i] - family.indices[i]).integer();
    if (!distance) return std::nullopt;
    if (!distance->is_zero())
      moves.emplace_back(i, within_limit(*distance, kMaxIndex, "the step in the index"));
  }
  std::optional<Members>& result = reached_[{family.first_atom, target}];
  for (int tries = 0; tries < kMaxIndexOrders; ++tries) {
    try {
      FractionVector indices = family.indices;
      Members values = atoms_of(family);
      for (const auto& [index, distance] : moves)
        for (int i = 0; i < std::abs(distance); ++i)
          step(*family.entry, index, distance > 0 ? 1 : -1, family.arguments, indices, values);
      return result = std::move(values);
    } catch (const DivisionByZero&) {
      if (!std::next_permutation(moves.begin(), moves.end())) break;
    }
  }
  return std::nullopt;
}

void SpecialFunctions::step(const BuiltinFunction& entry, int index, int direction,
                            const Arguments& z, FractionVector& indices, Members& values) {
  const IndexStep& rule = entry.steps[index];
  if (direction == rule.direction) values = evaluate_all(entry, rule.formulas, indices, z, values);
  indices[index] = indices[index] + algebra_.number(direction);
  if (direction == rule.direction) return;
  const Members offset = evaluate_all(entry, rule.formulas, indices, z, Members(values.size()));
  const auto less_offset = [&](Members a) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = algebra_.subtract(a[i], offset[i]);
    return a;
  };
  std::vector<Members> columns;
  for (std::size_t j = 0; j < values.size(); ++j) {
    Members unit(values.size());
    unit[j] = algebra_.one();
    columns.push_back(less_offset(evaluate_all(entry, rule.formulas, indices, z, unit)));
  }
  values = solve_in_algebra(algebra_, std::move(columns), less_offset(std::move(values)));
}

std::optional<SpecialFunctions::Members> SpecialFunctions::from_special_value(
    const BuiltinFunction& entry, const SpecialValue& known, const FractionVector& target,
    const Arguments& z) {
  FractionVector indices = target;
  const Combination at = evaluate_all(entry, {known.at}, target, z, {})[0];
  indices[known.index] = as_fraction(algebra_.variables().count(), at).value();
  const auto gap = (target[known.index] - indices[known.index]).integer();
  if (!gap || gap->sign() * known.side < 0) return std::nullopt;
  const int distance = within_limit(*gap, kMaxIndex, "the index");
  try {
    Members values = evaluate_all(entry, known.members, indices, z, {});
    for (int i = 0; i < std::abs(distance); ++i)
      step(entry, known.index, gap->sign(), z, indices, values);
    return values;
  } catch (const DivisionByZero&) {
    return std::nullopt;
  }
}

std::optional<SpecialFunctions::Members> SpecialFunctions::elementary_members(
    const Family& family) {
  const BuiltinFunction& entry = *family.entry;
  if (entry.elementary.members.empty()) return std::nullopt;
  return from_special_value(entry, entry.elementary, family.indices, family.arguments);
}

std::optional<Combination> SpecialFunctions::polynomial(const BuiltinFunction& entry,
                                                        FractionVector indices,
                                                        const Arguments& z) {
  const auto whole = entry.start.empty() ? std::nullopt : indices.front().integer();
  if (!whole) return std::nullopt;
  const int degree = within_limit(*whole, kMaxIndex, "the index");
  if (degree < 0 && entry.reflection.empty()) return std::nullopt;
  if (degree < 0) return evaluate_all(entry, {entry.reflection}, indices, z, {}).front();
  indices.front() = algebra_.number(0);
  Members values = evaluate_all(entry, entry.start, indices, z, {});
  try {
    for (int i = 1; i < degree; ++i) step(entry, 0, 1, z, indices, values);
  } catch (const DivisionByZero&) {
    throw Refusal("the recurrence of this family fails at these indices; write the polynomial out");
  }
  return std::move(values[std::min(degree, 1)]);
}

}  // namespace telescope
