// Bounds, assumptions and sums, in job files, in the one-line form and pasted whole.
#include <gmock/gmock.h>

#include "core/integrand/build.hpp"
#include "core/integrand/syntax/pieces.hpp"
#include "jobs/input/job.hpp"
#include "jobs/output/notation.hpp"
#include "tests/support/refusal.hpp"

namespace telescope {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// `sum f; k=0..n; n>0; integer n`.
std::string summary_of(const Problem& problem) {
  std::vector<std::string> parts = {(problem.is_sum() ? "sum " : "") +
                                    without_spacing(problem.integrand.text)};
  for (int v = 0; v < problem.variables.integrals; ++v) {
    parts.push_back(problem.variables.names[v]);
    if (problem.bounds.empty()) continue;
    const Bounds& bounds = problem.bounds[v];
    parts.back() += "=" + bounds.lower.text + (bounds.is_circle ? "" : ".." + bounds.upper.text);
  }
  for (const Source& inequality : problem.assume) parts.push_back(without_spacing(inequality.text));
  for (const int v : problem.integers) parts.push_back("integer " + problem.variables.names[v]);
  return separated(parts, "; ");
}

/// Also as a store would read it again.
std::string summary_of_line(const OneLineJob& line) {
  const Job job = make_job(line);
  EXPECT_EQ(summary_of(parse_job(job.text, "stored")), summary_of(job.problem)) << job.text;
  return summary_of(job.problem);
}

std::string pasted_summary(const std::string& text) {
  return summary_of_line({.integrand = text, .diff = {"t"}, .shift = {"n"}});
}

std::string refusal_of_file(const std::string& text) {
  return input_error_of([&] { build_module(parse_job(text, "a.toml")); });
}

TEST(Keys, BoundsFollowTheOrderOfTheVariables) {
  const Problem problem = parse_job(R"(integrand = "f"
integrate = ["y", "x", "z"]
shift = "n"
constants = "a"
assume = "n > -1"
integers = ["a", "n"]
cycles = "residues"
[bounds]
x = ["-Infinity", "∞"]
z = "circle"
y = [0, "1 - x"]
)",
                                    "a.toml");
  EXPECT_EQ(summary_of(problem), "f; y=0..1 - x; x=-oo..oo; z=circle; n>-1; integer n; integer a");
  EXPECT_EQ(problem.cycles, Cycles::kResidues);
  EXPECT_EQ(problem.bounds[0].upper.line, 11);
}

TEST(Keys, FitOnOneLine) {
  EXPECT_EQ(summary_of_line({.integrand = "f",
                             .integrate = {"y = 0.5 .. pow(x, 2), x=-inf..1", "ζ=circle"},
                             .shift = {"n"},
                             .assume = {"n > 0, n < 9"},
                             .integers = {"n"}}),
            "f; y=0.5..pow(x, 2); x=-oo..1; ζ=circle; n>0; n<9; integer n");
  EXPECT_EQ(summary_of_line({.shift = {"n"}, .summand = "f", .sum = {"j=0..k,k=0..n"}}),
            "sum f; j=0..k; k=0..n");
}

TEST(Keys, PutTheBaseLast) {
  const Job job = make_job({.constants = {"q,a"}, .summand = "f", .sum = {"k"}, .q = "q"});
  EXPECT_THAT(parse_job(job.text, "stored").variables.names, testing::ElementsAre("k", "a", "q"));
}

TEST(Keys, AreRefusedWithTheirLocation) {
  const std::string head = "integrand = \"x\"\nintegrate = [\"x\", \"y\"]\ndiff = \"t\"\n";
  for (const auto& [rest, location, cause] : std::vector<std::array<std::string, 3>>{
           {"[bounds]\nx = [0, 1]", "a.toml:2:", "`y` has no bounds"},
           {"[bounds]\nt = [0, 1]", "a.toml:5:", "no variable of integration"},
           {"[bounds]\nx = [0, 1, 2]", "a.toml:5:", "two ends"},
           {"[bounds]\nassume = \"t > 0\"", "a.toml:5:", "move it above"},
           {"integers = \"t\"", "a.toml:4:", "differentiated"},
           {"integers = \"x\"", "a.toml:4:", "no parameter"},
           {"cycles = \"some\"", "a.toml:4:", "`all` or `residues`"},
           {"q = \"q\"", "a.toml:4:", "only a sum"},
           {"sum = \"k\"", "a.toml:1:", "an integral or a sum"}})
    EXPECT_THAT(refusal_of_file(head + rest), AllOf(HasSubstr(location), HasSubstr(cause)));
  for (const char* range : {"x=0", "x=0..", "x=0..1..2", "x=0..1=2"})
    EXPECT_THAT(input_error_of([&] { make_job({"x", {range}}); }), HasSubstr("x=0..1 or"));
}

