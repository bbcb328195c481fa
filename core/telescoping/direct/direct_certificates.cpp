// Each row of the connection holds up to the divergence of a field. Only these fields are
// reconstructed; those of the integrand's higher derivatives and shifts follow from them exactly.
#include "core/telescoping/direct/direct_certificates.hpp"

#include <numeric>

#include "core/reconstruction/driver/reconstruct.hpp"

namespace telescope {
namespace {

using direct::Form;
using direct::FormSpace;
using direct::Numerator;
using direct::ProjectiveForm;

/// One component for each homogeneous coordinate.
using Field = std::vector<Form>;

/// A function of the parameters, among the variables of a term's numerators.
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

/// The monomials of each numerator in turn, and their coefficients.
struct TracedNumerators {
  std::vector<std::vector<Numerator>> supports;
  TracedValues traced;

  /// Adds the primitive of a sum of forms with weights, term after term.
  void add_primitive(direct::DirectReduction& reduction, const std::vector<Form>& forms,
                     const ScalarVector& weights) {
    ScalarVector group;
    for (std::size_t i = 0; i < forms.front().size(); ++i) {
      std::vector<Numerator> parts;
      parts.reserve(forms.size());
      for (const Form& form : forms) parts.push_back(form[i]);
      for (const direct::Terms& component : reduction.term(i).primitive(parts, weights)) {
        supports.emplace_back();
        for (const direct::Term& term : component) {
          supports.back().push_back(reduction.term(i).numerator(term.monomial));
          group.push_back(term.coefficient);
        }
      }
    }
    traced.add_group(group);
  }
};

/// For each of `forms_to_express`, the field by which it differs from its combination of the frame.
std::vector<Field> fields_of_rows(const FormSpace& space, const DirectPlan& plan,
                                  const Workplace& workplace) {
  PlannedReduction planned(space, plan, workplace.seed, true);
  Trace& trace = planned.point().trace();
  const ScalarVector rows = planned.connection().values;
  const std::vector<Form> images = forms_to_express(space, plan.frame);
  TracedNumerators found;
  auto next = rows.begin();
  for (const Form& image : images) {
    std::vector<Form> forms = plan.frame;
    ScalarVector weights;
    while (weights.size() < forms.size()) weights.push_back(-*next++);
    forms.push_back(image);
    weights.push_back(trace.one());
    found.add_primitive(planned.reduction(), forms, weights);
  }
  const FractionVector values = workplace.reconstruct(
      to_words(std::string("direct certificates"), space.module(), plan, found.supports),
      trace.compile(found.traced.values), found.traced.groups, "certificate");
  std::vector<Field> fields(images.size(), Field(space.terms().front().coordinates()));
  std::span<const Fraction> rest = values;
  auto support = found.supports.begin();
  for (Field& field : fields) {
    for (const ProjectiveForm& term : space.terms()) {
      for (Form& component : field) {
        component.push_back(combination(term, rest.first(support->size()), *support));
        rest = rest.subspan((support++)->size());
      }
    }
  }
  return fields;
}

void add_multiple(const FormSpace& space, Field& sum, const Fraction& weight, const Field& field) {
  for (std::size_t i = 0; i < space.terms().size(); ++i) {
    const Fraction factor = as_numerator(space.terms()[i], weight);
    for (std::size_t j = 0; j < sum.size(); ++j) sum[j][i] = sum[j][i] + factor * field[j][i];
  }
}

/// In the chart where the last coordinate is 1, after taking off a multiple of Euler's field.
Certificate in_affine_chart(const FormSpace& space, Field field) {
  Certificate rows;
  for (std::size_t j = 0; j + 1 < field.size(); ++j) {
    for (std::size_t i = 0; i < space.terms().size(); ++i) {
      const ProjectiveForm& term = space.terms()[i];
      field[j][i] = field[j][i] -
                    field.back()[i] * Polynomial::variable(term.variables(), term.coordinate(j));
    }
    rows.push_back(space.in_module(field[j]));
  }
  return rows;
}

}  // namespace

std::vector<Certificate> find_direct_certificates(const FormSpace& space, const DirectPlan& plan,
                                                  const Module& connection,
                                                  const std::vector<Operator>& telescopers,
                                                  const Workplace& workplace) {
  workplace.executor.enter("certificate");
  const std::vector<Field> of_rows = fields_of_rows(space, plan, workplace);
  // A form, as a combination of the frame plus the divergence of a field.
  using Split = std::pair<FractionVector, Field>;
  MonomialImages<Split> images({connection.integrand, of_rows[0]}, [&](int k, const Split& split) {
    Split image{apply_operator(connection, k, split.first), {}};
    for (const Form& component : split.second) image.second.push_back(space.apply(k, component, 1));
    for (int i = 0; i < connection.rank(); ++i)
      add_multiple(space, image.second, connection.variables.sigma(k, split.first[i]),
                   of_rows[1 + k * connection.rank() + i]);
    return image;
  });
  std::vector<Certificate> certificates;
  for (const Operator& telescoper : telescopers) {
    Field sum(of_rows[0].size(), space.zero());
    for (const OperatorTerm& term : telescoper)
      add_multiple(space, sum, term.coefficient, images[term.monomial].second);
    certificates.push_back(in_affine_chart(space, std::move(sum)));
  }
  return certificates;
}

}  // namespace telescope
