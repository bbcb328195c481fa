// What the library computes besides telescopers, and what it reads from a store.
#include <cmath>
#include <filesystem>

#include "tests/jobs/api/library_support.hpp"

namespace library_support {
namespace {

using telescope::CoefficientFraction;
using telescope::ConnectionMatrices;
using telescope::Coverage;
using telescope::FrameChoice;
using telescope::StoredRun;
using telescope::Verification;

Integral in_x(const std::string& integrand) { return Integral::from_fields({integrand, {"x"}}); }

/// At a point, in floating point.
double value_at(const CoefficientFraction& fraction, const std::vector<double>& point) {
  const auto sum = [&](const std::vector<telescope::CoefficientTerm>& terms) {
    double total = 0;
    for (const telescope::CoefficientTerm& term : terms) {
      double product = std::stod(term.integer);
      for (std::size_t k = 0; k < point.size(); ++k)
        product *= std::pow(point[k], term.exponents.at(k));
      total += product;
    }
    return total;
  };
  return sum(fraction.numerator) / sum(fraction.denominator);
}

TEST(LibraryOperations, ReduceAnIntegrand) {
  const auto exact = reduce_integrand(in_x("(x + 1)*exp(x)"));
  EXPECT_EQ(exact.primitive(), "x*exp(x)");
  EXPECT_EQ(exact.remainder(), "0");
  EXPECT_EQ(exact.is_integrable(), true);
  const auto logarithmic = reduce_integrand(in_x("1/x - 1/x^2"));
  EXPECT_EQ(logarithmic.primitive(), "1/x");
  EXPECT_EQ(logarithmic.remainder(), "1/x");
  EXPECT_EQ(logarithmic.is_integrable(), false);
  EXPECT_EQ(reduce_integrand(in_x("1/(log(x) + x)")).is_integrable(), std::nullopt);
  EXPECT_THAT(failure(Error::Kind::kBadInput,
                      [] { reduce_integrand(in_x("exp(x)"), {.method = "trager"}); }),
              HasSubstr("--method trager takes only"));
}

TEST(LibraryOperations, TakeTheStoreAndCertificatesOfALargerModule) {
  const std::string fixture = TELESCOPE_SOURCE_DIR "/tests/fixtures/version-1-half-index";
  const Integral integral = StoredRun(fixture).integral();
  EXPECT_EQ(verify_telescopers(integral, telescope::file_bytes(fixture + ".result.json")).kind,
            Verification::Kind::kProved);
  const ScratchFolder folder;
  std::filesystem::copy(fixture, folder / "store");
  EXPECT_EQ(find_telescopers(integral, {.store = folder / "store"}).rank(), 1);
}

TEST(LibraryOperations, FindAnIntegralBasis) {
  // The square root of x^3 + x^2 is x times that of x + 1.
  EXPECT_THAT(find_integral_basis(in_x("sqrt(x^3 + x^2)")).elements(),
              ElementsAre("1/x*sqrt(x^3 + x^2)"));
  EXPECT_THAT(find_integral_basis(in_x("1/x^3")).elements(), ElementsAre("1"));
}

TEST(LibraryOperations, WriteWhatTheProgramPrints) {
  const auto reduced = reduce_integrand(manin());
  const auto basis = find_integral_basis(manin());
  for (const auto& [name, format] : std::map<std::string, TextFormat>{
           {"text", TextFormat::kText}, {"json", TextFormat::kJson}, {"sage", TextFormat::kSage}}) {
    EXPECT_EQ(reduced.text(format), program_output({"reduce", kManinFile, "--format", name}));
    EXPECT_EQ(basis.text(format), program_output({"basis", kManinFile, "--format", name}));
  }
}

TEST(LibraryOperations, NoteHowAJobWasRead) {
  const Integral integral = Integral::from_fields({"EllipticK(x)*exp(-a(x-1))", {"x"}, {"a"}});
  const Telescopers found = find_telescopers(integral);
  EXPECT_THAT(found.notes(), ElementsAre(HasSubstr("is read as a product")));
  EXPECT_EQ(reduce_integrand(integral).notes(), found.notes());
  EXPECT_EQ(found.text(TextFormat::kMaple),
            program_output({"run", "--integrand=EllipticK(x)*exp(-a(x-1))", "--integrate=x",
                            "--diff=a", "--format=maple"}));
}

TEST(LibraryOperations, FindAConnection) {
  // The integral is a constant over sqrt(p*q).
  const ConnectionMatrices found =
      find_connection(Integral::from_fields({"exp(-p*x^2 - q*y^2)", {"x", "y"}, {"p", "q"}}));
  ASSERT_EQ(found.rank(), 1U);
  EXPECT_THAT(found.frame(), ElementsAre(HasSubstr("exp(")));
  EXPECT_THAT(found.variables(), ElementsAre("p", "q"));
  EXPECT_THAT(found.operators(), ElementsAre("Dp", "Dq"));
  EXPECT_DOUBLE_EQ(value_at(found.entry(0, 0, 0), {3, 5}), -1.0 / 6);
  EXPECT_DOUBLE_EQ(value_at(found.entry(1, 0, 0), {3, 5}), -1.0 / 10);
  EXPECT_DOUBLE_EQ(value_at(found.coordinate(0), {3, 5}), 1);
  EXPECT_THAT(failure(Error::Kind::kBadInput, [&] { found.entry(2, 0, 0); }),
              HasSubstr("operator 2"));
  EXPECT_THAT(failure(Error::Kind::kBadInput, [&] { found.entry(0, 1, 0); }), HasSubstr("row 1"));
  EXPECT_THAT(failure(Error::Kind::kBadInput, [&] { found.coordinate(1); }), HasSubstr("column 1"));
}

TEST(LibraryOperations, TakeTheFrameThatIsAskedFor) {
  // In the frame f, Dt f the matrix is the companion of 4 t (t-1) Dt^2 + 4 (2t-1) Dt + 1.
  const ConnectionMatrices found = find_connection(manin(), {.frame = FrameChoice::kDerivatives});
  EXPECT_TRUE(found.entry(0, 0, 0).numerator.empty());
  EXPECT_DOUBLE_EQ(value_at(found.entry(0, 0, 1), {3}), 1);
  EXPECT_DOUBLE_EQ(value_at(found.entry(0, 1, 0), {3}), -1.0 / 24);
  EXPECT_DOUBLE_EQ(value_at(found.entry(0, 1, 1), {3}), -20.0 / 24);
  EXPECT_NE(find_connection(manin(), {.frame = FrameChoice::kSimple}).frame(), found.frame());
  EXPECT_THAT(failure(Error::Kind::kBadInput,
                      [] { find_telescopers(manin(), {.frame = static_cast<FrameChoice>(9)}); }),
              HasSubstr("frame 9"));
}

TEST(LibraryOperations, TakeTheOrderThatIsAskedFor) {
  const ScratchFolder folder;
  const Settings settings{.store = folder / "store", .order = telescope::OrderChoice::kProbe};
  const Integral integral = Integral::from_fields({"exp(-t*x^2 - t*y^2)", {"x", "y"}, {"t"}});
  EXPECT_EQ(find_telescopers(integral, settings).text(), "t*Dt + 1\n");
  EXPECT_THAT(StoredRun(settings.store).status(), HasSubstr("result (order=probe): done"));
}

TEST(LibraryOperations, VerifyAResult) {
  const std::string proof =
      find_telescopers(manin(), {.certificate = true}).text(TextFormat::kJson);
  const std::string plain = find_telescopers(manin()).text(TextFormat::kJson);
  EXPECT_EQ(verify_telescopers(manin(), proof).kind, Verification::Kind::kProved);
  EXPECT_EQ(verify_telescopers(manin(), plain).kind, Verification::Kind::kConfirmed);
  EXPECT_EQ(verify_telescopers(manin(), plain).holds_for, Coverage::kAllCycles);
  const Integral other = Integral::from_fields({"x/sqrt(x*(x-1)*(x-t))", {"x"}, {"t"}});
  for (const std::string& json : {proof, plain}) {
    const Verification found = verify_telescopers(other, json);
    EXPECT_EQ(found.kind, Verification::Kind::kWrong);
    EXPECT_THAT(found.message, HasSubstr("telescoper 1, led by Dt^2"));
  }
  failure(Error::Kind::kBadInput, [] { verify_telescopers(manin(), "{"); });
}

TEST(LibraryOperations, SayWhatAMultipleIntegralHoldsFor) {
  EXPECT_EQ(find_telescopers(manin()).holds_for(), Coverage::kAllCycles);
  // Over all of real space it is Pi^2/sqrt(t), which the telescoper 1 does not annihilate.
  const Integral integral = Integral::from_fields({"1/(x^2+y^2+z^2+t)^2", {"x", "y", "z"}, {"t"}});
  for (const bool certificate : {false, true}) {
    const Telescopers direct = find_telescopers(integral, {.certificate = certificate});
    EXPECT_EQ(direct.holds_for(), Coverage::kAllCycles);
    const Verification full = verify_telescopers(integral, direct.text(TextFormat::kJson));
    EXPECT_NE(full.kind, Verification::Kind::kWrong);
    EXPECT_EQ(full.holds_for, Coverage::kAllCycles);

    const Telescopers rounds =
        find_telescopers(integral, {.method = "chopper", .certificate = certificate});
    EXPECT_EQ(rounds.holds_for(), Coverage::kResidues);
    std::string json = rounds.text(TextFormat::kJson);
    const Verification partial = verify_telescopers(integral, json);
    EXPECT_NE(partial.kind, Verification::Kind::kWrong);
    EXPECT_EQ(partial.holds_for, Coverage::kResidues);
    json.replace(json.find("\"residues\""), 10, "\"all-cycles\"");
    EXPECT_EQ(verify_telescopers(integral, json).kind, Verification::Kind::kWrong);
  }
}

TEST(LibraryStores, GiveTheInnerConnectionsThatTheDirectReductionSkipped) {
  const ScratchFolder folder;
  const Integral integral = Integral::from_fields({"exp(-t*x^2 - t*y^2)", {"x", "y"}, {"t"}});
  find_telescopers(integral, {.store = folder / "direct"});
  find_telescopers(integral, {.method = "chopper", .store = folder / "rounds"});
  EXPECT_EQ(StoredRun(folder / "direct").connection(1).text(),
            StoredRun(folder / "rounds").connection(1).text());
}

TEST(LibraryStores, ShowEachStepOfAJob) {
  const ScratchFolder folder;
  const Settings settings{.store = folder / "store"};
  const StoredRun stored(settings.store);
  failure(Error::Kind::kBadInput, [&] { stored.status(); });
  const std::string connection = find_connection(manin(), settings).text();
  EXPECT_EQ(stored.connection().text(), connection);
  EXPECT_EQ(find_connection(manin(), settings).text(), connection);
  EXPECT_EQ(program_output({"show", settings.store, "--connection"}), connection);
  EXPECT_THAT(stored.status(), HasSubstr("result: to do"));
  EXPECT_THAT(failure(Error::Kind::kBadInput, [&] { stored.telescopers(); }),
              HasSubstr("no result"));
  find_telescopers(stored.integral(), settings);
  EXPECT_EQ(stored.telescopers().text(), kManinOperator);
  EXPECT_THAT(stored.status(), HasSubstr("the job is done"));
}

TEST(LibraryStores, OfTheFirstVersionAreRead) {
  const std::string path = TELESCOPE_SOURCE_DIR "/tests/fixtures/version-1";
  const StoredRun stored(path);
  EXPECT_EQ(stored.telescopers().text(TextFormat::kJson),
            telescope::file_bytes(path + ".result.json"));
  EXPECT_EQ(stored.connection().text(TextFormat::kJson),
            telescope::file_bytes(path + ".connection.json"));
  const StoredRun rounds(path + "-rounds");
  EXPECT_EQ(rounds.telescopers().holds_for(), Coverage::kResidues);
  EXPECT_EQ(rounds.connection(1).variables().size(), rounds.connection().variables().size() + 2);
  for (const int absent : {0, 4})
    failure(Error::Kind::kBadInput, [&] { rounds.connection(absent); });
}

}  // namespace
}  // namespace library_support
