#include "core/trace/replay.hpp"

#include <algorithm>

#include "core/modular/lanes/field.hpp"

namespace telescope {
namespace {

/// How many points run side by side. More points share the cost of decoding an instruction and of
/// an inversion, as long as the registers stay in the cache.
std::size_t replay_width(std::size_t registers, std::size_t points) {
  constexpr std::size_t kNearNumbers = 1 << 16;
  constexpr std::size_t kFarNumbers = 1 << 24;
  const std::size_t least = std::clamp<std::size_t>(kFarNumbers / (registers + 1), 8, 32);
  const std::size_t most = std::clamp<std::size_t>(kNearNumbers / (registers + 1), least, 128) / 8;
  const std::size_t eights = (points + 7) / 8;
  const std::size_t blocks = (eights + most - 1) / most;
  return 8 * ((eights + blocks - 1) / blocks);
}

}  // namespace

Samples replay(const Program& program, const Modulus& modulus, std::span<const Residue> inputs,
               std::size_t points) {
  Samples samples{std::vector<Residue>(program.outputs * points), {}};
  if (points == 0) return samples;
  const VectorField field(modulus);
  BalancedVector constants;
  constants.reserve(program.constants.size());
  for (const Integer& constant : program.constants)
    constants.push_back(field.balanced(constant.residue(modulus.prime())));

  const std::size_t width = replay_width(program.registers, points);
  BalancedVector registers((program.registers + 3) * width, 0);
  std::vector<char> unlucky(points);
  for (std::size_t first = 0; first < points; first += width) {
    const ReplayBlock block{program.code,
                            constants.data(),
                            width,
                            std::min(width, points - first),
                            {inputs.empty() ? nullptr : &inputs[first], points},
                            {samples.values.empty() ? nullptr : &samples.values[first], points},
                            registers.data(),
                            &registers[program.registers * width],
                            &unlucky[first]};
    field.kernels().replay(field.lane_prime(), block);
  }
  for (std::size_t k = 0; k < points; ++k)
    if (unlucky[k] != 0) samples.unlucky.push_back(k);
  return samples;
}

}  // namespace telescope
