#include <algorithm>

#include "core/errors.hpp"
#include "core/modular/euclid.hpp"
#include "core/relation/derivatives.hpp"

namespace telescope {
namespace {

/// Keeps the last row as values, at enough points for E w_i. There it divides by f; a short
/// enough quotient proves that the division was exact.
class SaturatedDerivatives : public Derivatives {
 public:
  SaturatedDerivatives(const ClearedConnection& connection, StretchedVariable& variable,
                       RelationWorkspace& workspace)
      : Derivatives(connection, variable, workspace),
        pole_(variable.image(connection.simple_pole)),
        other_poles_(variable.image(connection.other_poles)),
        pole_degree_(pole_.size() - 1),
        growth_(std::max({matrix_length(), pole_.size(), connection.denominator.size() - 1}) - 1),
        most_points_(Transform::count_for(entry(0, 0).size() + 2 * growth_ +
                                          rank() * (growth_ - pole_degree_))),
        inverse_pole_values_(most_points_) {
    evaluate_matrix(most_points_);
    transform_->evaluate(inverse_pole_values_, pole_);
    if (!field_.invert(inverse_pole_values_)) throw Unlucky("a point is a pole");
    weights_ = field_.powers(inverse_pole_values_.front(), rank());
    const std::size_t stride = most_points_ + kGroup;
    last_ = {RelationWorkspace::room(workspace.blocks, 3 * rank() * stride), stride};
    next_ = {last_[rank()], stride};
    first_ = {next_[rank()], stride};
    reach(entry(0, 0).size() + 2 * growth_);
  }

  bool extend() override {
    const std::size_t length = entry(count() - 1, 0).size();
    reach(length + growth_);
    BalancedVector derivative(length);
    for (std::size_t j = 0; j < rank(); ++j) {
      variable_->differentiate(derivative.data(), entry(count() - 1, j));
      transform_->evaluate({next_[j], points_}, derivative);
    }
    multiply_by_matrix(last_, next_, 1, points_);
    std::swap(last_, next_);
    if (count() == 1) {
      for (std::size_t j = 0; j < rank(); ++j) std::copy_n(last_[j], points_, first_[j]);
      operators_.push_back({{}, denominator_});
      return append_values(length + growth_);
    }
    if (count() == 2 && !prepare_multipliers()) return false;
    const BalancedVector multiplier = remove_pole();
    append_operator(multiplier);
    return append_values(std::max(length + growth_ - pole_degree_, entry(1, 0).size()));
  }

  std::size_t likely_length() const override {
    return Derivatives::likely_length() + (count() - 1) * pole_degree_;
  }

 private:
  /// Adds points for polynomials of this length.
  void reach(std::size_t length) {
    const std::size_t wanted = std::min(Transform::count_for(length), most_points_);
    if (wanted <= points_) return;
    for (std::size_t j = 0; j < rank(); ++j) {
      transform_->evaluate({last_[j] + points_, wanted - points_}, entry(count() - 1, j), points_);
      if (count() > 1)
        transform_->evaluate({first_[j] + points_, wanted - points_}, entry(1, j), points_);
    }
    points_ = wanted;
  }

  /// One random combination of the columns. Any single one may vanish at a root of f.
  BalancedVector combined(Rows values) const {
    BalancedVector sum(points_);
    field_.combine(sum, {values.first, values.stride}, weights_);
    transform_->interpolate(sum);
    trim(sum);
    return sum;
  }

  /// Row k of the table is u^k over the combination of w_1, modulo f.
  bool prepare_multipliers() {
    if (pole_degree_ == 0) return false;
    std::optional<BalancedVector> power = inverse_modulo(field_, combined(first_), pole_);
    if (!power) return false;
    const Rows table{RelationWorkspace::room(workspace_->operands, most_points_ * pole_degree_),
                     pole_degree_};
    const Balanced minus_inverse = -field_.inverse(pole_.back());
    power->resize(pole_degree_, 0);
    std::ranges::copy(*power, table[0]);
    for (std::size_t k = 1; k < most_points_; ++k) {
      const Balanced factor = field_.product(table[k - 1][pole_degree_ - 1], minus_inverse);
      table[k][0] = field_.product(pole_[0], factor);
      field_.add_scaled(table[k] + 1, {table[k - 1], pole_degree_ - 1}, &pole_[1], factor);
    }
    return true;
  }

  /// Turns the values of E w_i into those of w_(i+1), and gives m_i.
  BalancedVector remove_pole() {
    BalancedVector work = combined(last_);
    BalancedVector multiplier(pole_degree_);
    field_.combine(multiplier, {workspace_->operands.data(), pole_degree_}, work);
    BalancedVector values(points_);
    transform_->evaluate(values, multiplier);
    work.resize(points_);
    for (std::size_t j = 0; j < rank(); ++j) {
      field_.multiply(work.data(), values, first_[j]);
      field_.add_scaled(work.data(), {last_[j], points_}, work.data(), -1);
      field_.multiply(last_[j], work, inverse_pole_values_.data());
    }
    return multiplier;
  }

  /// Adds the row that has the last values, unless it is longer than an exact quotient can be.
  bool append_values(std::size_t length) {
    const Rows row = append_row(length);
    BalancedVector polynomial;
    for (std::size_t j = 0; j < rank(); ++j) {
      polynomial.resize(points_);
      std::copy_n(last_[j], points_, polynomial.data());
      transform_->interpolate(polynomial);
      if (std::any_of(polynomial.begin() + length, polynomial.end(), std::identity())) return false;
      std::copy_n(polynomial.data(), length, row[j]);
    }
    trim_last_row();
    return true;
  }

  void append_operator(const BalancedVector& multiplier) {
    const std::vector<BalancedVector>& last = operators_.back();
    std::vector<BalancedVector> next(last.size() + 1);
    for (std::size_t j = 1; j < next.size(); ++j) {
      const In lower = j == 1 ? multiplier : last[j - 1];
      const In same = j < last.size() ? last[j] : In();
      BalancedVector sum(std::max(lower.size(), same.size()), 0);
      variable_->differentiate(sum.data(), same);
      field_.add_scaled(sum.data(), {sum.data(), lower.size()}, lower.data(), j == 1 ? -1 : 1);
      trim(sum);
      next[j] = transform_->product(sum, other_poles_);
    }
    operators_.push_back(std::move(next));
  }

  BalancedVector pole_;         ///< f.
  BalancedVector other_poles_;  ///< g.
  std::size_t pole_degree_;
  std::size_t growth_;  ///< E raises a degree by at most this.
  std::size_t most_points_;
  std::size_t points_ = 0;
  BalancedVector inverse_pole_values_;
  BalancedVector weights_;
  /// The values of the last row, room for the next, and the values of w_1.
  Rows last_{};
  Rows next_{};
  Rows first_{};
};

}  // namespace

std::unique_ptr<Derivatives> saturated_derivatives(const ClearedConnection& connection,
                                                   StretchedVariable& variable,
                                                   RelationWorkspace& workspace) {
  return std::make_unique<SaturatedDerivatives>(connection, variable, workspace);
}

}  // namespace telescope
