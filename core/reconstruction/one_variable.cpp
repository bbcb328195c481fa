#include "core/reconstruction/one_variable.hpp"

#include <algorithm>
#include <map>

#include "core/arithmetic/modular_polynomial.hpp"

namespace telescope::reconstruction {
namespace {

/// The divisors of one denominator that numerators turn out to share with it.
class SharedDivisors {
 public:
  SharedDivisors(const Polynomial& denominator, std::uint64_t prime)
      : modulus_(prime), image_(monic_image(denominator, modulus_)), quotients_{denominator} {}

  /// Cancels a numerator with the given image, and says which quotient is left of the denominator.
  std::size_t cancel(Polynomial& numerator, const Coefficients& image) {
    const Coefficients common = monic_gcd(image, image_, modulus_);
    if (degree(common) == 0) return 0;
    const auto seen = known_.find(common);
    if (seen != known_.end()) {
      if (std::optional<Polynomial> quotient = divide(numerator, seen->second.first)) {
        numerator = std::move(*quotient);
        return seen->second.second;
      }
    }
    Polynomial divisor = gcd(numerator, quotients_[0]);
    numerator = exact_quotient(numerator, divisor);
    quotients_.push_back(exact_quotient(quotients_[0], divisor));
    // A prime can only enlarge a gcd, so a divisor of the image's degree is the whole of it.
    if (divisor.total_degree() == degree(common))
      known_.try_emplace(common, std::move(divisor), quotients_.size() - 1);
    return quotients_.size() - 1;
  }

  std::vector<Polynomial> take_quotients() { return std::move(quotients_); }

 private:
  Modulus modulus_;
  Coefficients image_;
  std::vector<Polynomial> quotients_;
  std::map<Coefficients, std::pair<Polynomial, std::size_t>> known_;
};

}  // namespace

CommonImage CommonImageRequest::perform() const {
  LineInterpolator interpolator(line);
  const VectorField& field = interpolator.field();
  const std::size_t points = line.size();
  // On the line x = step * t, so coefficients in x and in t differ by powers of the step.
  const Residue step = line.step.empty() ? 1 : line.step[0];
  const BalancedVector to_t = field.powers(field.balanced(step), std::max(points, known.size()));
  const BalancedVector to_x = field.powers(field.inverse(field.balanced(step)), points);
  const auto values_of = [&](const Coefficients& polynomial) {
    BalancedVector in_t = field.balanced(polynomial);
    field.multiply(in_t.data(), in_t, to_t.data());
    return interpolator.values(in_t);
  };

  Random random(line.prime, {step});
  BalancedVector work(points);
  BalancedVector sum(points, 0);
  for (const Words& output : values) {
    field.from_residues(work.data(), output);
    field.add_scaled(sum.data(), sum, work.data(), field.balanced(random.below(line.prime)));
  }
  BalancedVector denominator = values_of(known);
  field.multiply(sum.data(), sum, denominator.data());
  const std::optional<LineFraction> combination = interpolator.fraction(sum);
  if (!combination) return {};
  BalancedVector unknown = field.balanced(combination->denominator);
  field.multiply(unknown.data(), unknown, to_x.data());
  CommonImage image{field.residues(unknown)};
  make_monic(image.unknown, field.modulus());
  field.multiply(denominator.data(), denominator, values_of(image.unknown).data());

  std::ranges::fill(sum, 0);
  Random weights(0);
  for (const Words& output : values) {
    const Balanced weight = 1 + weights.below(16);
    image.numerators.emplace_back();
    if (std::ranges::all_of(output, [](Residue value) { return value == 0; })) continue;
    field.from_residues(work.data(), output);
    field.multiply(work.data(), work, denominator.data());
    std::optional<BalancedVector> found = interpolator.polynomial(work);
    if (!found) return {};
    field.multiply(found->data(), *found, to_x.data());
    field.add_scaled(sum.data(), {sum.data(), found->size()}, found->data(), weight);
    image.numerators.back() = field.residues(*found);
  }
  trim(sum);
  image.sum = field.residues(sum);
  return image;
}

CancelledFractions CommonLiftRequest::perform() const {
  Lifter lifter(primes);
  SharedDivisors divisors(denominator, primes[0]);
  CancelledFractions result;
  for (const std::vector<Coefficients>& output : images) {
    const std::vector<std::span<const Residue>> rows(output.begin(), output.end());
    std::optional<RationalNumbers> lifted = lifter.lift(rows, multiplier, kCheckedLiftMargin);
    if (!lifted) break;
    lifted->denominator = floor_quotient(lifted->denominator, denominator.coefficient(0));
    lifted->cancel();
    Polynomial numerator = dense_polynomial(denominator.variables(), std::move(lifted->numerators));
    result.choice.push_back(numerator.is_zero() ? 0 : divisors.cancel(numerator, output[0]));
    result.numerators.push_back(std::move(numerator));
    result.divisors.push_back(std::move(lifted->denominator));
  }
  result.denominators = divisors.take_quotients();
  return result;
}

Coefficients monic_image(const Polynomial& polynomial, const Modulus& modulus) {
  Coefficients image = residues_of(polynomial, modulus);
  if (image.empty() || image.back() == 0) return {};
  make_monic(image, modulus);
  return image;
}

}  // namespace telescope::reconstruction
