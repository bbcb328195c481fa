// The library as a program of someone else's sees it: through the public header alone.
#include <future>

#include "tests/jobs/api/library_support.hpp"

namespace library_support {
namespace {

/// Settings that cancel once so many tasks have ended.
Settings cancelling_after(std::size_t tasks) {
  const auto seen = std::make_shared<std::size_t>(0);
  return {.threads = 3,
          .on_progress = [seen](const Progress& now) { *seen += now.tasks_done > 0 ? 1 : 0; },
          .should_cancel = [seen, tasks] { return *seen >= tasks; }};
}

TEST(Library, TakesAFileTextOrFields) {
  const Integral fields = Integral::from_fields({"1/sqrt(x*(x-1)*(x-t))", {"x"}, {"t"}});
  for (const Integral& integral : {manin(), fields, Integral::from_text(fields.text())})
    EXPECT_EQ(find_telescopers(integral).text(), kManinOperator);
}

TEST(Library, GivesTheTermsOfAnOperator) {
  // Gamma(n + 1) / a^(n + 1) satisfies a Sn - (n + 1).
  const Telescopers found = find_telescopers(Integral::from_fields(
      {.integrand = "x^n*exp(-a*x)", .integrate = {"x"}, .shift = {"n"}, .constants = {"a"}}));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_THAT(found.variables(), ElementsAre("n", "a"));
  EXPECT_THAT(found.operators(), ElementsAre("Sn"));
  EXPECT_EQ(found.rank(), 1);
  EXPECT_TRUE(found.is_complete());
  EXPECT_TRUE(found.certificates(0).empty());
  using testing::FieldsAre;
  EXPECT_THAT(
      found.terms(0),
      ElementsAre(FieldsAre(ElementsAre(1), ElementsAre(FieldsAre("1", ElementsAre(0, 1)))),
                  FieldsAre(ElementsAre(0), ElementsAre(FieldsAre("-1", ElementsAre(1, 0)),
                                                        FieldsAre("-1", ElementsAre(0, 0))))));
  EXPECT_THAT(failure(Error::Kind::kBadInput, [&] { found.terms(1); }), HasSubstr("telescoper 1"));
}

TEST(Library, WritesWhatTheProgramPrints) {
  const Telescopers found = find_telescopers(manin(), {.certificate = true});
  const std::map<std::string, TextFormat> formats = {
      {"text", TextFormat::kText},   {"json", TextFormat::kJson},
      {"maple", TextFormat::kMaple}, {"mathematica", TextFormat::kMathematica},
      {"sage", TextFormat::kSage},   {"latex", TextFormat::kLatex}};
  for (const auto& [name, format] : formats)
    EXPECT_EQ(found.text(format),
              program_output({"run", kManinFile, "--certificate", "--format", name}));
  EXPECT_THAT(found.text(TextFormat::kJson), HasSubstr(found.certificates(0).at(0)));
  EXPECT_THAT(program_output({"--version"}), HasSubstr(telescope::version()));
}

TEST(Library, GivesACertificateForEachVariableOfIntegration) {
  const Telescopers found =
      find_telescopers(Integral::from_fields({"exp(-p*x^2 - q*y^2)", {"x", "y"}, {"p", "q"}}),
                       {.certificate = true});
  ASSERT_EQ(found.size(), 2U);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::vector<std::string> both = found.certificates(i);
    ASSERT_EQ(both.size(), 2U);
    const std::string label = "certificate " + std::to_string(i + 1);
    EXPECT_THAT(found.text(), HasSubstr(label + ", x: " + both[0] + '\n'));
    EXPECT_THAT(found.text(), HasSubstr(label + ", y: " + both[1] + '\n'));
  }
}

TEST(Library, StopsAtTheFirstTelescoper) {
  const Integral integral =
      Integral::from_fields({"exp(-p*x)*ChebyshevT(n, x)/sqrt(1-x^2)", {"x"}, {"p"}, {"n"}});
  EXPECT_EQ(find_telescopers(integral).size(), 2U);
  const Telescopers first = find_telescopers(integral, {.first = true});
  EXPECT_EQ(first.size(), 1U);
  EXPECT_FALSE(first.is_complete());
}

TEST(Library, NamesTheCauseOfAFailure) {
  const auto bad_input = [](const std::function<void()>& call) {
    return failure(Error::Kind::kBadInput, call);
  };
  EXPECT_THAT(bad_input([] { Integral::from_file("absent.toml"); }), HasSubstr("absent.toml"));
  EXPECT_THAT(bad_input([] { Integral::from_text("integrant = 'x'", "mine"); }), HasSubstr("mine"));
  EXPECT_THAT(bad_input([] { find_telescopers(Integral::from_fields({"x*zz", {"x"}, {"t"}})); }),
              HasSubstr("zz"));
  EXPECT_THAT(bad_input([] { find_telescopers(manin(), {.method = "guess"}); }),
              HasSubstr("guess"));
  EXPECT_THAT(bad_input([] { find_telescopers(manin(), {.max_order = -1}); }), HasSubstr("-1"));
  failure(Error::Kind::kNoTelescoper, [] { find_telescopers(manin(), {.max_order = 1}); });
}

TEST(Library, ReportsProgressOnTheCallingThread) {
  std::vector<Progress> reports;
  const auto record = [&, caller = std::this_thread::get_id()](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_LE(progress.tasks_done, progress.tasks_total);
    reports.push_back(progress);
  };
  find_telescopers(Integral::from_file(kLongerFile), {.threads = 3, .on_progress = record});
  EXPECT_THAT(reports, testing::Contains(testing::Field(&Progress::tasks_done, testing::Gt(1U))));
  EXPECT_NE(reports.front().stage, reports.back().stage);
}

TEST(Library, ACancelledRunLeavesAStoreThatTheProgramContinues) {
  const ScratchFolder folder;
  Settings settings = cancelling_after(2);
  settings.store = folder / "store";
  const Integral integral = Integral::from_file(kLongerFile);
  failure(Error::Kind::kCancelled, [&] { find_telescopers(integral, settings); });
  const std::string continued =
      program_output({"run", settings.store, "--report", folder / "report.json"});
  EXPECT_TRUE(continued == find_telescopers(integral).text());
  const std::string report = telescope::file_bytes(folder / "report.json");
  EXPECT_THAT(report, testing::ContainsRegex("\"tasks_reused\": [1-9]"));
}

TEST(Library, PassesOnTheExceptionOfACallback) {
  const auto object = [](const Progress& progress) {
    if (progress.tasks_done > 0) throw std::domain_error("mine");
  };
  EXPECT_THROW(find_telescopers(manin(), {.on_progress = object}), std::domain_error);
  EXPECT_THROW(find_telescopers(manin()).write(
                   TextFormat::kText, [](const std::string&) { throw std::domain_error("mine"); }),
               std::domain_error);
}

TEST(Library, WarnsThroughTheCallbackAndPrintsNothing) {
  const ScratchFolder folder;
  std::string warnings;
  const Settings settings{.store = folder / "store",
                          .on_warning = [&](const std::string& text) { warnings += text; }};
  testing::internal::CaptureStderr();
  find_telescopers(manin(), settings);
  telescope::set_file_bytes(settings.store + "/plan-0.h5", "damaged");
  const std::string text = find_telescopers(manin(), settings).text();
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(text, kManinOperator);
  EXPECT_THAT(warnings, HasSubstr("plan-0.h5 is damaged"));
  EXPECT_THAT(failure(Error::Kind::kBadInput,
                      [&] { find_telescopers(Integral::from_file(kLongerFile), settings); }),
              HasSubstr("another job"));
}

TEST(Library, LeavesSignalsAlone) {
  const auto expect_default_signals = [](const Progress& /*progress*/) {
    for (const int number : {SIGTERM, SIGUSR1}) {
      struct sigaction action{};
      sigaction(number, nullptr, &action);
      EXPECT_EQ(action.sa_handler, SIG_DFL);
    }
  };
  find_telescopers(manin(), {.on_progress = expect_default_signals});
}

TEST(Library, ServesSeveralThreadsAtOnce) {
  const Integral integral = Integral::from_file(kLongerFile);
  const auto solve = [&] { return find_telescopers(integral, {.threads = 2}); };
  auto one = std::async(std::launch::async, solve);
  auto other = std::async(std::launch::async, solve);
  failure(Error::Kind::kCancelled, [&] { find_telescopers(integral, cancelling_after(3)); });
  const std::string expected = program_output({"run", kLongerFile});
  EXPECT_TRUE(one.get().text() == expected);
  EXPECT_TRUE(other.get().text() == expected);
}

TEST(Library, CancelsWithinAPlanAndWithinTheCheck) {
  for (const std::string wanted : {"plan", "check"}) {
    // The call at the start of a stage is let pass, and these two stages have no tasks.
    std::string stage;
    int calls_in_stage = 0;
    const Settings settings{
        .on_progress = [&](const Progress& now) { stage = now.stage, calls_in_stage = 0; },
        .should_cancel = [&] { return stage == wanted && ++calls_in_stage > 1; }};
    failure(Error::Kind::kCancelled, [&] { find_telescopers(manin(), settings); });
    EXPECT_EQ(stage, wanted);
  }
  EXPECT_EQ(find_telescopers(manin()).text(), kManinOperator);
}

TEST(Library, TheExampleLoadsNoMpi) {
  const auto libraries = [](const char* program) {
    return Subprocess({"ldd", program}, "/").wait().out;
  };
  EXPECT_THAT(libraries(kProgram), HasSubstr("libmpi"));
  EXPECT_THAT(libraries(TELESCOPE_BINARY_DIR "/tests/find_telescopers"),
              testing::AllOf(HasSubstr("libc.so"), testing::Not(HasSubstr("libmpi"))));
}

TEST(Library, TheExampleRuns) {
  const telescope::Exited run =
      Subprocess({TELESCOPE_BINARY_DIR "/tests/find_telescopers", kManinFile}, "/").wait();
  EXPECT_EQ(run.out, kManinOperator);
  EXPECT_THAT(run.err, HasSubstr("order: 2"));
}

}  // namespace
}  // namespace library_support
