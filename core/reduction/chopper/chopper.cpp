#include "core/reduction/chopper/chopper.hpp"

#include <algorithm>

#include "core/algebra/weak_popov.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

Chopper::Chopper(const System& system, int place)
    : local_(system, place), rank_(system.rank()), rows_(rank_) {
  std::vector<Row> pending(rank_, {{IndexedRow{{LocalRow(rank_)}}}, {}});
  for (int r = 0; r < rank_; ++r)
    pending[r].parts[0].powers[0][r] = Univariate(system.trace().one());
  const auto cancel = [this](Row& row, const Row& by) { cancel_leading(row, by); };
  // All rows of one round are swept before any of the next, the lowest in i first. In another order
  // the degrees in i grow with the rank.
  while (!pending.empty()) {
    for (Row& row : pending) find_top(row);
    std::ranges::stable_sort(pending, {}, &Row::degree);
    std::vector<Row> next;
    for (Row& row : pending) {
      if (insert_in_weak_popov_form(rows_, row, cancel)) continue;
      for (IndexedRow& part : row.parts) part.step_back();
      row.parts.emplace(row.parts.begin());
      next.push_back(std::move(row));
    }
    pending = std::move(next);
  }
  std::vector<IndexedRow> tops;
  tops.reserve(rows_.size());
  for (const Row& row : rows_) tops.push_back(row.top);
  exceptional_ = singular_integers(system.trace(), local_.field(), std::move(tops));
}

void Chopper::find_top(Row& row) {
  Trace& trace = local_.system().trace();
  row.top = {};
  for (int j = 0; j < std::min<int>(row.parts.size(), local_.terms()); ++j) {
    const IndexedRow& part = row.parts[j];
    if (part.is_zero()) continue;
    const LocalSystem::Term& term = local_.term(j);
    IndexedRow product;
    for (const LocalRow& entries : part.powers) product.powers.push_back(entries * term.matrix);
    row.top.add_product(Univariate(trace.one()), 0, product);
    row.top.add_product(term.scalar, 1, part);
    row.top.add_product(trace.integer(local_.index(-j)) * term.scalar, 0, part);
  }
  row.top.normalize(local_.field());
}

void Chopper::cancel_leading(Row& row, const Row& by) const {
  const ResidueField& field = local_.field();
  const Univariate factor = -field.multiply(row.top.leading(), field.inverse(by.top.leading()));
  const int shift = row.top.degree() - by.top.degree();
  row.top.add_product(factor, shift, by.top);
  row.top.normalize(field);
  row.parts.resize(std::max(row.parts.size(), by.parts.size()));
  for (std::size_t j = 0; j < by.parts.size(); ++j) {
    row.parts[j].add_product(factor, shift, by.parts[j]);
    row.parts[j].normalize(field);
  }
}

const Chopper::Level& Chopper::level(int i) {
  if (std::ranges::all_of(rows_, [](const Row& row) { return row.top.degree() == 0; })) i = 0;
  if (const auto known = levels_.find(i); known != levels_.end()) return known->second;
  Trace& trace = local_.system().trace();
  Level result{EchelonOver<ResidueField>(local_.field()), {}, {}};
  for (int r = 0; r < rank_; ++r) {
    const auto dependency = result.span.insert(rows_[r].top.at(trace.integer(i), rank_));
    if (!dependency) {
      result.independent_rows.push_back(r);
      continue;
    }
    LocalRow& relation = result.kernel.emplace_back(rank_);
    for (std::size_t k = 0; k < dependency->size(); ++k)
      relation[result.independent_rows[k]] = (*dependency)[k];
    relation[r] = Univariate(-trace.one());
  }
  return levels_.emplace(i, std::move(result)).first->second;
}

