#include "core/reduction/hermite/canonical_form.hpp"

namespace telescope::hermite {

CanonicalForm::CanonicalForm(const Theta& theta, UnivariateVector op)
    : theta_(theta), weak_(theta, std::move(op)) {
  for (PartialFractions& preimage : weak_.exceptional_preimages())
    if (!exceptional_.insert(weak_coefficients(weak_.image(preimage))))
      preimages_.push_back(std::move(preimage));
}

ScalarVector CanonicalForm::weak_coefficients(PartialFractions function) {
  return weak_.coefficients(weak_.reduce(std::move(function)));
}

void CanonicalForm::add_image(Function image) {
  is_added_row_.push_back(
      !exceptional_.insert(weak_coefficients(weak_.splitter().split(std::move(image)))));
}

Function CanonicalForm::reduce(Function function) {
  FractionSplitter& splitter = weak_.splitter();
  return splitter.joined(weak_.from_coefficients(
      exceptional_.remainder(weak_coefficients(splitter.split(std::move(function))))));
}

ScalarVector CanonicalForm::coordinates(Function function) {
  const ScalarVector all =
      exceptional_.remainder(weak_coefficients(weak_.splitter().split(std::move(function))));
  if (!free_columns_) {
    free_columns_.emplace();
    for (std::size_t column = 0; column < all.size(); ++column)
      if (!exceptional_.is_pivot(column)) free_columns_->push_back(column);
  }
  ScalarVector result;
  for (const std::size_t column : *free_columns_) result.push_back(all[column]);
  return result;
}

ScalarVector CanonicalForm::added_weights(Function function) {
  ScalarVector result(is_added_row_.size());
  if (result.empty()) return result;
  const ScalarVector weights =
      exceptional_.combination(weak_coefficients(weak_.splitter().split(std::move(function))))
          .value();
  std::size_t row = preimages_.size();
  for (std::size_t k = 0; k < result.size(); ++k)
    if (is_added_row_[k]) result[k] = weights[row++];
  return result;
}

Function CanonicalForm::preimage(Function function) {
  PartialFractions result;
  PartialFractions rest = weak_.reduce(weak_.splitter().split(std::move(function)), &result);
  const ScalarVector weights = exceptional_.combination(weak_.coefficients(rest)).value();
  PartialFractions exceptional;
  for (std::size_t k = 0; k < preimages_.size(); ++k)
    exceptional.add_product(weights[k], preimages_[k]);
  const Scalar one = theta_.trace().one();
  result.add_product(one, exceptional);
  rest.add_product(-one, weak_.image(exceptional));
  weak_.reduce(std::move(rest), &result);
  return weak_.splitter().joined(result);
}

}  // namespace telescope::hermite
