// The cokernel of a linear map over K that is given on finitely many vectors, with preimages.
//
// A reduction confines elements to a space of finite dimension, but misses some exact elements in
// it. Here a preimage is a primitive, and its image is what is left of its derivative or
// difference.
#pragma once

#include "core/algebra/echelon.hpp"

namespace telescope {

/// Preimages are only stored, so they may have any form. A short vector counts as padded with
/// zeros.
template <class Preimage>
class Cokernel {
 public:
  /// It refers to a stored preimage, and is valid until the next call of `add`.
  struct Term {
    Scalar weight;
    const Preimage& preimage;
  };
  /// No weight is zero.
  using Combination = std::vector<Term>;

  void add(Preimage preimage, ScalarVector image) {
    if (std::optional<ScalarVector> weights = images_.insert(std::move(image))) {
      dependent_.emplace_back(std::move(preimage), std::move(*weights));
    } else {
      independent_.push_back(std::move(preimage));
    }
  }

  const Echelon& images() const { return images_; }

  /// It is linear, and vanishes exactly on the span of the images.
  ScalarVector normal_form(ScalarVector vector) const {
    return images_.remainder(std::move(vector));
  }

  /// Throws std::bad_optional_access unless the normal form of `image` vanishes.
  Combination preimage(ScalarVector image) const {
    return combination(images_.combination(std::move(image)).value());
  }

  /// A basis of the combinations whose image is zero. Each ends in a term of weight -1.
  std::vector<Combination> kernel(Trace& trace) const {
    std::vector<Combination> basis;
    for (const auto& [preimage, weights] : dependent_)
      basis.emplace_back(combination(weights)).push_back({-trace.one(), preimage});
    return basis;
  }

 private:
  Combination combination(const ScalarVector& weights) const {
    Combination terms;
    for (std::size_t k = 0; k < weights.size(); ++k)
      if (!weights[k].is_zero()) terms.push_back({weights[k], independent_[k]});
    return terms;
  }

  Echelon images_;
  std::vector<Preimage> independent_;  ///< One for each row of `images_`.
  /// With the weights of the independent ones that have the same image.
  std::vector<std::pair<Preimage, ScalarVector>> dependent_;
};

}  // namespace telescope
