#include "core/reduction/algebraic/traced_ring.hpp"

#include "core/algebra/small_roots.hpp"
#include "core/setting_errors.hpp"

namespace telescope {

Univariate TracedRing::number(const Fraction& value) const {
  if (value.is_zero()) return {};
  return Univariate(trace_->integer(value.numerator().coefficient(0)) *
                    trace_->reciprocal(value.denominator().coefficient(0)));
}

FractionVector TracedRing::rational_roots(const UnivariateVector& coefficients) const {
  // All roots are known to be rational, so the limit can come close to what the probes know.
  constexpr std::size_t kMostExponentBits = 96;
  ScalarVector constants;
  for (const Univariate& coefficient : coefficients) constants.push_back(coefficient[0]);
  FractionVector roots;
  for (const SmallFraction& root :
       telescope::rational_roots(Univariate(std::move(constants)), kMostExponentBits))
    roots.emplace_back(Polynomial(0, root.numerator), Polynomial(0, root.denominator));
  if (roots.size() + 1 != coefficients.size()) {
    throw MethodError(
        "the integrand has an exponent with too many digits for the methods trager and lazy; use ",
        "chopper", ", or write a symbol for that exponent and declare it under constants");
  }
  return roots;
}

}  // namespace telescope
