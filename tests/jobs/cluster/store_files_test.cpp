// Stores that are damaged, foreign, newer or old.
#include <hdf5.h>

#include "tests/support/real_runs.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

class StoreFiles : public RealRunTest {
 protected:
  static constexpr const char* kFixtures = TELESCOPE_SOURCE_DIR "/tests/fixtures/";

  void restore(const std::map<std::string, std::string>& files) const {
    std::filesystem::remove_all(store_);
    std::filesystem::create_directory(store_);
    for (const auto& [name, bytes] : files) set_file_bytes(store_ + '/' + name, bytes);
  }

  void expect_refusal(const Line& line, const std::string& reason) const {
    const auto before = folder_bytes(store_);
    const Exited refused = run(line);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr(reason));
    EXPECT_TRUE(folder_bytes(store_) == before);
  }

  const std::string store_ = folder_ / "store";
};

TEST_F(StoreFiles, EachKindSurvivesAFlippedBitAndATruncation) {
  expect_result(run(stored_run()));
  const auto whole = folder_bytes(store_);
  ASSERT_GE(whole.size(), 5);
  for (const auto& [name, bytes] : whole) {
    std::string flipped = bytes;
    flipped[bytes.size() * 7 / 8] ^= 4;
    for (const std::string& damaged : {flipped, bytes.substr(0, bytes.size() / 2)}) {
      auto files = whole;
      // Without what was made from it, the run has to make up for the damaged file.
      files.erase("result.h5");
      if (!name.starts_with("result")) files.erase("connection-0.h5");
      files[name] = damaged;
      restore(files);
      EXPECT_THAT(run({kProgram, "status", "store"}).out, HasSubstr(name + " is damaged"));
      const Exited resumed = run({kProgram, "run", "store"});
      expect_result(resumed);
      EXPECT_THAT(resumed.err, HasSubstr(name + " is damaged"));
      EXPECT_TRUE(file_bytes(store_ + '/' + name + ".damaged") == damaged);
      EXPECT_THAT(run({kProgram, "status", "store"}).out, testing::Not(HasSubstr("damaged")));
    }
  }
}

TEST_F(StoreFiles, AnotherJobIsRefusedButOtherSpacingIsNot) {
  set_file_bytes(folder_ / "a.toml", "integrand = '1/(x^3+t*x+1)'\nintegrate = 'x'\ndiff = 't'\n");
  set_file_bytes(folder_ / "b.toml",
                 "# The same.\ndiff=['t']\nintegrate='x'\n\nintegrand = '1 / (x^3 + t*x + 1)'\n");
  const Exited first = run({kProgram, "run", "a.toml", "--store", "store"});
  const Exited second =
      run({kProgram, "run", "b.toml", "--store", "store", "--report", "report.json"});
  EXPECT_EQ(std::tie(second.status, second.out), std::tuple(0, first.out));
  EXPECT_EQ(reported("tasks_run").at(0), 0);
  expect_refusal(stored_run(), "belongs to another job");
  set_file_bytes(store_ + "/job.h5", "damaged");
  expect_refusal(stored_run(), "belongs to another job");
}

TEST_F(StoreFiles, ANewerFormatIsRefused) {
  expect_result(run(stored_run()));
  const hid_t file = H5Fopen((store_ + "/job.h5").c_str(), H5F_ACC_RDWR, H5P_DEFAULT);
  const hid_t attribute = H5Aopen(file, "format", H5P_DEFAULT);
  const int newer = 2;
  ASSERT_GE(H5Awrite(attribute, H5T_NATIVE_INT, &newer), 0);
  H5Aclose(attribute);
  H5Fclose(file);
  expect_refusal(stored_run(), "store format 2");
  for (const char* command : {"run", "status", "show"})
    expect_refusal({kProgram, command, "store"}, "store format 2");
}

TEST_F(StoreFiles, VersionOneStillOpens) {
  auto files = folder_bytes(std::string(kFixtures) + "version-1");
  restore(files);
  const Exited status = run({kProgram, "status", "store"});
  EXPECT_THAT(status.out, testing::AllOf(HasSubstr("tasks stored"), HasSubstr("the job is done"),
                                         testing::Not(HasSubstr("damaged"))));
  const std::string result = file_bytes(std::string(kFixtures) + "version-1.result.json");
  EXPECT_EQ(run({kProgram, "show", "store", "--format=json"}).out, result);
  EXPECT_EQ(run({kProgram, "show", "store", "--connection", "--format=json"}).out,
            file_bytes(std::string(kFixtures) + "version-1.connection.json"));
  for (const char* name : {"nothing", "result.h5", "connection-0.h5"}) {
    files.erase(name);
    restore(files);
    const Exited resumed = run({kProgram, "run", "store", "--format=json"});
    EXPECT_EQ(std::tie(resumed.status, resumed.out, resumed.err), std::tuple(0, result, ""))
        << "without " << name;
  }
}

// The job is 1/(x^2+y^2+z^2+t)^2, whose integral over real space does not satisfy the stored `1`.
TEST_F(StoreFiles, AMultipleIntegralOfVersionOneHoldsForResidues) {
  restore(folder_bytes(std::string(kFixtures) + "version-1-rounds"));
  const Exited shown = run({kProgram, "show", "store", "--format=json"});
  EXPECT_THAT(shown.out, HasSubstr(R"("holds_for": "residues")"));
  EXPECT_THAT(shown.err, HasSubstr("constant terms and diagonals only"));
  EXPECT_THAT(shown.err, testing::Not(HasSubstr("are valid")));
}

TEST_F(StoreFiles, TheManualsPythonReadsAConnection) {
  if (run({"/usr/bin/python3", "-c", "import h5py"}).status != 0)
    GTEST_SKIP() << "h5py is not installed";
  const std::string manual = file_bytes(TELESCOPE_SOURCE_DIR "/docs/store.md");
  const std::size_t start = manual.find('\n', manual.find("```python"));
  const Exited read =
      run({"/usr/bin/python3", "-c", manual.substr(start, manual.find("```", start) - start),
           std::string(kFixtures) + "version-1/connection-0.h5"});
  EXPECT_EQ(read.out, file_bytes(std::string(kFixtures) + "version-1.connection.txt")) << read.err;
}

}  // namespace
}  // namespace telescope
