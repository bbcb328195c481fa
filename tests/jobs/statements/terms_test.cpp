// The first terms of constant terms and of sums, against sequences that are known otherwise.
#include "tests/jobs/api/library_support.hpp"

namespace library_support {
namespace {

std::string terms_line(const telescope::IntegralFields& fields, std::size_t count = 6) {
  std::string line;
  for (const std::string& term : telescope::first_terms(Integral::from_fields(fields), count))
    line += (line.empty() ? "" : " ") + term;
  return line;
}

std::string series_of(const std::string& integrand, const char* circles = "x=circle") {
  return terms_line({integrand, {circles}, {"t"}});
}

std::string values_of(const std::string& integrand, const char* circles = "x=circle") {
  return terms_line({integrand, {circles}, {}, {"n"}});
}

TEST(Terms, CountWalks) {
  EXPECT_EQ(series_of("1/(x*(1 - t*(x + 1 + 1/x)))"), "1 1 3 7 19 51");
  EXPECT_EQ(values_of("(x + 1/x + y + 1/y)^n/(x*y)", "x=circle,y=circle"), "1 0 4 0 36 0");
}

TEST(Terms, OfDiagonals) {
  EXPECT_EQ(series_of("1/(x*y*(1 - x/3 - y/3) - 9*t)", "x=circle,y=circle"),
            "1 6 90 1680 34650 756756");
  EXPECT_EQ(values_of("1/(sqrt(1 - x/2)*(x/8)^n*x)"), "1 2 6 20 70 252");
}

TEST(Terms, OfFunctions) {
  const std::string bessel = "1 0 1/4 0 1/64 0";
  EXPECT_EQ(series_of("cosh(t*(x + 1/x)/2)/x"), bessel);
  EXPECT_EQ(series_of("exp(t*(x + 1/x)/2)/(2*Pi*I*x)"), bessel);
  EXPECT_EQ(series_of("exp(x + t/x)/x"), "1 1 1/4 1/36 1/576 1/14400");
  EXPECT_EQ(series_of("(exp(t*x) - 1)/(t*x^3)"), "0 1/2 0 0 0 0");
  EXPECT_EQ(values_of("log(1 + x/2)*(2/x)^n/x"), "0 1 -1/2 1/3 -1/4 1/5");
  EXPECT_EQ(values_of("LegendreP(n, (x + 1/x)/2)/x"), "1 0 1/4 0 9/64 0");
  EXPECT_EQ(terms_line({"(1 - t*x)^a*(1 - t/x)^b/x", {"x=circle"}, {"t"}, {}, {"a,b"}}, 3),
            "1 0 a*b");
}

TEST(Terms, CountThePolesInsideTheCircle) {
  EXPECT_EQ(series_of("1/((1 - x/2)*(x - t))"), "1 1/2 1/4 1/8 1/16 1/32");
  EXPECT_EQ(series_of("1/((1 - 2*x)*(x - t))"), "0 0 0 0 0 0");
}

TEST(Terms, AreRefusedWhereNoSeriesIsShownToConverge) {
  for (const char* integrand : {"1/((1 - x)*(x - t))", "t*exp(x + 1/x)", "t/(3 + x + 1/x)",
                                "sqrt(x - t)", "t/(x*(2 - exp(x)))", "t*log(1 + 2*x)/x^2"})
    EXPECT_THAT(failure(Error::Kind::kBadInput, [&] { series_of(integrand); }),
                HasSubstr("converge"))
        << integrand;
  EXPECT_THAT(failure(Error::Kind::kBadInput, [] { series_of("1/(x*t)"); }), HasSubstr("pole"));
  EXPECT_THAT(failure(Error::Kind::kBadInput, [] { series_of("t*x", "x=0..1"); }),
              HasSubstr("`circle`"));
}

TEST(Terms, OfAPastedSum) {
  EXPECT_EQ(program_output({"terms", "--summand", "Sum[Binomial[n,k]^2 Binomial[n+k,k]^2, {k,0,n}]",
                            "--shift", "n", "--count", "5"}),
            "1\n5\n73\n1445\n33001\n");
}

}  // namespace
}  // namespace library_support
