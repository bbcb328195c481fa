#include "core/modular/lanes/field.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/errors.hpp"

namespace telescope {
namespace {

/// Room for one call of a kernel. It is kept, because fresh pages cost more than most kernels.
Balanced* kernel_scratch(std::size_t size) {
  thread_local BalancedVector scratch;
  if (scratch.size() < size) scratch = BalancedVector(size);
  return scratch.data();
}

}  // namespace

VectorField::VectorField(const Modulus& modulus, const KernelTable& kernels)
    : modulus_(modulus), kernels_(&kernels) {
  if (modulus.prime() >> 50 != 0) throw std::logic_error("a prime is too large for vector lanes");
  const auto value = static_cast<double>(modulus.prime());
  prime_ = {modulus.prime(), value, 1 / value};
}

Balanced VectorField::inverse(Balanced a) const {
  if (a == 0) throw Unlucky("a division by zero modulo a prime");
  return balanced_inverse(prime_, a);
}

BalancedVector VectorField::balanced(std::span<const Residue> a) const {
  BalancedVector result(a.size());
  from_residues(result.data(), a);
  return result;
}

std::vector<Residue> VectorField::residues(In a) const {
  std::vector<Residue> result(a.size());
  to_residues(result.data(), a);
  return result;
}

BalancedVector VectorField::powers(Balanced base, std::size_t count) const {
  BalancedVector result(count);
  if (count > 0) result[0] = 1;
  for (std::size_t known = 1; known < count; known *= 2, base = product(base, base))
    scale(&result[known], {result.data(), std::min(known, count - known)}, base);
  return result;
}

bool VectorField::invert(std::span<Balanced> a) const {
  return kernels_->invert(prime_, a.data(), a.size(), kernel_scratch(2 * (a.size() + kGroup)));
}

void VectorField::multiply_rows(const RowProducts& job) const {
  kernels_->multiply_rows(prime_, job, kernel_scratch(job.count * job.inner * kGroup));
}

bool VectorField::solve(const PointSystems& job) const {
  // More groups share each inversion, but should stay in the L2 cache together.
  constexpr std::size_t kCachedNumbers = 40000;
  const std::size_t numbers = (job.size * (job.size + 2) + 3) * kGroup;
  const std::size_t groups = std::clamp<std::size_t>(kCachedNumbers / numbers, 1, 16);
  return kernels_->solve(prime_, job, groups, kernel_scratch(groups * numbers));
}

}  // namespace telescope
