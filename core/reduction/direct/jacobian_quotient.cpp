#include "core/reduction/direct/jacobian_quotient.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope::direct {
namespace {

using TermSum = std::map<Monomial, Scalar>;

void add_product(TermSum& sum, const Terms& a, const Terms& b) {
  for (const Term& left : a)
    for (const Term& right : b)
      sum[left.monomial + right.monomial].add_product(left.coefficient, right.coefficient);
}

Terms terms_of(const TermSum& sum) {
  Terms terms;
  for (const auto& [monomial, coefficient] : sum)
    if (!coefficient.is_zero()) terms.push_back({monomial, coefficient});
  return terms;
}

Terms derivative(const GradedRing& ring, const Terms& polynomial, int variable) {
  Terms terms;
  for (const Term& term : polynomial)
    if (const int exponent = ring.exponent(term.monomial, variable); exponent > 0)
      terms.push_back({term.monomial - ring.variable(variable), term.coefficient * exponent});
  return terms;
}

/// Takes the terms of highest order out of the relations.
std::vector<Generator> take_symbols(const GradedRing& ring, std::vector<Relation>& relations) {
  std::vector<Generator> symbols;
  for (Relation& relation : relations) {
    Generator& symbol = symbols.emplace_back(Generator{{}, relation.bidegree});
    Terms lower;
    for (const Term& term : relation.action.multiplier)
      (ring.bidegree(term.monomial) == symbol.bidegree ? symbol.value : lower).push_back(term);
    relation.action.multiplier = std::move(lower);
  }
  return symbols;
}

}  // namespace

JacobianQuotient::JacobianQuotient(const GradedRing& ring, int degree,
                                   std::vector<Relation> relations, Trace& trace)
    : ring_(ring),
      degree_(degree),
      relations_(std::move(relations)),
      trace_(trace),
      basis_(ring, take_symbols(ring, relations_), trace) {}

/// The sum of the relations, each after a multiplication by its cofactor.
const FirstOrder& JacobianQuotient::action_of(const Combination& combination) {
  const auto [known, is_new] = actions_.try_emplace(&combination);
  if (!is_new) return known->second;
  TermSum multiplier;
  std::vector<TermSum> field(ring_.variables());
  for (std::size_t j = 0; j < combination.cofactors.size(); ++j) {
    const Terms& cofactor = combination.cofactors[j];
    const FirstOrder& lower = relations_[j].action;
    add_product(multiplier, lower.multiplier, cofactor);
    for (int v = 0; v < ring_.variables(); ++v) {
      if (lower.field[v].empty()) continue;
      add_product(multiplier, lower.field[v], derivative(ring_, cofactor, v));
      add_product(field[v], lower.field[v], cofactor);
    }
  }
  FirstOrder& action = known->second = {terms_of(multiplier), {}};
  action.multiplier.insert(action.multiplier.end(), combination.value.begin(),
                           combination.value.end());
  for (const TermSum& component : field) action.field.push_back(terms_of(component));
  return action;
}

void JacobianQuotient::add(const Multiple& multiple, const Scalar& weight, ScalarVector& sum) {
  const auto add_part = [&](const Terms& terms, Monomial factor, const Scalar& scale) {
    for (const Term& term : terms)
      sum[touched_.emplace_back(columns_.number(factor + term.monomial))].add_product(
          term.coefficient, scale);
  };
  const FirstOrder& action = action_of(*multiple.combination);
  touched_.clear();
  add_part(action.multiplier, multiple.factor, weight);
  for (int v = 0; v < ring_.variables(); ++v)
    if (const int exponent = ring_.exponent(multiple.factor, v); exponent > 0)
      add_part(action.field[v], multiple.factor - ring_.variable(v), weight * exponent);
}

void JacobianQuotient::add(const Terms& polynomial, ScalarVector& sum) const {
  for (const Term& term : polynomial) sum[columns_.number(term.monomial)] += term.coefficient;
}

const JacobianQuotient::Row* JacobianQuotient::row(std::uint32_t column) {
  Row& row = rows_[column];
  if (!std::exchange(row.is_examined, true)) {
    row.source = basis_.reducer(columns_[column]).value_or(Multiple());
    if (row.source.combination == nullptr) return nullptr;
    add(row.source, trace_.one(), scratch_);
    scratch_[column] = {};
    for (const std::uint32_t k : touched_)
      if (!scratch_[k].is_zero()) row.tail.emplace_back(k, std::exchange(scratch_[k], {}));
  }
  return row.source.combination != nullptr ? &row : nullptr;
}

