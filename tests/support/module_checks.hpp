// What must hold for the module of any problem.
#pragma once

#include <gtest/gtest.h>

#include "core/integrand/build.hpp"

namespace telescope {

inline FractionVector basis_element_row(const Module& module, int position) {
  FractionVector row(module.rank(), Fraction(module.variables.count()));
  row[position] = Fraction(module.variables.count(), 1);
  return row;
}

inline void expect_commuting_actions(const Module& module) {
  for (int first = 0; first < module.variables.acting(); ++first)
    for (int second = 0; second < first; ++second)
      for (int i = 0; i < module.rank(); ++i)
        EXPECT_TRUE(apply_operator(module, first, module.action[second][i]) ==
                    apply_operator(module, second, module.action[first][i]))
            << module.variables.operator_name(first) << " and "
            << module.variables.operator_name(second) << " on " << module.basis[i];
}

/// The texts of the basis, of the integrand and of its derivative read as those elements again.
inline void expect_round_trip(const Problem& problem, const Module& module) {
  FractionMatrix rows{module.integrand, apply_operator(module, 0, module.integrand)};
  for (int i = 0; i < module.rank(); ++i) rows.push_back(basis_element_row(module, i));
  std::vector<Source> texts;
  for (const FractionVector& row : rows) texts.push_back({element_text(module, row), "element"});
  const ModuleWithElements again = build_module_with(problem, texts);
  EXPECT_EQ(again.module.basis, module.basis);
  EXPECT_TRUE(again.module.action == module.action);
  EXPECT_TRUE(again.elements == rows);
}

}  // namespace telescope