TEST(Pasted, IntegralsOfEachSystem) {
  for (const char* text :
       {"Integrate[f, {x, 0, Infinity}]", "NIntegrate[f,{x,0,\\[Infinity]}, Method -> \"A\"];",
        "int(f, x = 0 .. infinity);", "Int(f, x=0..infinity):", "integrate(f, (x, 0, oo))",
        "Integral(f, (x, 0, oo)).doit()", "integral(f, x, 0, +Infinity, algorithm='giac')",
        "(f).integrate(x, 0, oo)", "(f).integral((x, 0, oo))", "'integrate(f, x, 0, inf)$"})
    EXPECT_EQ(pasted_summary(text), "(f); x=0..oo") << text;
  EXPECT_EQ(pasted_summary("integrate(f, x, minf, (t+1))"), "(f); x=-oo..(t+1)");
  EXPECT_EQ(pasted_summary("Integrate[f, x]"), "(f); x");
}

TEST(Pasted, EachSystemHasItsOrderOfVariables) {
  for (const char* text : {"Integrate[f, {x, 0, 1}, {y, 0, x}]", "int(f, [y = 0..x, x = 0..1])",
                           "int(f, y = 0..x, x = 0..1)", "integrate(f, (y, 0, x), (x, 0, 1))",
                           "(f).integrate(y, 0, x).integrate(x, 0, 1)"})
    EXPECT_EQ(pasted_summary(text), "(f); y=0..x; x=0..1") << text;
  EXPECT_EQ(pasted_summary("1/Pi*int(x*int(f, y=0..x), x=0..1)/2"),
            "1/Pi*(x*(f))/2; y=0..x; x=0..1");
}

TEST(Pasted, Sums) {
  for (const char* text : {"Sum[f, {k, n}]", "Sum[f, {k, 1, n, 1}]", "sum(f, k=1..n)",
                           "add(f, k=1..n)", "Sum(f, (k, 1, n))", "sum(f, k, 1, n)"})
    EXPECT_EQ(pasted_summary(text), "sum (f); k=1..n") << text;
  EXPECT_EQ(pasted_summary("Sum[g Sum[f, {j, 0, k}], {k, 0, n}]"), "sum (g(f)); j=0..k; k=0..n");
}

TEST(Pasted, Assumptions) {
  EXPECT_EQ(pasted_summary("Integrate[f, {x, 0, 1}, Assumptions -> {t > 0 && n < 2, "
                           "Element[n, Integers]}]"),
            "(f); x=0..1; t>0; n<2; integer n");
  EXPECT_EQ(pasted_summary("int(f, x=0..1) assuming t::positive, n::nonnegint;"),
            "(f); x=0..1; t>0; n>=0; integer n");
}

TEST(Pasted, MathematicaKeepsItsProducts) {
  const auto module_of = [](const char* text) {
    return to_words(build_module(make_job({text, {"x"}, {"t"}}).problem));
  };
  EXPECT_EQ(module_of("Integrate[1/2 t x, {x, 0, 1}]"), module_of("t*x/2"));
}

TEST(Pasted, LeavesAloneWhatIsNoRange) {
  EXPECT_EQ(summary_of_line({"x*Integrate(f, x)", {"x=0..1"}}), "x*Integrate(f,x); x=0..1");
  EXPECT_EQ(summary_of_line({"Integrate(f, y, 0, x)", {"x"}}), "Integrate(f,y,0,x); x");
  EXPECT_EQ(pasted_summary("Integrate[Integrate[f, {y, 0, x}]^2, {x, 0, 1}]"),
            "(Integrate[f,{y,0,x}]^2); x=0..1");
  EXPECT_EQ(summary_of_line({"sum(x)", {"x"}, {"sum"}}), "sum(x); x");
}

TEST(Pasted, RefusesWhatWouldChangeTheValue) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"1 + int(x, x=0..1)", "only factors"},
           {"1/int(x, x=0..1)", "only factors"},
           {"int(x, x=0..1)^2", "only factors"},
           {"int(exp(int(x, y=0..x)), x=0..1)", "only factors"},
           {"x*int(x, x=0..1)", "outside its range"},
           {"int(y*int(x, y=0..x), x=0..1)", "outside its range"},
           {"int(x, x=0..1)*int(y, y=0..1)", "one inside the other"},
           {"int(int(x, x=0..1), x=0..2)", "two ranges"},
           {"sum(int(x, x=0..1), k=0..n)", "not both"},
           {"Sum[k, {k, 0, n, 2}]", "a range is"},
           {"Integrate[1/x, {x, -1, 1}, PrincipalValue -> True]", "option"},
           {"int(x, x=0..1) assuming n::prime", "not understood"},
           {"Integrate[x, {x, 0, 1}", "never closed"}}) {
    const std::string& typed = text;
    EXPECT_THAT(input_error_of([&] { pasted_summary(typed); }), HasSubstr(cause)) << text;
  }
}

TEST(Pasted, MessagesShowTheTextAsTyped) {
  EXPECT_THAT(refusal_of_file("integrand = \"Integrate[a x, {x, 0, 1}]\""),
              AllOf(HasSubstr("a.toml:1:24:"), HasSubstr("Integrate[a x, {x, 0, 1}]")));
}

}  // namespace
}  // namespace telescope
