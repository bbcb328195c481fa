// Typed requests, and the words that stores hold for them.
#include "core/tasks/request.hpp"

#include <gtest/gtest.h>

#include "tests/support/serial_executor.hpp"

namespace telescope {
namespace {

struct HalfRequest {
  static constexpr std::string_view kKind = "half";
  std::size_t number = 0;

  static auto fields(auto& self) { return std::tie(self.number); }
  std::size_t perform() const {
    if (number % 2 == 1) throw Unlucky("an odd number");
    return number / 2;
  }
};

struct AppendRequest : Verbatim {
  static constexpr std::string_view kKind = "append";

  Verbatim perform(const SharedInput& input) const {
    Verbatim result{words};
    result.words.push_back(input.words()[0]);
    return result;
  }
};

TEST(Requests, AreAnsweredInOrderUnlessOneIsUnlucky) {
  SerialExecutor executor({kind_of_request<HalfRequest>()});
  EXPECT_EQ(answers(executor, "test", 3, [](std::size_t i) { return HalfRequest{4 * i}; }),
            (std::vector<std::size_t>{0, 2, 4}));
  EXPECT_THROW(answers(executor, "test", 3, [](std::size_t i) { return HalfRequest{i}; }), Unlucky);
}

TEST(Requests, HaveAnswersThatEndInTheirDigest) {
  Words answer = run_request<HalfRequest>({"half", nullptr, {10}});
  EXPECT_EQ(answer, (Words{5, digest_of(Words{5})[0]}));
  answer[0] = 6;
  EXPECT_THROW(unsealed(answer), Inconsistent);
}

TEST(Requests, AddNothingToVerbatimWords) {
  const auto input = std::make_shared<const SharedInput>(Words{9});
  const auto make = [](std::size_t /*task*/) { return AppendRequest{{{7, 8}}}; };
  EXPECT_EQ(arguments_of(make(0)), (Words{7, 8}));
  EXPECT_EQ(run_request<AppendRequest>({"append", input, {7, 8}}), (Words{7, 8, 9}));
  SerialExecutor executor({kind_of_request<AppendRequest>()});
  EXPECT_EQ(answers(executor, "test", 1, make, input)[0].words, (Words{7, 8, 9}));
}

}  // namespace
}  // namespace telescope
