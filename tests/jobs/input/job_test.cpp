#include "jobs/input/job.hpp"

#include <gmock/gmock.h>

#include "core/integrand/build.hpp"
#include "jobs/input/text_file.hpp"
#include "tests/support/refusal.hpp"

namespace telescope {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kJobHead = "integrand = \"x\"\nintegrate = \"x\"\n";

std::string job_refusal(const std::string& bytes) {
  return input_error_of([&] { parse_job(decode_text(bytes, "a.toml"), "a.toml"); });
}

std::string in_wide_units(std::u32string_view text, int width, bool big_endian) {
  std::string bytes;
  for (const char32_t code : text) {
    for (int i = 0; i < width; ++i)
      bytes += static_cast<char>(code >> (8 * (big_endian ? width - 1 - i : i)));
  }
  return bytes;
}

TEST(JobFile, StatesTheProblem) {
  const Problem problem = parse_job(R"(integrand = "u*y*F"
integrate = ["x", "z"]
constants = "a"
shift = ["n"]
diff = ["p", "q"]
[functions.y]
root_of = "y^2 - x"
[functions.F]
annihilated_by = "Dx - 1"
[system]
unknowns = ["u", "v"]
Sn = [[1, 0], [0, "-1"]]
Dx = [["0", "p"], ["-p", "-1/x"]]
)",
                                    "a.toml");
  EXPECT_EQ(problem.variables, (Variables{{"x", "z", "p", "q", "n", "a"}, 2, 2, 1}));
  EXPECT_THAT(problem.declared_names(),
              ElementsAre("x", "z", "p", "q", "n", "a", "F", "y", "u", "v"));
  EXPECT_EQ(problem.functions.at(0).annihilated_by.at(0).text, "Dx - 1");
  EXPECT_EQ(problem.functions.at(1).root_of.value_or(Source()).label, "functions.y.root_of");
  EXPECT_EQ(problem.system.equations.at(0).rows.at(1).at(0).text, "-p");
  EXPECT_EQ(problem.system.equations.at(1).variable, 4);
  EXPECT_EQ(problem.system.equations.at(1).rows.at(0).at(0).text, "1");
}

TEST(JobFile, KnowsWhereEachStringStarts) {
  const auto start = [](const std::string& value) {
    const Source source = parse_job("integrate = 'x'\nintegrand = " + value, "a").integrand;
    return std::pair(source.line, source.column);
  };
  EXPECT_EQ(start("'ν'"), std::pair(2, 14));
  EXPECT_EQ(start("'''ν'''"), std::pair(2, 16));
  EXPECT_EQ(start("\"\"\"x\n+1\"\"\""), std::pair(2, 16));
  EXPECT_EQ(start("\"\"\"\nx\n\"\"\""), std::pair(3, 1));
}

TEST(JobFile, RefusalsNameThePlaceAndTheCause) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"shfit = ['n']", ":3:1:", "did you mean `shift`"},
      {"diff = t", ":3:", "with the quotes"},
      {"integrate = 't'", ":3:", "give each key once"},
      {"diff = ['t', 't']", ":3:15:", "already declared in `diff`"},
      {"diff = 'p, t'", ":3:9:", "write a list"},
      {"diff = '2t'", ":3:9:", "not a name"},
      {"diff = [['t']]", ":3:9:", "text in quotes"},
      {"constants = 'Dx'", ":3:14:", "the operator of `x`"},
      {"diff = ['Dt', 't']", ":3:16:", "the operator of `t`"},
      {"[functions.x]\nroot_of = 'x'", ":3:12:", "already declared"},
      {"[functions.y]", ":3:12:", "either `root_of` or"},
      {"[functions.y]\nrootof = 'y'", ":4:1:", "did you mean `root_of`"},
      {"[functions.y]\nroot_of = 'y'\ndiff = 't'", ":5:1:", "move it above"},
      {"[functions.F]\nannihilated_by = []", ":4:18:", "is empty"},
      {"[functions]\ny = 'y^2-x'", ":4:5:", "[functions.NAME]"},
      {"[system]\nDx = 1", ":3:1:", "`unknowns` is missing"},
      {"[system]\nunknowns = 'u'", ":3:1:", "no equation"},
      {"[system]\nunknowns = 'u'\nDt = 1", ":5:1:", "unknown key `Dt`"},
      {"[system]\nunknowns = ['u', 'v']\nDx = [[1, 2]]", ":5:6:", "rows"},
      {"[system]\nunknowns = ['u', 'v']\nDx = [[1, 2], [3]]", ":5:15:", "entries"},
      {"diff = '\xED'", ":3:9:", "code page"},
  };
  for (const auto& [tail, place, cause] : cases) {
    EXPECT_THAT(job_refusal(kJobHead + tail),
                testing::AllOf(HasSubstr("a.toml" + place), HasSubstr(cause)));
  }
  EXPECT_THAT(job_refusal(""), HasSubstr("`integrand` is missing"));
  EXPECT_THAT(job_refusal("integrand = 1\nintegrate = []"), HasSubstr("`integrate` is empty"));
}

