#include "core/modular/digits.hpp"

#include <algorithm>
#include <cmath>

#include "core/modular/decimal_words.hpp"

namespace telescope {
namespace {

static_assert(GMP_NUMB_BITS == 64 && sizeof(mp_limb_t) == sizeof(std::uint64_t));
constexpr std::int64_t kDigitBase = std::int64_t{1} << kDigitBits;

/// Writes the digits `stride` apart. The entries after them keep their value.
void cut_into_digits(const fmpz* integer, Balanced* digit, std::size_t stride) {
  const bool is_large = COEFF_IS_MPZ(*integer);
  const mp_limb_t small = is_large ? 0 : std::abs(*integer);
  const mp_limb_t* limb = is_large ? mpz_limbs_read(COEFF_TO_PTR(*integer)) : &small;
  const mp_limb_t* const end = limb + (is_large ? mpz_size(COEFF_TO_PTR(*integer)) : 1);
  const std::int64_t sign = fmpz_sgn(integer);
  __uint128_t rest = 0;
  for (int held = 0; limb < end || rest != 0; held -= kDigitBits, digit += stride) {
    if (held < kDigitBits && limb < end) {
      rest += __uint128_t{*limb++} << held;
      held += 64;
    }
    rest += kDigitBase / 2;
    const std::int64_t balanced = static_cast<std::int64_t>(rest % kDigitBase) - kDigitBase / 2;
    *digit = sign * balanced;
    rest /= kDigitBase;
  }
}

/// Appends the integer whose digit sums, as the kernel leaves them, start at `sums`. There are
/// 4 k of them, of which the last two are zero, and they make 3 k limbs.
void append_from_digit_sums(const std::int64_t* sums, std::size_t length, Words& out) {
  const std::size_t head = out.size();
  std::size_t size = length / 4 * 3;
  out.resize(head + 1 + size);
  auto* const limbs = reinterpret_cast<mp_limb_t*>(&out[head + 1]);
  std::int64_t carry = 0;
  for (mp_limb_t* limb = limbs; limb < limbs + size; limb += 3) {
    std::uint64_t digit[4];
#pragma GCC unroll 4
    for (std::uint64_t& next : digit) {
      carry += sums[kGroup];
      next = carry & (kDigitBase - 1);
      carry = (carry >> kDigitBits) + sums[0];
      sums += 2 * kGroup;
    }
    limb[0] = digit[0] | digit[1] << 48;
    limb[1] = digit[1] >> 16 | digit[2] << 32;
    limb[2] = digit[2] >> 32 | digit[3] << 16;
  }
  if (carry < 0) mpn_neg(limbs, limbs, size);
  while (size > 0 && limbs[size - 1] == 0) --size;
  out[head] = 2 * size + (carry < 0 ? 1 : 0);
  out.resize(head + 1 + size);
}

/// The product of the primes divided by each, and then the product itself.
DigitTable cofactor_digits(std::span<const std::uint64_t> primes, const Integer& product,
                           Radix radix) {
  if (radix == Radix::kDecimal) {
    std::vector<Words> cofactors(primes.size() + 1);
    cofactors.back() = decimal_words_of(product);
    for (std::size_t k = 0; k < primes.size(); ++k)
      cofactors[k] = exact_decimal_quotient(cofactors.back(), primes[k]);
    return DigitTable::of_digits(cofactors);
  }
  std::vector<Integer> cofactors(primes.size());
  std::vector<const fmpz*> list;
  for (std::size_t k = 0; k < primes.size(); ++k) {
    fmpz_divexact_ui(cofactors[k].raw(), product.raw(), primes[k]);
    list.push_back(cofactors[k].raw());
  }
  list.push_back(product.raw());
  return DigitTable(list);
}

/// The product of all primes but the field's own, in that field.
Balanced cofactor_residue(std::span<const std::uint64_t> primes, const VectorField& field) {
  BalancedVector factors = field.balanced(primes);
  std::ranges::replace(factors, 0, 1);
  for (std::size_t count = factors.size(); count > 1; count -= count / 2)
    field.multiply(factors.data(), {factors.data(), count / 2}, &factors[count - count / 2]);
  return factors.front();
}

}  // namespace

DigitTable DigitTable::of_digits(const std::vector<Words>& integers) {
  DigitTable table;
  table.size_ = integers.size();
  table.digits_.resize(integers.size() * integers.front().size());
  auto digit = table.digits_.begin();
  for (std::size_t k = 0; k < integers.front().size(); ++k)
    for (const Words& integer : integers) *digit++ = static_cast<std::int64_t>(integer[k]);
  return table;
}

DigitTable::DigitTable(std::span<const fmpz* const> integers) : size_(integers.size()) {
  std::size_t bits = 0;
  for (const fmpz* integer : integers)
    if (integer != nullptr) bits = std::max<std::size_t>(bits, fmpz_bits(integer));
  digits_.assign(((bits + 1) / kDigitBits + 1) * size_, 0);
  for (std::size_t i = 0; i < size_; ++i)
    if (integers[i] != nullptr) cut_into_digits(integers[i], &digits_[i], size_);
}

BalancedVector DigitTable::base_powers(const VectorField& field, std::size_t count) {
  return field.powers(field.balanced(kDigitBase % field.modulus().prime()), count);
}

BalancedVector DigitTable::residues(const VectorField& field,
                                    const BalancedVector& base_powers) const {
  BalancedVector result(size_);
  field.combine(result, {digits(), size_}, {base_powers.data(), length()});
  return result;
}

void DigitTable::write(WordWriter& writer) const {
  writer.write(size_);
  writer.write(length());
  for (const Balanced digit : digits_) writer.write(static_cast<std::int64_t>(digit));
}

DigitTable DigitTable::read(WordReader& reader) {
  DigitTable table;
  std::uint32_t size = 0;
  std::uint32_t length = 0;
  reader.read(size);
  reader.read(length);
  const auto words = reader.take(std::size_t{size} * length);
  table.size_ = size;
  table.digits_.resize(words.size());
  std::ranges::transform(words, table.digits_.begin(),
                         [](std::uint64_t word) { return static_cast<std::int64_t>(word); });
  return table;
}

struct VectorCrt::Tree {
  Tree(std::span<const std::uint64_t> primes) {
    fmpz_comb_init(comb, reinterpret_cast<const mp_limb_t*>(primes.data()), primes.size());
  }
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;
  ~Tree() { fmpz_comb_clear(comb); }

