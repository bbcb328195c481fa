#include "jobs/output/documents.hpp"

#include <gmock/gmock.h>

#include "core/integrand/build.hpp"
#include "core/integrand/functions/builtins.hpp"
#include "jobs/input/job.hpp"
#include "jobs/output/result_reader.hpp"
#include "jobs/output/translation.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/serial_executor.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

using DocumentWriter = std::function<void(const Notation&, DecimalStream&)>;

std::string document_text(Format format, const Problem& problem, const DocumentWriter& write) {
  std::string text;
  SerialExecutor executor({decimal_task_kind()});
  DecimalStream stream([&](std::string_view piece) { text += piece; }, executor);
  write(Notation(format, problem), stream);
  stream.flush();
  return text;
}

/// A problem in x with these parameters, and a result for it.
struct PrintedExample {
  Problem problem;
  Result result;

  PrintedExample(const std::string& diff, const std::string& shift,
                 const std::string& constants = "")
      : problem(make_job({"1", {"x"}, {diff}, {shift}, {constants}}).problem) {
    result.variables = problem.variables.after_integration();
  }

  Fraction fraction(const std::string& text) const {
    Problem alone = problem;
    alone.integrand.text = text;
    std::vector<int> target = {-1};
    for (int i = 0; i < result.variables.count(); ++i) target.push_back(i);
    return build_module(alone).integrand.at(0).renamed(result.variables.count(), target);
  }
  void add(const std::vector<std::pair<Exponents, std::string>>& terms) {
    Operator& telescoper = result.telescopers.emplace_back();
    for (const auto& [monomial, text] : terms)
      telescoper.push_back({monomial, fraction(text).numerator()});
  }
  std::string in(Format format) const {
    return document_text(format, problem, [&](const Notation& notation, DecimalStream& out) {
      write_result(result, notation, out);
    });
  }
  std::string translated(const std::string& expression, Format format) const {
    return document_text(format, problem, [&](const Notation& notation, DecimalStream& out) {
      write_expression(expression, notation, out);
    });
  }
};

PrintedExample manin_example() {
  PrintedExample example("t", "");
  example.add({{{2}, "4*t^2-4*t"}, {{1}, "8*t-4"}, {{0}, "1"}});
  example.result.rank = 2;
  return example;
}

TEST(Documents, TextAndLatexShowFactors) {
  EXPECT_EQ(manin_example().in(Format::kText), "4*t*(t-1)*Dt^2 + 4*(2*t-1)*Dt + 1\n");
  EXPECT_EQ(manin_example().in(Format::kLatex),
            "\\begin{flushleft}\n$\\displaystyle 4 t (t-1) D_{t}^{2}\n+ 4 (2 t-1) D_{t}\n+ 1$\n"
            "\\end{flushleft}\n");
}

TEST(Documents, TextHasSignsAndUnits) {
  PrintedExample example("p", "n");
  example.add({{{1, 0}, "p"}, {{0, 1}, "p"}, {{0, 0}, "-n"}});
  example.add({{{1, 2}, "1"}, {{1, 0}, "-1"}, {{0, 1}, "-6*n^2*p*(n+1)^3"}, {{0, 0}, "1-p^50"}});
  example.add({{{0, 0}, "1"}});
  example.result.certificates = {"x", "0", "1/x"};
  EXPECT_EQ(example.in(Format::kText),
            "p*Dp + p*Sn - n\nDp*Sn^2 - Dp - 6*p*n^2*(n+1)^3*Sn - (p^50-1)\n1\n"
            "certificate 1: x\ncertificate 2: 0\ncertificate 3: 1/x\n");
}

TEST(Documents, MultipleIntegralsHaveACertificateForEachVariable) {
  PrintedExample example = manin_example();
  example.problem = make_job({"1", {"x, z"}, {"t"}}).problem;
  example.result.certificates = {"x*t", "1/z"};
  EXPECT_THAT(example.in(Format::kText),
              HasSubstr("certificate 1, x: x*t\ncertificate 1, z: 1/z\n"));
  EXPECT_EQ(parse_result(example.in(Format::kJson), "r.json").certificates,
            example.result.certificates);
}

