// Each kernel of each variant that the processor has, against the portable one. It needs no other
// part of the project and no library, so a cross-compiler alone can build it: see run.sh.
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <random>
#include <string>

#include "core/modular/lanes/table.hpp"

namespace telescope {
namespace {

using Numbers = std::vector<Balanced>;
using Residues = std::vector<std::uint64_t>;

constexpr std::int64_t kPrime = (std::int64_t{1} << 50) - 27;  // The largest that the kernels take.
constexpr LanePrime kLanePrime{kPrime, kPrime, 1.0 / kPrime};

/// The calls of one variant on seeded numbers, and all that they give, as residues.
class Trial {
 public:
  /// With `strained`, the numbers lie near the ends of their range.
  Trial(const KernelTable& kernels, bool strained) : kernels_(kernels), strained_(strained) {}

  Residues take() { return std::move(found_); }

  void arrays() {
    for (const std::size_t size : {1, 2, 7, 16, 37, 300}) {
      const Numbers a = numbers(size);
      const Numbers b = numbers(size);
      Numbers out(size);
      Numbers scratch(2 * (size + kGroup));
      kernels_.multiply(kLanePrime, out.data(), a.data(), b.data(), size);
      keep(out);
      kernels_.scale(kLanePrime, out.data(), a.data(), b[0], size);
      keep(out);
      kernels_.add_scaled(kLanePrime, out.data(), a.data(), b.data(), a[0], size);
      keep(out);
      keep({kernels_.dot(kLanePrime, a.data(), b.data(), size)});
      Residues words(size);
      kernels_.to_residues(kLanePrime, words.data(), a.data(), size);
      found_.insert(found_.end(), words.begin(), words.end());
      kernels_.from_residues(kLanePrime, out.data(), words.data(), size);
      keep(out);
      if (size == 37) out[20] = 0;
      found_.push_back(kernels_.invert(kLanePrime, out.data(), size, scratch.data()));
      keep(out);
      const Numbers rows = numbers(19 * size);
      kernels_.combine(kLanePrime, out.data(), size, {rows.data(), size}, numbers(19).data(), 19);
      keep(out);
    }
  }

  /// A layer is the same function of its twiddles at any width, whatever they are.
  void transforms() {
    for (const std::size_t size : {64, 128, 512, 4096, 8192}) {
      const Numbers twiddles = numbers(4 * size);
      Numbers data = numbers(size);
      kernels_.forward(kLanePrime, data.data(), size, 3, twiddles.data());
      keep(data);
      data = numbers(size);
      kernels_.backward(kLanePrime, data.data(), size, 3, twiddles.data(), twiddles[0]);
      keep(data);
      kernels_.fold(kLanePrime, data.data(), size, twiddles.data(), 4, twiddles[1]);
      keep(data);
    }
  }

  void systems() {
    constexpr std::size_t kPoints = 48, kSize = 11, kCount = 2;
    const Numbers entries = numbers((kSize + 1) * kSize * kPoints);
    Numbers solutions(kSize * kPoints);
    Numbers determinant(kPoints);
    Numbers scratch(2 * (kSize * (kSize + 2) + 3) * kGroup);
    const ConstRows rows{entries.data(), kPoints};
    found_.push_back(kernels_.solve(
        kLanePrime, {kPoints, kSize, rows, {solutions.data(), kPoints}, determinant.data()}, 2,
        scratch.data()));
    keep(solutions);
    keep(determinant);
    const Numbers matrix = numbers(kSize * kSize * kPoints);
    Numbers products(kCount * kSize * kPoints);
    kernels_.multiply_rows(kLanePrime,
                           {kPoints,
                            kCount,
                            kSize,
                            kSize,
                            rows,
                            matrix.data(),
                            rows,
                            determinant.data(),
                            {products.data(), kPoints}},
                           scratch.data());
    keep(products);
  }

