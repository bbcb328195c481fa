// The operators of a function with no integral.
#include "tests/jobs/api/library_support.hpp"

namespace library_support {
namespace {

Integral function_of(const std::string& function, std::vector<std::string> shift = {}) {
  return Integral::from_fields({.diff = {"t"}, .shift = std::move(shift), .function = function});
}

TEST(Annihilate, GivesTheEquationsOfTheHandbooks) {
  EXPECT_EQ(annihilate(function_of("AiryAi(t)^2")).text(), "Dt^3 - 4*t*Dt - 2\n");
  EXPECT_EQ(annihilate(function_of("Si(t)")).text(), "t*Dt^3 + 2*Dt^2 + t*Dt\n");
  EXPECT_EQ(annihilate(function_of("sin(t)^2 + cos(t)^2")).text(), "Dt\n");
  EXPECT_EQ(annihilate(function_of("t - t")).text(), "1\n");
  const Telescopers bessel = annihilate(function_of("BesselJ(n, t)", {"n"}));
  EXPECT_EQ(bessel.rank(), 2);
  EXPECT_EQ(bessel.holds_for(), telescope::Coverage::kFunction);
  EXPECT_EQ(bessel.text(), program_output({"annihilate", "--function", "BesselJ(n, t)", "--diff",
                                           "t", "--shift", "n"}));
}

TEST(Annihilate, KeepsAndVerifiesItsResult) {
  const ScratchFolder folder;
  const Integral function = function_of("sqrt(1 + sqrt(1 - 4*t))");
  const std::string json =
      annihilate(function, {.store = folder / "store"}).text(TextFormat::kJson);
  EXPECT_EQ(telescope::StoredRun(folder / "store").telescopers().text(TextFormat::kJson), json);
  EXPECT_EQ(verify_telescopers(function, json).kind, telescope::Verification::Kind::kConfirmed);
  EXPECT_EQ(verify_telescopers(function_of("sqrt(1 + sqrt(1 - 3*t))"), json).kind,
            telescope::Verification::Kind::kWrong);
}

TEST(Annihilate, IsKeptApartFromIntegrals) {
  const auto refusal = [](const std::function<void()>& call) {
    return failure(Error::Kind::kBadInput, call);
  };
  const Integral function = function_of("exp(t)");
  EXPECT_THAT(refusal([] { annihilate(manin()); }), HasSubstr("the key `function`"));
  EXPECT_THAT(refusal([&] { annihilate(function, {.certificate = true}); }),
              HasSubstr("a certificate needs an integral"));
  EXPECT_THAT(refusal([&] { reduce_integrand(function); }), HasSubstr("needs an integral"));
  EXPECT_THAT(refusal([&] { find_integral_basis(function); }), HasSubstr("needs an integral"));
  EXPECT_THAT(refusal([&] { find_connection(function); }), HasSubstr("needs an integral"));
  EXPECT_THAT(refusal([] { Integral::from_text("function = 't'\nintegrate = 'x'"); }),
              HasSubstr("give only one"));
}

}  // namespace
}  // namespace library_support
