#include "core/arithmetic/modulus.hpp"

#include <mutex>
#include <vector>

#include "core/errors.hpp"

namespace telescope {

Residue Modulus::inverse(Residue a) const {
  if (a == 0) throw Unlucky("a division by zero modulo a prime");
  return n_invmod(a, raw_.n);
}

std::uint64_t working_prime(std::size_t index) {
  constexpr std::uint64_t kStep = std::uint64_t{1} << kWorkingPrimeTwos;
  static std::mutex mutex;
  static std::vector<std::uint64_t> found;
  const std::lock_guard lock(mutex);
  while (found.size() <= index) {
    std::uint64_t candidate = (found.empty() ? (std::uint64_t{1} << 50) + 1 : found.back()) - kStep;
    while (n_is_prime(candidate) == 0) candidate -= kStep;
    found.push_back(candidate);
  }
  return found[index];
}

std::uint64_t random_prime(Random& random) {
  constexpr std::uint64_t kLow = std::uint64_t{1} << 61;
  while (true) {
    const std::uint64_t candidate = (kLow + random.below(kLow)) | 1;
    if (n_is_prime(candidate) != 0) return candidate;
  }
}

}  // namespace telescope
