#include "core/relation/modular_relation.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "core/errors.hpp"
#include "core/modular/euclid.hpp"
#include "core/relation/exponents.hpp"
#include "core/trace/interruption.hpp"

namespace telescope {

std::size_t RelationShape::coefficients() const {
  return std::accumulate(lengths.begin(), lengths.end(), std::size_t{0});
}

Balanced coefficient_from_values(StretchedVariable& variable, BalancedVector& values) {
  variable.transform().interpolate(values);
  trim(values);
  const Balanced at_check = variable.at_check(values);
  variable.unstretch(values);
  return at_check;
}

RelationAtPrime::RelationAtPrime(const ClearedConnection& connection, const Modulus& modulus,
                                 const RelationPoints& points, RelationWorkspace& workspace)
    : connection_(&connection),
      workspace_(&workspace),
      transform_(VectorField(modulus)),
      variable_(transform_, points) {}

bool RelationAtPrime::find_order(std::size_t max_order, const RelationShape& hint) {
  is_saturated_ =
      connection_->simple_pole.size() > 0 && (hint.is_saturated || hint.lengths.empty());
  if (is_saturated_) {
    derivatives_ = saturated_derivatives(*connection_, variable_, *workspace_);
    if (const std::optional<bool> found = eliminate_at_check(max_order)) return *found;
    is_saturated_ = false;
  }
  derivatives_ = plain_derivatives(*connection_, variable_, *workspace_);
  return eliminate_at_check(max_order) == true;
}

std::optional<bool> RelationAtPrime::eliminate_at_check(std::size_t max_order) {
  const std::size_t rank = connection_->rank();
  columns_.clear();
  check_wronskian_ = 1;
  // Each row has the entries at the check point, and then the combination of the w_i that it is.
  std::vector<BalancedVector> echelon;
  do {
    Interruption::allow();
    BalancedVector row(2 * rank + 1, 0);
    for (std::size_t j = 0; j < rank; ++j)
      row[j] = variable_.at_check(derivatives_->entry(order(), j));
    row[rank + order()] = 1;
    for (std::size_t k = 0; k < order(); ++k)
      field().add_scaled(row.data(), row, echelon[k].data(), -row[columns_[k]]);
    const std::size_t pivot = std::ranges::find_if(row, std::identity()) - row.begin();
    if (pivot >= rank) {
      set_check_ratios(&row[rank]);
      return true;
    }
    if (order() == max_order) return false;
    check_wronskian_ = field().product(check_wronskian_, row[pivot]);
    field().scale(row.data(), row, field().inverse(row[pivot]));
    echelon.push_back(std::move(row));
    columns_.push_back(pivot);
  } while (derivatives_->extend());
  return std::nullopt;
}

void RelationAtPrime::set_check_ratios(const Balanced* dependency) {
  BalancedVector& sum = check_ratios_;
  sum.assign(order() + 1, 0);
  for (std::size_t i = 0; i <= order(); ++i) {
    BalancedVector values;
    for (const BalancedVector& coefficient : derivatives_->operator_of(i))
      values.push_back(coefficient.empty() ? 0 : variable_.at_check(coefficient));
    field().add_scaled(sum.data(), {sum.data(), i + 1}, values.data(), dependency[i]);
  }
  field().scale(sum.data(), sum, field().inverse(sum.back()));
}

void RelationAtPrime::sample(std::size_t first, std::size_t count) {
  // All values of a block should stay in the cache. But each block reads all the entries, to fold
  // them to its length, so it may not be far shorter than they are.
  constexpr std::size_t kBlockNumbers = 1200000;
  constexpr std::size_t kMostFolds = 2;
  const std::size_t cached = std::bit_floor(kBlockNumbers / (order() * (order() + 1)));
  const std::size_t longest = Transform::size_for(derivatives_->entry(order(), 0).size());
  const std::size_t block =
      std::max({std::min(cached, longest), longest / kMostFolds, 2 * kLeastTransform});
  if (count <= first) return;
  wronskian_.resize(count);
  ratios_.resize(order());
  for (BalancedVector& ratio : ratios_) ratio.resize(count);
  while (first < count) {
    const std::size_t points = std::min(block - first % block, count - first);
    Interruption::allow();
    sample_block(first, points);
    first += points;
  }
}

void RelationAtPrime::sample_block(std::size_t first, std::size_t points) {
  const std::size_t r = order();
  const std::size_t stride = points + kGroup;
  const Rows entries{RelationWorkspace::room(workspace_->values, (r + 2) * r * stride), stride};
  const Rows solutions{entries[(r + 1) * r], stride};
  for (std::size_t i = 0; i <= r; ++i)
    for (std::size_t j = 0; j < r; ++j)
      transform_.evaluate({entries[i * r + j], points}, derivatives_->entry(i, columns_[j]), first);
  if (!field().solve({points, r, {entries.first, stride}, solutions, &wronskian_[first]}))
    throw Unlucky("the derivatives are dependent at a point");

  // The relation is L_r plus the sum of the a_i L_i.
  const std::span<Balanced> inverse_leading(entries[0], points);
  const std::span<Balanced> term(entries[1], points);
  transform_.evaluate(inverse_leading, derivatives_->operator_of(r)[r], first);
  if (!field().invert(inverse_leading)) throw Unlucky("a point is a pole");
  for (std::size_t j = 0; j < r; ++j) {
    const std::span<Balanced> ratio(&ratios_[j][first], points);
    transform_.evaluate(ratio, derivatives_->operator_of(r)[j], first);
    for (std::size_t i = j; i < r; ++i) {
      if (derivatives_->operator_of(i)[j].empty()) continue;
      transform_.evaluate(term, derivatives_->operator_of(i)[j], first);
      field().multiply(term.data(), term, solutions[i]);
      field().add_scaled(ratio.data(), ratio, term.data(), 1);
    }
    field().multiply(ratio.data(), ratio, inverse_leading.data());
  }
}

std::optional<ModularRelation> RelationAtPrime::from_leading_values(const BalancedVector& leading) {
  ModularRelation relation{.shape = {.is_saturated = is_saturated_}};
  relation.coefficients.reserve((order() + 1) * leading.size());
  BalancedVector checked;
  for (std::size_t i = 0; i <= order(); ++i) {
    BalancedVector coefficient = leading;
    if (i < order()) field().multiply(coefficient.data(), coefficient, ratios_[i].data());
    checked.push_back(coefficient_from_values(variable_, coefficient));
    relation.shape.lengths.push_back(coefficient.size());
    relation.coefficients.insert(relation.coefficients.end(), coefficient.begin(),
                                 coefficient.end());
  }
  if (checked.back() == 0) return std::nullopt;
  for (std::size_t i = 0; i < order(); ++i)
    if (checked[i] != field().product(checked.back(), check_ratios_[i])) return std::nullopt;
  BalancedVector& all = relation.coefficients;
  field().scale(all.data(), all, field().inverse(all.back()));
  return relation;
}

bool RelationAtPrime::fits(const RelationShape& hint) const {
  return hint.lengths.size() == order() + 1 && !hint.exponents.empty() &&
         hint.is_saturated == is_saturated_;
}

BalancedVector RelationAtPrime::leading_values(const RelationShape& hint, std::size_t first,
                                               std::size_t points) {
  BalancedVector leading(wronskian_.begin() + first, wronskian_.begin() + first + points);
  // A shift has hundreds of factors, but few different exponents.
  std::map<std::int64_t, BalancedVector> by_exponent;
  for (std::size_t k = 0; k < hint.exponents.size(); ++k) {
    if (hint.exponents[k] == 0) continue;
    BalancedVector& product = by_exponent.try_emplace(hint.exponents[k], 1, 1).first->second;
    product = transform_.product(product, variable_.image(connection_->pole_factors[k]));
  }
  std::vector<BalancedVector> values;
  std::vector<std::int64_t> exponents;
  for (const auto& [exponent, product] : by_exponent) {
    transform_.evaluate(values.emplace_back(points), product, first);
    exponents.push_back(exponent);
  }
  multiply_by_powers(field(), leading, std::move(values), exponents);
  return leading;
}

std::vector<BalancedVector> RelationAtPrime::coefficient_values(const RelationShape& hint,
                                                                std::size_t first,
                                                                std::size_t points) {
  sample(first, first + points);
  std::vector<BalancedVector> values(order() + 1, leading_values(hint, first, points));
  for (std::size_t i = 0; i < order(); ++i)
    field().multiply(values[i].data(), values[i], &ratios_[i][first]);
  return values;
}

// A relation with the lengths of the hint has no common factor, or else the prime is unlucky and
// this is still the image of the true one. Any other length refutes the hint.
std::optional<ModularRelation> RelationAtPrime::by_wronskian(const RelationShape& hint) {
  const std::size_t count = Transform::count_for(std::ranges::max(hint.lengths));
  sample(count);
  std::optional<ModularRelation> relation = from_leading_values(leading_values(hint, 0, count));
  if (!relation || relation->shape.lengths != hint.lengths) return std::nullopt;
  relation->shape.exponents = hint.exponents;
  return relation;
}

// The denominator of a random combination of the c_i / c_r is c_r.
std::optional<ModularRelation> RelationAtPrime::by_interpolation(std::size_t count) {
  sample(count);
  Random random(field().residue(check_ratios_.front()), {field().residue(wronskian_.front())});
  BalancedVector combination(count, 0);
  for (const BalancedVector& ratio : ratios_) {
    field().add_scaled(combination.data(), combination, ratio.data(),
                       field().balanced(random.below(field().modulus().prime())));
  }
  BalancedVector leading(Transform::count_for(count / 2));
  transform_.evaluate(leading, interpolated_denominator(transform_, std::move(combination)));
  return from_leading_values(leading);
}

std::size_t RelationAtPrime::first_count(const RelationShape& hint) const {
  const bool has_hint = hint.lengths.size() == order() + 1;
  return Transform::count_for(
      2 * (has_hint ? std::ranges::max(hint.lengths) : derivatives_->likely_length()));
}

std::vector<Residue> RelationAtPrime::samples_at(std::size_t first, std::size_t points) {
  sample(first, first + points);
  std::vector<Residue> samples((order() + 1) * points);
  for (std::size_t i = 0; i <= order(); ++i)
    field().to_residues(&samples[i * points],
                        {&(i < order() ? ratios_[i] : wronskian_)[first], points});
  return samples;
}

void RelationAtPrime::adopt_samples(std::span<const Residue> samples) {
  const std::size_t points = samples.size() / (order() + 1);
  ratios_.resize(order());
  for (std::size_t i = 0; i <= order(); ++i) {
    BalancedVector& own = i < order() ? ratios_[i] : wronskian_;
    own.resize(own.size() + points);
    field().from_residues(&own[own.size() - points], samples.subspan(i * points, points));
  }
  has_adopted_ = true;
}

ModularRelation RelationAtPrime::relation(const RelationShape& hint) {
  if (order() == 0) return {{{1}, {}}, {1}};
  if (fits(hint))
    if (std::optional<ModularRelation> found = by_wronskian(hint)) return std::move(*found);

  std::size_t count = first_count(hint);
  std::optional<ModularRelation> found;
  for (; !(found = by_interpolation(count)); count = Transform::count_for(2 * count)) {
    if (count > 2 * connection_->length_bound())
      throw Unlucky("the check point is a singular point");
    // One wrong sample would keep the points doubling up to the bound.
    if (std::exchange(has_adopted_, false)) wronskian_.clear();
  }
  if (found->shape.lengths != hint.lengths && !connection_->pole_factors.empty())
    found->shape.exponents = learn_exponents(*found);
  return std::move(*found);
}

// The check point replaces the first point: at roots of unity alone, a power of t would be
// hard to tell from a constant.
std::vector<std::int64_t> RelationAtPrime::learn_exponents(const ModularRelation& relation) {
  const std::size_t count = std::min(
      Transform::count_for(connection_->pole_factors.size() + kSparePoints), wronskian_.size());
  BalancedVector leading(relation.coefficients.end() - relation.shape.lengths.back(),
                         relation.coefficients.end());
  variable_.stretch(leading);
  BalancedVector quotient(count);
  transform_.evaluate(quotient, leading);
  quotient[0] = variable_.at_check(leading);
  BalancedVector inverse(wronskian_.begin(), wronskian_.begin() + count);
  inverse[0] = check_wronskian_;
  field().invert(inverse);
  field().multiply(quotient.data(), quotient, inverse.data());
  std::vector<BalancedVector> factors;
  for (const DigitTable& factor : connection_->pole_factors) {
    const BalancedVector image = variable_.image(factor);
    transform_.evaluate(factors.emplace_back(count), image);
    factors.back()[0] = variable_.at_check(image);
  }
  return exponents_of_factors(transform_, quotient, factors).value_or(std::vector<std::int64_t>());
}

}  // namespace telescope
