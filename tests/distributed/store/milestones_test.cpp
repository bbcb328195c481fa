#include <gmock/gmock.h>

#include "distributed/store/layout.hpp"
#include "tests/distributed/store/toy_job.hpp"

namespace telescope {
namespace {

Result toy_result() {
  const Polynomial n = Polynomial::variable(2, 1);
  return {.variables = {{"p", "n"}, 0, 1, 1},
          .telescopers = {{{{1, 0}, n * power(Integer(-3), 201)}, {{0, 0}, Polynomial(2, 1) - n}},
                          {{{0, 2}, Polynomial(2, INT64_MAX)}}},
          .extent = Extent::kCutShort,
          .notes = {"Größe"},
          .certificates = {"x", ""}};
}

void expect_toy_result(const Result& found) {
  const Result known = toy_result();
  EXPECT_TRUE(found.variables == known.variables && found.telescopers == known.telescopers);
  EXPECT_EQ(std::tie(found.rank, found.extent, found.notes, found.certificates),
            std::tie(known.rank, known.extent, known.notes, known.certificates));
}

void save_toy_milestones(Session& session) {
  session.milestones().save_plan(0, {1, 2, 3});
  session.milestones().save_connection(0, Toy::module(5));
  session.milestones().save_result("first", toy_result());
}

TEST_F(SessionTest, MilestonesComeBackAsTheyWereSaved) {
  job_.text = std::string("any\0bytes\xff\0", 11);
  in_session(save_toy_milestones);
  in_session([](Session& session) {
    Milestones& milestones = session.milestones();
    EXPECT_EQ(milestones.plan(0), (Words{1, 2, 3}));
    EXPECT_EQ(to_words(milestones.connection(0).value_or(Module())), to_words(Toy::module(5)));
    expect_toy_result(milestones.result("first").value_or(Result()));
    EXPECT_FALSE(milestones.plan(1) || milestones.connection(1) || milestones.result(""));
  });
  EXPECT_EQ(stored_job(options_.store).text, job_.text);
  EXPECT_EQ(stored_job(options_.store).options, job_.options);
  EXPECT_EQ(to_words(stored_connection(options_.store)), to_words(Toy::module(5)));
  expect_toy_result(stored_result(options_.store));
}

TEST(StoreLayout, NumbersThatNoResultHasAreRefused) {
  const ScratchFolder folder;
  const auto read_with = [&](const std::string& name, std::size_t index, std::uint64_t word) {
    Datasets datasets = result_datasets(toy_result());
    for (auto& [key, dataset] : datasets)
      if (key == name) std::get<NumberDataset>(dataset).words.at(index) = word;
    std::filesystem::remove(folder / "result.h5");
    write_hdf5(folder / "result.h5", datasets);
    return read_result(Hdf5Reader(folder / "result.h5"));
  };
  expect_toy_result(read_with("roles", 0, 0));
  EXPECT_THROW(read_with("roles", 0, UINT64_MAX), std::runtime_error);
  EXPECT_THROW(read_with("telescopers", 1, 0), std::runtime_error);
  EXPECT_THROW(read_with("terms", 2, UINT64_MAX), std::runtime_error);
  EXPECT_THROW(read_with("monomials", 0, UINT64_MAX), std::runtime_error);
  EXPECT_THROW(read_with("polynomials", 2, 0), std::runtime_error);
  EXPECT_THROW(read_with("extent", 0, 3), std::runtime_error);
}

TEST_F(SessionTest, AConnectionMayHaveAnEmptyFrame) {
  const Module empty{{{"t"}, 0, 1, 0}, {}, {{}}, {}};
  in_session([&](Session& session) { session.milestones().save_connection(0, empty); });
  EXPECT_EQ(to_words(stored_connection(options_.store)), to_words(empty));
}

TEST_F(SessionTest, DiscardedMilestonesAreGone) {
  in_session([](Session& session) {
    save_toy_milestones(session);
    session.milestones().discard();
    EXPECT_FALSE(session.milestones().connection(0));
  });
  in_session([](Session& session) { EXPECT_FALSE(session.milestones().result("first")); });
  EXPECT_THROW(stored_result(options_.store), InputError);
}

TEST_F(SessionTest, AnotherBasisForTheSameJobKeepsOnlyTheResult) {
  in_session(save_toy_milestones);
  module_ = Toy::module(1);
  EXPECT_THROW(squares(0, 1), InputError);
  options_.module_of = [](const JobRecord&) { return Toy::module(1); };
  in_session([](Session& session) {
    EXPECT_FALSE(session.milestones().plan(0) || session.milestones().connection(0));
    EXPECT_TRUE(session.milestones().result("first"));
  });
}

TEST_F(SessionTest, AFlippedBitIsNoticedAnywhereInAFile) {
  in_session(save_toy_milestones);
  const std::string path = options_.store + "/connection-0.h5";
  const std::string whole = file_bytes(path);
  for (std::size_t at = 0; at < whole.size(); at += 11) {
    std::string bytes = whole;
    bytes[at] = static_cast<char>(bytes[at] ^ (1 << at % 8));
    set_file_bytes(path, bytes);
    EXPECT_THAT([&] { stored_connection(options_.store); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("is damaged")))
        << "byte " << at;
  }
}

}  // namespace
}  // namespace telescope
