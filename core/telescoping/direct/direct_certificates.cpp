// Each row of the connection holds up to the divergence of a field. Only these fields are
// reconstructed; those of the integrand's higher derivatives and shifts follow from them exactly.
#include "core/telescoping/direct/direct_certificates.hpp"

#include <numeric>

#include "core/reconstruction/driver/reconstruct.hpp"

namespace telescope {
namespace {

using direct::Numerator;
using direct::ProjectiveForm;

/// One component for each homogeneous coordinate.
using Field = std::vector<Numerator>;

/// A function of the parameters, among the variables of the numerators.
Fraction as_numerator(const ProjectiveForm& form, const Fraction& value) {
  std::vector<int> target(value.variables());
  std::iota(target.begin(), target.end(), form.parameter(0));
  return value.renamed(form.variables(), target);
}

Numerator combination(const ProjectiveForm& form, std::span<const Fraction> weights,
                      const std::vector<Numerator>& monomials) {
  const ClearedFractions cleared =
      clear_denominators(form.variables() - form.parameter(0), weights);
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t k = 0; k < monomials.size(); ++k) {
    const Polynomial& weight = cleared.numerators[k];
    for (std::size_t term = 0; term < weight.terms(); ++term) {
      Exponents exponents = monomials[k].numerator().exponents(0);
      std::ranges::copy(weight.exponents(term), exponents.begin() + form.parameter(0));
      terms.emplace_back(weight.coefficient(term), std::move(exponents));
    }
  }
  // Over the least common denominator of fractions in lowest terms, no factor is common to all.
  return Fraction::from_coprime(Polynomial::from_terms(form.variables(), std::move(terms)),
                                as_numerator(form, cleared.denominator).numerator());
}

/// For each of `forms_to_express`, the field by which it differs from its combination of the frame.
std::vector<Field> fields_of_rows(const ProjectiveForm& form, const DirectPlan& plan,
                                  const Workplace& workplace) {
  PlannedReduction planned(form, plan, workplace.seed, true);
  const ScalarVector rows = planned.connection().values;
  TracedValues traced;
  std::vector<std::vector<Numerator>> supports;
  auto next = rows.begin();
  for (const Numerator& image : forms_to_express(form, plan.frame)) {
    std::vector<Numerator> forms = plan.frame;
    ScalarVector weights;
    while (weights.size() < forms.size()) weights.push_back(-*next++);
    forms.push_back(image);
    weights.push_back(planned.point().trace().one());
    ScalarVector group;
    for (const direct::Terms& component : planned.reduction().primitive(forms, weights)) {
      supports.emplace_back();
      for (const direct::Term& term : component) {
        supports.back().push_back(planned.reduction().numerator(term.monomial));
        group.push_back(term.coefficient);
      }
    }
    traced.add_group(group);
  }
  const Words what = to_words(std::string("direct certificates"), form.module(), plan, supports);
  const FractionVector values = workplace.reconstruct(
      what, planned.point().trace().compile(traced.values), traced.groups, "certificate");
  std::vector<Field> fields(supports.size() / form.coordinates());
  std::span<const Fraction> rest = values;
  for (std::size_t k = 0; k < supports.size(); ++k) {
    fields[k / form.coordinates()].push_back(
        combination(form, rest.first(supports[k].size()), supports[k]));
    rest = rest.subspan(supports[k].size());
  }
  return fields;
}

void add_multiple(const ProjectiveForm& form, Field& sum, const Fraction& weight,
                  const Field& field) {
  const Fraction factor = as_numerator(form, weight);
  for (std::size_t j = 0; j < sum.size(); ++j) sum[j] = sum[j] + factor * field[j];
}

/// In the chart where the last coordinate is 1, after taking off a multiple of Euler's field.
Certificate in_affine_chart(const ProjectiveForm& form, const Field& field) {
  Certificate rows;
  for (int j = 0; j + 1 < form.coordinates(); ++j)
    rows.push_back(form.in_module(
        field[j] - field.back() * Polynomial::variable(form.variables(), form.coordinate(j))));
  return rows;
}

}  // namespace

std::vector<Certificate> find_direct_certificates(const ProjectiveForm& form,
                                                  const DirectPlan& plan, const Module& connection,
                                                  const std::vector<Operator>& telescopers,
                                                  const Workplace& workplace) {
  workplace.executor.enter("certificate");
  const std::vector<Field> of_rows = fields_of_rows(form, plan, workplace);
  // A form, as a combination of the frame plus the divergence of a field.
  using Split = std::pair<FractionVector, Field>;
  MonomialImages<Split> images({connection.integrand, of_rows[0]}, [&](int k, const Split& split) {
    Split image{apply_operator(connection, k, split.first), {}};
    for (const Numerator& component : split.second)
      image.second.push_back(form.apply(k, component));
    for (int i = 0; i < connection.rank(); ++i)
      add_multiple(form, image.second, connection.variables.sigma(k, split.first[i]),
                   of_rows[1 + k * connection.rank() + i]);
    return image;
  });
  std::vector<Certificate> certificates;
  for (const Operator& telescoper : telescopers) {
    Field sum(form.coordinates(), Fraction(form.variables()));
    for (const OperatorTerm& term : telescoper)
      add_multiple(form, sum, term.coefficient, images[term.monomial].second);
    certificates.push_back(in_affine_chart(form, sum));
  }
  return certificates;
}

}  // namespace telescope