  void programs() {
    constexpr std::size_t kWidth = 40, kPoints = 37;
    constexpr std::uint32_t kRegisters = 6, kSteps = 200;
    const auto pick = [this] { return static_cast<std::uint32_t>(random_() % kRegisters); };
    std::vector<Instruction> code;
    for (std::uint32_t i = 0; i < kSteps; ++i) {
      const std::uint32_t target = i < kRegisters ? i : pick();
      const auto opcode = i < kRegisters ? Opcode::kInput : static_cast<Opcode>(random_() % 11);
      if (opcode != Opcode::kOutput)
        code.push_back(Instruction{opcode, target, {pick(), pick(), pick()}});
      code.push_back(Instruction{Opcode::kOutput, i, {target}});
    }
    Residues inputs(kRegisters * kPoints);
    for (std::uint64_t& input : inputs) input = random_() % kPrime;
    const Numbers constants = numbers(kRegisters);
    Residues outputs(kSteps * kPoints);
    Numbers registers(kRegisters * kWidth);
    Numbers scratch(3 * kWidth);
    std::string unlucky(kWidth, '\0');
    kernels_.replay(kLanePrime, {code,
                                 constants.data(),
                                 kWidth,
                                 kPoints,
                                 {inputs.data(), kPoints},
                                 {outputs.data(), kPoints},
                                 registers.data(),
                                 scratch.data(),
                                 unlucky.data()});
    found_.insert(found_.end(), outputs.begin(), outputs.end());
    found_.insert(found_.end(), unlucky.begin(), unlucky.end());
  }

  void digits() {
    constexpr std::size_t kTerms = 4093;
    const Numbers group = numbers(kTerms * kGroup);
    Numbers digits = numbers(kTerms);
    for (Balanced& digit : digits) digit = static_cast<std::int64_t>(digit / 4);
    std::int64_t sums[2 * kGroup];
    kernels_.digit_sums(sums, group.data(), digits.data(), kTerms, 1);
    for (std::size_t x = 0; x < kGroup; ++x) {
      const __int128_t sum = (__int128_t{sums[x]} << kDigitBits) + sums[kGroup + x];
      found_.insert(found_.end(),
                    {static_cast<std::uint64_t>(sum), static_cast<std::uint64_t>(sum >> 64)});
    }
  }

 private:
  Numbers numbers(std::size_t count) {
    Numbers result(count);
    for (Balanced& number : result) {
      const auto size =
          static_cast<std::int64_t>(kPrime / 2 - random_() % (strained_ ? 1000 : kPrime / 2));
      number = random_() % 2 == 0 ? size : -size;
    }
    return result;
  }

  /// A number out of range spoils the comparison, since the variants differ in how far.
  void keep(const Numbers& results) {
    for (const Balanced number : results) {
      const auto value = static_cast<std::int64_t>(number);
      found_.push_back(std::abs(value) <= kPrime / 2 + 1
                           ? (value + kPrime) % kPrime
                           : reinterpret_cast<std::uintptr_t>(&kernels_));
    }
  }

  const KernelTable& kernels_;
  const bool strained_;
  std::mt19937_64 random_{1};
  Residues found_;
};

bool agrees(const KernelTable& kernels, const char* part, void (Trial::*work)()) {
  bool same = true;
  std::size_t count = 0;
  for (const bool strained : {false, true}) {
    Trial tried(kernels, strained);
    Trial portable(portable_kernels(), strained);
    (tried.*work)();
    (portable.*work)();
    const Residues found = tried.take();
    same &= found == portable.take();
    count += found.size();
  }
  std::printf("%s, %s: %zu numbers %s\n", kernels.name, part, count, same ? "agree" : "DIFFER");
  return same;
}

}  // namespace
}  // namespace telescope

/// The argument names the variant that must be the processor's widest.
int main(int argc, char** argv) {
  using namespace telescope;
  const std::vector<const KernelTable*> variants = processor_kernels();
  bool good = argc == 2 && !variants.empty() && variants.front()->name == std::string(argv[1]);
  if (!good) std::puts("the variant that was named is not in use");
  for (const KernelTable* kernels : variants) {
    good &= agrees(*kernels, "arrays", &Trial::arrays);
    good &= agrees(*kernels, "transforms", &Trial::transforms);
    good &= agrees(*kernels, "systems", &Trial::systems);
    good &= agrees(*kernels, "programs", &Trial::programs);
    good &= agrees(*kernels, "digits", &Trial::digits);
  }
  return good ? 0 : 1;
}
