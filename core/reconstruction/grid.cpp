#include "core/reconstruction/grid.hpp"

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"

namespace telescope::reconstruction {
namespace {

/// Walks through the exponents of all variables but the last, in lexicographic order.
class LowerSetWalk {
 public:
  explicit LowerSetWalk(const DegreeBounds& bounds)
      : bounds_(bounds), exponents_(bounds.degrees.size()), limiting_(bounds.degrees.size()) {
    for (const auto& [members, bound] : bounds.subsets) {
      for (std::size_t i = 0; i < limiting_.size(); ++i)
        if ((members >> i & 1) != 0) limiting_[i].push_back(slack_.size());
      slack_.push_back(bound);
    }
  }

  /// With the last at zero.
  const std::vector<int>& exponents() const { return exponents_; }
  int total() const { return total_; }

  /// By how much the exponent of a variable can grow.
  int room(std::size_t variable) const {
    int room = std::min(bounds_.degrees[variable] - exponents_[variable], bounds_.total - total_);
    for (const std::size_t subset : limiting_[variable]) room = std::min(room, slack_[subset]);
    return room;
  }

  bool advance() {
    for (std::size_t i = exponents_.size() - 1; i-- > 0;) {
      const bool grows = room(i) > 0;
      const int change = grows ? 1 : -exponents_[i];
      exponents_[i] += change;
      total_ += change;
      for (const std::size_t subset : limiting_[i]) slack_[subset] -= change;
      if (grows) return true;
    }
    return false;
  }

 private:
  const DegreeBounds& bounds_;
  std::vector<int> exponents_;
  int total_ = 0;
  std::vector<int> slack_;
  std::vector<std::vector<std::size_t>> limiting_;  ///< The subsets that hold each variable.
};

/// The grid cut into lines along one axis. Slab k holds point k of each line that is so long,
/// longest line first, so that a step of Newton's scheme is one vector operation on two slabs.
class GridAxis {
 public:
  GridAxis(const Words& numbers, std::uint64_t stride, Residue origin, Residue step,
           const VectorField& field)
      : field_(field) {
    lay_out(numbers, stride);
    tabulate(progression(origin, step, slabs(), field.modulus()));
  }

  /// From values along this axis to coefficients in Newton's basis.
  void to_newton(BalancedVector& data, BalancedVector& work) const {
    if (slabs() == 1) return;
    gather(data, work);
    for (std::size_t k = 1; k < slabs(); ++k) {
      const std::span<Balanced> slab(&work[starts_[k]], starts_[k + 1] - starts_[k]);
      for (std::size_t l = 0; l < k; ++l)
        field_.add_scaled(slab.data(), slab, &work[starts_[l]], -basis_values_[l][k]);
      field_.scale(slab.data(), slab, inverse_diagonal_[k]);
    }
    scatter(work, data);
  }

  /// From Newton's basis to powers.
  void to_powers(BalancedVector& data, BalancedVector& work) const {
    if (slabs() == 1) return;
    gather(data, work);
    for (std::size_t k = 0; k < slabs(); ++k) {
      Balanced* slab = &work[starts_[k]];
      for (std::size_t l = k + 1; l < slabs(); ++l)
        field_.add_scaled(slab, {slab, starts_[l + 1] - starts_[l]}, &work[starts_[l]],
                          basis_[l][k]);
    }
    scatter(work, data);
  }

 private:
  std::size_t slabs() const { return starts_.size() - 1; }

  void lay_out(const Words& numbers, std::uint64_t stride) {
    const std::size_t size = numbers.size();
    std::vector<std::uint32_t> next(size);  // Zero at the end of a line.
    std::vector<std::uint32_t> length(size, 1);
    std::vector<char> is_inner(size);
    for (std::size_t k = size, later = size - 1; k-- > 0;) {
      while (numbers[later] > numbers[k] + stride) --later;
      if (numbers[later] != numbers[k] + stride) continue;
      next[k] = later;
      length[k] += length[later];
      is_inner[later] = 1;
    }
    // The line through the origin is the longest.
    std::vector<std::vector<std::uint32_t>> by_length(length[0] + 1);
    for (std::size_t k = 0; k < size; ++k)
      if (is_inner[k] == 0) by_length[length[k]].push_back(k);
    order_.reserve(size);
    for (std::size_t k = length[0]; k > 0; --k)
      order_.insert(order_.end(), by_length[k].begin(), by_length[k].end());
    starts_ = {0, order_.size()};
    while (order_.size() < size) {
      for (std::size_t k = starts_[slabs() - 1]; k < starts_.back() && next[order_[k]] != 0; ++k)
        order_.push_back(next[order_[k]]);
      starts_.push_back(order_.size());
    }
  }

