#include "core/reduction/hermite/canonical_form.hpp"

namespace telescope::hermite {

CanonicalForm::CanonicalForm(const Theta& theta, UnivariateVector op)
    : theta_(theta), weak_(theta, std::move(op)) {
  for (const PartialFractions& function : weak_.exceptional_preimages())
    exceptional_.add({function, std::nullopt}, weak_coefficients(weak_.image(function)));
}

ScalarVector CanonicalForm::weak_coefficients(PartialFractions function) {
  return weak_.coefficients(weak_.reduce(std::move(function)));
}

void CanonicalForm::add_image(Function image) {
  exceptional_.add({{}, added_++}, weak_coefficients(weak_.splitter().split(std::move(image))));
}

ScalarVector CanonicalForm::canonical_coefficients(Function function) {
  return exceptional_.normal_form(weak_coefficients(weak_.splitter().split(std::move(function))));
}

Function CanonicalForm::remainder(Function function) {
  return weak_.splitter().joined(
      weak_.from_coefficients(canonical_coefficients(std::move(function))));
}

ScalarVector CanonicalForm::coordinates(Function function) {
  const ScalarVector all = canonical_coefficients(std::move(function));
  if (!free_columns_) {
    free_columns_.emplace();
    for (std::size_t column = 0; column < all.size(); ++column)
      if (!exceptional_.images().is_pivot(column)) free_columns_->push_back(column);
  }
  ScalarVector result;
  for (const std::size_t column : *free_columns_) result.push_back(all[column]);
  return result;
}

ScalarVector CanonicalForm::added_weights(Function function) {
  ScalarVector result(added_);
  if (result.empty()) return result;
  ScalarVector image = weak_coefficients(weak_.splitter().split(std::move(function)));
  for (const auto& [weight, source] : exceptional_.preimage(std::move(image)))
    if (source.added) result[*source.added] = weight;
  return result;
}

Function CanonicalForm::preimage(Function function) {
  PartialFractions result;
  PartialFractions rest = weak_.reduce(weak_.splitter().split(std::move(function)), &result);
  PartialFractions exceptional;
  for (const auto& [weight, source] : exceptional_.preimage(weak_.coefficients(rest)))
    exceptional.add_product(weight, source.function);
  const Scalar one = theta_.trace().one();
  result.add_product(one, exceptional);
  rest.add_product(-one, weak_.image(exceptional));
  weak_.reduce(std::move(rest), &result);
  return weak_.splitter().joined(result);
}

}  // namespace telescope::hermite
