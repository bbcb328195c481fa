#include "core/reconstruction/scaling.hpp"

#include <algorithm>
#include <climits>
#include <numeric>
#include <unordered_map>

#include "core/arithmetic/integer_matrix.hpp"
#include "core/trace/replay.hpp"

namespace telescope::reconstruction {
namespace {

/// The primitive vectors of a basis of the weights that make all the polynomials homogeneous,
/// without those that are large. Only the last `kept` variables are listed.
std::vector<std::vector<int>> homogeneous_weights(std::span<const Polynomial> polynomials,
                                                  std::size_t kept) {
  constexpr std::size_t kMostBits = 6;
  const std::size_t count = polynomials.front().variables();
  // The differences of exponents have the same kernel as their Gram matrix.
  IntegerMatrix gram(count, count);
  for (const Polynomial& polynomial : polynomials) {
    for (std::size_t term = 1; term < polynomial.terms(); ++term) {
      Exponents step = polynomial.exponents(term);
      std::ranges::transform(step, polynomial.exponents(0), step.begin(), std::minus());
      for (std::size_t k = 0; k < count * count; ++k)
        fmpz_add_si(gram.entry(k), gram.entry(k), slong{step[k / count]} * step[k % count]);
    }
  }
  IntegerMatrix kernel(count, count);
  const std::size_t dimension = fmpz_mat_nullspace(kernel.raw, gram.raw);
  std::vector<std::vector<int>> basis;
  for (std::size_t column = 0; column < dimension; ++column) {
    const auto entry = [&](std::size_t i) {
      return Integer::copy_of(kernel.entry(i * count + column));
    };
    Integer content;
    for (std::size_t i = count - kept; i < count; ++i) content = gcd(content, entry(i));
    if (content.is_zero()) continue;
    std::vector<int> weights;
    for (std::size_t i = count - kept; i < count; ++i) {
      const Integer weight = floor_quotient(entry(i), content);
      if (weight.bits() <= kMostBits) weights.push_back(fmpz_get_si(weight.raw()));
    }
    if (weights.size() == kept) basis.push_back(std::move(weights));
  }
  return basis;
}

/// None unless scaling the inputs by the weights scales each output by a power, and the program
/// runs with 1 as the input `fixed`. Its steps need not be homogeneous, and may divide by zero
/// there.
std::optional<std::vector<int>> degrees_of_outputs(const Program& program,
                                                   const std::vector<int>& weights, int fixed,
                                                   Random& random) {
  constexpr int kHighestDegree = 4096;
  const Modulus modulus(working_prime(0));
  const auto unit = [&] { return 1 + random.below(modulus.prime() - 1); };
  const Residue scale = unit();
  const Residue inverse = modulus.inverse(scale);
  const auto scaled = [&](Residue value, int degree) {
    return modulus.multiply(value, modulus.power(degree < 0 ? inverse : scale, std::abs(degree)));
  };
  std::vector<Residue> points;
  for (int input = 0; input < std::ssize(weights); ++input) {
    const Residue value = input == fixed ? 1 : unit();
    points.insert(points.end(), {value, scaled(value, weights[input])});
  }
  const Samples samples = replay(program, modulus, points, 2);
  if (!samples.unlucky.empty()) return std::nullopt;
  std::unordered_map<Residue, int> logarithms;
  Residue power = scaled(1, -kHighestDegree);
  for (int degree = -kHighestDegree; degree <= kHighestDegree; ++degree) {
    logarithms.emplace(power, degree);
    power = modulus.multiply(power, scale);
  }
  std::vector<int> degrees(program.outputs);
  for (std::size_t j = 0; j < program.outputs; ++j) {
    const Residue before = samples.values[2 * j];
    const Residue after = samples.values[2 * j + 1];
    if (before == 0 && after == 0) continue;
    if (before == 0) return std::nullopt;
    const auto found = logarithms.find(modulus.multiply(after, modulus.inverse(before)));
    if (found == logarithms.end()) return std::nullopt;
    degrees[j] = found->second;
  }
  return degrees;
}

}  // namespace

std::optional<Scaling> Scaling::find(const Program& program, std::span<const Polynomial> hints,
                                     Random random) {
  if (std::ranges::none_of(hints, [](const Polynomial& hint) { return hint.terms() > 1; }))
    return std::nullopt;
  for (std::vector<int>& weights : homogeneous_weights(hints, program.inputs)) {
    int unit = std::ssize(weights) - 1;
    while (unit >= 0 && std::abs(weights[unit]) != 1) --unit;
    if (unit < 0) continue;
    if (weights[unit] < 0) std::ranges::transform(weights, weights.begin(), std::negate());
    if (auto degrees = degrees_of_outputs(program, weights, unit, random))
      return Scaling(std::move(weights), unit, std::move(*degrees));
  }
  return std::nullopt;
}

Program Scaling::dehomogenized(Program program) const {
  const auto unit = static_cast<std::uint32_t>(unit_);
  for (Instruction& step : program.code) {
    if (step.opcode != Opcode::kInput || step.operand[0] < unit) continue;
    if (step.operand[0] == unit) {
      step.opcode = Opcode::kConstant;
      step.operand[0] = program.constants.size();
    } else {
      --step.operand[0];
    }
  }
  program.constants.emplace_back(1);
  --program.inputs;
  return program;
}

Polynomial Scaling::dehomogenized(const Polynomial& polynomial) const {
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    Exponents exponents = polynomial.exponents(term);
    exponents.erase(exponents.begin() + unit_);
    terms.emplace_back(polynomial.coefficient(term), std::move(exponents));
  }
  return Polynomial::from_terms(polynomial.variables() - 1, std::move(terms));
}

std::pair<Polynomial, int> Scaling::homogenized(const Polynomial& polynomial) const {
  std::vector<std::pair<Integer, Exponents>> terms;
  int degree = INT_MIN;
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    Exponents exponents = polynomial.exponents(term);
    exponents.insert(exponents.begin() + unit_, 0);
    const int weight = std::inner_product(exponents.begin(), exponents.end(), weights_.begin(), 0);
    exponents[unit_] = -weight;
    degree = std::max(degree, weight);
    terms.emplace_back(polynomial.coefficient(term), std::move(exponents));
  }
  for (auto& [coefficient, exponents] : terms) exponents[unit_] += degree;
  return {Polynomial::from_terms(weights_.size(), std::move(terms)), degree};
}

Fraction Scaling::homogenized(const Fraction& fraction, std::size_t output) const {
  if (fraction.is_zero()) return Fraction(weights_.size());
  const auto [above, degree_above] = homogenized(fraction.numerator());
  const auto [below, degree_below] = homogenized(fraction.denominator());
  const int missing = degrees_[output] - degree_above + degree_below;
  const Polynomial unit = Polynomial::variable(weights_.size(), unit_);
  return Fraction::from_coprime(above * power(unit, std::max(missing, 0)),
                                below * power(unit, std::max(-missing, 0)));
}

}  // namespace telescope::reconstruction
