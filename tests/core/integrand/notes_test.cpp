#include "core/integrand/notes.hpp"

#include "tests/core/integrand/problems.hpp"

namespace telescope {
namespace {

TEST(ReadingNotes, NameAProductThatLooksLikeACall) {
  EXPECT_THAT(reading_notes(problem_of("k(x-1)*exp(t(x))*k(x)"), false),
              testing::ElementsAre(testing::StartsWith("`k(x-1)` is read as a product"),
                                   testing::StartsWith("`t(x)`")));
  EXPECT_THAT(reading_notes(problem_of("F", {solution_named("F", {"Dx(x-k(x))"})}), false),
              testing::ElementsAre(testing::StartsWith("`k(x)`")));
  for (const char* integrand :
       {"x(1-t)", "n(n+1)", "t(1-(x*t))", "k (x-1)", "k*(x-1)", "2(x-1)(x+1)", "pi(x-1)"})
    EXPECT_THAT(reading_notes(problem_of(integrand), true), testing::IsEmpty()) << integrand;
}

TEST(ReadingNotes, SayWhichDilogarithmIsMeant) {
  EXPECT_THAT(
      reading_notes(problem_of("dilog(x)*F(x*t)", {solution_named("F", {"Dx - 1"})}), false),
      testing::ElementsAre(testing::HasSubstr("PolyLog(2, 1 - z)")));
}

TEST(ReadingNotes, TellAUserOfMapleOfOtherConventions) {
  const Problem problem = problem_of("EllipticK(k)*EllipticE(x)");
  EXPECT_THAT(reading_notes(problem, false), testing::IsEmpty());
  EXPECT_THAT(reading_notes(problem, true),
              testing::ElementsAre(testing::StartsWith("`EllipticE(x)`"),
                                   testing::HasSubstr("Maple's EllipticK takes the modulus")));
  EXPECT_THAT(reading_notes(problem_of("EllipticK[x]*elliptic_kc(t)"), true), testing::IsEmpty());
}

}  // namespace
}  // namespace telescope
