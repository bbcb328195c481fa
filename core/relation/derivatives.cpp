#include "core/relation/derivatives.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope {

Derivatives::Derivatives(const ClearedConnection& connection, StretchedVariable& variable,
                         RelationWorkspace& workspace)
    : connection_(&connection),
      transform_(&variable.transform()),
      field_(transform_->field()),
      workspace_(&workspace),
      variable_(&variable),
      denominator_(variable.image(connection.denominator)) {
  const BalancedVector poles = variable.image(connection.integrand_poles);
  if (denominator_.empty() || (connection.is_shift && poles.empty()))
    throw Unlucky("a prime divides a denominator of the connection");

  std::size_t length = 0;
  for (const DigitTable& entry : connection.integrand) length = std::max(length, entry.size());
  const Rows first = append_row(length);
  for (std::size_t j = 0; j < connection.rank(); ++j)
    std::ranges::copy(variable.image(connection.integrand[j]), first[j]);
  trim_last_row();

  transform_matrix();
  if (connection.is_shift) {
    shifted_denominators_.push_back(poles);
    return;
  }
  BalancedVector slope(denominator_.size());
  variable.differentiate(slope.data(), denominator_);
  denominator_values_.resize(size_);
  slope_values_.resize(size_);
  transform_->evaluate(denominator_values_, denominator_);
  transform_->evaluate(slope_values_, poles);
  subtract_from_diagonal(slope_values_);
  transform_->evaluate(slope_values_, slope);
}

void Derivatives::transform_matrix() {
  std::size_t longest = connection_->is_shift ? 1 : connection_->denominator.size();
  for (const DigitTable& entry : connection_->matrix) longest = std::max(longest, entry.size());
  degree_ = longest - 1;
  // A piece fills at least two thirds of a transform.
  size_ = Transform::size_for(3 * longest);
  const std::size_t rank = connection_->rank();
  Balanced* matrix = RelationWorkspace::room(workspace_->matrix, rank * rank * size_);
  BalancedVector values(size_);
  for (std::size_t j = 0; j < rank; ++j) {
    for (std::size_t k = 0; k < rank; ++k) {
      transform_->evaluate(values, variable_->image(connection_->matrix[k * rank + j]));
      for (std::size_t point = 0; point < size_; point += kGroup)
        std::copy_n(&values[point], kGroup, matrix + point * rank * rank + (j * rank + k) * kGroup);
    }
  }
}

void Derivatives::subtract_from_diagonal(const BalancedVector& values) {
  const std::size_t rank = connection_->rank();
  for (std::size_t point = 0; point < size_; point += kGroup) {
    for (std::size_t j = 0; j < rank; ++j) {
      Balanced* group = &workspace_->matrix[point * rank * rank + j * (rank + 1) * kGroup];
      field_.add_scaled(group, {group, kGroup}, &values[point], -1);
    }
  }
}

Rows Derivatives::append_row(std::size_t length) {
  const std::size_t stride = (length + kGroup - 1) / kGroup * kGroup;
  const std::size_t numbers = connection_->rank() * stride;
  if (workspace_->rows.size() == count()) workspace_->rows.emplace_back();
  Balanced* row = RelationWorkspace::room(workspace_->rows[count()], numbers);
  std::fill_n(row, numbers, 0);
  lengths_.push_back(length);
  strides_.push_back(stride);
  return {row, stride};
}

void Derivatives::trim_last_row() {
  const auto has_zero_top = [this] {
    for (std::size_t j = 0; j < connection_->rank(); ++j)
      if (entry(count() - 1, j).back() != 0) return false;
    return true;
  };
  while (lengths_.back() > 0 && has_zero_top()) --lengths_.back();
}

void Derivatives::extend() {
  const std::size_t last = count() - 1;
  const std::size_t rank = connection_->rank();
  const Rows operand{RelationWorkspace::room(workspace_->operands, rank * strides_[last]),
                     strides_[last]};
  if (connection_->is_shift) {
    for (std::size_t j = 0; j < rank; ++j) variable_->shift(operand[j], entry(last, j));
    append_product({operand.first, operand.stride}, {}, length(last));
    BalancedVector next = shifted_denominators_.back();
    variable_->shift(next.data(), next);
    shifted_denominators_.push_back(transform_->product(next, denominator_));
  } else {
    for (std::size_t j = 0; j < rank; ++j) variable_->differentiate(operand[j], entry(last, j));
    append_product({workspace_->rows[last].data(), strides_[last]}, {operand.first, operand.stride},
                   length(last));
    subtract_from_diagonal(slope_values_);
  }
}

void Derivatives::append_product(ConstRows row, ConstRows slope, std::size_t length) {
  const std::size_t rank = connection_->rank();
  const std::size_t piece = size_ - degree_;
  const std::size_t pieces = (length + piece - 1) / piece;
  // The padding keeps the arrays' groups out of one another's cache sets.
  const std::size_t stride = size_ + kGroup;
  const Rows values{RelationWorkspace::room(workspace_->blocks, 2 * pieces * rank * stride),
                    stride};
  const Rows products{values[pieces * rank], stride};
  for (std::size_t b = 0; b < pieces; ++b) {
    const std::size_t used = std::min(piece, length - b * piece);
    for (std::size_t j = 0; j < rank; ++j) {
      transform_->evaluate({values[b * rank + j], size_}, {row[j] + b * piece, used});
      if (slope.first != nullptr)
        transform_->evaluate({products[b * rank + j], size_}, {slope[j] + b * piece, used});
    }
  }
  field_.multiply_rows({.points = size_,
                        .count = pieces,
                        .inner = rank,
                        .columns = rank,
                        .rows = {values.first, stride},
                        .matrix = workspace_->matrix.data(),
                        .extra = {slope.first == nullptr ? nullptr : products.first, stride},
                        .extra_factor = denominator_values_.data(),
                        .products = products});
  const Rows next = append_row(length + degree_);
  for (std::size_t b = 0; b < pieces; ++b) {
    const std::size_t used = std::min(piece, length - b * piece) + degree_;
    for (std::size_t j = 0; j < rank; ++j) {
      Balanced* product = products[b * rank + j];
      Balanced* target = next[j] + b * piece;
      transform_->backward({product, size_});
      if (b > 0) field_.add_scaled(product, {product, degree_}, target, 1);
      std::copy_n(product, used, target);
    }
  }
  trim_last_row();
}

void Derivatives::evaluate_denominators(Rows values, std::size_t first, std::size_t points) const {
  for (std::size_t i = 0; i < count(); ++i) {
    if (connection_->is_shift) {
      transform_->evaluate({values[i], points}, shifted_denominators_[i], first);
    } else if (i == 0) {
      std::fill_n(values[i], points, 1);
    } else if (i == 1) {
      transform_->evaluate({values[i], points}, denominator_, first);
    } else {
      field_.multiply(values[i], {values[i - 1], points}, values[1]);
    }
  }
}

BalancedVector Derivatives::denominators_at_probe() const {
  if (!connection_->is_shift) return field_.powers(variable_->at_probe(denominator_), count());
  BalancedVector values;
  for (const BalancedVector& denominator : shifted_denominators_)
    values.push_back(variable_->at_probe(denominator));
  return values;
}

}  // namespace telescope
