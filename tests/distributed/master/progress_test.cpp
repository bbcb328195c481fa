#include <gtest/gtest.h>

#include "distributed/progress/display.hpp"

namespace telescope {
namespace {

TEST(Progress, PromisesAnEndOnlyIfTheStageForeseesOne) {
  Tracker tracker(std::vector<Totals::Rank>{{.threads = 2}});
  tracker.begin_batch("samples", 47, 0);
  tracker.count_run(0, "sample", 1);
  EXPECT_EQ(time_left_text(tracker.outlook()), "");
  tracker.begin_batch("samples", 600, 0);
  EXPECT_EQ(time_left_text(tracker.outlook()), ", 5 min for these, then more");
  tracker.begin_batch("relation", 7, 40, true);
  EXPECT_EQ(time_left_text(tracker.outlook()), "");
  tracker.count_run(0, "relation-prime", 1);
  EXPECT_EQ(time_left_text(tracker.outlook()), ", about 23 s left in this stage");
}

}  // namespace
}  // namespace telescope
