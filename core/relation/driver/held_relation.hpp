// A relation whose integers stay with their owners, in decimal words. The master knows four words
// about each of them.
#pragma once

#include "core/modular/decimal_words.hpp"
#include "core/relation/driver/relation_residues.hpp"

namespace telescope {

class HeldRelation {
 public:
  /// The size and the sign of an integer.
  struct Outline {
    std::uint32_t digits = 0;  ///< 0 for zero, like the next.
    std::uint32_t bits = 0;
    bool is_negative = false;
  };
  /// The integers that one task rebuilt.
  struct Piece {
    CoefficientRange range;
    Digest seal{};
  };

  /// Has the owners rebuild the integers, and reduce them modulo two primes for the final check.
  HeldRelation(RelationResidues residues, const std::array<std::uint64_t, 2>& check_primes,
               Executor& executor);

  /// The first integer that the witness refutes, or else their number.
  std::size_t first_refuted() const { return refuted_; }
  const RelationResidues& residues() const { return residues_; }
  const std::vector<Outline>& outlines() const { return outlines_; }
  const std::vector<Piece>& pieces() const { return pieces_; }

  /// c_i at a point, modulo check prime 0 or 1. It comes from the words that are held.
  Residue value(std::size_t i, int check, Residue point) const;
  /// Brings c_i to the master.
  Polynomial coefficient(std::size_t i, Executor& executor) const;

  /// Makes the task take a piece, and so run at its owner.
  void take(Task& task, std::size_t piece) const;
  /// For that task: the absolute values in what it took. Throws Inconsistent unless they are those
  /// that were checked, as the piece's seal tells.
  static std::vector<DecimalWords> integers_in(Taken taken, const Digest& seal);

 private:
  void note_piece(Piece& piece, const Words& summary);

  RelationResidues residues_;
  std::array<std::uint64_t, 2> check_primes_;
  std::uint64_t first_row_ = 0;
  std::vector<Piece> pieces_;
  std::vector<Outline> outlines_;
  std::array<std::vector<Residue>, 2> at_check_primes_;
  std::size_t refuted_;
};

TaskKind relation_decimal_kind();

}  // namespace telescope
