#include "core/reconstruction/lifting.hpp"

#include <algorithm>
#include <cmath>

namespace telescope::reconstruction {
namespace {

/// A fraction is believed if any other with the same residue is this many bits longer.
constexpr int kLiftingGap = 14;
/// How many entries enter the lattice, and from which length of the modulus on it pays.
constexpr std::size_t kLatticeEntries = 4;
constexpr std::size_t kLeastLatticeBits = 140;
/// A lift gives up at this many entries that reveal no denominator.
constexpr std::size_t kMostStubbornEntries = 8;
/// The margin grows by one for so many bits of the modulus. A fraction n / d has a residue no less
/// than about the modulus over d, so with enough primes none passes for an integer.
constexpr std::size_t kBitsPerMargin = 128;

/// Working primes are 2^50 - c 2^24 + 1 with c small, so their product M has small lowest digits in
/// base 2^24. Hence n / 2^k can have a short residue however many primes there are. That residue
/// becomes far shorter when multiplied by a power of the base.
bool hides_power_of_two(const Integer& value, const Integer& modulus) {
  constexpr int kSmallDigits = 4;
  if (value.bits() + kWorkingPrimeTwos + 1 < modulus.bits()) return false;
  Integer multiple = value;
  for (int digit = 0; digit < kSmallDigits; ++digit) {
    fmpz_mul_2exp(multiple.raw(), multiple.raw(), kWorkingPrimeTwos);
    fmpz_smod(multiple.raw(), multiple.raw(), modulus.raw());
    if (multiple.bits() + kLiftingGap < value.bits()) return true;
  }
  return false;
}

/// The denominator that Euclid's algorithm reaches just before its largest quotient (Monagan).
std::optional<Integer> denominator_by_euclid(const Integer& value, const Integer& modulus,
                                             int gap) {
  Integer previous = modulus;
  Integer current;
  fmpz_abs(current.raw(), value.raw());
  Integer previous_cofactor = 0;
  Integer cofactor = 1;
  Integer quotient;
  std::optional<Integer> best;
  while (!current.is_zero() && static_cast<int>(previous.bits()) > gap) {
    fmpz_fdiv_qr(quotient.raw(), previous.raw(), previous.raw(), current.raw());
    if (static_cast<int>(quotient.bits()) > gap) {
      gap = quotient.bits();
      best = cofactor;
    }
    fmpz_addmul(previous_cofactor.raw(), quotient.raw(), cofactor.raw());
    std::swap(previous, current);
    std::swap(previous_cofactor, cofactor);
  }
  return best;
}

/// The d for which (d, d * values) is by far the shortest such vector modulo the modulus.
std::optional<Integer> denominator_by_lattice(std::span<const Integer> values,
                                              const Integer& modulus, int gap) {
  const slong size = values.size() + 1;
  fmpz_mat_t basis;
  fmpz_mat_init(basis, size, size);
  fmpz_one(fmpz_mat_entry(basis, 0, 0));
  for (slong i = 1; i < size; ++i) {
    fmpz_set(fmpz_mat_entry(basis, 0, i), values[i - 1].raw());
    fmpz_set(fmpz_mat_entry(basis, i, i), modulus.raw());
  }
  fmpz_lll_t settings;
  fmpz_lll_context_init(settings, 0.75, 0.51, Z_BASIS, APPROX);
  // The reduction need not be certified, since a wrong guess only costs another prime.
  fmpz_lll_d(basis, nullptr, settings);
  const auto length = [&](slong row) {
    return std::abs(_fmpz_vec_max_bits(fmpz_mat_entry(basis, row, 0), size));
  };
  Integer denominator;
  if (length(0) + gap < length(1)) fmpz_abs(denominator.raw(), fmpz_mat_entry(basis, 0, 0));
  fmpz_mat_clear(basis);
  return denominator.is_zero() ? std::nullopt : std::optional(denominator);
}

}  // namespace

void RationalVector::cancel() {
  Integer common = denominator;
  for (std::size_t i = 0; i < numerators.size() && common != 1; ++i)
    fmpz_gcd(common.raw(), common.raw(), numerators[i].raw());
  if (common == 1) return;
  for (Integer& value : numerators) fmpz_divexact(value.raw(), value.raw(), common.raw());
  fmpz_divexact(denominator.raw(), denominator.raw(), common.raw());
}

Lifter::Lifter(std::span<const std::uint64_t> primes) {
  for (const std::uint64_t prime : primes) {
    moduli_.emplace_back(prime);
    fmpz_mul_ui(product_.raw(), product_.raw(), prime);
  }
  limbs_ = fmpz_size(product_.raw()) + 1;
  cofactors_.resize((primes.size() + 1) * limbs_);
  Integer cofactor;
  for (std::size_t i = 0; i < primes.size(); ++i) {
    fmpz_divexact_ui(cofactor.raw(), product_.raw(), primes[i]);
    fmpz_get_ui_array(&cofactors_[i * limbs_], limbs_, cofactor.raw());
    cofactor_inverses_.push_back(moduli_[i].inverse(cofactor.residue(primes[i])));
  }
  fmpz_get_ui_array(&cofactors_[primes.size() * limbs_], limbs_, product_.raw());
}

std::vector<Residue> Lifter::weights(const Integer& multiplier) const {
  std::vector<Residue> result = cofactor_inverses_;
  for (std::size_t i = 0; i < result.size(); ++i)
    result[i] = moduli_[i].multiply(result[i], multiplier.residue(moduli_[i].prime()));
  return result;
}

void Lifter::combine(std::span<const std::span<const Residue>> images, std::size_t entry,
                     std::span<const Residue> weights, std::span<mp_limb_t> scratch,
                     Integer& result) const {
  std::ranges::fill(scratch, 0);
  double turns = 0.5;
  for (std::size_t i = 0; i < moduli_.size(); ++i) {
    if (entry >= images[i].size() || images[i][entry] == 0) continue;
    const Residue share = moduli_[i].multiply(images[i][entry], weights[i]);
    mpn_addmul_1(scratch.data(), &cofactors_[i * limbs_], limbs_, share);
    turns += static_cast<double>(share) / static_cast<double>(moduli_[i].prime());
  }
  // Rounding can go wrong only for a remainder near half the product, which is refused anyway.
  mpn_submul_1(scratch.data(), &cofactors_[moduli_.size() * limbs_], limbs_,
               static_cast<mp_limb_t>(turns));
  fmpz_set_signed_ui_array(result.raw(), scratch.data(), limbs_);
}

std::optional<RationalVector> Lifter::lift(std::span<const std::span<const Residue>> images,
                                           const Integer& known, int margin) const {
  std::size_t size = 0;
  for (const auto& image : images) size = std::max(size, image.size());
  RationalVector result{std::vector<Integer>(size), known};
  std::vector<Residue> scale = weights(known);
  std::vector<mp_limb_t> scratch(limbs_);
  margin += product_.bits() / kBitsPerMargin;
  const auto is_integer = [&](std::size_t entry) {
    combine(images, entry, scale, scratch, result.numerators[entry]);
    const Integer& value = result.numerators[entry];
    return value.bits() + margin < product_.bits() && !hides_power_of_two(value, product_);
  };
  const int gap = std::max(margin, kLiftingGap);
  std::vector<Integer> stubborn;
  std::size_t stale = 0;  // The entries before this one are over an earlier denominator.
  for (std::size_t entry = 0; entry < size; ++entry) {
    if (is_integer(entry)) continue;
    stale = entry + 1;
    std::optional<Integer> more = denominator_by_euclid(result.numerators[entry], product_, gap);
    if (!more) stubborn.push_back(result.numerators[entry]);
    if (!more && stubborn.size() == kLatticeEntries && product_.bits() >= kLeastLatticeBits)
      more = denominator_by_lattice(stubborn, product_, gap);
    if (stubborn.size() == kMostStubbornEntries) return std::nullopt;
    if (!more) continue;
    result.denominator = result.denominator * *more;
    if (result.denominator.bits() > known.bits() + product_.bits()) return std::nullopt;
    scale = weights(result.denominator);
    stubborn.clear();
  }
  for (std::size_t entry = 0; entry < stale; ++entry)
    if (!is_integer(entry)) return std::nullopt;
  // Residues say nothing about a quotient whose denominator one of the primes divides.
  if (std::ranges::find(scale, 0) != scale.end()) return std::nullopt;
  return result;
}

}  // namespace telescope::reconstruction
