// A relation whose denominator has been found, as residues that lie with their owners, and the
// tasks that rebuild its integers there.
#pragma once

#include "core/modular/digits.hpp"
#include "core/module/operator.hpp"
#include "core/relation/driver/image_table.hpp"
#include "core/tasks/request.hpp"

namespace telescope {

/// Coefficients are numbered as in ModularRelation: those of c_0, lowest first, then of c_1, ...
struct RelationResidues {
  std::vector<std::size_t> lengths;  ///< Of each c_i.
  ImageTable table;
  Words rows;
  Words primes;  ///< Of the rows; enough for every integer.
  Integer denominator;
  /// A prime that is not among them, and the residues that the integers must have there.
  std::uint64_t witness = 0;
  std::vector<Residue> expected;

  CoefficientRange all() const { return {0, expected.size()}; }
  /// The coefficients of c_i.
  CoefficientRange range_of(std::size_t i) const;
  /// Pieces whose residues suit one task.
  std::vector<CoefficientRange> pieces(CoefficientRange range) const;
  /// What tasks share that rebuild integers in one radix, and how they read it.
  std::shared_ptr<const SharedInput> lift_input(Radix radix) const;
  static const VectorCrt& crt_of(const SharedInput& input);
};

/// Brings integers to the master. Returns the first that the witness refutes, or else
/// `range.end()`.
std::size_t gather_integers(const RelationResidues& residues, CoefficientRange range,
                            Executor& executor, std::vector<Integer>& integers);

/// From all coefficients of a relation.
Operator operator_of_coefficients(const std::vector<std::size_t>& lengths,
                                  std::vector<Integer> integers);

TaskKind relation_lift_kind();

}  // namespace telescope
