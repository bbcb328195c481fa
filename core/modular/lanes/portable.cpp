// The kernels for any processor: one lane, and products in integers, so no fused multiply-add.
#include "core/modular/lanes/kernels.hpp"

namespace telescope {
namespace portable_lanes {

constexpr const char* kName = "portable";
constexpr std::size_t kLanes = 1;
constexpr std::size_t kSumTerms = 8;
using Vector = double;

inline Vector broadcast(double x) { return x; }
inline Vector load(const double* from) { return *from; }
inline void store(Vector x, double* to) { *to = x; }
inline Vector where_zero(Vector x, Vector value) { return x == 0 ? value : 0; }
template <std::size_t kCount>
void deinterleave(Vector* /*vectors*/) {}

/// A double that holds an integer, modulo 2^64.
inline std::uint64_t low_word(double x) { return static_cast<std::int64_t>(x); }

/// Has the interface of the Field in fused.inc, and meets its bounds.
class Field {
 public:
  /// A sum of products, known roughly and also modulo 2^64.
  struct Sum {
    double rough;
    std::uint64_t low;

    void add(Vector a, Vector b) {
      rough += a * b;
      low += low_word(a) * low_word(b);
    }
  };

  explicit Field(const LanePrime& prime) : prime_(prime) {}

  Vector reduce(Vector x) const { return remainder({x, low_word(x)}); }
  Vector multiply(Vector a, Vector b) const {
    return finish_sum({a * b, low_word(a) * low_word(b)}, 0);
  }
  Vector multiply_add(Vector a, Vector b, Vector c) const {
    return finish_sum({a * b, low_word(a) * low_word(b)}, c);
  }
  static Sum start_sum() { return {0, 0}; }
  Vector finish_sum(const Sum& sum, Vector c) const { return reduce(remainder(sum) + c); }

  Vector from_words(const std::uint64_t* words) const {
    return reduce(static_cast<double>(static_cast<std::int64_t>(*words)));
  }
  void to_words(Vector x, std::uint64_t* words) const {
    const auto balanced = static_cast<std::int64_t>(reduce(x));
    *words = balanced + (balanced < 0 ? prime_.word : 0);
  }

 private:
  /// The quotient is below 2^51 and off by less than 3, so the low word tells the remainder.
  Vector remainder(const Sum& sum) const {
    constexpr double kRounder = 0x1.8p52;
    const double quotient = sum.rough * prime_.reciprocal + kRounder - kRounder;
    return static_cast<double>(
        static_cast<std::int64_t>(sum.low - low_word(quotient) * prime_.word));
  }

  LanePrime prime_;
};

class DigitSum {
 public:
  void add(Vector a, Vector digit) {
    sum_ += __int128_t{static_cast<std::int64_t>(a)} * static_cast<std::int64_t>(digit);
  }
  void clear() { sum_ = 0; }
  void settle() {}
  void store(std::int64_t* high, std::int64_t* low) const {
    *high = static_cast<std::int64_t>(sum_ >> kDigitBits);
    *low = static_cast<std::int64_t>(sum_ & ((std::int64_t{1} << kDigitBits) - 1));
  }

 private:
  __int128_t sum_ = 0;
};

#include "core/modular/lanes/kernels.inc"

}  // namespace portable_lanes

const KernelTable& portable_kernels() { return portable_lanes::kKernels; }

}  // namespace telescope
