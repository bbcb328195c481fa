#include "distributed/master/schedule.hpp"

#include <gmock/gmock.h>

#include "distributed/process/machine.hpp"

namespace telescope {
namespace {

using testing::ElementsAre;

std::vector<Schedule::Assignment> all_assignments(Schedule& schedule, double now) {
  std::vector<Schedule::Assignment> list;
  while (const auto next = schedule.next(now)) list.push_back(*next);
  return list;
}

std::vector<int> ranks_of(const std::vector<Schedule::Assignment>& list) {
  std::vector<int> ranks;
  ranks.reserve(list.size());
  for (const auto& assignment : list) ranks.push_back(assignment.rank);
  return ranks;
}

void complete(Schedule& schedule, const Schedule::Assignment& assignment, double seconds) {
  ASSERT_EQ(schedule.answered(assignment.ticket, seconds), assignment.task);
  schedule.close(assignment.task);
}

TEST(Schedule, FillsIdleThreadsBeforeItQueuesOneTaskBehindEach) {
  Schedule schedule({1, 2});
  schedule.begin(100);
  EXPECT_THAT(ranks_of(all_assignments(schedule, 0)), ElementsAre(0, 1, 1, 0, 1, 1));
}

TEST(Schedule, KeepsTheLastLongTasksForWhoeverComesFree) {
  Schedule schedule({1, 1});
  schedule.begin(3);
  const auto first = all_assignments(schedule, 0);
  ASSERT_THAT(ranks_of(first), ElementsAre(0, 1));
  complete(schedule, first[1], 0.5);
  EXPECT_THAT(ranks_of(all_assignments(schedule, 0.5)), ElementsAre(1));
}

TEST(Schedule, QueuesManyShortTasksButFewLargeOnes) {
  Schedule schedule({1, 1});
  schedule.begin(1000);
  const auto first = all_assignments(schedule, 0);
  complete(schedule, first[0], 2e-4);
  const auto more = all_assignments(schedule, 0);
  EXPECT_GT(more.size(), 10);
  schedule.weigh(more[0].ticket, 1 << 30);
  complete(schedule, more[1], 2e-4);
  EXPECT_FALSE(schedule.next(0));
}

TEST(Schedule, GivesAnOverdueTaskToAnotherRankAndShunsTheFirstUntilItAnswers) {
  Schedule schedule({1, 4});
  schedule.begin(2);
  const auto first = all_assignments(schedule, 0);
  complete(schedule, first[0], 10);
  EXPECT_FALSE(schedule.next(25));
  const auto second = all_assignments(schedule, 35);
  ASSERT_THAT(ranks_of(second), ElementsAre(0));
  EXPECT_EQ(second[0].task, first[1].task);
  complete(schedule, second[0], 10);
  EXPECT_TRUE(schedule.finished());

  schedule.begin(2);
  EXPECT_THAT(ranks_of(all_assignments(schedule, 50)), ElementsAre(0));
  schedule.begin(2);
  EXPECT_EQ(schedule.answered(first[1].ticket, 10), std::nullopt);
  EXPECT_THAT(ranks_of(all_assignments(schedule, 60)), ElementsAre(1, 1));
}

TEST(Schedule, TakesTheTasksOfAnExcludedRankAway) {
  Schedule schedule({1, 1});
  schedule.begin(2);
  const auto first = all_assignments(schedule, 0);
  schedule.exclude(1);
  EXPECT_EQ(schedule.answered(first[1].ticket, 1), std::nullopt);
  complete(schedule, first[0], 1);
  const auto second = all_assignments(schedule, 1);
  ASSERT_THAT(ranks_of(second), ElementsAre(0));
  EXPECT_EQ(second[0].task, first[1].task);
}

TEST(ShareCores, SplitsEachCoreAmongTheRanksThatMayUseIt) {
  const std::vector<int> six{0, 1, 2, 3, 4, 5};
  const std::vector<Seat> unbound{{"a", six}, {"a", six}, {"a", six}, {"b", six}};
  EXPECT_THAT(share_cores(unbound), ElementsAre(2, 2, 2, 6));
  const std::vector<Seat> bound{{"a", {0, 1, 2}}, {"a", {3}}, {"a", {3}}, {"b", six, 4}};
  EXPECT_THAT(share_cores(bound), ElementsAre(3, 1, 1, 4));
}

TEST(Schedule, APinnedTaskIsNeverOverdue) {
  Schedule schedule({1, 1, 1});
  schedule.begin(2);
  const Schedule::Assignment pinned = schedule.next(0).value();
  schedule.pin(pinned.ticket, 2);
  const Schedule::Assignment other = schedule.next(0).value();
  EXPECT_EQ(other.rank, 0);
  schedule.close(schedule.answered(other.ticket, 0.01).value());
  EXPECT_FALSE(schedule.next(1000).has_value());
  const std::vector<Schedule::Assignment> out = schedule.end();
  ASSERT_EQ(out.size(), 1U);
  EXPECT_EQ(std::tie(out[0].ticket, out[0].rank), std::tuple(pinned.ticket, 2));
  EXPECT_FALSE(schedule.answered(pinned.ticket, 1000).has_value());
}

TEST(Schedule, WorkBesideTheBatchesTakesAThreadOfTheMaster) {
  Schedule schedule({1, 1});
  const std::uint64_t aside = schedule.occupy_master();
  schedule.begin(2);
  EXPECT_EQ(schedule.next(0).value().rank, 1);
  EXPECT_FALSE(schedule.answered(aside, 1).has_value());
  EXPECT_EQ(schedule.next(0).value().rank, 0);
}

}  // namespace
}  // namespace telescope
