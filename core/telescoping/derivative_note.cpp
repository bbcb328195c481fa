#include "core/telescoping/derivative_note.hpp"

#include <set>

namespace telescope {
namespace {

/// The irreducible factors of the denominators that hold no variable of integration.
std::set<Polynomial> parameter_factors(const Variables& variables, const FractionMatrix& rows) {
  Polynomial content = clear_denominators(variables.count(), rows).denominator;
  for (int variable = 0; variable < variables.integrals; ++variable) {
    Polynomial common(variables.count());
    for (const Polynomial& part : content.coefficients_in(variable)) common = gcd(common, part);
    content = std::move(common);
  }
  std::set<Polynomial> factors;
  for (const auto& [base, exponent] : factor(content).powers) factors.insert(base);
  return factors;
}

/// `n = m` for n - m, and `2*n = -1` for 2 n + 1. The leading term is positive.
std::string vanishing_text(const Variables& variables, const Polynomial& polynomial) {
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t term = 0; term < polynomial.terms(); ++term)
    if (polynomial.coefficient(term) > 0 &&
        polynomial.exponents(term) != Exponents(variables.count()))
      terms.emplace_back(polynomial.coefficient(term), polynomial.exponents(term));
  const Polynomial left = Polynomial::from_terms(variables.count(), std::move(terms));
  return left.to_string(variables.names) + " = " + (left - polynomial).to_string(variables.names);
}

}  // namespace

std::string derivative_note(const Variables& variables, const FractionMatrix* primitives) {
  std::string note =
      variables.integrals == 1
          ? "The operator 1 means that the integrand is a derivative, so an integral of it "
            "consists "
            "of boundary terms."
          : "The operator 1 means that the integrand is a sum of derivatives, so an integral of it "
            "consists of boundary terms, at the poles of the certificates too.";
  if (primitives == nullptr)
    return note + " This may fail at values of the parameters where the certificate has a pole.";
  std::string values;
  for (const Polynomial& factor : parameter_factors(variables, *primitives))
    values += (values.empty() ? "" : " or ") + vanishing_text(variables, factor);
  if (values.empty()) return note;
  return note + " This may fail where " + values + ", since the certificate has a pole there.";
}

}  // namespace telescope
