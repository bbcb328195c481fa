#include "core/telescoping/connection.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope {
namespace {

TracedValues expressed_in_frame(Probe& probe, const std::vector<Element>& frame,
                                const std::vector<Element>& images) {
  Reduction& reduction = probe.reduction();
  Echelon span;
  for (const Element& element : frame)
    if (span.insert(reduction.coordinates(element))) throw Unlucky("a frame is not independent");
  TracedValues traced;
  const auto express = [&](const Element& element) {
    const std::optional<ScalarVector> weights = span.combination(reduction.coordinates(element));
    if (!weights) throw Unlucky("a frame is not closed");
    traced.add_group(*weights);
  };
  express(probe.integrand()[Exponents(probe.at().operators())]);
  for (const Element& image : images) express(image);
  return traced;
}

}  // namespace

TracedValues trace_connection(Probe& probe, const FractionMatrix& frame) {
  const int operators = probe.at().operators();
  std::vector<Element> values;
  std::vector<Element> images(frame.size() * operators);
  for (std::size_t i = 0; i < frame.size(); ++i) {
    Derivatives derivatives(probe.at(), probe.factored().factored(frame[i]));
    values.push_back(derivatives[Exponents(operators)]);
    for (int k = 0; k < operators; ++k)
      images[k * frame.size() + i] = derivatives[unit_monomial(operators, k)];
  }
  return expressed_in_frame(probe, values, images);
}

TracedValues trace_connection(Probe& probe, const std::vector<Exponents>& stairs) {
  std::vector<Element> values;
  std::vector<Element> images;
  values.reserve(stairs.size());
  for (const Exponents& stair : stairs) values.push_back(probe.integrand()[stair]);
  for (int k = 0; k < probe.at().operators(); ++k) {
    for (Exponents monomial : stairs) {
      ++monomial[k];
      images.push_back(probe.integrand()[monomial]);
    }
  }
  return expressed_in_frame(probe, values, images);
}

FractionMatrix frame_of_stairs(const Module& module, const std::vector<Exponents>& stairs) {
  FractionMatrix frame;
  for (Exponents stair : stairs) {
    const auto used = std::ranges::find_if(stair, [](int exponent) { return exponent > 0; });
    if (used == stair.end()) {
      frame.push_back(module.integrand);
      continue;
    }
    --*used;
    const std::size_t lower = std::ranges::find(stairs, stair) - stairs.begin();
    frame.push_back(apply_operator(module, used - stair.begin() + 1, frame[lower]));
  }
  return frame;
}

std::vector<std::string> frame_names(const Module& module, const FractionMatrix& frame) {
  std::vector<std::string> names;
  for (const FractionVector& element : frame) {
    const std::string text = element_text(module, element);
    const bool is_sum =
        std::ranges::count_if(element, [](const Fraction& f) { return !f.is_zero(); }) > 1;
    const bool is_factor = text.find_first_of(" /") == std::string::npos && text.front() != '-';
    const bool is_given = std::ranges::find(module.basis, text) != module.basis.end();
    names.push_back(is_given || (is_factor && !is_sum) ? text : '(' + text + ')');
  }
  return names;
}

Module connection_from(const Variables& variables, std::vector<std::string> basis,
                       FractionVector entries) {
  const std::size_t size = basis.size();
  auto next = std::move_iterator(entries.begin());
  const auto take_row = [&] {
    const auto start = std::exchange(next, next + size);
    return FractionVector(start, next);
  };
  Module connection{variables, std::move(basis), {}, take_row(), {}};
  connection.action.resize(variables.acting());
  for (FractionMatrix& matrix : connection.action)
    while (matrix.size() < size) matrix.push_back(take_row());
  return connection;
}

bool has_values(const Module& connection, Point& point, const ScalarVector& values) {
  const std::size_t size = connection.rank();
  if (values.size() != size * (1 + size * connection.action.size())) return false;
  auto next = values.begin();
  const auto matches = [&](const FractionVector& row) {
    return std::ranges::all_of(row, [&](const Fraction& f) { return point.value(f) == *next++; });
  };
  return matches(connection.integrand) &&
         std::ranges::all_of(connection.action, [&](const FractionMatrix& matrix) {
           return std::ranges::all_of(matrix, matches);
         });
}

ScalarVector ConnectionForms::form(const Exponents& monomial) {
  ScalarVector coordinates;
  for (const Univariate& entry : images_[monomial].numerators) coordinates.push_back(entry[0]);
  return coordinates;
}

}  // namespace telescope
