#include "core/reconstruction/supports.hpp"

#include <algorithm>
#include <bit>

#include "core/errors.hpp"
#include "core/modular/transform.hpp"

namespace telescope::reconstruction {
namespace {

/// The values of all monomials within the degrees, in the order of their MonomialCode.
BalancedVector monomial_table(std::span<const Residue> point, std::span<const int> degrees,
                              const VectorField& field) {
  BalancedVector table{1};
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    const std::size_t size = table.size();
    table.resize(size * (degrees[i] + 1));
    for (std::size_t first = size; first < table.size(); first += size)
      field.scale(&table[first], {&table[first - size], size}, field.balanced(point[i]));
  }
  return table;
}

/// The power sums s_k of the terms c_e at the roots m_e are the expansion at infinity of
/// `sum c_e / (z - m_e) = Q(z) / M(z)`, so `c_e = Q(m_e) / M'(m_e)`.
class PowerSumSolver {
 public:
  PowerSumSolver(const Words& support, std::size_t roots, Transform& transform)
      : transform_(transform), everywhere_(roots) {
    const VectorField& field = transform.field();
    BalancedVector nodes;
    for (const std::uint64_t monomial : support) {
      positions_.push_back(n_revbin(monomial, std::countr_zero(roots)));
      nodes.push_back(transform.point(positions_.back()));
    }
    vanishing_ = transform.with_roots(nodes);
    BalancedVector derivative(nodes.size());
    for (std::size_t i = 0; i < derivative.size(); ++i) derivative[i] = i + 1;
    field.multiply(derivative.data(), derivative, &vanishing_[1]);
    weights_ = at_nodes(derivative);
    field.invert(weights_);
  }

  BalancedVector solve(std::span<const Residue> sums) {
    BalancedVector series = transform_.field().balanced(sums);
    std::ranges::reverse(series);
    const BalancedVector product = transform_.product(vanishing_, series);
    BalancedVector result = at_nodes(std::span(product).subspan(sums.size()));
    transform_.field().multiply(result.data(), result, weights_.data());
    return result;
  }

 private:
  BalancedVector at_nodes(VectorField::In polynomial) {
    transform_.evaluate(everywhere_, polynomial);
    BalancedVector values(positions_.size());
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = everywhere_[positions_[k]];
    return values;
  }

  Transform& transform_;
  std::vector<std::size_t> positions_;  ///< Of the roots among the points of the transform.
  BalancedVector everywhere_;
  BalancedVector vanishing_;
  BalancedVector weights_;
};

}  // namespace

std::optional<std::size_t> monomial_roots(std::span<const int> degrees) {
  std::size_t box = 1;
  for (const int degree : degrees) {
    box *= degree + 1;
    if (box > Transform::kMostPoints) return std::nullopt;
  }
  return Transform::size_for(box);
}

PointSet monomial_orbit(std::uint64_t prime, std::span<const int> degrees, std::size_t count,
                        Random& random) {
  const Modulus modulus(prime);
  const Residue root = Transform(VectorField(modulus))
                           .root_of_unity(std::countr_zero(monomial_roots(degrees).value()));
  const MonomialCode code(degrees);
  PointSet orbit = PointSet::random(Pattern::kOrbit, prime, degrees.size(), count, random);
  for (std::size_t i = 0; i < degrees.size(); ++i)
    orbit.step[i] = modulus.power(root, code.weight(i));
  return orbit;
}

std::vector<Terms> SupportRequest::perform() const {
  const Modulus modulus(orbit.prime);
  const VectorField field(modulus);
  Transform transform(field);
  std::vector<Residue> inverse_origin = orbit.origin;
  for (Residue& coordinate : inverse_origin) coordinate = modulus.inverse(coordinate);
  const BalancedVector unweights = monomial_table(inverse_origin, degrees, field);
  const BalancedVector at_check = monomial_table(check_point, degrees, field);

  std::vector<Terms> result(values.size());
  std::optional<PowerSumSolver> solver;
  BalancedVector own_unweights;
  BalancedVector own_at_check;
  for (std::size_t j = 0; j < values.size(); ++j) {
    const Words& support = supports[choice[j]];
    if (support.empty() && check_values[j] == 0) continue;
    if (support.empty()) throw Unlucky("a numerator has terms that were not expected");
    if (j == 0 || choice[j] != choice[j - 1]) {
      solver.emplace(support, monomial_roots(degrees).value(), transform);
      own_unweights.resize(support.size());
      own_at_check.resize(support.size());
      for (std::size_t k = 0; k < support.size(); ++k) {
        own_unweights[k] = unweights.at(support[k]);
        own_at_check[k] = at_check[support[k]];
      }
    }
    BalancedVector coefficients = solver->solve(values[j]);
    field.multiply(coefficients.data(), coefficients, own_unweights.data());
    if (field.residue(field.dot(coefficients, own_at_check.data())) != check_values[j])
      throw Unlucky("a numerator has terms that were not expected");
    for (std::size_t k = 0; k < support.size(); ++k) {
      if (coefficients[k] == 0) continue;
      result[j].monomials.push_back(support[k]);
      result[j].coefficients.push_back(field.residue(coefficients[k]));
    }
  }
  return result;
}

PointSet SignSymmetries::points(std::uint64_t prime, int variables, Random& random) {
  PointSet grid = PointSet::random(Pattern::kGrid, prime, variables, 0, random);
  std::ranges::fill(grid.step, prime - 1);
  grid.degrees.assign(variables, 1);
  const GradedCode code(grid.degrees);
  Words numbers{0};
  for (int i = 0; i < variables; ++i)
    for (std::size_t k = 0; k < std::size_t{1} << i; ++k)
      numbers.push_back(numbers[k] + code.stride(i));
  grid.set_numbers(numbers);
  return grid;
}

SignSymmetries::SignSymmetries(const std::vector<Words>& values, const Modulus& modulus)
    : polynomial_classes_(values.size()) {
  for (std::size_t signs = 1; signs < values[0].size(); ++signs) {
    // One symmetry for each highest bit generates them all.
    if (!generators_.empty() && std::bit_floor(generators_.back()) == std::bit_floor(signs))
      continue;
    const auto keeps = [&](const Words& row) {
      return row[signs] == row[0] || row[signs] == modulus.negate(row[0]);
    };
    if (!std::ranges::all_of(values, keeps)) continue;
    for (std::size_t j = 0; j < values.size(); ++j)
      if (values[j][signs] != values[j][0]) polynomial_classes_[j] += classes();
    generators_.push_back(signs);
  }
}

std::size_t SignSymmetries::class_of_monomial(std::span<const int> exponents) const {
  std::uint64_t odd = 0;
  for (std::size_t i = 0; i < exponents.size() && !generators_.empty(); ++i)
    odd |= std::uint64_t{exponents[i] % 2 == 1} << i;
  std::size_t result = 0;
  for (std::size_t k = 0; k < generators_.size(); ++k)
    result |= (std::popcount(odd & generators_[k]) % 2) << k;
  return result;
}

}  // namespace telescope::reconstruction
