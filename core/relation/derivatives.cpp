#include "core/relation/derivatives.hpp"

#include <algorithm>
#include <cstring>

#include "core/errors.hpp"

namespace telescope {

Derivatives::Derivatives(const ClearedConnection& connection, StretchedVariable& variable,
                         RelationWorkspace& workspace)
    : connection_(&connection),
      variable_(&variable),
      transform_(&variable.transform()),
      field_(transform_->field()),
      workspace_(&workspace),
      denominator_(variable.image(connection.denominator)),
      integrand_poles_(variable.image(connection.integrand_poles)) {
  if (denominator_.empty() || (connection.is_shift && integrand_poles_.empty()))
    throw Unlucky("a prime divides a denominator of the connection");
  std::size_t length = 0;
  for (const DigitTable& entry : connection.integrand) length = std::max(length, entry.size());
  const Rows first = append_row(length);
  for (std::size_t j = 0; j < rank(); ++j)
    std::ranges::copy(variable.image(connection.integrand[j]), first[j]);
  trim_last_row();
  operators_.push_back({connection.is_shift ? integrand_poles_ : BalancedVector{1}});
}

std::size_t Derivatives::matrix_length() const {
  std::size_t longest = 1;
  for (const DigitTable& entry : connection_->matrix) longest = std::max(longest, entry.size());
  return longest;
}

void Derivatives::evaluate_matrix(std::size_t points) {
  const std::size_t entries = rank() * rank();
  Balanced* matrix = RelationWorkspace::room(workspace_->matrix, entries * points);
  BalancedVector values(points);
  for (std::size_t j = 0; j < rank(); ++j) {
    for (std::size_t k = 0; k < rank(); ++k, matrix += kGroup) {
      transform_->evaluate(values, variable_->image(connection_->matrix[k * rank() + j]));
      for (std::size_t point = 0; point < points; point += kGroup)
        std::memcpy(matrix + point * entries, &values[point], kGroup * sizeof(Balanced));
    }
  }
  denominator_values_.resize(points);
  if (connection_->is_shift) return;
  transform_->evaluate(denominator_values_, denominator_);
  transform_->evaluate(values, integrand_poles_);
  subtract_from_diagonal(values);
}

void Derivatives::subtract_from_diagonal(const BalancedVector& values) {
  for (std::size_t point = 0; point < values.size(); point += kGroup) {
    for (std::size_t j = 0; j < rank(); ++j) {
      Balanced* group = &workspace_->matrix[point * rank() * rank() + j * (rank() + 1) * kGroup];
      field_.add_scaled(group, {group, kGroup}, &values[point], -1);
    }
  }
}

void Derivatives::multiply_by_matrix(Rows rows, Rows products, std::size_t count,
                                     std::size_t points) const {
  field_.multiply_rows(
      {.points = points,
       .count = count,
       .inner = rank(),
       .columns = rank(),
       .rows = {rows.first, rows.stride},
       .matrix = workspace_->matrix.data(),
       .extra = {connection_->is_shift ? nullptr : products.first, products.stride},
       .extra_factor = denominator_values_.data(),
       .products = products});
}

Rows Derivatives::append_row(std::size_t length) {
  const std::size_t stride = (length + kGroup - 1) / kGroup * kGroup;
  if (workspace_->rows.size() == count()) workspace_->rows.emplace_back();
  Balanced* row = RelationWorkspace::room(workspace_->rows[count()], rank() * stride);
  std::fill_n(row, rank() * stride, 0);
  lengths_.push_back(length);
  strides_.push_back(stride);
  return {row, stride};
}

void Derivatives::trim_last_row() {
  const auto has_zero_top = [this] {
    for (std::size_t j = 0; j < rank(); ++j)
      if (entry(count() - 1, j).back() != 0) return false;
    return true;
  };
  while (lengths_.back() > 0 && has_zero_top()) --lengths_.back();
}

}  // namespace telescope