TEST(Documents, ScriptsDefineTheirAlgebra) {
  EXPECT_EQ(manin_example().in(Format::kMaple),
            R"(orealgebra := Ore_algebra[skew_algebra](diff = [Dt, t]):
telescopers := [
  (4*t^2-4*t)*Dt^2 + (8*t-4)*Dt + 1
]:
_Envdiffopdomain := [Dt, t]:
ode := DEtools[diffop2de](telescopers[1], y(t)):
)");
  EXPECT_THAT(manin_example().in(Format::kMathematica), HasSubstr(R"(telescopers = ToOrePolynomial[{
  (4*t^2-4*t)*Der[t]^2 + (8*t-4)*Der[t] + 1
}, OreAlgebra[Der[t]]];
)"));
  EXPECT_EQ(manin_example().in(Format::kSage), R"(from ore_algebra import OreAlgebra
R = PolynomialRing(QQ, ["t"])
[t] = R.gens()
A = OreAlgebra(R, "Dt")
[Dt] = A.gens()
telescopers = [
  A((4*t**2-4*t)*Dt**2 + (8*t-4)*Dt + 1)
]
)");
}

TEST(Documents, ReservedNamesAreReplaced) {
  PrintedExample example("lambda", "N", "ν a_1 a1 gamma A");
  const std::string sum = "lambda + N + ν + a_1 + a1 + gamma";
  EXPECT_EQ(example.translated(sum, Format::kSage), "lambda_ + N + nu + a_1 + a1 + gamma_");
  EXPECT_EQ(example.translated(sum, Format::kMaple), "lambda + N + nu + a_1 + a1 + gamma_");
  EXPECT_EQ(example.translated(sum, Format::kMathematica),
            "lambda + vN + \\[Nu] + a10 + a1 + gamma");
  EXPECT_EQ(example.translated(sum, Format::kLatex),
            R"(\lambda + N + \nu + a_{1} + a_{1}' + \gamma)");
  example.add({{{1, 0}, "A"}});
  EXPECT_THAT(example.in(Format::kSage),
              HasSubstr(R"(OreAlgebra(R, ("Dlambda_", {}, {lambda_: 1}), "SN"))"));
  EXPECT_THAT(example.in(Format::kSage), testing::AllOf(HasSubstr("# lambda_ stands for lambda\n"),
                                                        HasSubstr("A0(A*Dlambda_)")));
}

TEST(Documents, FunctionsFollowEachSystemsConventions) {
  PrintedExample example("t", "");
  example.problem.functions.push_back({"F"});
  EXPECT_EQ(example.translated("shift(F, t)", Format::kMaple), "subs(t = t + 1, F(x, t))");
  const std::string text = "EllipticK(x)*diff(F, x)/(2*t)^(1/3) - Hypergeometric1F1(1, 2, E)";
  EXPECT_EQ(example.translated(text, Format::kMaple),
            "EllipticK(sqrt(x))*diff(F(x, t), x)/(2*t)^(1/3) - hypergeom([1], [2], exp(1))");
  EXPECT_EQ(example.translated(text, Format::kMathematica),
            "EllipticK[x]*D[F[x, t], x]/(2*t)^(1/3) - Hypergeometric1F1[1, 2, E]");
  EXPECT_EQ(example.translated(text, Format::kSage),
            "elliptic_kc(x)*diff(F(x, t), x)/(2*t)**(1/3) - hypergeometric([1], [2], exp(1))");
  EXPECT_EQ(example.translated("2*3^t*(t+1)!/(x+1)", Format::kLatex),
            R"(\frac{2 \cdot 3^{t} (t + 1)!}{x + 1})");
}

