// Integrals over angles. tests/functions/angles.py checks their equations numerically.
#include "core/integrand/angles/angles.hpp"

#include "jobs/output/result_reader.hpp"
#include "tests/jobs/answers/solved_job.hpp"
#include "tests/jobs/api/library_support.hpp"
#include "tests/support/known_answers.hpp"
#include "tests/support/refusal.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

ChartedProblem charted_line(const std::string& integrand, const std::string& variables) {
  return chart_angles(make_job({integrand, {variables}, {"t"}, {"n"}, {"a"}}).problem);
}

TEST(Angles, HaveTheKnownAnswersAndProofs) {
  const std::vector<std::string> names = problems_in({"angles"});
  ASSERT_GE(names.size(), 4U);
  for (const std::string& name : names) {
    SCOPED_TRACE(name);
    const Integral integral = Integral::from_file(problem_path(name + ".toml"));
    const std::string json =
        find_telescopers(integral, {.certificate = true}).text(TextFormat::kJson);
    expect_known_answer(parse_result(json, name), file_bytes(problem_path(name + ".answer.json")));
    EXPECT_EQ(verify_telescopers(integral, json).kind, Verification::Kind::kProved);
    std::string wrong = json;
    wrong.insert(wrong.find('"', wrong.find('[', wrong.find("\"certificates\""))) + 1, "2*");
    EXPECT_EQ(verify_telescopers(integral, wrong).kind, Verification::Kind::kWrong);
  }
}

TEST(Angles, OfALatticeGiveAnEquationForAllCycles) {
  const auto green = [](const char* integrand, const char* variables) {
    return find_telescopers(Integral::from_fields({integrand, {variables}, {"z"}}));
  };
  const Telescopers rational = green("1/(x*y*(z - (x + 1/x + y + 1/y)/2))", "x,y");
  for (const char* integrand : {"1/(z - cos(u) - cos(v))", "1/(z - sin(2*u) - cos(v))"}) {
    EXPECT_EQ(green(integrand, "u,v").text(), rational.text());
    EXPECT_EQ(green(integrand, "u,v").holds_for(), Coverage::kAllCycles);
  }
}

TEST(Angles, StayWhereTheIntegrandHasAModule) {
  EXPECT_TRUE(charted_line("sin(x)^2*cosh(x)/(x + t)", "x").charts.empty());
  EXPECT_TRUE(charted_line("sin(x)*exp(t*x)", "x=0..Pi").charts.empty());
  EXPECT_EQ(charted_line("sin(y)*exp(t*y)/(2 + cos(x))", "x,y").charts.size(), 1U);
}

TEST(Angles, EqualHalfTurnsAreOnePiece) {
  const ChartedProblem even = charted_line("1/(t + cos(x))", "x=-2*Pi..2*Pi");
  EXPECT_EQ(even.pieces.size(), 1U);
  EXPECT_EQ(even.copies, 4);
  // Added up, these two would hide that each diverges.
  EXPECT_EQ(charted_line("exp(t*cos(x))*cos(x)/sin(x)", "x=0..2*Pi").pieces.size(), 2U);
}

TEST(Angles, AreRefusedInTheUsersText) {
  std::string nested = "x";
  for (int depth = 0; depth < 100; ++depth) nested = "cos(x + " + nested + ")";
  for (const auto& row : std::vector<std::array<std::string, 3>>{
           {"b/(t + cos(x))", "x", "`b` is not declared"},
           {"1/(t + cos(x))/log(x)", "x", "`log(x)`"},
           {"exp(t*x)/sin(x)", "x", "because of `sin(x)`"},
           {"1/(2 + cos(t*x))", "x", "not D-finite"},
           {"1/(t + cos(x))", "x=0..oo", "must be finite"},
           {"1/(2 + cos(x))", "x=0..t", "arcsin, arccos or arctan"},
           {"1/(t + cos(x))", "x=0..1000*Pi", "limit"},
           {nested, "x", "cos(x + "}})
    EXPECT_THAT(input_error_of([&] { charted_line(row[0], row[1]); }), HasSubstr(row[2]));
}

TEST(Angles, AStoreKeepsCertificatesInTheUsersVariables) {
  const ScratchFolder folder;
  const Settings settings{.certificate = true, .store = folder.path() + "/store"};
  const Integral integral =
      Integral::from_fields({"exp(t*cos(u)*v)/(1 - v^2)^(1/2)", {"u,v"}, {"t"}});
  const std::string first = find_telescopers(integral, settings).text(TextFormat::kJson);
  EXPECT_EQ(verify_telescopers(integral, first).kind, Verification::Kind::kProved);
  EXPECT_EQ(find_telescopers(integral, settings).text(TextFormat::kJson), first);
  EXPECT_THAT(StoredRun(settings.store).telescopers().text(), HasSubstr("exp(I*u)"));
  EXPECT_THAT(StoredRun(settings.store).connection().text(TextFormat::kSage), HasSubstr("exp_i_u"));
}

TEST(Angles, AreReduced) {
  const ReducedIntegrand found =
      reduce_integrand(Integral::from_fields({"sin(x)*exp(cos(x))", {"x"}}));
  EXPECT_EQ(found.primitive(), "-exp(cos(x))");
  EXPECT_EQ(found.is_integrable(), true);
}

}  // namespace
}  // namespace telescope