  fmpz_comb_t comb;
};

VectorCrt::VectorCrt(std::span<const std::uint64_t> primes, const Integer& multiplier, Radix radix)
    : radix_(radix), units_(primes.size(), 1), weights_(primes.size()) {
  for (const std::uint64_t prime : primes) {
    fields_.emplace_back(Modulus(prime));
    fmpz_mul_ui(product_.raw(), product_.raw(), prime);
  }
  if (primes.size() > kMostPrimesInLanes) {
    tree_ = std::make_shared<const Tree>(primes);
  } else {
    cofactors_ = cofactor_digits(primes, product_, radix);
    for (std::size_t k = 0; k < primes.size(); ++k)
      units_[k] = fields_[k].inverse(cofactor_residue(primes, fields_[k]));
  }
  set_multiplier(multiplier);
}

void VectorCrt::set_multiplier(const Integer& multiplier) {
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    const VectorField& field = fields_[k];
    weights_[k] =
        field.product(units_[k], field.balanced(multiplier.residue(field.modulus().prime())));
  }
}

void VectorCrt::weigh(Strided<const Residue> residues, std::size_t count, Balanced* group) const {
  double multiple[kGroup] = {};
  for (std::size_t k = 0; k < fields_.size(); ++k, group += kGroup) {
    std::fill(group + count, group + kGroup, 0);
    fields_[k].from_residues(group, {residues[k], count});
    fields_[k].scale(group, {group, kGroup}, weights_[k]);
    const double reciprocal = fields_[k].lane_prime().reciprocal;
    for (std::size_t i = 0; i < kGroup; ++i) multiple[i] += group[i] * reciprocal;
  }
  for (std::size_t i = 0; i < kGroup; ++i) group[i] = -std::round(multiple[i]);
}

void VectorCrt::rebuild(std::span<const Residue> residues, Words& integers) const {
  if (tree_) return rebuild_by_tree(residues, integers);
  const std::size_t count = residues.size() / fields_.size();
  const std::size_t length = (cofactors_.length() + 5) / 4 * 4;
  const bool is_decimal = radix_ == Radix::kDecimal;
  BalancedVector group(cofactors_.size() * kGroup);
  std::vector<std::int64_t> sums(2 * kGroup * length);
  integers.reserve(integers.size() + count * ((is_decimal ? length : length / 4 * 3) + 1));
  for (std::size_t first = 0; first < count; first += kGroup) {
    const std::size_t present = std::min(kGroup, count - first);
    weigh({&residues[first], count}, present, group.data());
    fields_.front().kernels().digit_sums(sums.data(), group.data(), cofactors_.digits(),
                                         cofactors_.size(), cofactors_.length());
    if (is_decimal) {
      append_from_decimal_sums(sums.data(), length, present, integers);
      continue;
    }
    for (std::size_t i = 0; i < present; ++i) append_from_digit_sums(&sums[i], length, integers);
  }
}

void VectorCrt::rebuild_by_tree(std::span<const Residue> residues, Words& integers) const {
  const std::size_t count = residues.size() / fields_.size();
  std::vector<mp_limb_t> column(fields_.size());
  Integer integer;
  fmpz_comb_temp_t scratch;
  fmpz_comb_temp_init(scratch, tree_->comb);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      const VectorField& field = fields_[k];
      column[k] = field.modulus().multiply(residues[k * count + i], field.residue(weights_[k]));
    }
    fmpz_multi_CRT_ui(integer.raw(), column.data(), tree_->comb, scratch, 1);
    const Words words = radix_ == Radix::kDecimal ? decimal_words_of(integer) : to_words(integer);
    if (radix_ == Radix::kDecimal)
      integers.push_back(2 * words.size() + (integer.sign() < 0 ? 1 : 0));
    integers.append_range(words);
  }
  fmpz_comb_temp_clear(scratch);
}

}  // namespace telescope
