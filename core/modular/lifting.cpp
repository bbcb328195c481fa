#include "core/modular/lifting.hpp"

#include <algorithm>

#include "core/modular/rational_reconstruction.hpp"
#include "core/modular/relation_lattice.hpp"

namespace telescope {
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

/// The common denominator of a few numbers, if their relations stand out by `gap` bits.
std::optional<Integer> denominator_by_lattice(std::span<const Integer> values, const Words& primes,
                                              int gap) {
  RelationLattice lattice(values.size());
  std::vector<Residue> residues(values.size());
  for (const std::uint64_t prime : primes) {
    for (std::size_t i = 0; i < values.size(); ++i) residues[i] = values[i].residue(prime);
    lattice.add({prime, residues});
  }
  if (!lattice.has_gap(gap)) return std::nullopt;
  Integer denominator = std::move(lattice.solution()[0]);
  return denominator.is_zero() ? std::nullopt : std::optional(std::move(denominator));
}

}  // namespace

void RationalNumbers::cancel() {
  Integer common = denominator;
  for (std::size_t i = 0; i < numerators.size() && common != 1; ++i)
    fmpz_gcd(common.raw(), common.raw(), numerators[i].raw());
  if (common == 1) return;
  for (Integer& value : numerators) fmpz_divexact(value.raw(), value.raw(), common.raw());
  fmpz_divexact(denominator.raw(), denominator.raw(), common.raw());
}

std::size_t Lifter::combine(ByPrime images, std::size_t first, std::size_t count,
                            std::vector<Integer>& entries) const {
  count = std::min(count, entries.size() - first);
  std::vector<Residue> residues(images.size() * count, 0);
  for (std::size_t k = 0; k < images.size(); ++k)
    if (first < images[k].size())
      std::copy_n(&images[k][first], std::min(count, images[k].size() - first),
                  &residues[k * count]);
  Words words;
  crt_.rebuild(residues, words);
  WordReader reader(words);
  for (std::size_t i = 0; i < count; ++i) reader.read(entries[first + i]);
  return first + count;
}

std::optional<RationalNumbers> Lifter::lift(ByPrime images, const Integer& known, int margin) {
  std::size_t size = 0;
  for (const auto& image : images) size = std::max(size, image.size());
  RationalNumbers result{std::vector<Integer>(size), known};
  const Integer& product = crt_.product();
  crt_.set_multiplier(known);
  margin += product.bits() / kBitsPerMargin;
  const int gap = std::max(margin, kLiftingGap);
  std::size_t stale = 0;  // The entries before this one are over an earlier denominator.
  std::size_t ready = 0;  // Those from this one on are still to be combined.
  const auto is_integer = [&](std::size_t entry) {
    // The longer a denominator has served, the further ahead it pays to combine.
    const std::size_t run = entry < stale ? entry : entry - stale;
    if (entry >= ready)
      ready = combine(images, entry, std::clamp(run, kGroup, 16 * kGroup), result.numerators);
    const Integer& value = result.numerators[entry];
    return value.bits() + margin < product.bits() && !hides_power_of_two(value, product);
  };
  std::vector<Integer> stubborn;
  for (std::size_t entry = 0; entry < size; ++entry) {
    if (is_integer(entry)) continue;
    stale = entry + 1;
    std::optional<Integer> more =
        maximal_quotient_denominator(result.numerators[entry], product, gap);
    if (!more) stubborn.push_back(result.numerators[entry]);
    if (!more && stubborn.size() == kLatticeEntries && product.bits() >= kLeastLatticeBits)
      more = denominator_by_lattice(stubborn, primes_, gap);
    if (stubborn.size() == kMostStubbornEntries) return std::nullopt;
    if (!more) continue;
    result.denominator = result.denominator * *more;
    if (result.denominator.bits() > known.bits() + product.bits()) return std::nullopt;
    crt_.set_multiplier(result.denominator);
    ready = 0;
    stubborn.clear();
  }
  ready = 0;
  for (std::size_t entry = 0; entry < stale; ++entry)
    if (!is_integer(entry)) return std::nullopt;
  // Residues say nothing about a quotient whose denominator one of the primes divides.
  if (gcd(result.denominator, product) != 1) return std::nullopt;
  return result;
}

Polynomial dense_polynomial(int variables, std::vector<Integer> coefficients) {
  Polynomial result(variables);
  fmpz_mpoly_fit_length(result.raw(), coefficients.size(), result.context());
  for (ulong power = coefficients.size(); power-- > 0;) {
    if (coefficients[power].is_zero()) continue;
    fmpz_mpoly_push_term_ui_ui(result.raw(), 1, &power, result.context());
    fmpz_swap(result.raw()->coeffs + result.terms() - 1, coefficients[power].raw());
  }
  return result;
}

}  // namespace telescope
