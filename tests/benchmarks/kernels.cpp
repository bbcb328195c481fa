// Each vector kernel against the same work through FLINT's scalar nmod functions.
//
// Prints the least CPU time of several runs, and the ratio. TELESCOPE_KERNEL chooses the variant.
#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <functional>

#include "core/arithmetic/modular_polynomial.hpp"
#include "core/modular/digits.hpp"
#include "core/modular/euclid.hpp"
#include "core/modular/lanes/kernel.hpp"
#include "core/modular/transform.hpp"

namespace telescope {
namespace {

using Work = std::function<void()>;
using Scalars = std::vector<mp_limb_t>;

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

double least_seconds(const Work& work) {
  double least = 1e9;
  for (std::size_t round = 0, calls = 1; round < 10;) {
    const double start = thread_seconds();
    for (std::size_t call = 0; call < calls; ++call) work();
    const double spent = thread_seconds() - start;
    if (spent < 0.002) {
      calls *= 2;
    } else {
      least = std::min(least, spent / calls);
      ++round;
    }
  }
  return least;
}

void compare(const std::string& name, const Work& in_lanes, const Work& by_flint) {
  const double vector = least_seconds(in_lanes);
  const double scalar = least_seconds(by_flint);
  fmt::print("| {:<44} | {:>10.2f} | {:>10.2f} | {:>5.1f} |\n", name, 1e6 * vector, 1e6 * scalar,
             scalar / vector);
}

/// Random residues, in the forms of both sides.
struct Operand {
  Operand(const VectorField& field, std::size_t size) {
    static Random random(1);
    while (scalars.size() < size) scalars.push_back(1 + random.below(field.modulus().prime() - 1));
    for (const Residue residue : scalars) lanes.push_back(field.balanced(residue));
  }

