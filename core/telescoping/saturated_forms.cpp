#include "core/telescoping/saturated_forms.hpp"

#include <ranges>

#include "core/algebra/interpolation.hpp"
#include "core/errors.hpp"

namespace telescope {
namespace {

ScalarVector values_at(const UnivariateVector& row, const Scalar& x) {
  ScalarVector values;
  values.reserve(row.size());
  for (const Univariate& entry : row) values.push_back(entry.at(x));
  return values;
}

/// The product of the places to these powers, which may be negative.
Scalar places_at(const System& system, const std::vector<int>& exponents, const Scalar& x) {
  Scalar above = system.trace().one();
  Scalar below = above;
  for (std::size_t j = 0; j < exponents.size(); ++j)
    (exponents[j] > 0 ? above : below) *=
        power(Univariate(system.places[j].at(x)), std::abs(exponents[j]))[0];
  return above / below;
}

ScalarVector scaled(const Scalar& factor, ScalarVector values) {
  for (Scalar& value : values) value *= factor;
  return values;
}

}  // namespace

bool SaturatedForms::applies_to(const Module& module) {
  const Variables& variables = module.variables;
  return variables.count() == 2 && variables.acting() == 2 && variables.is_derivation(0) &&
         variables.is_derivation(1) && module.rank() > 0 && !module.field;
}

SaturatedForms::SaturatedForms(ModuleAtProbes& probed, const Method& method)
    : at_(probed.at()),
      original_(at_.system()),
      basis_(integral_basis::normal_rows(original_)),
      pointwise_(probed.factored().module(), at_.point()),
      system_{original_.module, original_.point} {
  make_system(matrix_entries());
  reduction_ = method.make(system_);
}

const SaturatedForms::Sample& SaturatedForms::sample(std::size_t number) {
  while (samples_.size() <= number) {
    Sample& added = samples_.emplace_back(Sample{original_.trace().random(), {}, Echelon()});
    pointwise_.add_value(added.x);
    for (const UnivariateVector& row : basis_.rows)
      if (added.span.insert(added.rows.emplace_back(values_at(row, added.x))))
        throw Unlucky("a basis is singular at a random point");
  }
  return samples_[number];
}

Element SaturatedForms::interpolated(std::vector<int> poles,
                                     const std::function<ScalarVector(std::size_t)>& values) {
  // The degree that the bases and the integrand can add at a regular infinity, generously.
  const auto [lowest, highest] = std::ranges::minmax(basis_.tau);
  std::size_t most = 2 * (largest_degree(basis_.rows) + highest - lowest + original_.rank() + 1);
  for (const Fraction& entry : original_.module->integrand)
    most += std::max(entry.numerator().degree(0), 0);
  for (std::size_t j = 0; j < poles.size(); ++j) most += poles[j] * original_.places[j].degree();

  RowInterpolation numerators(original_.trace());
  for (std::size_t number = 0; number <= most; ++number) {
    const Scalar x = sample(number).x;
    if (numerators.add(x, scaled(places_at(original_, poles, x), values(number))))
      return in_lowest_terms(original_, {numerators.row(), std::move(poles)});
  }
  throw NotFuchsian();
}

Element SaturatedForms::matrix_entries() {
  const Univariate twist = logarithmic_derivative(original_, basis_.scales);
  UnivariateMatrix slopes = basis_.rows;
  for (UnivariateVector& row : slopes)
    for (Univariate& entry : row) entry = entry.derivative();
  return interpolated(std::vector<int>(original_.places.size(), 1), [&](std::size_t number) {
    const Sample& at = sample(number);
    const Scalar inverse = original_.denominator.at(at.x).inverse();
    std::vector<ScalarVector> matrix;
    for (const UnivariateVector& row : original_.matrix)
      matrix.push_back(scaled(inverse, values_at(row, at.x)));
    const Scalar diagonal = twist.at(at.x) * inverse;
    ScalarVector entries;
    for (int i = 0; i < original_.rank(); ++i) {
      ScalarVector image = values_at(slopes[i], at.x);
      for (int j = 0; j < original_.rank(); ++j) add_multiple(image, at.rows[i][j], matrix[j]);
      ScalarVector row = at.span.combination(std::move(image)).value();
      row[i] += diagonal;
      entries.append_range(row);
    }
    return entries;
  });
}

void SaturatedForms::make_system(Element entries) {
  const Element& integrand = derivative(0);
  std::vector<int> poles(original_.places.size());
  for (std::size_t j = 0; j < poles.size(); ++j) {
    if (entries.pole(j) == 0 && basis_.scales[j] + basis_.depths[j] > 0)
      poles_of_basis_ += original_.places[j].degree();
    if (entries.pole(j) == 0 && integrand.pole(j) == 0) continue;
    poles[j] = 1;
    kept_places_.push_back(j);
    system_.places.push_back(original_.places[j]);
    system_.orders.push_back(1);
  }
  system_.denominator = product_of_places(system_, system_.orders);
  entries = with_poles(original_, std::move(entries), poles);
  for (const auto row : entries.numerators | std::views::chunk(original_.rank()))
    system_.matrix.emplace_back(std::from_range, row);
}

const Element& SaturatedForms::derivative(std::size_t order) {
  while (derivatives_.size() <= order) {
    const std::size_t next = derivatives_.size();
    std::vector<int> poles =
        (next == 0 ? at_.element(at_.factored().integrand()) : derivatives_.back()).poles;
    poles.resize(original_.places.size());
    // The derivation keeps the integral elements, but for a simple pole where a singularity moves.
    for (const std::size_t j : kept_places_) poles[j] += at_.place(j).depends_on(1) ? 1 : 0;
    for (std::size_t j = 0; next == 0 && j < poles.size(); ++j)
      poles[j] = std::max(poles[j] + basis_.scales[j] + basis_.depths[j], 0);
    derivatives_.push_back(interpolated(std::move(poles), [&](std::size_t number) {
      const Sample& at = sample(number);
      return scaled(places_at(original_, basis_.scales, at.x).inverse(),
                    at.span.combination(pointwise_.at(number, next)).value());
    }));
  }
  return derivatives_[order];
}

ScalarVector SaturatedForms::form(const Exponents& monomial) {
  const Element& element = derivative(monomial.front());
  std::vector<int> poles;
  poles.reserve(kept_places_.size());
  for (const std::size_t j : kept_places_) poles.push_back(element.pole(j));
  return reduction_->coordinates({element.numerators, std::move(poles)});
}

}  // namespace telescope
