#include "core/telescoping/connection.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/module/extension.hpp"
#include "core/trace/on_copies.hpp"

namespace telescope {
namespace {

Exponents moved(Exponents monomial, int k, int step) {
  monomial[k] += step;
  return monomial;
}

TracedValues expressed_in_frame(ModuleAtProbes& probed, const std::vector<Element>& frame,
                                std::vector<Element> images) {
  images.insert(images.begin(), probed.integrand()[Exponents(probed.at().operators())]);
  TracedValues traced;
  for (const ScalarVector& row : coordinates_in_frame(probed, frame, images)) traced.add_group(row);
  return traced;
}

}  // namespace

std::vector<ScalarVector> coordinates_in_frame(ModuleAtProbes& probed,
                                               std::span<const Element> frame,
                                               std::span<const Element> elements) {
  Reduction& reduction = probed.reduction();
  Echelon span;
  for (ScalarVector& row : reduction.coordinates_of_all(frame))
    if (span.insert(std::move(row))) throw Unlucky("a frame is not independent");
  std::vector<ScalarVector> rows = reduction.coordinates_of_all(elements);
  for_each_in_trace(probed.trace(), rows.size(), [&](std::size_t k) {
    std::optional<ScalarVector> weights = span.combination(std::move(rows[k]));
    if (!weights) throw Unlucky("a frame is not closed");
    rows[k] = std::move(*weights);
  });
  return rows;
}

TracedValues trace_connection(ModuleAtProbes& probed, const FractionMatrix& frame) {
  const int operators = probed.at().operators();
  std::vector<Element> values;
  std::vector<Element> images(frame.size() * operators);
  for (std::size_t i = 0; i < frame.size(); ++i) {
    OperatorImages derivatives(probed.at(), probed.factored().factored(frame[i]));
    values.push_back(derivatives[Exponents(operators)]);
    for (int k = 0; k < operators; ++k)
      images[k * frame.size() + i] = derivatives[unit_monomial(operators, k)];
  }
  return expressed_in_frame(probed, values, std::move(images));
}

TracedValues trace_connection(ModuleAtProbes& probed, const std::vector<Exponents>& stairs) {
  std::vector<Element> values;
  std::vector<Element> images;
  values.reserve(stairs.size());
  for (const Exponents& stair : stairs) values.push_back(probed.integrand()[stair]);
  for (int k = 0; k < probed.at().operators(); ++k)
    for (const Exponents& stair : stairs) images.push_back(probed.integrand()[moved(stair, k, 1)]);
  return expressed_in_frame(probed, values, std::move(images));
}

FractionMatrix frame_of_stairs(const Module& module, const std::vector<Exponents>& stairs) {
  MonomialImages<FractionVector> images = integrand_images(module, 1);
  FractionMatrix frame;
  for (const Exponents& stair : stairs) frame.push_back(images[stair]);
  return frame;
}

std::vector<std::string> frame_names(const Module& module, const FractionMatrix& frame) {
  std::vector<std::string> names;
  for (const FractionVector& element : frame) {
    const std::string text = element_text(module, element);
    const bool is_sum =
        std::ranges::count_if(element, [](const Fraction& f) { return !f.is_zero(); }) > 1;
    const bool is_factor = text.find_first_of(" /") == std::string::npos && text.front() != '-';
    const bool is_given = std::ranges::contains(module.basis, text);
    names.push_back(is_given || (is_factor && !is_sum) ? text : '(' + text + ')');
  }
  return names;
}

FractionMatrix rows_of(FractionVector entries, std::size_t rows, std::size_t columns) {
  FractionMatrix matrix;
  for (auto row = std::move_iterator(entries.begin()); matrix.size() < rows; row += columns)
    matrix.emplace_back(row, row + columns);
  return matrix;
}

Module connection_from(const Variables& variables, std::vector<std::string> basis,
                       FractionVector entries) {
  const std::size_t size = basis.size();
  FractionMatrix rows = rows_of(std::move(entries), 1 + variables.acting() * size, size);
  Module connection{variables, std::move(basis), {}, std::move(rows.front()), {}};
  auto first = std::move_iterator(rows.begin() + 1);
  for (int k = 0; k < variables.acting(); ++k, first += size)
    connection.action.emplace_back(first, first + size);
  return connection;
}

std::vector<Exponents> stairs_under(const std::vector<Operator>& telescopers) {
  std::vector<Exponents> leads;
  leads.reserve(telescopers.size());
  for (const Operator& telescoper : telescopers) leads.push_back(telescoper.front().monomial);
  return monomials_under(leads, leads.front().size()).value();
}

Module connection_of_telescopers(const Module& module, const std::vector<Operator>& telescopers) {
  const Variables variables = module.variables.after_integration();
  const Module nothing{variables, {}, std::vector<FractionMatrix>(variables.acting()), {}, {}};
  Module connection =
      connection_of_equations(telescopers, nothing, FractionMatrix(telescopers.size()));
  connection.basis = frame_names(module, frame_of_stairs(module, stairs_under(telescopers)));
  return connection;
}

Module connection_of_equations(const std::vector<Operator>& telescopers, const Module& right,
                               const FractionMatrix& right_sides) {
  const Variables& variables = right.variables;
  const std::vector<Exponents> stairs = stairs_under(telescopers);
  FractionVector zero(stairs.size(), Fraction(variables.count()));
  Module connection =
      direct_sum({variables,
                  std::vector<std::string>(stairs.size()),
                  std::vector(variables.acting(), FractionMatrix(stairs.size(), zero)),
                  zero,
                  {}},
                 right);
  zero.resize(connection.rank(), Fraction(variables.count()));
  // In increasing order, a monomial's form needs only the rows of smaller monomials.
  std::map<Exponents, FractionVector, decltype(&precedes)> forms(precedes);
  for (std::size_t i = 0; i < stairs.size(); ++i)
    (forms[stairs[i]] = zero)[i] = Fraction(variables.count(), 1);
  for (std::size_t t = 0; t < telescopers.size(); ++t) {
    const OperatorTerm& lead = telescopers[t].front();
    FractionVector& form = forms[lead.monomial] = zero;
    for (const OperatorTerm& term : std::span(telescopers[t]).subspan(1))
      form[std::ranges::find(stairs, term.monomial) - stairs.begin()] =
          Fraction(-term.coefficient, lead.coefficient);
    for (int i = 0; i < right.rank(); ++i)
      form[stairs.size() + i] = right_sides[t][i] / lead.coefficient;
  }
  connection.integrand = forms.begin()->second;
  for (const Exponents& stair : stairs)
    for (int k = 0; k < variables.acting(); ++k) forms.try_emplace(moved(stair, k, 1));
  for (auto& [monomial, form] : forms) {
    for (int k = 0; form.empty() && k < variables.acting(); ++k) {
      const Exponents lower = moved(monomial, k, -1);
      if (forms.contains(lower) && !std::ranges::binary_search(stairs, lower, precedes))
        form = apply_operator(connection, k, forms[lower]);
    }
    for (int k = 0; k < variables.acting(); ++k)
      if (const auto stair = std::ranges::find(stairs, moved(monomial, k, -1));
          stair != stairs.end())
        connection.action[k][stair - stairs.begin()] = form;
  }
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