  Scalars scalars;
  BalancedVector lanes;
};

mp_limb_t scalar_dot(const mp_limb_t* a, const mp_limb_t* b, slong size, nmod_t mod) {
#if __FLINT_RELEASE >= 30200
  return _nmod_vec_dot(a, b, size, mod, _nmod_vec_dot_params(size, mod));
#else
  return _nmod_vec_dot(a, b, size, mod, _nmod_vec_dot_bound_limbs(size, mod));
#endif
}

void compare_arrays(const VectorField& field) {
  constexpr std::size_t kSize = 1024;
  const nmod_t mod = field.modulus().raw();
  const Operand a(field, kSize);
  const Operand b(field, kSize);
  Operand c(field, kSize);
  compare(
      "pointwise product, 1024", [&] { field.multiply(c.lanes.data(), a.lanes, b.lanes.data()); },
      [&] {
        for (std::size_t i = 0; i < kSize; ++i)
          c.scalars[i] = nmod_mul(a.scalars[i], b.scalars[i], mod);
      });
  compare(
      "adding a multiple, 1024",
      [&] { field.add_scaled(c.lanes.data(), c.lanes, a.lanes.data(), b.lanes[0]); },
      [&] {
        _nmod_vec_scalar_addmul_nmod(c.scalars.data(), a.scalars.data(), kSize, b.scalars[0], mod);
      });
  compare(
      "dot product, 1024", [&] { c.lanes[0] = field.dot(a.lanes, b.lanes.data()); },
      [&] { c.scalars[0] = scalar_dot(a.scalars.data(), b.scalars.data(), kSize, mod); });
  Scalars prefix(kSize + 1, 1);
  compare(
      "batched inversion, 1024", [&] { field.invert(c.lanes); },
      [&] {
        for (std::size_t i = 0; i < kSize; ++i)
          prefix[i + 1] = nmod_mul(prefix[i], a.scalars[i], mod);
        mp_limb_t inverse = n_invmod(prefix[kSize], mod.n);
        for (std::size_t i = kSize; i-- > 0; inverse = nmod_mul(inverse, a.scalars[i], mod))
          c.scalars[i] = nmod_mul(inverse, prefix[i], mod);
      });
}

void compare_transforms(const VectorField& field, std::size_t size) {
  const nmod_t mod = field.modulus().raw();
  Transform transform(field);
  Scalars twiddles;
  for (std::size_t i = 0; i < size; i += 2) twiddles.push_back(field.residue(transform.point(i)));
  Operand a(field, size);
  const Operand b(field, size);
  compare(
      fmt::format("transform, {}", size), [&] { transform.forward(a.lanes); },
      [&] {
        for (std::size_t half = size / 2; half > 0; half /= 2) {
          for (std::size_t block = 0; 2 * half * block < size; ++block) {
            mp_limb_t* low = &a.scalars[2 * half * block];
            for (std::size_t i = 0; i < half; ++i) {
              const mp_limb_t product = nmod_mul(low[half + i], twiddles[block], mod);
              low[half + i] = nmod_sub(low[i], product, mod);
              low[i] = nmod_add(low[i], product, mod);
            }
          }
        }
      });
  Scalars product(2 * size);
  compare(
      fmt::format("product of polynomials, {}", size), [&] { transform.product(a.lanes, b.lanes); },
      [&] { _nmod_poly_mul(product.data(), a.scalars.data(), size, b.scalars.data(), size, mod); });
}

void compare_linear_algebra(const VectorField& field, std::size_t size) {
  constexpr std::size_t kPoints = 64;
  constexpr std::size_t kRows = 4;
  const nmod_t mod = field.modulus().raw();
  const Operand entries(field, (size + 1) * size * kPoints);
  const Operand rows(field, kRows * size * kPoints);
  Operand out(field, kRows * size * kPoints);
  nmod_mat_t matrix;
  nmod_mat_init(matrix, size, size, mod.n);
  compare(
      fmt::format("systems of size {} at 64 points", size),
      [&] {
        field.solve({kPoints,
                     size,
                     {entries.lanes.data(), kPoints},
                     {out.lanes.data(), kPoints},
                     &out.lanes[size * kPoints]});
      },
      [&] {
        for (std::size_t point = 0; point < kPoints; ++point) {
          const mp_limb_t* next = &entries.scalars[point * (size + 1) * size];
          for (std::size_t i = 0; i < size; ++i, next += size)
            std::copy_n(next, size, &nmod_mat_entry(matrix, i, 0));
          nmod_mat_solve_vec(out.scalars.data(), matrix, next);
        }
      });
  nmod_mat_t left;
  nmod_mat_t product;
  nmod_mat_init(left, kRows, size, mod.n);
  nmod_mat_init(product, kRows, size, mod.n);
  for (std::size_t i = 0; i < kRows; ++i)
    std::copy_n(&rows.scalars[i * size], size, &nmod_mat_entry(left, i, 0));
  compare(
      fmt::format("4 rows times a matrix of size {} at 64 points", size),
      [&] {
        field.multiply_rows({.points = kPoints,
                             .count = kRows,
                             .inner = size,
                             .columns = size,
                             .rows = {rows.lanes.data(), kPoints},
                             .matrix = entries.lanes.data(),
                             .products = {out.lanes.data(), kPoints}});
      },
      [&] {
        for (std::size_t point = 0; point < kPoints; ++point) nmod_mat_mul(product, left, matrix);
      });
  for (nmod_mat_struct* used : {matrix, left, product}) nmod_mat_clear(used);
}

void compare_euclid(const VectorField& field, std::size_t length) {
  const Modulus& modulus = field.modulus();
  const Coefficients a = field.residues(Operand(field, length).lanes);
  const Coefficients b = field.residues(Operand(field, length - 1).lanes);
  const ModularPolynomial first(a, modulus);
  const ModularPolynomial second(b, modulus);
  ModularPolynomial out({}, modulus);
  compare(
      fmt::format("Gcd, length {}", length), [&] { monic_gcd(a, b, modulus); },
      [&] { nmod_poly_gcd(out.raw(), first.raw(), second.raw()); });
  compare(
      fmt::format("Inverse modulo a polynomial, length {}", length),
      [&] { inverse_modulo(field, field.balanced(b), field.balanced(a)); },
      [&] { nmod_poly_invmod(out.raw(), second.raw(), first.raw()); });
}

void compare_remaindering(const VectorField& field, std::size_t prime_count) {
  constexpr std::size_t kIntegers = 64;
  std::vector<std::uint64_t> primes;
  primes.reserve(prime_count);
  for (std::size_t k = 0; k < prime_count; ++k) primes.push_back(working_prime(k));
  std::vector<Residue> residues;
  for (const Residue residue : Operand(field, prime_count * kIntegers).scalars)
    residues.push_back(residue / 2);
  const VectorCrt crt(primes, 1);
  fmpz_comb_t comb;
  fmpz_comb_temp_t scratch;
  fmpz_comb_init(comb, reinterpret_cast<const mp_limb_t*>(primes.data()), prime_count);
  fmpz_comb_temp_init(scratch, comb);
  Integer integer;
  Words words;
  compare(
      fmt::format("64 integers from {} primes", prime_count),
      [&] {
        words.clear();
        crt.rebuild(residues, words);
      },
      [&] {
        const auto* column = reinterpret_cast<const mp_limb_t*>(residues.data());
        for (std::size_t i = 0; i < kIntegers; ++i)
          fmpz_multi_CRT_ui(integer.raw(), column + i * prime_count, comb, scratch, 1);
      });
  fmpz_comb_temp_clear(scratch);
  fmpz_comb_clear(comb);
}

}  // namespace
}  // namespace telescope

int main() {
  using namespace telescope;
  const VectorField field((Modulus(working_prime(0))));
  fmt::print("| {:<44} | {:>10} | {:>10} | Ratio |\n|---|---|---|---|\n", "Work",
             kernel_name() + ", us", "FLINT, us");
  compare_arrays(field);
  for (const std::size_t size : {512, 4096}) compare_transforms(field, size);
  for (const std::size_t size : {8, 32}) compare_linear_algebra(field, size);
  for (const std::size_t length : {16, 256, 2048}) compare_euclid(field, length);
  for (const std::size_t primes : {20, 200}) compare_remaindering(field, primes);
}