TEST(JobFile, SaysHowToDeclareAName) {
  const auto advice = [](const std::string& lines) {
    return input_error_of(
        [&] { build_module(parse_job("integrand = 'a*x'\nintegrate = 'x'\n" + lines, "a")); });
  };
  EXPECT_THAT(advice("diff = 't'"), HasSubstr(R"(add the line constants = ["a"])"));
  EXPECT_THAT(advice("constants = 'b'"), HasSubstr(R"(write constants = ["b", "a"])"));
  EXPECT_THAT(input_error_of([] { build_module(make_job({"a*x", {"x"}}).problem); }),
              HasSubstr("add --constants a"));
}

TEST(JobFile, HasLimits) {
  std::string names;
  for (int i = 0; i < 64; ++i) names += "'a" + std::to_string(i) + "',";
  EXPECT_THAT(job_refusal(kJobHead + ("constants = [" + names + "]")), HasSubstr("64 variables"));
  std::string key = "a";
  for (int i = 0; i < 200'000; ++i) key += ".a";
  EXPECT_THAT(job_refusal(key + " = 1"), HasSubstr("nests past the limit"));
  EXPECT_THAT(input_error_of([] { read_job("/dev/zero"); }), HasSubstr("16 MiB"));
  EXPECT_THAT(input_error_of([] { read_job("missing.toml"); }),
              HasSubstr("cannot read missing.toml"));
}

TEST(Encodings, AllGiveUtf8) {
  for (const int width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      EXPECT_EQ(decode_text(in_wide_units(U"a = 'ν'\r\n", width, big_endian), ""), "a = 'ν'\n");
      EXPECT_EQ(decode_text(in_wide_units(U"\uFEFFa = 'ν'", width, big_endian), ""), "a = 'ν'");
    }
  }
  EXPECT_EQ(decode_text("\uFEFFa\r\nb\rc\n\x1A", ""), "a\nb\nc\n");
  EXPECT_EQ(decode_text("a\u00A0=\u00A0“x”", ""), "a = \"x\"");
  EXPECT_EQ(decode_text("x\xB2 \x96 2\xB7t", ""), "x² – 2·t");
  EXPECT_EQ(job_refusal(std::string("# Gr\xF6"
                                    "bner\n") +
                        kJobHead),
            "(accepted)");
}

TEST(Encodings, DamagedFilesAreRefused) {
  EXPECT_THAT(job_refusal(in_wide_units(U"\uFEFFab", 2, false) + "c"), HasSubstr("UTF-16LE"));
  EXPECT_THAT(job_refusal(std::string("PK\3\4\0\0", 6)), HasSubstr("not text"));
}

TEST(OneLineJob, HasAnEquivalentFile) {
  const Job job = make_job({"\\[Nu] \"x\"\n+ t", {"x, z"}, {"p", "t"}, {}, {"ν a"}});
  EXPECT_EQ(job.problem.variables, (Variables{{"x", "z", "p", "t", "ν", "a"}, 2, 2, 0}));
  const Problem stored = parse_job(job.text, "stored");
  EXPECT_EQ(stored.variables, job.problem.variables);
  EXPECT_EQ(stored.integrand.text, job.problem.integrand.text);
  EXPECT_THAT(input_error_of([] { make_job({"x", {"x"}, {"x"}}); }), HasSubstr("`--integrate`"));
  EXPECT_THAT(input_error_of([] { make_job({"x"}); }), HasSubstr("--integrate x"));
}

}  // namespace
}  // namespace telescope
