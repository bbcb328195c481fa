#include "core/relation/common_denominator.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope {
namespace {

/// An owning wrapper of FLINT's fmpz_mat.
class LatticeMatrix {
 public:
  LatticeMatrix(std::size_t rows, std::size_t columns) : columns_(columns) {
    fmpz_mat_init(raw, rows, columns);
  }
  LatticeMatrix(const LatticeMatrix&) = delete;
  LatticeMatrix& operator=(const LatticeMatrix&) = delete;
  ~LatticeMatrix() { fmpz_mat_clear(raw); }

  /// Counts row after row.
  fmpz* entry(std::size_t index) { return fmpz_mat_entry(raw, index / columns_, index % columns_); }

  fmpz_mat_t raw;

 private:
  std::size_t columns_;
};

void reduce_lattice_basis(std::vector<Integer>& basis, std::size_t dimension) {
  LatticeMatrix matrix(dimension, dimension);
  for (std::size_t i = 0; i < basis.size(); ++i) fmpz_swap(matrix.entry(i), basis[i].raw());
  fmpz_lll_t settings;
  fmpz_lll_context_init(settings, 0.75, 0.55, Z_BASIS, APPROX);
  // Doubles nearly always suffice, and nothing rests on a proof that the basis is reduced.
  if (fmpz_lll_d(matrix.raw, nullptr, settings) == -1) fmpz_lll(matrix.raw, nullptr, settings);
  for (std::size_t i = 0; i < basis.size(); ++i) fmpz_swap(matrix.entry(i), basis[i].raw());
}

}  // namespace

CommonDenominator::CommonDenominator(std::size_t in_lattice)
    : dimension_(in_lattice + 1), basis_(dimension_ * dimension_) {
  for (std::size_t i = 0; i < dimension_; ++i) basis_[i * dimension_ + i] = 1;
}

std::vector<Residue> CommonDenominator::defects(const ResiduesAtPrime& image) const {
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

void CommonDenominator::add(const ResiduesAtPrime& image) {
  const Modulus modulus(image.prime);
  const Residue inverse = modulus.inverse(modulus_.residue(image.prime));
  residues_.resize(image.residues.size());
  for (std::size_t i = 0; i < residues_.size(); ++i) {
    const Residue gap = modulus.subtract(image.residues[i], residues_[i].residue(image.prime));
    fmpz_addmul_ui(residues_[i].raw(), modulus_.raw(), modulus.multiply(gap, inverse));
  }
  fmpz_mul_ui(modulus_.raw(), modulus_.raw(), image.prime);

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

std::optional<ClearedNumbers> CommonDenominator::find(const ResiduesAtPrime& witness) const {
  const std::vector<Residue> defect = defects(witness);
  if (std::any_of(defect.begin(), defect.end() - 1, std::identity())) return std::nullopt;
  LatticeMatrix relations(dimension_ - 1, dimension_);
  for (std::size_t i = 0; i + dimension_ < basis_.size(); ++i)
    fmpz_set(relations.entry(i), basis_[i].raw());
  LatticeMatrix kernel(dimension_, dimension_);
  fmpz_mat_nullspace(kernel.raw, relations.raw);
  Integer content;
  fmpz_mat_content(content.raw(), kernel.raw);
  fmpz_mat_scalar_divexact_fmpz(kernel.raw, kernel.raw, content.raw());
  for (std::size_t i = 1; i < dimension_; ++i) {
    const Integer gap = Integer::copy_of(kernel.entry(0)) * residues_[i - 1] -
                        Integer::copy_of(kernel.entry(i * dimension_));
    if (fmpz_divisible(gap.raw(), modulus_.raw()) == 0)
      throw Inconsistent("a relation modulo one prime contradicts those modulo the others");
  }
  ClearedNumbers cleared{.bits = static_cast<std::size_t>(std::abs(fmpz_mat_max_bits(kernel.raw)))};
  fmpz_abs(cleared.denominator.raw(), kernel.entry(0));
  return clear_all(std::move(cleared), witness);
}

std::optional<ClearedNumbers> CommonDenominator::clear_all(ClearedNumbers cleared,
                                                           const ResiduesAtPrime& witness) const {
  const Modulus modulus(witness.prime);
  for (std::size_t i = 0; i < residues_.size(); ++i) {
    if (cleared.denominator.is_zero() || modulus_.bits() < cleared.bits + 6) return std::nullopt;
    // The spare bits go half to a further factor of the denominator and half to the numerator.
    const std::size_t spare = (modulus_.bits() - cleared.bits - 4) / 2;
    Integer scaled = cleared.denominator * residues_[i];
    fmpz_mod(scaled.raw(), scaled.raw(), modulus_.raw());
    Integer numerator;
    Integer factor;
    if (_fmpq_reconstruct_fmpz_2(numerator.raw(), factor.raw(), scaled.raw(), modulus_.raw(),
                                 power(Integer(2), cleared.bits + spare).raw(),
                                 power(Integer(2), spare).raw()) == 0)
      return std::nullopt;
    cleared.denominator = cleared.denominator * factor;
    cleared.bits = std::max(cleared.bits + (factor - 1).bits(), numerator.bits());
    if (numerator.residue(witness.prime) !=
        modulus.multiply(cleared.denominator.residue(witness.prime), witness.residues[i]))
      return std::nullopt;
  }
  return cleared;
}

}  // namespace telescope
