#include "core/module/extension.hpp"

#include <algorithm>
#include <map>

namespace telescope {
namespace {

FractionVector joined_rows(FractionVector a, const FractionVector& b) {
  a.append_range(b);
  return a;
}

/// The module on the kept elements, each of whose rows first goes through `reduce`.
template <class Reduce>
SmallerModule on_kept_elements(const Module& module, std::vector<int> kept, const Reduce& reduce) {
  const auto shortened = [&](const FractionVector& row) {
    const FractionVector& reduced = reduce(row);
    FractionVector result;
    result.reserve(kept.size());
    for (const int i : kept) result.push_back(reduced[i]);
    return result;
  };
  Module smaller{.variables = module.variables, .integrand = shortened(module.integrand)};
  for (const int i : kept) smaller.basis.push_back(module.basis[i]);
  for (const FractionMatrix& matrix : module.action) {
    FractionMatrix& rows = smaller.action.emplace_back();
    for (const int i : kept) rows.push_back(shortened(matrix[i]));
  }
  return {std::move(smaller), std::move(kept)};
}

}  // namespace

Module direct_sum(const Module& a, const Module& b) {
  FractionMatrix rows(1 + a.action.size() * a.rank(),
                      FractionVector(b.rank(), Fraction(a.variables.count())));
  rows.front() = b.integrand;
  return extended(a, b, rows);
}

Module extended(const Module& connection, const Module& boundary, const FractionMatrix& rows) {
  auto gain = rows.begin();
  Module whole{.variables = connection.variables,
               .basis = connection.basis,
               .integrand = joined_rows(connection.integrand, *gain++)};
  whole.basis.append_range(boundary.basis);
  const FractionVector zero(connection.rank(), Fraction(connection.variables.count()));
  for (std::size_t k = 0; k < connection.action.size(); ++k) {
    FractionMatrix& matrix = whole.action.emplace_back();
    for (const FractionVector& row : connection.action[k])
      matrix.push_back(joined_rows(row, *gain++));
    for (const FractionVector& row : boundary.action[k]) matrix.push_back(joined_rows(zero, row));
  }
  return whole;
}

SmallerModule quotient(const Module& module, FractionMatrix relations) {
  std::map<int, FractionVector> by_pivot;  // Each starts with 1, at its pivot.
  const auto reduce = [&](FractionVector row) {
    for (const auto& [pivot, relation] : by_pivot) {
      const Fraction factor = row[pivot];
      for (int j = pivot; j < module.rank() && !factor.is_zero(); ++j)
        if (!relation[j].is_zero()) row[j] = row[j] - factor * relation[j];
    }
    return row;
  };
  for (std::size_t next = 0; next < relations.size(); ++next) {
    FractionVector row = reduce(std::move(relations[next]));
    const int pivot = std::ranges::find_if_not(row, &Fraction::is_zero) - row.begin();
    if (pivot == module.rank()) continue;
    const Fraction scale = row[pivot].inverse();
    for (Fraction& entry : row) entry = entry * scale;
    for (int variable = 0; variable < module.variables.acting(); ++variable)
      relations.push_back(apply_operator(module, variable, row));
    by_pivot[pivot] = std::move(row);
  }
  std::vector<int> kept;
  for (int i = 0; i < module.rank(); ++i)
    if (!by_pivot.contains(i)) kept.push_back(i);
  return on_kept_elements(module, std::move(kept), reduce);
}

SmallerModule without_unreached(const Module& module) {
  std::vector<int> reached;
  const auto visit = [&](const FractionVector& row) {
    for (int i = 0; i < module.rank(); ++i)
      if (!row[i].is_zero() && !std::ranges::contains(reached, i)) reached.push_back(i);
  };
  visit(module.integrand);
  for (std::size_t done = 0; done < reached.size();) {
    const int element = reached[done++];
    for (const FractionMatrix& matrix : module.action) visit(matrix[element]);
  }
  std::ranges::sort(reached);
  return on_kept_elements(module, std::move(reached), std::identity());
}

}  // namespace telescope
