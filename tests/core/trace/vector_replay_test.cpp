// The vector replay of random programs against their meaning in scalar arithmetic.
#include <gtest/gtest.h>

#include <optional>

#include "core/modular/lanes/kernel.hpp"
#include "core/trace/replay.hpp"

namespace telescope {
namespace {

Program arbitrary_program(Random& random) {
  constexpr std::uint32_t kRegisters = 9;
  Program program{3, kRegisters + 1, kRegisters, {-1, 7, power(Integer(-3), 101)}, {}};
  const auto pick = [&](std::uint32_t bound) -> std::uint32_t { return random.below(bound); };
  for (std::uint32_t r = 0; r < kRegisters; ++r)
    program.code.push_back(Instruction{r < 6 ? Opcode::kInput : Opcode::kConstant, r, {r % 3}});
  program.code.push_back(Instruction{Opcode::kInvert, 3, {0}});
  for (int i = 0; i < 60; ++i) {
    const auto opcode = static_cast<Opcode>(
        random.between(static_cast<int>(Opcode::kNegate), static_cast<int>(Opcode::kScaleAdd)));
    const std::uint32_t a = pick(kRegisters);
    const std::uint32_t b = (a + 1 + pick(kRegisters - 1)) % kRegisters;
    const std::uint32_t c = pick(opcode == Opcode::kScaleAdd ? 3 : kRegisters);
    program.code.push_back(Instruction{opcode, pick(kRegisters), {a, b, c}});
  }
  for (std::uint32_t r = 0; r < kRegisters; ++r)
    program.code.push_back(Instruction{Opcode::kOutput, r, {r}});
  return program;
}

/// The outputs at one point; none if it divides by zero.
std::optional<std::vector<Residue>> scalar_meaning(const Program& program, const Modulus& modulus,
                                                   const std::vector<Residue>& inputs) {
  std::vector<Residue> r(program.registers);
  std::vector<Residue> outputs(program.outputs);
  for (const auto& [opcode, target, operand] : program.code) {
    const auto [a, b, c] = operand;
    const auto constant = [&](std::size_t i) {
      return program.constants[i].residue(modulus.prime());
    };
    const Residue product = modulus.multiply(r[a], r[b]);
    if (opcode == Opcode::kInvert && r[a] == 0) return std::nullopt;
    if (opcode == Opcode::kOutput) outputs[target] = r[a];
    if (opcode == Opcode::kInput) r[target] = inputs[a];
    if (opcode == Opcode::kConstant) r[target] = constant(a);
    if (opcode == Opcode::kNegate) r[target] = modulus.negate(r[a]);
    if (opcode == Opcode::kInvert) r[target] = modulus.inverse(r[a]);
    if (opcode == Opcode::kAdd) r[target] = modulus.add(r[a], r[b]);
    if (opcode == Opcode::kSubtract) r[target] = modulus.subtract(r[a], r[b]);
    if (opcode == Opcode::kMultiply) r[target] = product;
    if (opcode == Opcode::kMultiplyAdd) r[target] = modulus.add(r[c], product);
    if (opcode == Opcode::kMultiplySubtract) r[target] = modulus.subtract(r[c], product);
    if (opcode == Opcode::kScaleAdd)
      r[target] = modulus.add(r[b], modulus.multiply(r[a], constant(c)));
  }
  return outputs;
}

/// Returns how many points were lucky.
std::size_t compare_with_meaning(const Modulus& modulus, std::size_t points, Random& random) {
  const Program program = arbitrary_program(random);
  const Residue p = modulus.prime();
  const Residue extremes[] = {0, 1, p - 1, p / 2, p / 2 + 1};
  std::vector<Residue> inputs(3 * points);
  for (Residue& input : inputs)
    input = random.below(4) == 0 ? extremes[random.below(5)] : random.below(p);
  const Samples samples = replay(program, modulus, inputs, points);
  std::vector<std::size_t> unlucky;
  for (std::size_t k = 0; k < points; ++k) {
    const auto outputs =
        scalar_meaning(program, modulus, {inputs[k], inputs[points + k], inputs[2 * points + k]});
    if (!outputs) unlucky.push_back(k);
    for (std::size_t j = 0; outputs && j < program.outputs; ++j)
      EXPECT_EQ(samples.values[j * points + k], (*outputs)[j]) << p << " at point " << k;
  }
  EXPECT_EQ(samples.unlucky, unlucky);
  return points - unlucky.size();
}

TEST(VectorReplay, EveryKernelAgreesWithScalarArithmetic) {
  const std::string before = kernel_name();
  for (const std::string& kernel : available_kernels()) {
    SCOPED_TRACE(kernel);
    select_kernel(kernel);
    Random random(5);
    std::size_t lucky = 0;
    for (const std::uint64_t prime : {working_prime(0), (std::uint64_t{1} << 50) - 27,
                                      std::uint64_t{1000003}, std::uint64_t{101}})
      for (const std::size_t points : {0, 1, 5, 32, 131, 300})
        lucky += compare_with_meaning(Modulus(prime), points, random);
    EXPECT_GT(lucky, 1000U);
  }
  select_kernel(before);
}

}  // namespace
}  // namespace telescope
