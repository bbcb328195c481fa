#include "core/telescoping/direct/direct_cost.hpp"

#include <algorithm>
#include <cmath>

#include "core/reconstruction/line_degrees.hpp"

namespace telescope {
namespace {

double dense_terms(double degree, std::size_t variables) {
  double count = 1;
  for (std::size_t k = 1; k <= variables; ++k) count = count * (degree + k) / k;
  return count;
}

/// Of the largest integer in the equations of the singularities.
double coefficient_bits(const direct::FormSpace& space) {
  slong bits = 1;
  const auto take_in = [&](const Polynomial& p) {
    bits = std::max(bits, std::abs(fmpz_mpoly_max_bits(p.raw())));
  };
  for (const direct::ProjectiveForm& term : space.terms()) {
    for (const direct::Pole& pole : term.poles()) take_in(pole.equation);
    for (int j = 0; j < term.coordinates(); ++j) take_in(term.irregular_part(j).numerator());
  }
  return static_cast<double>(bits);
}

}  // namespace

bool is_small_module(const Module& module) {
  constexpr std::size_t kMostTerms = 20'000;
  std::size_t terms = 0;
  for (const Fraction& entry : module.integrand)
    terms += entry.numerator().terms() + entry.denominator().terms();
  return terms <= kMostTerms;
}

bool has_few_monomials(const direct::FormSpace& space) {
  // The frame's derivatives and the test of its stability reach at least this far.
  constexpr int kOrdersAhead = 3;
  constexpr double kMostMonomials = 30'000;
  double count = 0;
  for (const direct::ProjectiveForm& term : space.terms()) {
    const direct::GradedRing ring = ring_of(term);
    const int order =
        bidegree_of(ring, term.numerator()).order + kOrdersAhead * ring.highest_order();
    count += ring.count({order, term.degree()});
  }
  return count <= kMostMonomials;
}

bool is_quick_to_finish(const direct::FormSpace& space, const DirectPlan& plan,
                        const Program& program) {
  constexpr int kMostDegree = 600;
  constexpr double kMostProducts = 1e10;  // In vector lanes.
  constexpr double kProductsForATerm = 2000;
  constexpr double kBitsOfAPrime = 48;
  if (static_cast<double>(program.code.size()) * kMostDegree > kMostProducts) return false;
  double degree = 0;
  for (const std::optional<FractionDegrees>& found : line_degrees(program, kMostDegree, 0)) {
    if (!found) return false;
    degree = std::max<double>({degree, 1. * found->numerator, 1. * found->denominator});
  }
  const auto images = [&](double of_degree) {
    return (2 + of_degree * coefficient_bits(space) / kBitsOfAPrime) * 2 *
           dense_terms(of_degree, program.inputs);
  };
  // Each derivative adds the degree of the connection to that of the operators.
  const double rank = plan.frame.size();
  const double connection =
      images(degree) * (program.code.size() + kProductsForATerm * program.outputs);
  const double operators = images(rank * degree) * (std::pow(rank, 3) + kProductsForATerm * rank);
  return connection + operators <= kMostProducts;
}

}  // namespace telescope
