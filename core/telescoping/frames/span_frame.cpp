#include "core/telescoping/frames/span_frame.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope {
namespace {

/// An echelon basis, with the column of each row's pivot.
struct EchelonBasis {
  std::vector<std::size_t> pivots;
  TracedValues entries;  ///< Each row is a group.
};

/// Of independent rows. The pivots are the first that will do among the `preferred` columns, and
/// then among all from the last on.
EchelonBasis echelon_basis(Trace& trace, const std::vector<ScalarVector>& rows,
                           std::vector<std::size_t> preferred) {
  const std::size_t width = rows.front().size();
  for (std::size_t column = width; column-- > 0;)
    if (!std::ranges::contains(preferred, column)) preferred.push_back(column);
  EchelonBasis basis;
  std::vector entries(rows.size(), ScalarVector(width));
  Echelon span;
  for (const std::size_t column : preferred) {
    ScalarVector values;
    for (const ScalarVector& row : rows) values.push_back(row[column]);
    if (const std::optional<ScalarVector> weights = span.insert(std::move(values))) {
      for (std::size_t i = 0; i < weights->size(); ++i) entries[i][column] = (*weights)[i];
    } else {
      entries[basis.pivots.size()][column] = trace.one();
      basis.pivots.push_back(column);
    }
  }
  if (basis.pivots.size() < rows.size()) throw Unlucky("a staircase lost its rank");
  for (const ScalarVector& row : entries) basis.entries.add_group(row);
  return basis;
}

/// A random combination of the images of a frame's elements under all operators.
Element generic_image(ModuleAtProbes& probed, const FractionMatrix& frame) {
  const int operators = probed.at().operators();
  Element sum;
  for (const FractionVector& element : frame) {
    OperatorImages images(probed.at(), probed.factored().factored(element));
    for (int k = 0; k < operators; ++k)
      add_multiple(probed.at().system(), sum, probed.trace().random(),
                   images[unit_monomial(operators, k)]);
  }
  return sum;
}

}  // namespace

std::optional<SpanRecording> record_span(const FactoredModule& module, const Method& method,
                                         const SimpleFrame& simple,
                                         const std::vector<Exponents>& stairs, std::uint64_t seed) {
  ModuleAtProbes probed(module, method, seed, ModuleAtProbes::Use::kProgram);
  probed.at().limit_coordinates(simple.coordinate_limit);
  Trace& trace = probed.trace();
  std::vector<Element> elements;
  for (const FractionVector& element : simple.elements)
    elements.push_back(probed.at().element(module.factored(element)));
  std::vector<Element> images;
  images.reserve(stairs.size() + 1);
  for (const Exponents& stair : stairs) images.push_back(probed.integrand()[stair]);
  images.push_back(generic_image(probed, simple.elements));
  std::vector<ScalarVector> rows = coordinates_in_frame(probed, elements, images);
  const ScalarVector generic = std::move(rows.back());
  rows.pop_back();

  EchelonBasis first = echelon_basis(trace, rows, {});
  Scalar& true_poles = first.entries.values.emplace_back();
  for (const Scalar& entry : generic) true_poles.add_product(trace.random(), entry);
  std::optional<PivotChoice> pivots =
      choose_pivots(trace.compile(first.entries.values), first.pivots, seed);
  if (!pivots) return std::nullopt;
  EchelonBasis chosen = echelon_basis(trace, rows, pivots->columns);
  if (chosen.pivots != pivots->columns) throw Unlucky("pivots are dependent at a probe");
  return SpanRecording{std::move(*pivots), trace.compile(chosen.entries.values),
                       std::move(chosen.entries.groups)};
}

FractionMatrix span_frame(const FractionMatrix& simple, const FractionVector& coefficients) {
  FractionVector lifted;
  for (const Fraction& entry : coefficients) lifted.push_back(with_first_variable(entry));
  FractionMatrix frame;
  for (const FractionVector& row :
       rows_of(std::move(lifted), coefficients.size() / simple.size(), simple.size()))
    frame.push_back(row * simple);
  return frame;
}

}  // namespace telescope
