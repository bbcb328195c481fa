#include <gmock/gmock.h>

#include "tests/distributed/store/toy_job.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST_F(SessionTest, ComputesOnlyWhatTheStoreLacks) {
  EXPECT_EQ(squares(0, 500), 500);
  options_.threads = 1;
  options_.report = folder_ / "report.json";
  EXPECT_EQ(squares(400, 300), 200);
  EXPECT_THAT(file_bytes(options_.report), HasSubstr("\"tasks_run\": 200,"));
  EXPECT_THAT(file_bytes(options_.report), HasSubstr("\"tasks_reused\": 100,"));
}

TEST_F(SessionTest, KeepsResultsOfAnySize) {
  for (const std::size_t length : {0, 5000, 1 << 20}) EXPECT_EQ(squares(0, 9, length), 9);
  for (const std::size_t length : {0, 5000, 1 << 20}) EXPECT_EQ(squares(0, 9, length), 0);
}

TEST_F(SessionTest, MergesFilesAsTheyPileUp) {
  for (std::size_t run = 1; run <= 40; ++run) EXPECT_EQ(squares(0, 5 * run), 5);
  EXPECT_LE(folder_bytes(options_.store).size(), 13);
}

TEST_F(SessionTest, PassesOnAnExceptionAndWorksOn) {
  in_session([](Session& session) {
    EXPECT_THAT([&] { Toy::run(session.executor(), Toy::kThrowingTask - 20, 50); },
                ThrowsMessage<std::runtime_error>(HasSubstr("the planted exception")));
    EXPECT_EQ(Toy::run(session.executor(), 0, 100), 0);
  });
}

TEST_F(SessionTest, AnAuditFindsOneWrongResultInTime) {
  options_.threads = 1;
  in_session([](Session& session) {
    Toy::wrong_task = 3;
    EXPECT_EQ(Toy::run(session.executor(), 0, 8), 1);
    Toy::wrong_task = UINT64_MAX;
    const auto endless_stage = [&] {
      for (std::size_t done = 8; done < 1 << 20; done *= 2) {
        Toy::run(session.executor(), done, done);
        session.executor().audit();
      }
    };
    EXPECT_THROW(endless_stage(), Inconsistent);
  });
}

TEST_F(SessionTest, AWrongStoredResultIsSuperseded) {
  Toy::wrong_task = 3;
  in_session([](Session& session) { Toy::run(session.executor(), 0, 8); });
  Toy::wrong_task = UINT64_MAX;
  const std::size_t computed = in_session([](Session& session) {
    EXPECT_EQ(Toy::run(session.executor(), 0, 8), 1);
    session.executor().distrust();
    EXPECT_EQ(Toy::run(session.executor(), 0, 8), 0);
  });
  EXPECT_EQ(computed, 8);
  for (std::size_t run = 1; run <= 15; ++run) EXPECT_EQ(squares(0, 8 + run), 1);
}

TEST_F(SessionTest, ShardsShareTheFirstOpenBatch) {
  const auto shard = [this](std::size_t index) {
    options_.shard = {index, 3};
    EXPECT_THROW(in_session([](Session& session) {
                   Toy::run(session.executor(), 0, 10);
                   Toy::run(session.executor(), 10, 30);
                 }),
                 ShardDone);
    return Toy::computed.load();
  };
  EXPECT_EQ(shard(0), 4);
  EXPECT_EQ(shard(0), 0);
  EXPECT_EQ(shard(2), 3);
  EXPECT_THAT(store_status(options_.store), HasSubstr("squares: 7 tasks stored"));
  EXPECT_EQ(shard(1), 3 + 10);
  options_.shard.reset();
  EXPECT_EQ(squares(0, 40), 20);
}

TEST_F(SessionTest, AShortRunLeavesNoStoreUnasked) {
  options_.store.clear();
  squares(0, 10);
  EXPECT_THAT(folder_bytes(folder_.path()), testing::IsEmpty());
}

TEST_F(SessionTest, ASignalSavesWhileTheMasterIsBusyAndStartsTheAutomaticStore) {
  options_.store.clear();
  const auto stopped_run = [this] {
    in_session([](Session& session) {
      // More than a dormant store keeps in memory.
      Toy::run(session.executor(), 0, 40, 1 << 17);
      std::raise(SIGTERM);
      while (true) pause();
    });
  };
  EXPECT_EXIT(stopped_run(), testing::ExitedWithCode(75),
              "keeping intermediate results in .*toy.store");
  EXPECT_EQ(squares(0, 41, 1 << 17), 1);

  module_ = Toy::module(1);
  EXPECT_EXIT(stopped_run(), testing::ExitedWithCode(75), "toy-2.store");
}

}  // namespace
}  // namespace telescope
