#include "core/algebra/interpolation.hpp"

namespace telescope {

bool RowInterpolation::add(const Scalar& x, const ScalarVector& values) {
  row_.resize(values.size());
  const Scalar scale = nodes_.at(x).inverse();
  bool is_predicted = true;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Scalar error = values[i] - row_[i].at(x);
    is_predicted = is_predicted && error.is_zero();
    row_[i].add_product(error * scale, nodes_);
  }
  nodes_ = nodes_ * Univariate(ScalarVector{-x, scale.trace().one()});
  return is_predicted;
}

}  // namespace telescope
