#include "core/reconstruction/points.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/modular/transform.hpp"
#include "core/modular/univariate.hpp"

namespace telescope::reconstruction {
namespace {

std::vector<Residue> grid_coordinates(const PointSet& grid, const Modulus& modulus) {
  const std::size_t variables = grid.origin.size();
  std::vector<std::vector<Residue>> nodes(variables);
  for (std::size_t i = 0; i < variables; ++i)
    nodes[i] = progression(grid.origin[i], grid.step[i], grid.degrees[i] + 1, modulus);
  const GradedCode code(grid.degrees);
  const Words numbers = grid.numbers();
  std::vector<Residue> result(variables * numbers.size());
  std::vector<int> exponents(variables);
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    code.decode(numbers[k], exponents);
    for (std::size_t i = 0; i < variables; ++i)
      result[i * numbers.size() + k] = nodes[i].at(exponents[i]);
  }
  return result;
}

std::vector<Residue> line_coordinates(const PointSet& line, const Modulus& modulus) {
  const VectorField field(modulus);
  Transform transform(field);
  Words parameters = line.numbers();
  for (Residue& t : parameters)
    t = t == 0 ? line.check_parameter() : field.residue(transform.point(t - 1));
  std::vector<Residue> result;
  result.reserve(line.origin.size() * parameters.size());
  for (std::size_t i = 0; i < line.origin.size(); ++i)
    for (const Residue t : parameters)
      result.push_back(modulus.add(line.origin[i], modulus.multiply(line.step[i], t)));
  return result;
}

}  // namespace

std::vector<std::size_t> first_indices(std::size_t count) {
  std::vector<std::size_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

PointSet PointSet::random(Pattern pattern, std::uint64_t prime, int variables, std::size_t count,
                          Random& random) {
  PointSet result{.pattern = pattern, .prime = prime, .runs = {0, count}};
  for (int i = 0; i < variables; ++i) {
    result.origin.push_back(1 + random.below(prime - 1));
    result.step.push_back(1 + random.below(prime - 1));
  }
  return result;
}

std::size_t PointSet::size() const {
  std::size_t count = 0;
  for (std::size_t i = 1; i < runs.size(); i += 2) count += runs[i];
  return count;
}

Words PointSet::numbers() const {
  Words result;
  result.reserve(size());
  for (std::size_t i = 0; i < runs.size(); i += 2)
    for (std::size_t k = 0; k < runs[i + 1]; ++k) result.push_back(runs[i] + k);
  return result;
}

void PointSet::set_numbers(std::span<const std::uint64_t> numbers) {
  runs.clear();
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (k == 0 || numbers[k] != numbers[k - 1] + 1) runs.insert(runs.end(), {numbers[k], 0});
    ++runs.back();
  }
}

std::vector<PointSet> PointSet::split(std::size_t length) const {
  const Words all = numbers();
  std::vector<PointSet> parts;
  for (std::size_t first = 0; first < all.size(); first += length) {
    parts.push_back({pattern, prime, origin, step, {}, degrees});
    parts.back().set_numbers(std::span(all).subspan(first, std::min(length, all.size() - first)));
  }
  return parts;
}

Residue PointSet::check_parameter() const {
  Residue label = 0;
  for (const Residue coordinate : step) label += coordinate;
  return Random(prime, {label}).below(prime);
}

std::vector<Residue> PointSet::coordinates() const {
  const Modulus modulus(prime);
  if (pattern == Pattern::kGrid) return grid_coordinates(*this, modulus);
  if (pattern == Pattern::kLine) return line_coordinates(*this, modulus);
  std::vector<Residue> result;
  result.reserve(origin.size() * size());
  for (std::size_t i = 0; i < origin.size(); ++i) {
    for (std::size_t run = 0; run < runs.size(); run += 2) {
      const Residue first = modulus.multiply(origin[i], modulus.power(step[i], runs[run]));
      const std::vector<Residue> part = progression(first, step[i], runs[run + 1], modulus);
      result.append_range(part);
    }
  }
  return result;
}

GradedCode::GradedCode(std::span<const int> degrees) : strides_(degrees.size()) {
  for (std::size_t i = degrees.size() - 1; i-- > 0;) {
    strides_[i] = layer_;
    layer_ *= degrees[i] + 2;
  }
}

bool GradedCode::fits(std::span<const int> degrees) {
  double bits = 0;
  double total = 2;
  for (const int degree : degrees) {
    bits += std::log2(degree + 2);
    total += degree;
  }
  return bits + std::log2(total) < 63;
}

void GradedCode::decode(std::uint64_t number, std::span<int> exponents) const {
  exponents.back() = number / layer_;
  number %= layer_;
  for (std::size_t i = 0; i + 1 < exponents.size(); ++i) {
    exponents[i] = number / strides_[i];
    number %= strides_[i];
    exponents.back() -= exponents[i];
  }
}

}  // namespace telescope::reconstruction
