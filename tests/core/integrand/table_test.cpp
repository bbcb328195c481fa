// What every entry of the table of functions must keep to.
#include <gmock/gmock.h>

#include "core/integrand/functions/table/entries.hpp"

namespace telescope {
namespace {

TEST(FunctionTable, GivesEachSpellingOneMeaning) {
  for (const auto part : kTableParts) {
    for (const BuiltinFunction& function : part()) {
      std::vector<std::string_view> spellings = function.spellings;
      spellings.emplace_back(function.name);
      for (const std::string_view spelling : spellings) {
        const auto entries = functions_spelt(spelling);
        EXPECT_EQ(std::ranges::count(entries, function.operands, &BuiltinFunction::operands), 1)
            << spelling;
        EXPECT_EQ(entries.front()->name, function.name) << spelling;
      }
    }
  }
}

TEST(FunctionTable, HasAFormulaForEachMemberAndIndex) {
  for (const BuiltinFunction& function : builtin_functions()) {
    if (function.derivatives.empty()) continue;
    SCOPED_TRACE(function.call);
    const std::size_t members = function.derivatives.size();
    EXPECT_EQ(std::ssize(function.stride), function.operands - 1);
    EXPECT_EQ(std::ssize(function.steps), function.operands - 1);
    EXPECT_EQ(function.partners.size(), function.operands == 1 ? members - 1 : 0);
    EXPECT_THAT(function.start.size(), testing::AnyOf(0U, members));
    for (const IndexStep& step : function.steps) EXPECT_EQ(step.formulas.size(), members);
  }
}

}  // namespace
}  // namespace telescope
