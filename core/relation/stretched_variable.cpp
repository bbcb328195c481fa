#include "core/relation/stretched_variable.hpp"

#include <algorithm>

#include "core/modular/euclid.hpp"

namespace telescope {

StretchedVariable::StretchedVariable(Transform& transform, const RelationPoints& points)
    : transform_(&transform),
      field_(transform.field()),
      stretch_{field_.balanced(points.stretch)},
      shrink_{field_.inverse(stretch_.base)},
      check_powers_{field_.balanced(points.check)} {}

const Balanced* StretchedVariable::at_least(Powers& powers, std::size_t count) const {
  if (powers.table.size() < count) powers.table = field_.powers(powers.base, 2 * count);
  return powers.table.data();
}

BalancedVector StretchedVariable::image(const DigitTable& polynomial) {
  if (base_powers_.size() < polynomial.length())
    base_powers_ = DigitTable::base_powers(field_, 2 * polynomial.length());
  BalancedVector result = polynomial.residues(field_, base_powers_);
  stretch(result);
  trim(result);
  return result;
}

void StretchedVariable::stretch(std::span<Balanced> polynomial) {
  field_.multiply(polynomial.data(), polynomial, at_least(stretch_, polynomial.size()));
}

void StretchedVariable::unstretch(std::span<Balanced> polynomial) {
  field_.multiply(polynomial.data(), polynomial, at_least(shrink_, polynomial.size()));
}

Balanced StretchedVariable::at_check(In polynomial) {
  return field_.dot(polynomial, at_least(check_powers_, polynomial.size()));
}

void StretchedVariable::differentiate(Balanced* out, In polynomial) {
  if (polynomial.empty()) return;
  if (multiples_.size() < polynomial.size()) {
    multiples_.resize(2 * polynomial.size());
    for (std::size_t k = 0; k < multiples_.size(); ++k) multiples_[k] = k + 1;
    field_.scale(multiples_.data(), multiples_, shrink_.base);
  }
  field_.multiply(out, polynomial.subspan(1), multiples_.data());
  out[polynomial.size() - 1] = 0;
}

void StretchedVariable::prepare_shift(std::size_t length) {
  const std::size_t size = Transform::size_for(2 * length);
  if (exponential_values_.size() == size) return;
  factorials_.assign(size / 2, 1);
  for (std::size_t k = 2; k < size / 2; ++k) factorials_[k] = field_.product(factorials_[k - 1], k);
  inverse_factorials_ = factorials_;
  field_.invert(inverse_factorials_);
  exponential_values_.assign(size, 0);
  field_.multiply(exponential_values_.data(), inverse_factorials_, at_least(shrink_, size / 2));
  std::reverse(exponential_values_.begin() + 1, exponential_values_.end());
  transform_->forward(exponential_values_);
}

// With h = 1 / stretch, k! times coefficient k of a(u + h) is the sum of (k + j)! a_(k+j) h^j / j!.
void StretchedVariable::shift(Balanced* out, In polynomial) {
  prepare_shift(polynomial.size());
  BalancedVector work(exponential_values_.size(), 0);
  field_.multiply(work.data(), polynomial, factorials_.data());
  transform_->forward(work);
  field_.multiply(work.data(), work, exponential_values_.data());
  transform_->backward(work);
  field_.multiply(out, {work.data(), polynomial.size()}, inverse_factorials_.data());
}

}  // namespace telescope