JacobianQuotient::Vector JacobianQuotient::reduce(Vector& steps) {
  Vector remainder;
  trace_.charge(sum_.size() / 4);
  for (std::uint32_t column = sum_.size(); column-- > 0;) {
    if (sum_[column].is_zero()) continue;
    const Scalar weight = std::exchange(sum_[column], {});
    const Row* const reducer = row(column);
    (reducer != nullptr ? steps : remainder).emplace_back(column, weight);
    if (reducer == nullptr) continue;
    for (const auto& [k, coefficient] : reducer->tail)
      sum_[k].subtract_product(weight, coefficient);
  }
  return remainder;
}

void JacobianQuotient::add_syzygy(const Multiple& multiple, std::uint64_t number) {
  add(multiple, trace_.one(), sum_);
  Vector steps;
  Vector remainder = reduce(steps);
  if (remainder.empty()) return;
  std::erase_if(steps, [&](const auto& step) { return !rows_[step.first].syzygy; });
  steps.shrink_to_fit();
  Row& row = rows_[remainder.front().first];
  row = {true, multiple, {}, number, remainder.front().second.inverse(), std::move(steps)};
  for (const auto& [column, coefficient] : std::span(remainder).subspan(1))
    row.tail.emplace_back(column, coefficient * row.scale);
}

void JacobianQuotient::raise(const std::vector<std::uint64_t>* chosen) {
  const Bidegree top{++order_, degree_};
  constexpr double kMostMonomials = 1e7;
  if (columns_.size() + ring_.count(top) > kMostMonomials) throw OverBudget();
  trace_.charge(ring_.count(top));
  basis_.complete(top);
  columns_.append(ring_.monomials(top));
  rows_.resize(columns_.size());
  sum_.resize(columns_.size());
  scratch_.resize(columns_.size());
  std::vector<Multiple> syzygies = basis_.syzygies(top);
  std::ranges::stable_sort(syzygies, {}, [](const Multiple& m) { return m.combination->terms; });
  for (const Multiple& syzygy : syzygies)
    if (const std::uint64_t number = syzygies_met_++;
        chosen == nullptr || std::ranges::binary_search(*chosen, number))
      add_syzygy(syzygy, number);
}

JacobianQuotient::Vector JacobianQuotient::normal_form(const Terms& polynomial) {
  add(polynomial, sum_);
  Vector steps;
  Vector remainder = reduce(steps);
  for (const auto& step : steps)
    if (rows_[step.first].syzygy) used_.insert(step.first);
  return remainder;
}

std::vector<std::uint64_t> JacobianQuotient::take_used_syzygies() {
  std::set<std::uint32_t> met = std::exchange(used_, {});
  std::vector<std::uint32_t> pending(met.begin(), met.end());
  std::vector<std::uint64_t> numbers;
  while (!pending.empty()) {
    const Row& row = rows_[pending.back()];
    pending.pop_back();
    numbers.push_back(*row.syzygy);
    for (const auto& step : row.syzygy_rows)
      if (met.insert(step.first).second) pending.push_back(step.first);
  }
  std::ranges::sort(numbers);
  return numbers;
}

std::vector<Terms> JacobianQuotient::preimage(const Terms& polynomial) {
  add(polynomial, sum_);
  Vector steps;
  if (!reduce(steps).empty()) throw Inconsistent("a form is not exact");
  // The weights of the reduced syzygies give those of the syzygies as they came, the latest first.
  std::map<std::uint64_t, std::pair<std::uint32_t, Scalar>, std::greater<>> weights;
  const auto pass_on = [&](const Vector& taken, const Scalar& factor) {
    for (const auto& [column, weight] : taken)
      if (const std::optional<std::uint64_t> number = rows_[column].syzygy)
        weights.try_emplace(*number, column, Scalar()).first->second.second += factor * weight;
  };
  pass_on(steps, trace_.one());
  std::vector<TermSum> sums(relations_.size());
  const auto collect = [&](const Multiple& multiple, const Scalar& weight) {
    for (std::size_t j = 0; j < multiple.combination->cofactors.size(); ++j)
      add_product(sums[j], {{multiple.factor, weight}}, multiple.combination->cofactors[j]);
  };
  add(polynomial, sum_);
  for (const auto& entry : weights) {
    const Row& row = rows_[entry.second.first];
    const Scalar weight = entry.second.second * row.scale;
    pass_on(row.syzygy_rows, -weight);
    collect(row.source, weight);
    add(row.source, -weight, sum_);
  }
  steps.clear();
  reduce(steps);
  for (const auto& [column, weight] : steps) collect(rows_[column].source, weight);
  std::vector<Terms> result;
  result.reserve(sums.size());
  for (const TermSum& sum : sums) result.push_back(terms_of(sum));
  return result;
}

}  // namespace telescope::direct
