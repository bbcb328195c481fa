#include "distributed/master/ballot.hpp"

#include <gmock/gmock.h>

namespace telescope {
namespace {

class BallotTest : public testing::Test {
 protected:
  using enum Ballot::Verdict;

  Ballot::Verdict vote(std::uint64_t task, int rank, std::uint64_t result) {
    return ballot_.vote({task, 0}, "kind", {result, 0}, rank, wrong_);
  }

  Ballot ballot_;
  std::vector<int> wrong_;
};

TEST_F(BallotTest, RanksThatErrAlikeCannotConfirmOneAnother) {
  EXPECT_EQ(vote(1, 1, 666), kAskMaster);
  EXPECT_EQ(vote(1, 2, 666), kAskMaster);
  EXPECT_EQ(vote(1, 0, 7), kStands);
  EXPECT_THAT(wrong_, testing::ElementsAre(1, 2));
}

TEST_F(BallotTest, AProvenRankConfirmsAnEarlierResultOrCallsTheMaster) {
  vote(1, 1, 7);
  vote(1, 0, 7);
  ballot_.note({2, 0}, {8, 0}, 2);
  ballot_.note({3, 0}, {666, 0}, 2);
  EXPECT_EQ(vote(2, 1, 8), kStands);
  EXPECT_EQ(vote(4, 1, 10), kAskAnother);
  EXPECT_EQ(vote(3, 1, 9), kAskMaster);
  EXPECT_EQ(vote(3, 0, 9), kStands);
  EXPECT_THAT(wrong_, testing::ElementsAre(2));
  ballot_.trust_only_master();
  ballot_.note({5, 0}, {11, 0}, 3);
  EXPECT_EQ(vote(5, 1, 11), kAskMaster);
}

}  // namespace
}  // namespace telescope