void Chopper::add_rows(LaurentRows& primitive, const LocalRow& combination, int i) {
  int depth = 0;
  for (int r = 0; r < rank_; ++r) {
    if (combination[r].is_zero()) continue;
    std::vector<LocalRow>& parts = parts_at_[{i, r}];
    if (parts.empty())
      for (const IndexedRow& part : rows_[r].parts)
        parts.push_back(part.at(local_.system().trace().integer(i), rank_));
    depth = std::max<int>(depth, parts.size());
    for (std::size_t j = 0; j < parts.size(); ++j) {
      LocalRow& target = primitive.try_emplace(i - j, rank_).first->second;
      for (int k = 0; k < rank_; ++k) target[k].add_product(combination[r], parts[j][k]);
    }
  }
  for (int j = 0; j < depth; ++j)
    for (Univariate& entry : primitive[i - j]) local_.field().normalize(entry);
}

LocalRow Chopper::residual(const LaurentRows& series, const LaurentRows& primitive, int level) {
  const auto given = series.find(level);
  LocalRow row = given == series.end() ? LocalRow(rank_) : given->second;
  const auto end = primitive.upper_bound(level);
  for (auto at = primitive.upper_bound(level - local_.terms()); at != end; ++at) {
    const auto& [k, entries] = *at;
    const LocalSystem::Term& term = local_.term(level - k);
    const Univariate diagonal = local_.system().trace().integer(local_.index(k)) * term.scalar;
    for (int i = 0; i < rank_; ++i) {
      if (entries[i].is_zero()) continue;
      row[i].subtract_product(entries[i], term.matrix[i][i] + diagonal);
      for (int j = 0; j < rank_; ++j)
        if (j != i) row[j].subtract_product(entries[i], term.matrix[i][j]);
    }
  }
  for (Univariate& entry : row) local_.field().normalize(entry);
  return row;
}

ScalarVector Chopper::chop(const LaurentRows& series, LaurentRows& primitive, int end) {
  int first = exceptional_.empty() ? end : std::min<std::int64_t>(end, exceptional_.front());
  if (!series.empty()) first = std::min(first, series.begin()->first);
  if (!primitive.empty()) first = std::min(first, primitive.begin()->first);
  ScalarVector stays;
  for (int i = first; i < end; ++i) {
    LocalRow row = residual(series, primitive, i);
    const bool is_exceptional = std::ranges::binary_search(exceptional_, i);
    if (!is_exceptional && EchelonOver<ResidueField>::is_zero(row)) continue;
    const Level& top = level(i);
    auto [weights, remainder] = top.span.split(std::move(row));
    LocalRow combination(rank_);
    for (std::size_t k = 0; k < weights.size(); ++k)
      combination[top.independent_rows[k]] = std::move(weights[k]);
    add_rows(primitive, combination, i);
    for (int column = 0; is_exceptional && column < rank_; ++column)
      if (!top.span.is_pivot(column))
        for (int part = 0; part < local_.field().degree(); ++part)
          stays.push_back(remainder[column][part]);
  }
  return stays;
}

void Chopper::append_multiples(std::vector<LaurentRows>& list, LaurentRows primitive) const {
  const Univariate root(local_.system().trace().one(), 1);
  for (int k = 0; k < local_.field().degree(); ++k) {
    if (k > 0)
      for (auto& level : primitive)
        for (Univariate& entry : level.second) entry = local_.field().multiply(entry, root);
    list.push_back(primitive);
  }
}

std::vector<LaurentRows> Chopper::hidden_primitives(int end) {
  std::vector<LaurentRows> list;
  for (const std::int64_t i : exceptional_) {
    if (i >= end) break;
    require_exponent_in_range(i);
    for (const LocalRow& combination : level(i).kernel) {
      LaurentRows primitive;
      add_rows(primitive, combination, i);
      append_multiples(list, std::move(primitive));
    }
  }
  return list;
}

std::vector<LaurentRows> Chopper::shallow_primitives() {
  std::vector<LaurentRows> list;
  for (int r = 0; r < rank_; ++r) {
    LocalRow unit(rank_);
    unit[r] = Univariate(local_.system().trace().one());
    for (int i = 0; i + 1 < static_cast<int>(rows_[r].parts.size()); ++i) {
      LaurentRows primitive;
      add_rows(primitive, unit, i);
      primitive.erase(primitive.lower_bound(0), primitive.end());
      append_multiples(list, std::move(primitive));
    }
  }
  return list;
}

}  // namespace telescope
