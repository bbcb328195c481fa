// The user's own functions.
#include "tests/core/integrand/problems.hpp"

namespace telescope {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Module checked_module(const Problem& problem) {
  Module module = build_module(problem);
  expect_commuting_actions(module);
  expect_round_trip(problem, module);
  return module;
}

Problem operator_problem(const std::string& integrand, const std::vector<std::string>& operators) {
  return problem_of(integrand, {solution_named("F", operators)});
}

using TextMatrix = std::vector<std::vector<std::string>>;

Problem system_problem(const std::string& integrand, const std::map<int, TextMatrix>& matrices) {
  Problem problem = problem_of(integrand);
  problem.system.unknowns = {"u", "v"};
  for (const auto& [variable, matrix] : matrices) {
    SystemEquation& equation = problem.system.equations.emplace_back(SystemEquation{variable, {}});
    for (const auto& row : matrix) equation.rows.push_back({{row[0], "row"}, {row[1], "row"}});
  }
  return problem;
}

TEST(RootOf, KnowsItsEquationAndItsDerivative) {
  const auto rank = [](const char* integrand) {
    return checked_module(problem_of(integrand, {root_named("y", "y^3 + y + x*t")})).rank();
  };
  EXPECT_EQ(rank("1/(y+x)"), 3);
  EXPECT_EQ(rank("y^3 + y + x*t"), 0);
  EXPECT_EQ(rank("diff(y, x) + t/(3*y^2 + 1)"), 0);
  EXPECT_EQ(rank("y^n*exp(y)"), 3);
}

TEST(RootOf, Towers) {
  const std::vector tower = {root_named("w", "w^2 - w - y"), root_named("y", "y^2 - sqrt(x) - t")};
  EXPECT_EQ(checked_module(problem_of("diff(w, t)*(2*w - 1)*2*y - 1", tower)).rank(), 0);
  EXPECT_GT(checked_module(problem_of("1/(w + y)", tower)).rank(), 2);
  const std::vector twins = {root_named("y", "y^2 - x"), root_named("w", "w^2 - x")};
  EXPECT_EQ(checked_module(problem_of("y*w + 1", twins)).rank(), 2);
  EXPECT_THAT(refusal_of(problem_of("1/(y - w)", twins)), HasSubstr("zero on some branch"));
  EXPECT_EQ(checked_module(problem_of("y - x/t", {root_named("y", "t*y - x")})).rank(), 0);
}

TEST(RootOf, Refusals) {
  const auto refusal = [](const char* equation) {
    return refusal_of(problem_of("y", {root_named("y", equation), root_named("w", "w^2 - y")}));
  };
  EXPECT_THAT(refusal("y^2 - (x+t)^2"), AllOf(HasSubstr("x + t - y"), HasSubstr("x + t + y")));
  EXPECT_THAT(refusal("(y^2 - x)^2"), HasSubstr("2 times"));
  EXPECT_THAT(refusal("(y - sqrt(x))^2"), HasSubstr("repeated factor"));
  EXPECT_THAT(refusal("y^2 - x - n"), HasSubstr("shift parameter n"));
  EXPECT_THAT(refusal("x - 1"), HasSubstr("must hold y"));
  EXPECT_THAT(refusal("y^2 - exp(x)"), HasSubstr("algebraic coefficients"));
  EXPECT_THAT(refusal("y + 1/y - x"), HasSubstr("polynomial in y"));
  EXPECT_THAT(refusal("y^2 - w"), HasSubstr("depends on itself"));
  EXPECT_THAT(refusal("y^5000 - x"), HasSubstr("limit"));
}

TEST(AnnihilatedBy, FactorsMultiplyInTheWrittenOrder) {
  const auto action = [](const std::vector<std::string>& operators) {
    return checked_module(operator_problem("F", operators)).action;
  };
  EXPECT_TRUE(action({"Dx*x*Dx + x"}) == action({"x*Dx^2 + Dx + x"}));
  EXPECT_TRUE(action({"(x*Dx)^2 - k"}) == action({"x^2*Dx^2 + x*Dx - k"}));
  EXPECT_TRUE(action({"Sn*n - 1"}) == action({"(n+1)*Sn - 1"}));
  EXPECT_TRUE(action({"Sn - n + Sn^(-1)"}) == action({"Sn^2 - (n+1)*Sn + 1"}));
  EXPECT_TRUE(action({"Sn^2 - n*Sn"}) == action({"Sn - n + 1"}));
  EXPECT_TRUE(action({"Dx - t", "Dt - x"}) == build_module(problem_of("exp(x*t)")).action);
}

TEST(AnnihilatedBy, CompletesToAGroebnerBasis) {
  const std::vector<std::string> legendre = {"(1-x^2)*Dx + (n+1)*Sn - (n+1)*x",
                                             "(n+2)*Sn^2 - (2*n+3)*x*Sn + n + 1"};
  EXPECT_THAT(checked_module(operator_problem("F", legendre)).basis,
              ElementsAre("F", "diff(F, x)"));
  const char* equation = "(1-x^2)*diff(F, x, 2) - 2*x*diff(F, x) + n*(n+1)*F";
  EXPECT_EQ(checked_module(operator_problem(equation, legendre)).rank(), 0);
  // Appell's F1 has rank 3, though its two equations alone would allow 4.
  const Problem appell =
      operator_problem("F", {"x*Dx*(x*Dx + t*Dt + k - 1) - x*(x*Dx + t*Dt + 1/2)*(x*Dx + 1/3)",
                             "t*Dt*(x*Dx + t*Dt + k - 1) - t*(x*Dx + t*Dt + 1/2)*(t*Dt + 1/5)"});
  EXPECT_EQ(checked_module(appell).rank(), 3);
}

TEST(AnnihilatedBy, NamesEveryBasisElement) {
  EXPECT_THAT(checked_module(operator_problem("F", {"Dx^3 - x"})).basis,
              ElementsAre("F", "diff(F, x)", "diff(F, x, 2)"));
  EXPECT_THAT(checked_module(operator_problem("F", {"Dt^2 + t", "Sn^2 - Sn - 1"})).basis,
              ElementsAre("F", "diff(F, t)", "shift(F, n)", "diff(shift(F, n), t)"));
  // A derivative brings the function itself, which a certificate may need.
  EXPECT_EQ(checked_module(operator_problem("diff(F, x)", {"Dx^2 + 2*x*Dx"})).rank(), 2);
}

TEST(AnnihilatedBy, Refusals) {
  const auto refusal = [](const std::vector<std::string>& operators) {
    return refusal_of(operator_problem("F", operators));
  };
  EXPECT_THAT(refusal({"Dx^2 - Dt"}), HasSubstr("not D-finite"));
  EXPECT_THAT(refusal({"Dx - t"}), AllOf(HasSubstr("not D-finite"), HasSubstr("Dt")));
  EXPECT_THAT(refusal({"Dx - t", "Dt - x^2"}), HasSubstr("holds 1"));
  EXPECT_THAT(refusal({"Dn - 1"}), HasSubstr("needs n under `diff`"));
  EXPECT_THAT(refusal({"1/Dx"}), HasSubstr("may divide"));
  EXPECT_THAT(refusal({"exp(Dx)"}), HasSubstr("only be added"));
  EXPECT_THAT(refusal({"Dx - exp(x)"}), HasSubstr("algebraic function"));
  EXPECT_THAT(refusal({"Dx^100000 - 1"}), HasSubstr("limit"));
  EXPECT_THAT(refusal({"Dx^30 - 1", "Dt^30 - 1"}), HasSubstr("limit"));
}

TEST(SystemOfEquations, GivesItsMatricesAndSymmetricPowers) {
  const std::map<int, TextMatrix> rotation = {{0, {{"0", "t"}, {"-t", "0"}}},
                                              {1, {{"0", "x"}, {"-x", "0"}}}};
  EXPECT_TRUE(checked_module(system_problem("u", rotation)).action ==
              build_module(problem_of("sin(t*x)")).action);
  EXPECT_EQ(checked_module(system_problem("u^2*v", rotation)).rank(), 4);
}

TEST(OwnFunctions, TakeAlgebraicArguments) {
  const auto rank = [](const char* integrand) {
    return checked_module(problem_of(integrand, {solution_named("F", {"Dx^2 - x"}),
                                                 solution_named("G", {"Dx - t", "Dt - x"}),
                                                 root_named("y", "y^3 + y + x")}))
        .rank();
  };
  EXPECT_EQ(rank("F(x) - F"), 0);
  EXPECT_EQ(rank("diff(F(x*t), x, 2) - t^3*x*F(x*t)"), 0);
  EXPECT_EQ(rank("F(sqrt(x + t))*F(y)"), 24);
  EXPECT_EQ(rank("diff(G(t^2, x + t), t) - (2*t*x + 3*t^2)*G(t^2, x + t)"), 0);
  EXPECT_EQ(rank("y(x*t)^3 + y(x*t) + x*t"), 0);
  EXPECT_EQ(rank("diff(y(1/x), x) - 1/(x^2*(3*y(1/x)^2 + 1))"), 0);
  const std::vector<std::string> bessel = {"x^2*Dx^2 + x*Dx + x^2 - n^2", "x*Sn + x*Dx - n"};
  EXPECT_EQ(checked_module(
                operator_problem("shift(F(x*t), n) + diff(F(x*t), x)/t - n*F(x*t)/(x*t)", bessel))
                .rank(),
            0);
  EXPECT_THAT(refusal_of(operator_problem("F(n, x)", bessel)), HasSubstr("needs 1 argument"));
  EXPECT_THAT(refusal_of(operator_problem("F(exp(x))", bessel)), HasSubstr("must be algebraic"));
  EXPECT_THAT(refusal_of(operator_problem("F(n*x)", bessel)), HasSubstr("shift parameter n"));
  EXPECT_THAT(refusal_of(operator_problem("F(0)", bessel)), HasSubstr("divide by zero"));
}

TEST(OwnFunctions, HaveAlgebraicCoefficients) {
  const std::vector<std::string> of_exp = {"2*sqrt(x)*Dx - t", "Dt - sqrt(x)"};
  EXPECT_EQ(checked_module(operator_problem("F", of_exp)).rank(), 2);
  EXPECT_EQ(checked_module(operator_problem("diff(F/exp(t*sqrt(x)), x)", of_exp)).rank(), 0);
  EXPECT_EQ(checked_module(operator_problem("diff(F, x, 2) + diff(F, x)/(2*x) + F/x",
                                            {"Dx*sqrt(x)*Dx + 1/sqrt(x)"}))
                .rank(),
            0);
  EXPECT_THAT(refusal_of(operator_problem("F", {"sqrt(x)*Dx - t", "Dt - sqrt(x)"})),
              HasSubstr("holds 1"));
  // The root makes F depend on t.
  EXPECT_THAT(refusal_of(problem_of(
                  "F", {solution_named("F", {"Dx - y"}), root_named("y", "y^3 + y + x*t")})),
              HasSubstr("not D-finite"));
  const std::map<int, TextMatrix> powers = {{0, {{"n/sqrt(1+x^2)", "0"}, {"0", "0"}}},
                                            {2, {{"x + sqrt(1+x^2)", "0"}, {"0", "1"}}}};
  EXPECT_EQ(checked_module(system_problem("u", powers)).rank(), 2);
  EXPECT_EQ(
      checked_module(system_problem("shift(u, n) - 2*x*u - u/(x + sqrt(1+x^2))", powers)).rank(),
      0);
  EXPECT_THAT(refusal_of(system_problem("u", {{2, {{"sqrt(2)", "2"}, {"1", "sqrt(2)"}}}})),
              HasSubstr("Sn is singular"));
}

TEST(IndefiniteIntegrals, NestAndKeepTheirConstantsOpen) {
  const auto rank = [](const char* text) { return checked_module(problem_of(text)).rank(); };
  EXPECT_EQ(rank("x^n*Integrate(Integrate(1/sqrt(x*(1-x)), x)/sqrt(x*(1+x)), x)"), 3);
  EXPECT_EQ(rank("diff(Subs(int(exp(x^3), x), x, x*t), t) - x*exp(x^3*t^3)"), 0);
  EXPECT_EQ(rank("Integrate(2*x, x) - x^2"), 2);
  EXPECT_EQ(rank("diff(Integrate[Integrate[Exp[y^3], {y, 0, z}]/z, {z, t, x^2}], x)"
                 " - 2/x*integrate(exp(u^3), u, 0, x^2)"),
            0);
  EXPECT_EQ(rank("Integrate(exp(y^3), y, 0, x) - Integrate(exp(y^3), y, 1, x)"), 2);
  EXPECT_THAT(refusal_of(problem_of("Integrate(exp(x*y), y, 0, x)")), HasSubstr("in its bounds"));
  EXPECT_THAT(refusal_of(problem_of("Integrate(exp(t*x^2), x)")), HasSubstr("free of t"));
  EXPECT_THAT(refusal_of(problem_of("Integrate(x^n, x)")), HasSubstr("free of n"));
}

TEST(SystemOfEquations, Refusals) {
  const TextMatrix with_t = {{"t", "0"}, {"0", "1"}};
  EXPECT_THAT(refusal_of(system_problem("u", {{0, with_t}, {1, {{"x^2", "0"}, {"0", "1"}}}})),
              HasSubstr("Dx and Dt are not compatible"));
  EXPECT_THAT(refusal_of(system_problem("u", {{0, with_t}})), HasSubstr("none for Dt"));
  EXPECT_THAT(refusal_of(system_problem("u", {{2, {{"1", "n"}, {"1", "n"}}}})),
              HasSubstr("Sn is singular"));
  EXPECT_THAT(refusal_of(system_problem("u", {{0, {{"v", "0"}, {"0", "1"}}}})),
              HasSubstr("no unknowns"));
}

}  // namespace
}  // namespace telescope
