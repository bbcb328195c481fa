#include "core/reduction/hermite/weak_reduction.hpp"

#include <algorithm>

#include "core/reduction/reduction.hpp"

namespace telescope::hermite {

WeakReduction::WeakReduction(const Theta& theta, UnivariateVector op)
    : theta_(theta), op_(std::move(op)), splitter_(theta.system()) {
  const UnivariateVector expanded = theta.expanded_adjoint(op_);
  for (const Univariate& place : theta.system().places) {
    const Indicial& local = finite_.emplace_back(indicial_at(expanded, place));
    for (const std::int64_t root : local.roots) {
      if (root < 0) require_exponent_in_range(root);
      if (root + local.shift < 0)
        staying_poles_.emplace_back(finite_.size() - 1, -root - local.shift);
    }
  }
  infinite_ = indicial_at_infinity(expanded);
  std::erase_if(infinite_.roots, [](std::int64_t root) { return root < 0; });
  for (int degree = 0; degree < infinite_.shift; ++degree) staying_degrees_.push_back(degree);
  for (const std::int64_t root : infinite_.roots) {
    require_exponent_in_range(root);
    if (root + infinite_.shift >= 0) staying_degrees_.push_back(root + infinite_.shift);
  }
  std::ranges::reverse(staying_degrees_);
}

PartialFractions WeakReduction::pole_image(int place, int order, const Univariate& digit) {
  std::vector<int> poles(finite_.size());
  poles[place] = order;
  return splitter_.split(theta_.adjoint_at(op_, digit, poles));
}

PartialFractions WeakReduction::image(const PartialFractions& function) {
  PartialFractions sum;
  const ScalarVector& coefficients = function.polynomial.coefficients();
  for (std::size_t exponent = 0; exponent < coefficients.size(); ++exponent) {
    if (coefficients[exponent].is_zero()) continue;
    const ShiftedPolynomial term = theta_.adjoint_at_power(op_, exponent);
    sum.polynomial.add_product(Univariate(coefficients[exponent], term.shift), term.polynomial);
  }
  for (const auto& [key, digit] : function.polar)
    sum.add_product(theta_.trace().one(), pole_image(key.first, key.second, digit));
  return sum;
}

WeakReduction::PoleStep& WeakReduction::pole_step(int place, int order) {
  PoleStep& step = pole_steps_[{place, order}];
  if (step.images.empty()) {
    step.images.push_back(pole_image(place, order, Univariate(theta_.trace().one())));
    step.inverse = splitter_.residues(place).inverse(
        step.images.front().polar.at({place, order - finite_[place].shift}));
  }
  return step;
}

void WeakReduction::subtract_pole_image(PartialFractions& function, int place, int order,
                                        const Univariate& digit) {
  // A table costs one application of M for each degree of the place, and saves the factor of M's
  // order at each use.
  const int degree = splitter_.residues(place).degree();
  if (degree > 2 * static_cast<int>(op_.size())) {
    function.add_product(theta_.trace().one(), pole_image(place, order, -digit));
    return;
  }
  std::vector<PartialFractions>& images = pole_step(place, order).images;
  for (int j = 0; j <= digit.degree(); ++j) {
    if (j == static_cast<int>(images.size()))
      images.push_back(pole_image(place, order, Univariate(theta_.trace().one(), j)));
    function.add_product(-digit[j], images[j]);
  }
}

void WeakReduction::reduce_poles(PartialFractions& function, int place,
                                 PartialFractions* preimage) {
  const Indicial& local = finite_[place];
  auto term = function.polar.lower_bound({place + 1, 0});
  while (term != function.polar.begin() && std::prev(term)->first.first == place) {
    --term;
    const int order = term->first.second + local.shift;
    if (term->second.is_zero() || std::ranges::binary_search(local.roots, -order)) continue;
    const Univariate digit =
        splitter_.residues(place).multiply(term->second, pole_step(place, order).inverse);
    subtract_pole_image(function, place, order, digit);
    if (preimage != nullptr) preimage->polar[{place, order}] += digit;
  }
}

const WeakReduction::DegreeStep& WeakReduction::degree_step(int exponent) {
  DegreeStep& step = degree_steps_[exponent];
  if (step.inverse.is_zero()) {
    step.image = theta_.adjoint_at_power(op_, exponent);
    // At an irregular infinity ind is often constant, and an inversion costs many products.
    const Scalar leading = step.image.polynomial.leading();
    if (leading != last_leading_) last_inverse_ = (last_leading_ = leading).inverse();
    step.inverse = last_inverse_;
  }
  return step;
}

void WeakReduction::reduce_degree(Univariate& polynomial, PartialFractions* preimage) {
  const int highest = polynomial.degree() - infinite_.shift;
  if (polynomial.is_zero() || highest < 0) return;
  ScalarVector rest = polynomial.coefficients();
  ScalarVector multipliers(highest + 1);
  for (int exponent = highest; exponent >= std::max(0, -infinite_.shift); --exponent) {
    const Scalar top = rest[exponent + infinite_.shift];
    if (top.is_zero() || std::ranges::binary_search(infinite_.roots, exponent)) continue;
    const DegreeStep& step = degree_step(exponent);
    multipliers[exponent] = top * step.inverse;
    add_multiple(std::span(rest).subspan(step.image.shift), multipliers[exponent],
                 step.image.polynomial.coefficients(), true);
  }
  polynomial = Univariate(std::move(rest));
  if (preimage != nullptr) preimage->polynomial += Univariate(std::move(multipliers));
}

PartialFractions WeakReduction::reduce(PartialFractions function, PartialFractions* preimage) {
  // M has polynomial coefficients, so a step at one place makes no pole at another.
  for (std::size_t place = 0; place < finite_.size(); ++place)
    reduce_poles(function, place, preimage);
  reduce_degree(function.polynomial, preimage);
  std::erase_if(function.polar, [](const auto& term) { return term.second.is_zero(); });
  return function;
}

ScalarVector WeakReduction::coefficients(const PartialFractions& reduced) const {
  ScalarVector result;
  for (const std::pair<int, int>& key : staying_poles_) {
    const auto term = reduced.polar.find(key);
    for (int j = splitter_.residues(key.first).degree() - 1; j >= 0; --j)
      result.push_back(term == reduced.polar.end() ? Scalar() : term->second[j]);
  }
  for (const int degree : staying_degrees_) result.push_back(reduced.polynomial[degree]);
  return result;
}

PartialFractions WeakReduction::from_coefficients(const ScalarVector& coefficients) const {
  PartialFractions function;
  auto next = coefficients.begin();
  for (const std::pair<int, int>& key : staying_poles_)
    for (int j = splitter_.residues(key.first).degree() - 1; j >= 0; --j)
      function.polar[key] += Univariate(*next++, j);
  for (const int degree : staying_degrees_) function.polynomial += Univariate(*next++, degree);
  return function;
}

std::vector<PartialFractions> WeakReduction::exceptional_preimages() const {
  const Scalar one = theta_.trace().one();
  std::vector<PartialFractions> list;
  for (int place = 0; place < static_cast<int>(finite_.size()); ++place) {
    const Indicial& local = finite_[place];
    const auto append = [&](int order) {
      for (int j = 0; j < splitter_.residues(place).degree(); ++j)
        list.emplace_back().polar[{place, order}] = Univariate(one, j);
    };
    for (int order = 1; order <= local.shift; ++order) append(order);
    for (const std::int64_t root : local.roots)
      if (-root > std::max(local.shift, 0)) append(-root);
  }
  for (const std::int64_t root : infinite_.roots) list.push_back({Univariate(one, root), {}});
  return list;
}

}  // namespace telescope::hermite
