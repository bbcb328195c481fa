#include "core/modular/relation_lattice.hpp"

#include <algorithm>

#include "core/arithmetic/integer_matrix.hpp"

namespace telescope {
namespace {

void reduce_lattice_basis(std::vector<Integer>& basis, std::size_t dimension) {
  IntegerMatrix matrix(dimension, dimension);
  for (std::size_t i = 0; i < basis.size(); ++i) fmpz_swap(matrix.entry(i), basis[i].raw());
  fmpz_lll_t settings;
  fmpz_lll_context_init(settings, 0.75, 0.55, Z_BASIS, APPROX);
  // Doubles nearly always suffice, and nothing rests on a proof that the basis is reduced.
  if (fmpz_lll_d(matrix.raw, nullptr, settings) == -1) fmpz_lll(matrix.raw, nullptr, settings);
  for (std::size_t i = 0; i < basis.size(); ++i) fmpz_swap(matrix.entry(i), basis[i].raw());
}

}  // namespace

RelationLattice::RelationLattice(std::size_t numbers)
    : dimension_(numbers + 1), basis_(dimension_ * dimension_) {
  for (std::size_t i = 0; i < dimension_; ++i) basis_[i * dimension_ + i] = 1;
}

std::vector<Residue> RelationLattice::defects(const ResiduesAtPrime& image) const {
  const Modulus modulus(image.prime);
  std::vector<Residue> values(dimension_);
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    const std::size_t column = i % dimension_;
    const Residue term = modulus.multiply(basis_[i].residue(image.prime),
                                          column == 0 ? 1 : image.residues[column - 1]);
    values[i / dimension_] = modulus.add(values[i / dimension_], term);
  }
  return values;
}

void RelationLattice::add(const ResiduesAtPrime& image) {
  const Modulus modulus(image.prime);
  // The basis is invertible modulo the new prime, so some vector has a defect. The first such
  // mends the later ones, and is then multiplied by the prime.
  const std::vector<Residue> defect = defects(image);
  const std::size_t pivot = std::ranges::find_if(defect, std::identity()) - defect.begin();
  has_settled_ = pivot + 1 == dimension_;
  const Residue pivot_inverse = modulus.inverse(defect[pivot]);
  for (std::size_t j = 0; j < dimension_; ++j) {
    fmpz* entry = basis_[pivot * dimension_ + j].raw();
    for (std::size_t i = pivot + 1; i < dimension_; ++i)
      fmpz_submul_ui(basis_[i * dimension_ + j].raw(), entry,
                     modulus.multiply(defect[i], pivot_inverse));
    fmpz_mul_ui(entry, entry, image.prime);
  }
  if (!has_settled_) reduce_lattice_basis(basis_, dimension_);
}

bool RelationLattice::predicts(const ResiduesAtPrime& witness) const {
  const std::vector<Residue> defect = defects(witness);
  return std::none_of(defect.begin(), defect.end() - 1, std::identity());
}

bool RelationLattice::has_gap(std::size_t bits) const {
  const auto longest = [](std::span<const Integer> entries) {
    return std::ranges::max_element(entries, {}, &Integer::bits)->bits();
  };
  const std::span<const Integer> all = basis_;
  return longest(all.first(all.size() - dimension_)) + bits < longest(all.last(dimension_));
}

std::vector<Integer> RelationLattice::solution() const {
  IntegerMatrix relations(dimension_ - 1, dimension_);
  for (std::size_t i = 0; i + dimension_ < basis_.size(); ++i)
    fmpz_set(relations.entry(i), basis_[i].raw());
  IntegerMatrix kernel(dimension_, dimension_);
  fmpz_mat_nullspace(kernel.raw, relations.raw);
  Integer content;
  fmpz_mat_content(content.raw(), kernel.raw);
  if (fmpz_sgn(kernel.entry(0)) < 0) content = -content;
  std::vector<Integer> integers(dimension_);
  for (std::size_t i = 0; i < dimension_; ++i)
    fmpz_divexact(integers[i].raw(), kernel.entry(i * dimension_), content.raw());
  return integers;
}

}  // namespace telescope
