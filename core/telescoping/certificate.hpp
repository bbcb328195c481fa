// Primitives in a form that does not depend on the reduction, and their exact verification.
#pragma once

#include "core/telescoping/module_at_probes.hpp"

namespace telescope {

/// The primitive of a derivative. Primitives differ by constants of the module; this one lacks, in
/// its expansion at infinity, every term with which a constant can begin. Terms are ordered by
/// falling degree, then by the basis. Throws Inconsistent if the element is no derivative.
Element normalized_primitive(ModuleAtProbes& probed, const Element& derivative);

/// Whether one row is the derivative in x of another. It expands both over Q, and takes no gcd with
/// a numerator of the primitive, which may be very large.
bool is_primitive_of(const Module& module, const FractionVector& primitive,
                     const FractionVector& derivative);

/// Whether `T f` is the sum of the derivatives of `certificates[k]` by the k-th variable of
/// integration. It expands both sides over Q, and uses neither a reduction nor a random choice.
class CertificateChecker {
 public:
  explicit CertificateChecker(const Module& module)
      : module_(module), images_(integrand_images(module, module.variables.integrals)) {}

  bool proves(const Operator& telescoper, std::span<const FractionVector> certificates);

 private:
  const Module& module_;
  MonomialImages<FractionVector> images_;
};

}  // namespace telescope
