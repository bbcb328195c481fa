// Lower poles for a system, by dividing its basis elements by powers of the places.
//
// The confinement leaves a space of the rank times the degree of the system's denominator, and each
// order of a pole past the first brings as many relations in it as the rank. Yet in a connection of
// simple elements a high order mostly means no more than that they vanish to different orders
// there.
#pragma once

#include <optional>

#include "core/reduction/system.hpp"

namespace telescope {

class RescaledSystem {
 public:
  /// The original outlives this. It is kept where rescaling would not pay.
  explicit RescaledSystem(const System& original);

  /// With the same places.
  const System& system() const { return rescaled_ ? *rescaled_ : original_; }
  Element from_original(Element element) const;
  Element to_original(Element element) const;

 private:
  /// Sets the weights at one place, and gives the order of its pole with them.
  int lower_pole(std::size_t place);
  System with_orders(std::vector<int> orders) const;

  const System& original_;
  /// For each basis element, the exponents of the places by which it is divided.
  std::vector<std::vector<int>> weights_;
  std::optional<System> rescaled_;
  UnivariateVector divisors_;  ///< Those products of places, if it is rescaled.
};

}  // namespace telescope
