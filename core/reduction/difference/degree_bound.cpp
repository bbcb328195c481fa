#include "core/reduction/difference/degree_bound.hpp"

#include "core/algebra/weak_popov.hpp"

namespace telescope {
namespace {

/// What follows the first term of a row's difference.
struct LaterTerms {
  UnivariateVector entries;  ///< Term after term.
  int depth = 0;
};
using DifferenceRow = LabelledRow<LaterTerms>;

int degree_towards(const Univariate& polynomial, int direction) {
  if (polynomial.is_zero()) return INT_MIN;
  if (direction > 0) return polynomial.degree();
  const ScalarVector& terms = polynomial.coefficients();
  return terms.begin() - std::ranges::find_if_not(terms, &Scalar::is_zero);
}

/// The terms of the shift of k^i over k^i: the binomials in i, or else q^i alone.
UnivariateVector terms_of_step(const Step& step, int terms) {
  Trace& trace = step.trace();
  const Univariate index(trace.one(), 1);
  if (step.multiplies()) return {index};
  UnivariateVector binomials{Univariate(trace.one())};
  for (int j = 1; j < terms; ++j) {
    const Univariate factor = trace.reciprocal(j) * (index - Univariate(trace.integer(j - 1)));
    binomials.push_back(binomials.back() * factor.detached());
  }
  return binomials;
}

/// Makes the next term the first.
void advance(DifferenceRow& row, std::size_t rank) {
  UnivariateVector& later = row.label.entries;
  row.entries.assign(later.begin(), later.begin() + rank);
  later.erase(later.begin(), later.begin() + rank);
  row.inverse = {};
}

void cancel_first_term(DifferenceRow& row, DifferenceRow& by) {
  const Univariate factor = row.cancel_leading(by);
  UnivariateVector& later = row.label.entries;
  later.resize(std::min(later.size(), by.label.entries.size()));
  for (std::size_t j = 0; j < later.size(); ++j) later[j].add_product(factor, by.label.entries[j]);
  row.label.depth = std::max(row.label.depth, by.label.depth);
}

}  // namespace

DegreeBound::DegreeBound(const System& system, int direction)
    : direction_(direction), leading_degree_(degree_towards(system.denominator, direction)) {
  for (const UnivariateVector& row : system.matrix)
    for (const Univariate& entry : row)
      leading_degree_ = std::max(leading_degree_, degree_towards(entry, direction));
  for (int terms = 3; !eliminate(system, terms);) terms *= 2;
  require_steps_in_range(exceptional_, "the terms grow or fall like a power whose exponent is");
}

bool DegreeBound::eliminate(const System& system, int terms) {
  Step step(system);
  const int rank = system.rank();
  const UnivariateVector factors = terms_of_step(step, terms);
  const auto term_of = [&](const Univariate& polynomial, int j) {
    return polynomial[direction_ * (leading_degree_ - j)].detached();
  };
  std::vector<DifferenceRow> pending(rank);
  for (int i = 0; i < rank; ++i) {
    for (int j = 0; j < terms; ++j) {
      for (int column = 0; column < rank; ++column) {
        Univariate& entry = pending[i].label.entries.emplace_back(
            column == i ? -term_of(system.denominator, j) : Scalar());
        for (int l = 0; l <= j && l < std::ssize(factors); ++l)
          entry.add_product(term_of(system.matrix[i][column], j - l), factors[l]);
      }
    }
    advance(pending[i], rank);
  }
  const Univariate next_index = step.multiplies()
                                    ? Univariate(step.base_power(direction_).detached(), 1)
                                    : step(Univariate(system.trace().one(), 1)).detached();
  std::vector<DifferenceRow> by_pivot(rank);
  while (!pending.empty()) {
    std::ranges::stable_sort(pending, {}, &DifferenceRow::degree);
    std::vector<DifferenceRow> vanished;
    for (DifferenceRow& row : pending) {
      if (insert_in_weak_popov_form(by_pivot, row, cancel_first_term)) continue;
      if (row.label.entries.empty()) return false;
      for (Univariate& entry : row.label.entries) entry = compose(entry, next_index);
      advance(row, rank);
      ++row.label.depth;
      vanished.push_back(std::move(row));
    }
    pending = std::move(vanished);
  }
  UnivariateMatrix first_terms;
  for (DifferenceRow& row : by_pivot) {
    depth_ = std::max(depth_, row.label.depth);
    first_terms.push_back(std::move(row.entries));
  }
  for (const std::int64_t root :
       step.integer_zeros(detached_determinant(system.trace(), std::move(first_terms))))
    exceptional_ = std::clamp<std::int64_t>(direction_ * root, exceptional_, INT_MAX);
  return true;
}

}  // namespace telescope
