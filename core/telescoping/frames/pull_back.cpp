#include "core/telescoping/frames/pull_back.hpp"

#include <set>

#include "core/arithmetic/substitution.hpp"
#include "core/telescoping/connection.hpp"

namespace telescope {
namespace {

/// The irreducible polynomials that the new denominators can have.
std::vector<Polynomial> pulled_back_poles(const FactoredModule& connection,
                                          const FractionVector& values) {
  std::set<Polynomial> poles;
  const auto include = [&](const Polynomial& product) {
    for (auto& [base, exponent] : factor(product).powers) poles.insert(std::move(base));
  };
  for (const Fraction& value : values) include(value.denominator());
  for (const Polynomial& pole : connection.factors())
    include(with_values(pole, values).numerator());
  return {poles.begin(), poles.end()};
}

/// In the order of trace_connection.
TracedValues trace_pull_back(const Module& connection, int acting, const FractionVector& values,
                             Point& point) {
  ScalarVector coordinates;
  coordinates.reserve(values.size());
  for (const Fraction& value : values) coordinates.push_back(point.value(value));
  Point image(point.trace(), std::move(coordinates));
  const auto at_image = [&](const FractionVector& row) {
    ScalarVector entries;
    entries.reserve(row.size());
    for (const Fraction& entry : row) entries.push_back(image.value(entry));
    return entries;
  };
  const int rank = connection.rank();
  std::vector rows(acting * rank, ScalarVector(rank));
  for (std::size_t old = 0; old < values.size(); ++old) {
    ScalarVector gradient(acting);
    for (int k = 0; k < acting; ++k) gradient[k] = point.value(values[old].derivative(k));
    for (int i = 0; i < rank; ++i) {
      const ScalarVector row = at_image(connection.action[old][i]);
      for (int k = 0; k < acting; ++k) add_multiple(rows[k * rank + i], gradient[k], row);
    }
  }
  TracedValues traced;
  traced.add_group(at_image(connection.integrand));
  for (const ScalarVector& row : rows) traced.add_group(row);
  return traced;
}

}  // namespace

Module pull_back(const FactoredModule& factored, const Variables& variables,
                 const FractionVector& values, const Reconstructor& reconstruct,
                 std::uint64_t seed) {
  const Module& connection = factored.module();
  Trace trace(seed);
  Point point = Point::of_inputs(trace, variables.count());
  TracedValues traced = trace_pull_back(connection, variables.acting(), values, point);
  const std::vector<Polynomial> poles = pulled_back_poles(factored, values);
  const Digest identity =
      digest_of(to_words(std::string("pull back"), connection, variables.acting(), values));
  return connection_from(variables, connection.basis,
                         reconstruct({trace.compile(traced.values), identity,
                                      std::move(traced.groups), poles, poles}));
}

}  // namespace telescope
