// Modular arithmetic in lanes of doubles, for processors with fused multiply-add.
//
// Included in the namespace of a variant, after its `Vector`, `WordVector` and their primitives.
// All numbers are integers. A bound "|x| <= B" means |x| <= B (p + 1), so balanced numbers have the
// bound 1/2. No prime lies between 2^50 - 27 and 2^50, which leaves room for the terms of lower
// order.

/// Adding this to a number of magnitude below 2^51 rounds it to an integer, which then stands in
/// the low bits.
constexpr double kRounder = 0x1.8p52;

/// A sum of at most kSumTerms products, held exactly in two parts.
///
/// `high` starts at an anchor 1.5 * 2^k and stays in its binade while the sum is below 2^(k-1).
/// Each step adds to it a multiple of 2^(k-52), and to `low` the rest of the product, at most
/// 2^(k-53).
struct ExactSum {
  Vector high;
  Vector low;

  TELESCOPE_LANE_INLINE void add(Vector a, Vector b) {
    const Vector next = fused_add(a, b, high);
    low = low + fused_add(a, b, high - next);
    high = next;
  }
};
constexpr std::size_t kSumTerms = 8;

class Field {
 public:
  TELESCOPE_LANE_INLINE explicit Field(const LanePrime& prime)
      : prime_(broadcast(prime.value)), reciprocal_(broadcast(prime.reciprocal)) {}

  /// The balanced form of any x below 2^53: the quotient is off by less than 1/2 + 1/p.
  TELESCOPE_LANE_INLINE Vector reduce(Vector x) const { return remainder(x); }

  /// For |a| <= A and |b| <= B with A B <= 2, the product has magnitude at most 1/2 + A B / 4.
  ///
  /// The quotient is below 2^51, and suffers two relative errors of 2^-53 before it is rounded.
  /// What the first product loses to rounding is found exactly by the second.
  TELESCOPE_LANE_INLINE Vector multiply(Vector a, Vector b) const {
    const Vector high = a * b;
    return remainder(high) - fused_subtract(a, b, high);
  }

  /// `a * b + c` for |c| <= 2, with the bound of `multiply`.
  TELESCOPE_LANE_INLINE Vector multiply_add(Vector a, Vector b, Vector c) const {
    const Vector high = fused_add(a, b, c);
    return remainder(high) + (c - fused_subtract(a, b, high));
  }

  /// An empty sum of products of balanced numbers. Eight of them stay below 2 (p + 1)^2 < 2^101.
  using Sum = ExactSum;
  TELESCOPE_LANE_INLINE static Sum start_sum() { return {broadcast(kAnchor), broadcast(0)}; }

  /// The balanced form of `sum + c`, for |c| <= 2. The three parts are below 2^50, 2^52 and 2^51.
  TELESCOPE_LANE_INLINE Vector finish_sum(const Sum& sum, Vector c) const {
    return reduce(remainder(sum.high - broadcast(kAnchor)) + (sum.low + c));
  }

  TELESCOPE_LANE_INLINE Vector from_words(const std::uint64_t* words) const {
    const Vector rounder = broadcast(kRounder);
    return reduce(from_bits(load_words(words) + to_bits(rounder)) - rounder);
  }

  TELESCOPE_LANE_INLINE void to_words(Vector x, std::uint64_t* words) const {
    const Vector rounder = broadcast(kRounder);
    x = reduce(x);
    store_words(to_bits(x + where_negative(x, prime_) + rounder) - to_bits(rounder), words);
  }

 private:
  static constexpr double kAnchor = 0x1.8p102;

  /// x less a nearby multiple of p, for |x| < 2^51. It is exact, being an integer below 2^53.
  TELESCOPE_LANE_INLINE Vector remainder(Vector x) const {
    const Vector rounder = broadcast(kRounder);
    return fused_subtract(fused_add(x, reciprocal_, rounder) - rounder, prime_, x);
  }

  Vector prime_;
  Vector reciprocal_;
};

/// An integer `high * 2^48 + low`: a sum of up to 4096 products of a balanced number and a digit.
class DigitSum {
 public:
  TELESCOPE_LANE_INLINE void clear() {
    high_ = low_ = to_bits(broadcast(0));
    part_ = empty();
  }

  /// Eight products stay below 2^99, and their low parts below 2^51.
  TELESCOPE_LANE_INLINE void add(Vector a, Vector digit) { part_.add(a, digit); }

  /// Due after every kSumTerms products. Within a binade, bits differ as the numbers do.
  TELESCOPE_LANE_INLINE void settle() {
    high_ = high_ + (to_bits(part_.high) - to_bits(empty().high));
    low_ = low_ + (to_bits(part_.low) - to_bits(empty().low));
    part_ = empty();
  }

  TELESCOPE_LANE_INLINE void store(std::int64_t* high, std::int64_t* low) const {
    store_words(high_, reinterpret_cast<std::uint64_t*>(high));
    store_words(low_, reinterpret_cast<std::uint64_t*>(low));
  }

 private:
  TELESCOPE_LANE_INLINE static ExactSum empty() {
    return {broadcast(0x1.8p100), broadcast(kRounder)};
  }

  WordVector high_;
  WordVector low_;
  ExactSum part_;
};
