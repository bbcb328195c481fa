#include "core/relation/driver/held_relation.hpp"

#include "core/errors.hpp"
#include "core/modular/lifting.hpp"

namespace telescope {
namespace {

/// The result of such a task is a seal, a summary and the integers. The summary has their number,
/// and for each its outline and the residues of its absolute value at the request's primes.
struct RelationDecimalRequest {
  static constexpr std::string_view kKind = "relation-decimal";

  std::size_t count = 0;
  Words primes;  ///< The witness and the two of the check.

  static auto fields(auto& self) { return std::tie(self.count, self.primes); }
  Verbatim perform(const SharedInput* input, Taken residues) const;
};
constexpr std::size_t kSealWords = 2;
constexpr std::size_t kSummaryWordsEach = 4;

std::size_t summary_end(std::size_t count) { return kSealWords + 1 + kSummaryWordsEach * count; }

Verbatim RelationDecimalRequest::perform(const SharedInput* input, Taken residues) const {
  Words result(summary_end(count));
  RelationResidues::crt_of(*input).rebuild(residues, result);
  std::vector<DecimalResidues> at_primes(primes.begin(), primes.end());
  auto summary = result.begin() + kSealWords;
  *summary++ = count;
  for (WordReader integers(Taken(result).subspan(summary_end(count))); !integers.at_end();) {
    const std::uint64_t head = integers.take(1).front();
    const DecimalWords words = integers.take(head / 2);
    *summary++ = decimal_digit_count(words) << 33 | decimal_bit_count(words) << 1 | head % 2;
    for (DecimalResidues& at_prime : at_primes) *summary++ = at_prime.of(words);
  }
  std::ranges::copy(digest_of(std::span(result).subspan(kSealWords)), result.begin());
  return {std::move(result)};
}

}  // namespace

HeldRelation::HeldRelation(RelationResidues residues,
                           const std::array<std::uint64_t, 2>& check_primes, Executor& executor)
    : residues_(std::move(residues)),
      check_primes_(check_primes),
      outlines_(residues_.expected.size()),
      refuted_(outlines_.size()) {
  for (std::vector<Residue>& list : at_check_primes_) list.resize(outlines_.size());
  for (const CoefficientRange& range : residues_.pieces(residues_.all()))
    pieces_.push_back({range});
  first_row_ = residues_.table.new_rows(pieces_.size());
  const auto input = residues_.lift_input(Radix::kDecimal);
  const auto make = [&](std::size_t i) {
    const CoefficientRange range = pieces_[i].range;
    Task task = task_of(
        RelationDecimalRequest{range.count, {residues_.witness, check_primes[0], check_primes[1]}},
        input);
    residues_.table.take(task, residues_.rows, range);
    task.route.row = first_row_ + i;
    task.route.parts = {{.owner = task.route.owner}};
    task.route.returned = summary_end(range.count);
    return task;
  };
  executor.run({.stage = "relation",
                .size = pieces_.size(),
                .task = make,
                .accept = [&](std::size_t i, const Words& words) { note_piece(pieces_[i], words); },
                .keep = false});
}

void HeldRelation::note_piece(Piece& piece, const Words& summary) {
  WordReader reader(summary);
  std::ranges::copy(reader.take(kSealWords), piece.seal.begin());
  reader.take(1);
  for (std::size_t k = piece.range.first; k < piece.range.end(); ++k) {
    const auto words = reader.take(kSummaryWordsEach);
    const bool is_negative = words[0] % 2 == 1;
    outlines_[k] = {static_cast<std::uint32_t>(words[0] >> 33),
                    static_cast<std::uint32_t>(words[0] >> 1), is_negative};
    const auto with_sign = [&](Residue residue, std::uint64_t prime) {
      return is_negative && residue != 0 ? prime - residue : residue;
    };
    if (with_sign(words[1], residues_.witness) != residues_.expected[k])
      refuted_ = std::min(refuted_, k);
    for (const int check : {0, 1})
      at_check_primes_[check][k] = with_sign(words[2 + check], check_primes_[check]);
  }
}

Residue HeldRelation::value(std::size_t i, int check, Residue point) const {
  const Modulus modulus(check_primes_[check]);
  const CoefficientRange range = residues_.range_of(i);
  Residue sum = 0;
  for (std::size_t k = range.end(); k-- > range.first;)
    sum = modulus.add(modulus.multiply(sum, point), at_check_primes_[check][k]);
  return sum;
}

Polynomial HeldRelation::coefficient(std::size_t i, Executor& executor) const {
  const CoefficientRange range = residues_.range_of(i);
  std::vector<Integer> integers;
  if (gather_integers(residues_, range, executor, integers) != range.end())
    throw Inconsistent("an integer of the relation was rebuilt wrong");
  return dense_polynomial(1, std::move(integers));
}

void HeldRelation::take(Task& task, std::size_t piece) const {
  task.depot = residues_.table.depot();
  task.route = {.owner = residues_.table.owner_of(pieces_[piece].range.first),
                .rows = {first_row_ + piece}};
}

std::vector<DecimalWords> HeldRelation::integers_in(Taken taken, const Digest& seal) {
  if (taken.size() <= kSealWords || digest_of(taken.subspan(kSealWords)) != seal)
    throw Inconsistent("integers of the relation have changed since they were checked");
  std::vector<DecimalWords> integers;
  for (WordReader reader(taken.subspan(summary_end(taken[kSealWords]))); !reader.at_end();)
    integers.push_back(reader.take(reader.take(1).front() / 2));
  return integers;
}

TaskKind relation_decimal_kind() { return kind_of_request<RelationDecimalRequest>(); }

}  // namespace telescope
