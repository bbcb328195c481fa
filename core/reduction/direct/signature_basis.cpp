#include "core/reduction/direct/signature_basis.hpp"

#include <algorithm>

namespace telescope::direct {

/// The multiples of one bidegree that have been met, by their leading monomials. Its columns are
/// the monomials of each cofactor in turn, and then those of the value.
class SignatureBasis::Matrix {
 public:
  Matrix(const SignatureBasis& basis, Bidegree bidegree) {
    std::size_t width = 0;
    const auto add_part = [&](Bidegree part) {
      starts_.push_back(width);
      width += parts_.emplace_back(basis.ring_.monomials(part)).size();
    };
    for (const Generator& generator : basis.generators_) add_part(bidegree - generator.bidegree);
    add_part(bidegree);
    basis.trace_.charge(width);
    pivots_.resize(parts_.back().size());
  }

  const MonomialIndex& signatures(std::size_t generator) const { return parts_[generator]; }

  /// False if an earlier multiple has the same leading monomial.
  bool insert(const Multiple& multiple) {
    const Monomial lead = multiple.factor + multiple.combination->value.front().monomial;
    Row& row = pivots_[parts_.back().number(lead)];
    if (row.multiple.combination != nullptr) return false;
    row.multiple = multiple;
    return true;
  }

  Combination reduced(const Multiple& multiple, const Scalar& one) {
    sum_.resize(starts_.back() + pivots_.size());
    Row first{multiple, {}};
    subtract(first, one);
    for (std::size_t k = pivots_.size(); k-- > 0;)
      if (const Scalar weight = sum_[starts_.back() + k];
          !weight.is_zero() && pivots_[k].multiple.combination != nullptr)
        subtract(pivots_[k], weight);
    Combination result;
    result.signature = multiple.factor + multiple.combination->signature;
    result.value = take(parts_.size() - 1, one);
    const Scalar scale = result.value.empty() ? one : result.value.front().coefficient.inverse();
    for (Term& term : result.value) term.coefficient *= scale;
    result.terms = result.value.size();
    for (std::size_t j = 0; j < multiple.combination->cofactors.size(); ++j)
      result.terms += result.cofactors.emplace_back(take(j, scale)).size();
    return result;
  }

 private:
  struct Row {
    Multiple multiple;
    std::vector<std::uint32_t> columns;  ///< Of its terms, once it has been used.
  };

  void subtract(Row& row, const Scalar& weight) {
    const Combination& combination = *row.multiple.combination;
    const bool is_new = row.columns.empty();
    std::size_t next = 0;
    const auto subtract_part = [&](std::size_t part, const Terms& terms) {
      for (const Term& term : terms) {
        if (is_new)
          row.columns.push_back(starts_[part] +
                                parts_[part].number(row.multiple.factor + term.monomial));
        sum_[row.columns[next++]].subtract_product(weight, term.coefficient);
      }
    };
    subtract_part(parts_.size() - 1, combination.value);
    for (std::size_t j = 0; j < combination.cofactors.size(); ++j)
      subtract_part(j, combination.cofactors[j]);
  }

  /// One part of the sum, which is left zero.
  Terms take(std::size_t part, const Scalar& scale) {
    Terms terms;
    for (std::size_t k = parts_[part].size(); k-- > 0;)
      if (Scalar& entry = sum_[starts_[part] + k]; !entry.is_zero())
        terms.push_back({parts_[part][k], std::exchange(entry, {}) * scale});
    return terms;
  }