  void tabulate(const std::vector<Residue>& residues) {
    const BalancedVector nodes = field_.balanced(residues);
    const BalancedVector ones(nodes.size(), 1);
    BalancedVector values = ones;
    BalancedVector polynomial{1};
    BalancedVector difference(nodes.size());
    for (std::size_t l = 0; l < nodes.size(); ++l) {
      basis_.push_back(polynomial);
      basis_values_.push_back(values);
      inverse_diagonal_.push_back(values[l]);
      polynomial.insert(polynomial.begin(), 0);
      field_.add_scaled(polynomial.data(), {polynomial.data(), basis_.back().size()},
                        basis_.back().data(), -nodes[l]);
      field_.add_scaled(difference.data(), nodes, ones.data(), -nodes[l]);
      field_.multiply(values.data(), values, difference.data());
    }
    if (!field_.invert(inverse_diagonal_)) throw Unlucky("two nodes of a grid are equal");
  }

  void gather(const BalancedVector& data, BalancedVector& work) const {
    for (std::size_t k = 0; k < order_.size(); ++k) work[k] = data[order_[k]];
  }
  void scatter(const BalancedVector& work, BalancedVector& data) const {
    for (std::size_t k = 0; k < order_.size(); ++k) data[order_[k]] = work[k];
  }

  VectorField field_;
  std::vector<std::uint32_t> order_;  ///< The points, slab after slab.
  std::vector<std::size_t> starts_;
  /// Newton's basis polynomials: their coefficients, and their values at the nodes.
  std::vector<BalancedVector> basis_;
  std::vector<BalancedVector> basis_values_;
  BalancedVector inverse_diagonal_;
};

}  // namespace

std::size_t DegreeBounds::count(std::size_t cap) const {
  LowerSetWalk walk(*this);
  std::size_t monomials = 0;
  do {
    monomials += walk.room(degrees.size() - 1) + 1;
  } while (monomials <= cap && walk.advance());
  return monomials;
}

std::vector<Words> DegreeBounds::layers() const {
  const GradedCode code(degrees);
  const std::size_t last = degrees.size() - 1;
  std::vector<Words> result(total + 1);
  LowerSetWalk walk(*this);
  do {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < last; ++i) number += walk.exponents()[i] * code.stride(i);
    for (int exponent = walk.room(last); exponent >= 0; --exponent)
      result[walk.total() + exponent].push_back(number + exponent * code.stride(last));
  } while (walk.advance());
  return result;
}

std::vector<Terms> GridRequest::perform() const {
  const VectorField field{Modulus(grid.prime)};
  const Words numbers = grid.numbers();
  const GradedCode graded(grid.degrees);
  std::vector<GridAxis> axes;
  axes.reserve(degrees.size());
  for (std::size_t i = 0; i < degrees.size(); ++i)
    axes.emplace_back(numbers, graded.stride(i), grid.origin[i], grid.step[i], field);

  const MonomialCode code(degrees);
  const MonomialValues value_of(check_point, grid.degrees, field.modulus());
  Words monomials;
  BalancedVector at_check(numbers.size());
  std::vector<int> exponents(degrees.size());
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    graded.decode(numbers[k], exponents);
    code.append(exponents, monomials);
    at_check[k] = field.balanced(value_of(exponents));
  }

  std::vector<Terms> result(values.size());
  BalancedVector work(numbers.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    BalancedVector data = field.balanced(values[j]);
    for (const GridAxis& axis : axes) axis.to_newton(data, work);
    for (const GridAxis& axis : axes) axis.to_powers(data, work);
    if (field.residue(field.dot(data, at_check.data())) != check_values[j])
      throw Unlucky("a numerator is no polynomial within the degrees found for it");
    for (std::size_t k = 0; k < data.size(); ++k) {
      if (data[k] == 0) continue;
      result[j].coefficients.push_back(field.residue(data[k]));
      for (std::size_t slot = 0; slot < code.width(); ++slot)
        result[j].monomials.push_back(monomials[k * code.width() + slot]);
    }
  }
  return result;
}

}  // namespace telescope::reconstruction
