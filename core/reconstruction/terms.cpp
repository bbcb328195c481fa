#include "core/reconstruction/terms.hpp"

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"

namespace telescope::reconstruction {
namespace {

/// Small factors are cheaper one at a time than as their power.
void multiply_by_power(Polynomial& product, const Polynomial& factor, int exponent) {
  if (exponent > 1 && (factor.terms() == 1 || product.terms() == 1)) {
    product = product * power(factor, exponent);
    return;
  }
  for (int i = 0; i < exponent; ++i) product = product * factor;
}

}  // namespace

MonomialCode::MonomialCode(std::span<const int> degrees, std::uint64_t limit)
    : degrees_(degrees.begin(), degrees.end()) {
  std::uint64_t weight = 1;
  for (const int degree : degrees) {
    if (weight > limit / (degree + 1)) {
      weight = 1;
      ++width_;
    }
    slots_.push_back(width_ - 1);
    weights_.push_back(weight);
    weight *= degree + 1;
  }
}

void MonomialCode::append(std::span<const int> exponents, Words& numbers) const {
  const std::size_t first = numbers.size();
  numbers.resize(first + width_);
  for (std::size_t i = 0; i < exponents.size(); ++i)
    numbers[first + slots_[i]] += exponents[i] * weights_[i];
}

bool MonomialCode::decode(const std::uint64_t* numbers, std::span<int> exponents) const {
  std::uint64_t rest = 0;
  for (std::size_t i = exponents.size(); i-- > 0;) {
    if (i + 1 == exponents.size() || slots_[i] != slots_[i + 1]) rest = numbers[slots_[i]];
    const std::uint64_t exponent = rest / weights_[i];
    if (exponent > static_cast<std::uint64_t>(degrees_[i])) return false;
    exponents[i] = exponent;
    rest %= weights_[i];
  }
  return true;
}

bool graded_less(std::span<const int> a, std::span<const int> b) {
  const int excess = std::reduce(a.begin(), a.end()) - std::reduce(b.begin(), b.end());
  return excess != 0 ? excess < 0 : std::ranges::lexicographical_compare(a, b);
}

MonomialValues::MonomialValues(std::span<const Residue> point, std::span<const int> degrees,
                               const Modulus& modulus)
    : modulus_(modulus) {
  for (std::size_t i = 0; i < point.size(); ++i)
    powers_.push_back(progression(1, point[i], degrees[i] + 1, modulus));
}

Residue MonomialValues::operator()(std::span<const int> exponents) const {
  Residue value = powers_[0][exponents[0]];
  for (std::size_t i = 1; i < exponents.size(); ++i)
    if (exponents[i] != 0) value = modulus_.multiply(value, powers_[i][exponents[i]]);
  return value;
}

void Images::add(Terms image) {
  if (coefficients.empty()) {
    monomials = std::move(image.monomials);
  } else if (monomials != image.monomials) {
    throw Unlucky("a prime divides a coefficient");
  }
  coefficients.push_back(std::move(image.coefficients));
}

ScaledPolynomial lift_images(const Images& images, std::span<const int> degrees, Lifter& lifter) {
  const std::vector<std::span<const Residue>> rows(images.coefficients.begin(),
                                                   images.coefficients.end());
  std::optional<RationalNumbers> lifted = lifter.lift(rows, 1, kCheckedLiftMargin);
  if (!lifted) return {};
  lifted->cancel();
  const MonomialCode code(degrees);
  Polynomial result(degrees.size());
  fmpz_mpoly_fit_length(result.raw(), lifted->numerators.size(), result.context());
  std::vector<int> exponents(degrees.size());
  std::vector<ulong> wide(degrees.size());
  for (std::size_t term = lifted->numerators.size(); term-- > 0;) {
    code.decode(&images.monomials[term * code.width()], exponents);
    std::ranges::copy(exponents, wide.begin());
    fmpz_mpoly_push_term_ui_ui(result.raw(), 1, wide.data(), result.context());
    fmpz_swap(result.raw()->coeffs + result.terms() - 1, lifted->numerators[term].raw());
  }
  fmpz_mpoly_sort_terms(result.raw(), result.context());
  return {std::move(result), std::move(lifted->denominator)};
}

std::vector<LiftedNumerator> NumeratorLiftRequest::perform() const {
  const Modulus modulus(witness.prime);
  const std::vector<Residue> point = witness.coordinates();
  Lifter lifter(primes);
  std::vector<LiftedNumerator> result(images.size());
  for (std::size_t j = 0; j < images.size(); ++j) {
    ScaledPolynomial guess = lift_images(images[j], degrees, lifter);
    if (guess.divisor.is_zero()) continue;
    const Residue expected =
        modulus.multiply(witness_values[j], guess.divisor.residue(witness.prime));
    result[j].refuted = value_at(guess.multiple, point, modulus) != expected;
    if (result[j].refuted) continue;
    for (std::size_t i = 0; i < known.factors.size(); ++i)
      multiply_by_power(guess.multiple, known.factors[i], known.exponents[j][i]);
    result[j].value = std::move(guess);
  }
  return result;
}

std::vector<Polynomial> ExpansionRequest::perform() const {
  // Entry i is the latest product as far as its first i factors.
  std::vector<Polynomial> partial{Polynomial(variables, 1)};
  std::vector<Polynomial> result;
  for (std::size_t j = 0; j < products.exponents.size(); ++j) {
    const std::vector<int>& exponents = products.exponents[j];
    const std::size_t shared =
        j == 0
            ? 0
            : std::ranges::mismatch(exponents, products.exponents[j - 1]).in1 - exponents.begin();
    partial.resize(shared + 1);
    for (std::size_t i = shared; i < exponents.size(); ++i) {
      partial.push_back(partial.back());
      multiply_by_power(partial.back(), products.factors[i], exponents[i]);
    }
    result.push_back(partial.back());
  }
  return result;
}

}  // namespace telescope::reconstruction
