#include "core/definite/expansion/function_equation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/integrand/elimination.hpp"
#include "core/telescoping/factored.hpp"

namespace telescope {
namespace {

std::string call_text_of(const std::string& name, int upper,
                         const std::vector<std::string>& indices, std::string_view argument) {
  std::string lists[2];
  for (int i = 0; i < std::ssize(indices); ++i) {
    std::string& list = lists[upper >= 0 && i >= upper ? 1 : 0];
    list += (list.empty() ? "" : ", ") + indices[i];
  }
  if (upper >= 0)
    return fmt::format("HypergeometricPFQ([{}], [{}], {})", lists[0], lists[1], argument);
  return fmt::format("{}({}{}{})", name, lists[0], indices.empty() ? "" : ", ", argument);
}

std::vector<std::string> placeholder_names(int count) {
  std::vector<std::string> names;
  names.reserve(count);
  for (int i = 0; i < count; ++i) names.push_back(fmt::format("a{}", i));
  return names;
}

/// Those of a polynomial in w and the problem's variables.
std::vector<Polynomial> coefficients_in_w(const Polynomial& a) {
  std::vector<Polynomial> coefficients = a.coefficients_in(0);
  for (Polynomial& coefficient : coefficients) coefficient = without_first_variable(coefficient);
  return coefficients;
}

/// The lowest order of the only part, with the highest power of the logarithm there.
std::pair<Order, int> largest_term(const Series& a) {
  const SeriesPart& part = a.begin()->second;
  return std::prev(part.terms.lower_bound({part.lowest() + 1, 0}))->first;
}

}  // namespace

std::string call_with_placeholders(const std::string& name, int upper, int indices,
                                   std::string_view argument) {
  return call_text_of(name, upper, placeholder_names(indices), argument);
}

FunctionEquation::FunctionEquation(const std::string& name, int upper,
                                   const FractionVector& indices, std::string_view argument,
                                   const Variables& variables) {
  std::vector<std::string> names = placeholder_names(variables.count());
  // The equations of Fresnel's integrals hold Pi, which must be a constant of the job.
  for (int i = variables.acting(); i < variables.count(); ++i)
    if (variables.names[i] == "Pi") names[i] = "Pi";
  std::vector<std::string> texts;
  for (const Fraction& index : indices) texts.push_back(index.to_string(names));
  names.insert(names.begin(), "w");
  Problem problem;
  problem.variables = Variables(std::move(names), 1, 0, 0);
  problem.integrand = {call_text_of(name, upper, texts, argument), "the table"};
  try {
    module_ = build_module(problem);
  } catch (const InputError& error) {
    throw Refusal(error.what());
  }
}

std::vector<SingularPoint> FunctionEquation::poles() const {
  const FactoredModule factored(module_);
  std::vector<SingularPoint> found;
  for (const int number : factored.poles())
    found.push_back(coefficients_in_w(factored.factors()[number]));
  return found;
}

Series FunctionEquation::residual(SeriesRing& ring, const Series& y) {
  const int variables = module_.variables.count();
  for (FractionMatrix rows{module_.integrand}; coefficients_.empty();) {
    FractionVector& next = rows.emplace_back(apply_operator(module_, 0, rows.back()));
    for (Fraction& entry : next) entry = entry * Polynomial::variable(variables, 0);
    auto relation = dependencies(variables, rows, ring.values().algebra().budget()).back();
    if (!relation) continue;
    relation->emplace_back(variables, -1);
    coefficients_ = clear_denominators(variables, *relation).numerators;
  }
  Series sum;
  Series derivative = y;
  for (const Polynomial& coefficient : coefficients_) {
    Order order = 0;
    for (const Polynomial& part : coefficients_in_w(coefficient)) {
      const Series factor = ring.term(Algebra::lift(part), order);
      ring.add_to(sum, ring.product(derivative, factor));
      order += kWholeOrder;
    }
    if (&coefficient != &coefficients_.back()) derivative = ring.theta(derivative);
  }
  return sum;
}

Series FunctionEquation::continued(SeriesRing& ring, const Series& leading) {
  Algebra& algebra = ring.values().algebra();
  Series solution;
  for (const auto& entry : leading) {
    const auto monomial = [&](Order order, int logarithms) {
      return Series{{entry.first, {{{{order, logarithms}, algebra.one()}}}}};
    };
    const SeriesPart& part = entry.second;
    const Order end = std::min(part.precision, part.lowest() + ring.depth());
    Series y{{entry.first, {part.terms}}};
    Series rest = part.terms.empty() ? Series() : residual(ring, y);
    // No solution has a logarithm to the power of the order, so this image is not zero.
    const Order lag = largest_term(residual(ring, monomial(0, module_.rank()))).first;
    while (!rest.empty() && largest_term(rest).first - lag < end) {
      const std::pair<Order, int> target = largest_term(rest);
      Series step;
      Series image;
      for (int k = target.second; image.empty() || largest_term(image) != target; ++k) {
        if (k > target.second + module_.rank()) throw Refusal("a limiting form fits no solution");
        image = residual(ring, step = monomial(target.first - lag, k));
      }
      const Combination factor = algebra.subtract(
          {}, algebra.multiply(rest.begin()->second.terms.at(target),
                               algebra.inverse(image.begin()->second.terms.at(target))));
      ring.add_to(y, ring.scale(step, factor));
      ring.add_to(rest, ring.scale(image, factor));
    }
    ring.add_to(y, {{entry.first, {{}, end}}});
    ring.add_to(solution, y);
  }
  return solution;
}

Series FunctionEquation::near(SeriesRing& ring, const Combination& point,
                              const Series& small) const {
  Values& values = ring.values();
  Algebra& algebra = values.algebra();
  for (const SingularPoint& pole : poles()) algebra.inverse(values.at(pole, point));
  Bindings bindings{{"w", point}};
  for (int i = 0; i < values.variables(); ++i)
    bindings[module_.variables.names[i + 1]] =
        Algebra::lift(Polynomial::variable(values.variables(), i));
  std::vector<Combination> basis;
  basis.reserve(module_.basis.size());
  for (const std::string& text : module_.basis)
    basis.push_back(values.evaluator().formula(text, bindings));
  FractionVector row = module_.integrand;
  const auto next = [&](int k) {
    if (k > 0) row = apply_operator(module_, 0, row);
    Combination sum;
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = row[i] / Fraction(row[i].variables(), std::max(k, 1));
      const Combination weight = algebra.multiply(
          values.at(coefficients_in_w(row[i].numerator()), point),
          algebra.inverse(values.at(coefficients_in_w(row[i].denominator()), point)));
      algebra.add_to(sum, algebra.multiply(weight, basis[i]));
    }
    return sum;
  };
  return ring.taylor(next, small);
}

}  // namespace telescope