TEST(Documents, EveryFunctionIsReadBackFromItsTranslation) {
  const PrintedExample example("t", "");
  for (const BuiltinFunction& function : builtin_functions()) {
    // These become calls of methods, or of formal functions.
    if (function.foreign.sage.find_first_of(".'=") != std::string_view::npos) continue;
    std::string call = std::string(function.name) + "(";
    for (int i = 1; i < function.operands; ++i) {
      const char first = function.operand_names[i - 1][0];
      call += first == '[' ? "[t], " : first == '0' ? "0, " : "t + " + std::to_string(i) + ", ";
    }
    call += "x)";
    const std::string plain = example.translated(call, Format::kSage);
    const std::string read_back = example.translated(plain, Format::kSage);
    // What Sage lacks becomes a formula in other functions, which loses its brackets.
    if (function.foreign.sage.starts_with('(')) {
      EXPECT_EQ(example.translated(read_back, Format::kSage), read_back);
    } else {
      EXPECT_EQ(read_back, plain);
    }
    EXPECT_EQ(example.translated(example.translated(call, Format::kMathematica), Format::kSage),
              plain);
  }
}

TEST(Documents, TranslationKeepsTheValue) {
  const PrintedExample example("t", "", "a");
  for (const char* text :
       {"-(t-a)/(-t*a)/(t/a)", "t-(a-(t+1))", "(-t)^2*(t^2)^3*-a^-2", "1/(1/t)/-a", "t*(-a+1)"}) {
    for (const Format format : {Format::kMaple, Format::kMathematica, Format::kSage}) {
      EXPECT_EQ(example.fraction(example.translated(text, format)), example.fraction(text)) << text;
    }
  }
}

TEST(Documents, ConnectionsShowFrameMatricesAndCoordinates) {
  const PrintedExample example("t", "");
  const Module connection{example.result.variables,
                          {"exp(x)", "x*exp(x)"},
                          {{{Fraction(1), example.fraction("-1/2")},
                            {example.fraction("(1-t)/(2*t^2)"), example.fraction("t/(t+1)^2")}}},
                          {Fraction(1, 1), Fraction(1)}};
  const auto in = [&](Format format) {
    return document_text(format, example.problem,
                         [&](const Notation& notation, DecimalStream& out) {
                           write_connection(connection, notation, out);
                         });
  };
  EXPECT_THAT(in(Format::kText), testing::EndsWith(R"(frame = [
  exp(x),
  x*exp(x)
]
matrixDt = [
  [0, -1/2],
  [-(t-1)/(2*t^2), t/(t+1)^2]
]
coordinates = [1, 0]
)"));
  EXPECT_THAT(in(Format::kSage),
              HasSubstr("matrixDt = matrix(R.fraction_field(), 2, 2, [\n  [0, -1/ZZ(2)],"));
  EXPECT_THAT(in(Format::kMaple), HasSubstr("coordinates := Vector[row]([1, 0]):"));
  EXPECT_THAT(in(Format::kMathematica), HasSubstr("{-(t-1)/(2*t^2), t/(t^2+2*t+1)}\n};"));
  EXPECT_THAT(in(Format::kLatex), HasSubstr("0 &\n-\\frac{1}{2} \\\\\n"));
  EXPECT_THAT(in(Format::kJson),
              HasSubstr(R"({"numerator": [["-1", [0]]], "denominator": [["2", [0]]]})"));
}

TEST(Json, IsAsDocumented) {
  PrintedExample example("p", "n");
  example.add({{{1, 0}, "p"}, {{0, 0}, "-n"}});
  example.result.rank = 2;
  EXPECT_EQ(example.in(Format::kJson),
            R"({"format": 1, "variables": ["p", "n"], "operators": ["Dp", "Sn"], "rank": 2,
 "holds_for": "all-cycles",
 "telescopers": [
  [{"monomial": [1, 0], "coefficient": [["1", [1, 0]]]},
   {"monomial": [0, 0], "coefficient": [["-1", [0, 1]]]}]
 ]}
)");
}

