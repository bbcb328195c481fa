#include "core/reduction/hermite/hermite_reduction.hpp"

namespace telescope {

HermiteReduction::Part::Part(hermite::Summand given)
    : summand(std::move(given)),
      gamma(summand.system),
      theta(gamma.theta()),
      form(theta, gamma.minimal_operator()) {
  gamma.for_each_multiple(
      [&](const UnivariateVector& op) { form.add_image(theta.adjoint_at_one({op, {}})); });
}

Element HermiteReduction::Part::primitive(const Element& derivative) {
  // Subtracts annihilators of gamma from the operator until its adjoint vanishes at 1.
  const System& system = theta.system();
  hermite::ThetaOperator op = gamma.operator_of(derivative);
  const ScalarVector weights = form.added_weights(theta.adjoint_at_one(op));
  hermite::ThetaOperator multiples;
  auto weight = weights.begin();
  gamma.for_each_multiple([&](const UnivariateVector& multiple) {
    add_row_product(multiples.numerators, Univariate(*weight++), multiple);
  });
  add_row_product(system, op, Univariate(-system.trace().one()), multiples);
  const hermite::Function preimage = form.preimage(theta.adjoint_at_one(op));
  add_row_product(system, op, -preimage.numerators.front(),
                  {gamma.minimal_operator(), preimage.poles});
  return in_lowest_terms(system, theta.concomitant(op, gamma.row()));
}

HermiteReduction::HermiteReduction(const System& system) : system_(system) {
  for (hermite::Summand& summand : hermite::direct_summands(system))
    parts_.emplace_back(std::move(summand));
}

ScalarVector HermiteReduction::coordinates(const Element& element) {
  ScalarVector result;
  for (Part& part : parts_) {
    const hermite::ThetaOperator op = part.gamma.operator_of(part.summand.part_of(element));
    const ScalarVector more = part.form.coordinates(part.theta.adjoint_at_one(op));
    result.append_range(more);
  }
  return result;
}

Element HermiteReduction::primitive(const Element& derivative) {
  Element sum{UnivariateVector(system_.rank()), {}};
  for (Part& part : parts_)
    add_multiple(
        system_, sum, system_.trace().one(),
        part.summand.included(part.primitive(part.summand.part_of(derivative)), system_.rank()));
  return in_lowest_terms(system_, std::move(sum));
}

}  // namespace telescope
