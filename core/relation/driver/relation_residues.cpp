#include "core/relation/driver/relation_residues.hpp"

#include <numeric>

#include "core/modular/lifting.hpp"

namespace telescope {
namespace {

struct LiftInput {
  Words primes;
  Integer denominator;
  Radix radix = Radix::kBinary;

  static auto fields(auto& self) { return std::tie(self.primes, self.denominator, self.radix); }
};

VectorCrt read_lift_input(const Words& words) {
  const auto input = from_words<LiftInput>(words);
  return {input.primes, input.denominator, input.radix};
}

/// Rebuilds some coefficients times their denominator, from their residues prime after prime.
struct RelationLiftRequest {
  static constexpr std::string_view kKind = "relation-lift";

  static auto fields(auto& /*self*/) { return std::tie(); }
  Verbatim perform(const SharedInput* input, Taken residues) const {
    Verbatim integers;
    RelationResidues::crt_of(*input).rebuild(residues, integers.words);
    return integers;
  }
};

}  // namespace

CoefficientRange RelationResidues::range_of(std::size_t i) const {
  return {std::reduce(lengths.begin(), lengths.begin() + i), lengths[i]};
}

std::vector<CoefficientRange> RelationResidues::pieces(CoefficientRange range) const {
  // A megabyte of residues, and some milliseconds.
  return table.pieces(range, (1 << 17) / primes.size());
}

std::shared_ptr<const SharedInput> RelationResidues::lift_input(Radix radix) const {
  return std::make_shared<const SharedInput>(to_words(LiftInput{primes, denominator, radix}));
}

const VectorCrt& RelationResidues::crt_of(const SharedInput& input) {
  return input.decoded(read_lift_input);
}

std::size_t gather_integers(const RelationResidues& residues, CoefficientRange range,
                            Executor& executor, std::vector<Integer>& integers) {
  const std::vector<CoefficientRange> pieces = residues.pieces(range);
  const auto input = residues.lift_input(Radix::kBinary);
  integers.resize(range.count);
  std::size_t refuted = range.end();
  const auto make = [&](std::size_t i) {
    Task task = task_of(RelationLiftRequest{}, input);
    residues.table.take(task, residues.rows, pieces[i]);
    return task;
  };
  const auto accept = [&](std::size_t i, const Words& words) {
    WordReader reader(words);
    for (std::size_t k = pieces[i].first; k < pieces[i].end(); ++k) {
      Integer& integer = integers[k - range.first];
      reader.read(integer);
      if (integer.residue(residues.witness) != residues.expected[k]) refuted = std::min(refuted, k);
    }
  };
  executor.run(
      {.stage = "relation", .size = pieces.size(), .task = make, .accept = accept, .keep = false});
  return refuted;
}

Operator operator_of_coefficients(const std::vector<std::size_t>& lengths,
                                  std::vector<Integer> integers) {
  Operator result;
  auto end = std::make_move_iterator(integers.end());
  for (std::size_t i = lengths.size(); i-- > 0; end -= lengths[i]) {
    Polynomial coefficient = dense_polynomial(1, {end - lengths[i], end});
    if (!coefficient.is_zero()) result.push_back({{static_cast<int>(i)}, std::move(coefficient)});
  }
  return result;
}

TaskKind relation_lift_kind() { return kind_of_request<RelationLiftRequest>(); }

}  // namespace telescope
