#include "core/telescoping/certificate.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/reduction/difference/step.hpp"

namespace telescope {
namespace {

/// The terms at infinity from degree `top` down to degree `bottom`.
ScalarVector terms_at_infinity(const System& system, const Element& element, int top, int bottom) {
  const Univariate denominator = product_of_places(system, element.poles);
  const Univariate lift(system.trace().one(), std::max(-bottom, 0));
  ScalarVector terms((top - bottom + 1) * system.rank());
  for (int i = 0; i < system.rank(); ++i) {
    const Univariate series = divide(element.numerators[i] * lift, denominator).quotient;
    for (int degree = top; degree >= bottom; --degree)
      terms[(top - degree) * system.rank() + i] = series[degree + lift.degree()];
  }
  return terms;
}

int degree_at_infinity(const System& system, const Element& element) {
  int degree = -1;
  for (const Univariate& numerator : element.numerators)
    degree = std::max(degree, numerator.degree());
  for (std::size_t j = 0; j < element.poles.size(); ++j)
    degree -= element.poles[j] * system.places[j].degree();
  return degree;
}

Element without_constants(const System& system, Element primitive,
                          const std::vector<Element>& constants) {
  int top = INT_MIN;
  for (const Element& constant : constants)
    top = std::max(top, degree_at_infinity(system, constant));
  for (int depth = 1;; depth *= 2) {
    Echelon span;
    for (const Element& constant : constants)
      span.insert(terms_at_infinity(system, constant, top, top - depth));
    if (span.rank() < constants.size()) continue;
    const ScalarVector weights =
        span.split(terms_at_infinity(system, primitive, top, top - depth)).combination;
    for (std::size_t k = 0; k < constants.size(); ++k)
      add_multiple(system, primitive, -weights[k], constants[k]);
    return primitive;
  }
}

FractionVector derivative_or_difference(const Module& module, int variable,
                                        const FractionVector& element) {
  FractionVector image = apply_operator(module, variable, element);
  for (int i = 0; i < module.rank() && module.variables.is_shift(variable); ++i)
    image[i] = image[i] - element[i];
  return image;
}

Polynomial among_all_variables(Polynomial polynomial, int integrals) {
  for (int k = 0; k < integrals; ++k) polynomial = with_first_variable(polynomial);
  return polynomial;
}

}  // namespace

Element normalized_primitive(ModuleAtProbes& probed, const Element& derivative) {
  if (!Echelon::is_zero(probed.reduction().coordinates(derivative)))
    throw Inconsistent("an element that should be a derivative is none");
  Element primitive = probed.reduction().primitive(derivative);
  const System& system = probed.at().system();
  if (!probed.constants().empty())
    primitive = without_constants(system, std::move(primitive), probed.constants());
  const auto image_of = probed.factored().variables().is_sum() ? difference_of : differentiate;
  if (!are_equal(system, image_of(system, primitive.detached()), derivative.detached()))
    throw Inconsistent("a primitive has the wrong derivative");
  return primitive;
}

bool is_primitive_of(const Module& module, const FractionVector& primitive,
                     const FractionVector& derivative) {
  if (module.variables.is_sum())
    return derivative_or_difference(module, 0, primitive) == derivative;
  // With the matrix B / E and D' / D = v / u, (N / D)' is (N' u E - N v E + u N B) / (D u E).
  const int variables = module.variables.count();
  const ClearedFractions given = clear_denominators(variables, primitive);
  const ClearedFractions matrix = clear_denominators(variables, module.action[0]);
  const Fraction logarithmic(given.denominator.derivative(0), given.denominator);
  const Polynomial growth = logarithmic.denominator() * matrix.denominator;
  for (int i = 0; i < module.rank(); ++i) {
    Polynomial sum = given.numerators[i].derivative(0) * growth;
    for (int j = 0; j < module.rank(); ++j) {
      Polynomial weight = logarithmic.denominator() * matrix.numerators[j * module.rank() + i];
      if (j == i) weight = weight - logarithmic.numerator() * matrix.denominator;
      sum = sum + given.numerators[j] * weight;
    }
    const Fraction expected = derivative[i] * Fraction(given.denominator * growth);
    if (!expected.denominator().is_one() || expected.numerator() != sum) return false;
  }
  return true;
}

bool CertificateChecker::proves(const Operator& telescoper,
                                std::span<const FractionVector> certificates) {
  const int variables = module_.variables.count();
  FractionMatrix derivatives;
  for (std::size_t k = 0; k < certificates.size(); ++k)
    derivatives.push_back(derivative_or_difference(module_, k, certificates[k]));
  for (int i = 0; i < module_.rank(); ++i) {
    FractionVector entries;
    for (const OperatorTerm& term : telescoper) entries.push_back(images_[term.monomial][i]);
    for (const FractionVector& derivative : derivatives) entries.push_back(derivative[i]);
    const std::vector<Polynomial> numerators = clear_denominators(variables, entries).numerators;
    Polynomial sum(variables);
    for (std::size_t k = 0; k < numerators.size(); ++k)
      sum = k < telescoper.size()
                ? sum + numerators[k] * among_all_variables(telescoper[k].coefficient,
                                                            module_.variables.integrals)
                : sum - numerators[k];
    if (!sum.is_zero()) return false;
  }
  return true;
}

}  // namespace telescope
