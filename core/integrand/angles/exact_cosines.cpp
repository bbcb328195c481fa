#include "core/integrand/angles/exact_cosines.hpp"

#include <numeric>

#include "core/integrand/angles/reader.hpp"

namespace telescope {
namespace {

std::optional<std::string> cosine_of_quotient(std::int64_t above, std::int64_t below) {
  constexpr std::int64_t kLargestDenominator = 16;
  above = std::abs(above) % (2 * below);
  if (above > below) above = 2 * below - above;
  if (2 * above > below) {
    const std::optional<std::string> opposite = cosine_of_quotient(below - above, below);
    return opposite ? std::optional(text_negation(*opposite)) : std::nullopt;
  }
  const std::int64_t common = std::gcd(above, below);
  above /= common;
  below /= common;
  if (below <= 2) return below == 1 ? "1" : "0";
  if (below == 3) return "1/2";
  if (below == 4) return "sqrt(2)/2";
  if (below == 5) return above == 1 ? "(sqrt(5) + 1)/4" : "(sqrt(5) - 1)/4";
  if (below == 6) return "sqrt(3)/2";
  if (below % 2 != 0 || below > kLargestDenominator) return std::nullopt;
  const std::optional<std::string> doubled = cosine_of_quotient(above, below / 2);
  if (!doubled) return std::nullopt;
  return "sqrt(" + text_sum("2", text_product("2", *doubled)) + ")/2";
}

}  // namespace

std::optional<std::string> exact_cosine(const Fraction& half_turns) {
  constexpr std::size_t kMostBits = 30;
  const Integer above = half_turns.numerator().constant().value();
  const Integer below = half_turns.denominator().constant().value();
  if (above.bits() > kMostBits || below.bits() > kMostBits) return std::nullopt;
  return cosine_of_quotient(above.small().value(), below.small().value());
}

double approximate_value(const Fraction& number) {
  return fmpz_get_d(number.numerator().constant().value().raw()) /
         fmpz_get_d(number.denominator().constant().value().raw());
}

}  // namespace telescope
