// Discrete logarithms among the roots of unity of order 2^24.
#pragma once

#include <optional>
#include <unordered_map>

#include "core/modular/transform.hpp"

namespace telescope {

/// Pohlig and Hellman's method, a byte at a time. The base is the transform's root of that order.
class DiscreteLogarithm {
 public:
  explicit DiscreteLogarithm(const Transform& transform);

  /// Below 2^24; none if the value is no power of the base.
  std::optional<std::uint32_t> operator()(Residue value) const;

 private:
  static_assert(kWorkingPrimeTwos == 24);
  Modulus modulus_;
  std::unordered_map<Residue, std::uint32_t> bytes_;  ///< The logarithms in the group of order 256.
  std::vector<Residue> undo_[2];  ///< The base to minus each value of the two lower bytes.
};

}  // namespace telescope
