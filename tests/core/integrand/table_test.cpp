// What every entry of the table of functions must keep to.
#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "core/integrand/functions/table/entries.hpp"
#include "tests/support/subprocess.hpp"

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
    const std::size_t members = function.members();
    const int indices = function.operands - function.arguments;
    EXPECT_EQ(function.derivatives.size(), members * function.arguments);
    EXPECT_EQ(std::ssize(function.offsets.empty() ? function.stride : function.offsets[0]),
              indices);
    EXPECT_EQ(std::ssize(function.steps), function.name == "PolyLog" ? 0 : indices);
    EXPECT_EQ(function.partners.size(), function.operands == 1 ? members - 1 : 0);
    EXPECT_THAT(function.start.size(), testing::AnyOf(0U, members));
    for (const IndexStep& step : function.steps) EXPECT_EQ(step.formulas.size(), members);
  }
}

TEST(FunctionTable, IsInTheManual) {
  const std::string page = file_bytes(TELESCOPE_SOURCE_DIR "/docs/functions.md");
  std::set<std::string> shown;
  const std::size_t begin = page.find("| Function |");
  std::istringstream rows(page.substr(begin, page.find("\n\n", begin) - begin));
  for (std::string row; std::getline(rows, row);) {
    std::istringstream parts(row.substr(0, row.find('|', 1)));
    for (std::string text; std::getline(parts, text, '`') && std::getline(parts, text, '`');)
      shown.insert(text);
  }
  for (const BuiltinFunction& function : builtin_functions()) {
    if (shown.erase(function.call) > 0) continue;
    EXPECT_TRUE(function.derivatives.empty()) << function.call << " has no row";
    EXPECT_THAT(page, testing::ContainsRegex("`" + function.name + "[(`]")) << function.call;
  }
  for (const std::string& call : shown) {
    const auto entries = functions_spelt(name_in_call(call));
    EXPECT_EQ(std::ranges::count(entries, call, &BuiltinFunction::call), 1) << call;
  }
}

}  // namespace
}  // namespace telescope
