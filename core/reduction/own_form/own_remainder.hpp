// The remainder as a reduction's own paper defines it.
#pragma once

#include "core/reduction/system.hpp"

namespace telescope {

struct OwnRemainder {
  /// Their sum is the element less a derivative.
  std::vector<Element> parts;
  /// Whether the sum is zero for every derivative.
  bool decides = true;
};

/// A reduction that keeps its remainders as elements of the module.
class WithOwnRemainder {
 public:
  virtual ~WithOwnRemainder() = default;

  /// The system has x among its places.
  virtual OwnRemainder own_remainder(const Element& element) = 0;
};

}  // namespace telescope
