#include "core/reconstruction/line_degrees.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/reconstruction/line.hpp"
#include "core/trace/replay.hpp"

namespace telescope {
namespace {

constexpr int kFailuresPerRound = 2;

/// Gives nothing if the program divides by zero on the line.
std::optional<std::vector<std::optional<FractionDegrees>>> degrees_along(
    const Program& program, int cap, reconstruction::PointSet line) {
  using namespace reconstruction;
  const Modulus modulus(line.prime);
  std::vector<std::optional<FractionDegrees>> result(program.outputs);
  // The values of an output are dropped once its degrees are known.
  std::vector<std::vector<Residue>> values(program.outputs);
  std::size_t open = program.outputs;
  for (std::size_t done = 0; open > 0 && done < line_points_for(cap); done = line.size()) {
    const std::size_t count = std::min(more_line_points(done), line_points_for(cap)) - done;
    line.runs = {done, count};
    const Samples samples = replay(program, modulus, line.coordinates(), count);
    if (!samples.unlucky.empty()) return std::nullopt;
    line.runs = {0, done + count};
    LineInterpolator interpolator(line);
    int failures = 0;
    for (std::size_t j = 0; j < program.outputs; ++j) {
      if (values[j].size() < done) continue;
      const auto first = samples.values.begin() + j * count;
      values[j].insert(values[j].end(), first, first + count);
      // Outputs tend to fail together, and a failure costs more than a success.
      if (failures >= kFailuresPerRound && line.size() < line_points_for(cap)) continue;
      const std::optional<LineFraction> found =
          interpolator.fraction(interpolator.field().balanced(values[j]));
      failures += found ? 0 : 1;
      if (!found) continue;
      const FractionDegrees degrees{degree(found->numerator), degree(found->denominator)};
      if (degrees.numerator + degrees.denominator <= cap) result[j] = degrees;
      values[j].clear();
      --open;
    }
  }
  return result;
}

}  // namespace

std::vector<std::optional<FractionDegrees>> line_degrees(const Program& program, int cap,
                                                         std::uint64_t seed) {
  constexpr std::size_t kLastPrime = 1000;
  Random random(seed);
  for (std::size_t index = 0; index <= kLastPrime; index = 2 * index + 1) {
    const auto line = reconstruction::PointSet::random(
        reconstruction::Pattern::kLine, working_prime(index), program.inputs, 0, random);
    if (auto degrees = degrees_along(program, std::max(cap, 0), line)) return std::move(*degrees);
  }
  throw Unlucky("a program divides by zero on every line that was tried");
}

}  // namespace telescope
