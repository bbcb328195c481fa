// Conditions and inhomogeneous equations, in each format, in the store and in the library.
#include "tests/jobs/api/library_support.hpp"

namespace library_support {
namespace {

Integral gaussian(const std::string& range, const std::string& integrand = "exp(-t*x^2)") {
  return Integral::from_fields({integrand, {range}, {"t"}});
}

TEST(BoundedResults, HaveTheirRightSidesInEachFormat) {
  const Telescopers result = find_telescopers(gaussian("x=0..1"));
  EXPECT_EQ(result.holds_for(), telescope::Coverage::kBounds);
  ASSERT_EQ(result.inhomogeneous().size(), 1U);
  EXPECT_EQ(result.inhomogeneous()[0].right_side, "exp(-t)");
  EXPECT_EQ(result.inhomogeneous()[0].terms.size(), 2U);
  EXPECT_EQ(result.text(), "2*t*Dt^2 + (2*t+3)*Dt + 1\ninhomogeneous: 2*t*I' + I = exp(-t)\n");
  EXPECT_THAT(result.text(TextFormat::kMaple), HasSubstr("2*t*diff(y(t), t$1) + y(t) = exp(-t)"));
  EXPECT_THAT(result.text(TextFormat::kMathematica),
              HasSubstr("2*t*D[y[t], {t, 1}] + y[t] == Exp[-t]"));
  EXPECT_THAT(result.text(TextFormat::kSage), HasSubstr("2*t*y(t).diff(t, 1) + y(t) == exp(-t)"));
  EXPECT_THAT(result.text(TextFormat::kLatex), HasSubstr("2 t I'\n+ I = "));
}

TEST(BoundedResults, HaveTheirConditionsInEachFormat) {
  const Telescopers result =
      find_telescopers(Integral::from_fields({"x^N*exp(-x)", {"x=0..oo"}, {}, {"N"}}));
  EXPECT_THAT(result.conditions(), ElementsAre("N > -1"));
  EXPECT_EQ(result.text(), "SN - (N+1)\nconditions: N > -1\n");
  EXPECT_THAT(result.text(TextFormat::kJson), HasSubstr(R"("conditions": ["N > -1"])"));
  EXPECT_THAT(result.text(TextFormat::kMaple), HasSubstr("conditions := [N > -1]:"));
  EXPECT_THAT(result.text(TextFormat::kMathematica), HasSubstr("conditions = {vN > -1};"));
}

TEST(BoundedResults, ComeBackFromAStoreOfTheirOwn) {
  const ScratchFolder folder;
  const Settings settings{.store = folder.path() + "/store"};
  const Integral integral = gaussian("x=0..1", "x^2*exp(-t*x^2)");
  const std::string json = find_telescopers(integral, settings).text(TextFormat::kJson);
  EXPECT_EQ(telescope::StoredRun(settings.store).telescopers().text(TextFormat::kJson), json);
  EXPECT_EQ(find_telescopers(gaussian("x = 0 .. 1", "x^2 * exp(-t*x^2)"), settings)
                .text(TextFormat::kJson),
            json);
  telescope::IntegralFields assuming{"x^2*exp(-t*x^2)", {"x=0..1"}, {"t"}};
  assuming.assume = {"t > 0"};
  for (const Integral& other : {gaussian("x=0..2", "x^2*exp(-t*x^2)"),
                                gaussian("x", "x^2*exp(-t*x^2)"), Integral::from_fields(assuming)})
    EXPECT_THAT(failure(Error::Kind::kBadInput, [&] { find_telescopers(other, settings); }),
                HasSubstr("another job"));
}

TEST(BoundedResults, AreReadBackWhole) {
  const Integral integral = gaussian("x=0..1");
  std::string json = find_telescopers(integral).text(TextFormat::kJson);
  EXPECT_NE(telescope::verify_telescopers(integral, json).kind,
            telescope::Verification::Kind::kWrong);
  json.insert(json.find("exp(-t)"), "2*");
  EXPECT_EQ(telescope::verify_telescopers(integral, json).kind,
            telescope::Verification::Kind::kWrong);
}

TEST(Cycles, ComeFromTheSettingsOrElseFromTheJob) {
  const Integral integral = Integral::from_text(R"job(integrand = "1/(x*y*(1 - x - y) - t)"
integrate = ["x", "y"]
diff = "t"
cycles = "residues")job");
  EXPECT_EQ(find_telescopers(integral).holds_for(), telescope::Coverage::kResidues);
  EXPECT_EQ(find_telescopers(integral, {.cycles = telescope::CyclesChoice::kAll}).holds_for(),
            telescope::Coverage::kAllCycles);
}

}  // namespace
}  // namespace library_support
