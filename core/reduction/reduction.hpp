// The one interface of the reductions, and the list of them.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "core/reduction/system.hpp"

namespace telescope {

/// Decides which elements of a system are derivatives. The system outlives it.
class Reduction {
 public:
  virtual ~Reduction() = default;

  /// A map that is linear over K, across all calls, and vanishes exactly on the derivatives of
  /// elements of K(x)^n. A short vector counts as padded with zeros.
  virtual ScalarVector coordinates(const Element& element) = 0;

  /// The same for many elements, on all threads where the reduction can.
  virtual std::vector<ScalarVector> coordinates_of_all(std::span<const Element> elements) {
    std::vector<ScalarVector> rows;
    for (const Element& element : elements) rows.push_back(coordinates(element));
    return rows;
  }

  /// For an element whose coordinates vanish: one of which it is the derivative.
  virtual Element primitive(const Element& derivative) = 0;

  /// The `coordinate_limit` for a system whose elements differ within the first `leading`
  /// coordinates.
  virtual std::size_t coordinate_limit(std::size_t /*leading*/) const { return SIZE_MAX; }
};

/// A kind of reduction, with all else that telescoping asks about a system.
struct Method {
  std::string_view name;
  /// Whether it takes only modules of algebraic functions.
  bool algebraic_only;
  std::unique_ptr<Reduction> (*make)(const System& system);
  /// A basis of the elements whose derivative is zero. `made` is what `make` gave for the system.
  std::vector<Element> (*constants)(const System& system, Reduction& made);
  /// Whether an element is no derivative even among the Laurent series at a place. In a sum, the
  /// same for a difference and the orbit that starts there.
  bool (*has_residue)(const System& system, int place, const Element& element);

  bool applies_to(const Module& module) const { return !algebraic_only || module.field; }
};

/// Those for integrals. The first applies to every module.
std::span<const Method> reduction_methods();
/// Those for sums, likewise.
std::span<const Method> summation_methods();
/// The one list or the other.
std::span<const Method> methods_for(const Module& module);

/// Throws InputError if there is no such method, or if it does not apply.
const Method& method_named(std::string_view name, const Module& module);

/// A local exponent up to this size is followed to its end. A larger one is refused.
constexpr std::int64_t kLargestExponent = 100000;

/// Throws InputError for an integer exponent past that limit.
void require_exponent_in_range(std::int64_t exponent);

}  // namespace telescope