TEST(Scripts, CarryTheNotesAsCommentsThatNothingEnds) {
  PrintedExample example = manin_example();
  restrict_to_residues(example.result);
  example.result.notes.emplace_back("a *) b (* c\nd\\");
  for (const Format format :
       {Format::kMaple, Format::kMathematica, Format::kSage, Format::kLatex}) {
    EXPECT_THAT(example.in(format), HasSubstr("constant terms and diagonals only"));
    EXPECT_THAT(example.in(format), HasSubstr(" a * ) b ( * c d "));
  }
}

TEST(Text, FactorsACoefficientThatSplitsFurtherAtTheOrigin) {
  std::string rising = "1";
  for (int k = 1; k < 20; ++k) rising += "*(n+" + std::to_string(k) + ")";
  PrintedExample example("t", "n");
  example.add({{{0, 0}, "t^2*(n+t)*(2*n+1)*(" + rising + "+t^16*n+t^4)"}});
  EXPECT_THAT(example.in(Format::kText), testing::StartsWith("t^2*(t+n)*(2*n+1)*(n^19+"));
}

TEST(Json, IsReadBack) {
  PrintedExample example("p q", "ν", "a");
  example.add({{{0, 2, 0}, "7^300*a - p"}, {{1, 0, 1}, "-3^90*ν^2"}, {{0, 0, 0}, "q"}});
  example.result.extent = Extent::kNotDFinite;
  example.result.notes = {"a \"pole\"\nmoves"};
  example.result.certificates = {"x^ν"};
  example.result.holds_for = HoldsFor::kResidues;
  const std::string json = example.in(Format::kJson);
  EXPECT_THAT(json, HasSubstr("\"rank\": null"));
  const Result read = parse_result(json, "r.json");
  EXPECT_EQ(read.variables, example.result.variables);
  EXPECT_EQ(read.telescopers, example.result.telescopers);
  EXPECT_EQ(read.rank, std::nullopt);
  EXPECT_EQ(read.extent, Extent::kNotDFinite);
  EXPECT_EQ(read.holds_for, HoldsFor::kResidues);
  EXPECT_EQ(read.notes, example.result.notes);
  EXPECT_EQ(read.certificates, example.result.certificates);
}

TEST(Json, MalformedResultsAreRefusedByName) {
  const std::vector<std::array<std::string, 3>> changes = {
      {"{", "", "not JSON"},
      {"\"format\": 1", "\"format\": 2", "format is not 1"},
      {"\"rank\": 2", "\"rank\": 1e999", "not JSON"},
      {"all-cycles", "most-cycles", "holds_for must be one of"},
      {"\"variables\"", "\"names\"", "lacks \"variables\""},
      {"\"t\"", "\"t+1\"", "variables[0] must be a name"},
      {"\"Dt\"", "\"Dx\"", "operators[0] must be Dt or St"},
      {"[2]", "[2, 0]", "telescopers[0][0].monomial must have length 1"},
      {"[2]", "[-2]", "monomial[0] must be an integer"},
      {"[2]", "[99999999999]", "monomial[0] must be an integer"},
      {"\"4\"", "4", "coefficient[0][0] must be a string"},
      {"\"4\"", "\"4.5\"", "decimal integer"},
      {"\"telescopers\": [", "\"telescopers\": [[], ", "zero operator"},
      {"\"rank\"", "\"certificates\": [], \"rank\"", "one entry for each"},
  };
  const std::string json = manin_example().in(Format::kJson);
  for (const auto& [before, after, words] : changes) {
    const std::string changed = std::string(json).replace(json.find(before), before.size(), after);
    EXPECT_THAT(input_error_of([&] { parse_result(changed, "r.json"); }), HasSubstr(words));
  }
}

}  // namespace
}  // namespace telescope
