#include "core/sums/boundary/infinite_end.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/integrand/discrete/q_functions.hpp"

namespace telescope {
namespace {

/// Whether it is so after some reordering of the basis.
bool is_triangular(const FractionMatrix& matrix) {
  std::vector<bool> is_done(matrix.size());
  for (std::size_t done = 0; done < matrix.size(); ++done) {
    const auto is_ready = [&](std::size_t i) {
      for (std::size_t j = 0; j < matrix.size(); ++j)
        if (j != i && !is_done[j] && !matrix[i][j].is_zero()) return false;
      return !is_done[i];
    };
    std::size_t next = 0;
    while (next < matrix.size() && !is_ready(next)) ++next;
    if (next == matrix.size()) return false;
    is_done[next] = true;
  }
  return true;
}

/// A function other than zero is about `coefficient * k^degree` at an end. In a q-sum, with |q| <
/// 1, the upper end is X = 0, and the degree is then that in 1/X.
struct Dominant {
  int degree;
  Fraction coefficient;
};

bool is_at_origin(const Variables& variables, int side) { return variables.base() && side > 0; }

Dominant dominant_term(const Fraction& a, bool at_origin) {
  const auto of = [&](const Polynomial& part) {
    const std::vector<Polynomial> terms = part.coefficients_in(0);
    const int degree = at_origin
                           ? std::ranges::find_if_not(terms, &Polynomial::is_zero) - terms.begin()
                           : part.degree(0);
    return Dominant{at_origin ? -degree : degree, terms[degree]};
  };
  const Dominant above = of(a.numerator());
  const Dominant below = of(a.denominator());
  return {above.degree - below.degree, above.coefficient / below.coefficient};
}

/// The integer r for which a function with this quotient of consecutive terms is about k^r.
std::optional<int> growth_exponent(const Variables& variables, const Fraction& quotient, int side) {
  const bool at_origin = is_at_origin(variables, side);
  const Dominant first = dominant_term(quotient, at_origin);
  if (first.degree != 0) return std::nullopt;
  std::optional<Integer> exponent;
  if (variables.base()) {
    if (const auto form = exponent_of_q(variables, first.coefficient)) exponent = form->constant();
    if (exponent && at_origin) exponent = -*exponent;
  } else if (quotient.is_one()) {
    exponent = 0;
  } else if (first.coefficient.is_one()) {
    const Dominant second = dominant_term(quotient - first.coefficient, false);
    exponent = second.degree < -1 ? Integer(0) : second.coefficient.integer();
  }
  if (!exponent) return std::nullopt;
  return within_limit(*exponent, kMaxDegree, "the exponent of growth");
}

/// The number of the coefficient that dominates.
int dominant_power(const Univariate& a, bool at_origin) {
  const ScalarVector& terms = a.coefficients();
  return at_origin ? std::ranges::find_if_not(terms, &Scalar::is_zero) - terms.begin() : a.degree();
}

}  // namespace

InfiniteEnd::InfiniteEnd(ModuleAtProbes& probed, BoundaryTerms& boundary, int side)
    : probed_(probed),
      module_(probed.factored().module()),
      side_(side),
      exponents_(module_.rank()),
      basis_(module_.rank()) {
  if (!is_triangular(module_.action[0])) return;
  for (int i = 0; i < module_.rank(); ++i)
    exponents_[i] = growth_exponent(module_.variables, module_.action[0][i][i], side);
  for (int i = 0; i < module_.rank(); ++i)
    if (const std::optional<FractionVector> factors = factors_of_limit(i))
      basis_[i] = boundary.unknown_function(
          fmt::format("[{} at {}]", module_.basis[i], side < 0 ? "-oo" : "oo"), *factors);
}

std::optional<FractionVector> InfiniteEnd::factors_of_limit(int i) const {
  if (!exponents_[i]) return std::nullopt;
  const Variables& variables = module_.variables;
  FractionVector factors(variables.acting(), Fraction(variables.count()));
  for (int variable = 1; variable < variables.acting(); ++variable) {
    for (int j = 0; j < module_.rank(); ++j) {
      const Fraction& entry = module_.action[variable][i][j];
      if (entry.is_zero()) continue;
      if (!exponents_[j]) return std::nullopt;
      const Dominant term = dominant_term(entry, is_at_origin(variables, side_));
      const int excess = term.degree + *exponents_[j] - *exponents_[i];
      if (excess > 0 || (excess == 0 && j != i)) return std::nullopt;
      if (excess == 0) factors[variable] = term.coefficient;
    }
  }
  return factors;
}

ScalarVector InfiniteEnd::limit(const Element& certificate) const {
  const bool at_origin = is_at_origin(module_.variables, side_);
  const Univariate below = product_of_places(probed_.at().system(), certificate.poles);
  ScalarVector row(module_.rank());
  for (int i = 0; i < module_.rank(); ++i) {
    const Univariate& above = certificate.numerators[i];
    if (!exponents_[i] || above.is_zero()) continue;
    const int top = dominant_power(above, at_origin);
    const int bottom = dominant_power(below, at_origin);
    const int degree = (at_origin ? bottom - top : top - bottom) + *exponents_[i];
    if (degree < 0) continue;
    if (degree > 0 || basis_[i].empty())
      throw InputError(fmt::format(
          "the boundary terms do not vanish as {} tends to {}, and their limit is not found; the "
          "sum may diverge. If its terms end, give that bound",
          module_.variables.names.front(), side_ < 0 ? "-oo" : "oo"));
    row[i] = above[top] / below[bottom];
  }
  return row;
}

}  // namespace telescope