  std::vector<MonomialIndex> parts_;
  std::vector<std::size_t> starts_;
  std::vector<Row> pivots_;
  ScalarVector sum_;
};

SignatureBasis::SignatureBasis(const GradedRing& ring, std::vector<Generator> generators,
                               Trace& trace)
    : ring_(ring),
      trace_(trace),
      generators_(std::move(generators)),
      elements_(generators_.size()),
      syzygies_(generators_.size()) {
  const auto has_inverse = [&](const Generator& generator) {
    return std::ranges::all_of(generator.value,
                               [&](const Term& t) { return ring.exponent(t.monomial, 0) > 0; });
  };
  if (ring.inverses() == 1 && std::ranges::all_of(generators_, has_inverse))
    common_factor_ = ring.variable(0);
}

bool SignatureBasis::is_trivial_syzygy(std::size_t generator, Monomial signature) const {
  for (std::size_t j = 0; j < generator; ++j)
    for (const Combination& element : elements_[j])
      if (ring_.divides(element.value.front().monomial, signature + common_factor_)) return true;
  return false;
}

std::optional<Multiple> SignatureBasis::syzygy(std::size_t generator, Monomial signature) const {
  std::optional<Multiple> best;
  for (const Combination& known : syzygies_[generator])
    if (ring_.divides(known.signature, signature) &&
        (!best || known.terms < best->combination->terms))
      best = {&known, signature - known.signature};
  return best;
}

Multiple SignatureBasis::lowest_multiple(std::size_t generator, Monomial signature) const {
  Multiple best;
  Monomial lowest = 0;
  for (const Combination& element : elements_[generator]) {
    if (!ring_.divides(element.signature, signature)) continue;
    const Monomial factor = signature - element.signature;
    if (factor + element.value.front().monomial < lowest) continue;
    best = {&element, factor};
    lowest = factor + element.value.front().monomial;
  }
  return best;
}

void SignatureBasis::eliminate(Bidegree bidegree) {
  Matrix matrix(*this, bidegree);
  for (std::size_t j = 0; j < generators_.size(); ++j) {
    Combination generator{generators_[j].value, std::vector<Terms>(j + 1)};
    generator.cofactors[j] = {{0, trace_.one()}};
    for (std::size_t k = 0; k < matrix.signatures(j).size(); ++k) {
      const Monomial signature = matrix.signatures(j)[k];
      if (is_trivial_syzygy(j, signature) || syzygy(j, signature)) continue;
      const Multiple row = signature == 0 ? Multiple{&generator} : lowest_multiple(j, signature);
      if (signature != 0 && matrix.insert(row)) continue;
      Combination reduced = matrix.reduced(row, trace_.one());
      if (reduced.value.empty()) {
        syzygies_[j].push_back(std::move(reduced));
      } else {
        matrix.insert({&elements_[j].emplace_back(std::move(reduced))});
      }
    }
  }
}

void SignatureBasis::complete(Bidegree bidegree) {
  for (int order = 0; order <= bidegree.order; ++order) {
    const std::optional<int> lowest = ring_.lowest_degree(order);
    const std::optional<int> of_factor = ring_.lowest_degree(bidegree.order - order);
    if (!lowest || !of_factor) continue;
    for (int degree = *lowest; degree <= bidegree.degree - *of_factor; ++degree)
      if (done_.insert({order, degree}).second) eliminate({order, degree});
  }
}

std::optional<Multiple> SignatureBasis::reducer(Monomial monomial) const {
  std::optional<Multiple> best;
  for (const std::deque<Combination>& elements : elements_)
    for (const Combination& element : elements)
      if (ring_.divides(element.value.front().monomial, monomial) &&
          (!best || element.terms < best->combination->terms))
        best = {&element, monomial - element.value.front().monomial};
  return best;
}

std::vector<Multiple> SignatureBasis::syzygies(Bidegree bidegree) const {
  std::vector<Multiple> found;
  for (std::size_t j = 0; j < generators_.size(); ++j) {
    if (syzygies_[j].empty()) continue;
    for (const Monomial signature : ring_.monomials(bidegree - generators_[j].bidegree))
      if (const std::optional<Multiple> multiple = syzygy(j, signature);
          multiple && !is_trivial_syzygy(j, signature))
        found.push_back(*multiple);
  }
  return found;
}

}  // namespace telescope::direct
