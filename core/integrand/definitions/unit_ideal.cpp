#include "core/integrand/definitions/unit_ideal.hpp"

#include <flint/nmod_mat.h>

#include <algorithm>
#include <utility>

#include "core/arithmetic/modulus.hpp"

namespace telescope {
namespace {

constexpr double kWorkOfTheUnitTest = 3e7;

/// Operators as rows, with the values of their coefficients at a point.
class MacaulayMatrix {
 public:
  explicit MacaulayMatrix(const Variables& variables) : variables_(variables) {
    nmod_init(&modulus_, n_nextprime(UWORD(3) << 60U, 1));
    Random random(0);
    for (int i = 0; i < variables.count(); ++i) point_.push_back(random.below(modulus_.n));
  }

  void add_row(const OreOperator& a) {
    auto& row = rows_.emplace_back();
    for (const auto& [monomial, element] : a) {
      if (element.size() > 1 || !element.begin()->first.is_one())
        throw Refusal("a root has no value at the point");
      const Fraction& coefficient = element.begin()->second;
      const ulong below = value(coefficient.denominator());
      if (below == 0) throw DivisionByZero("the point is a pole");
      const auto [column, is_new] = columns_.try_emplace(monomial, columns_.size());
      if (is_new) invertible_.push_back(holds_only_shifts(monomial));
      row.emplace_back(column->second, nmod_div(value(coefficient.numerator()), below, modulus_));
    }
  }

  /// A single monomial is in the span exactly if it is a row of the reduced echelon form.
  bool spans_a_unit(Budget& budget) const {
    const slong width = columns_.size();
    budget.spend(static_cast<double>(rows_.size()) * width * (1 + width / 8.0));
    nmod_mat_t matrix;
    nmod_mat_init(matrix, rows_.size(), width, modulus_.n);
    for (std::size_t i = 0; i < rows_.size(); ++i)
      for (const auto& [column, entry] : rows_[i]) nmod_mat_entry(matrix, i, column) = entry;
    bool found = false;
    for (slong i = nmod_mat_rref(matrix); i-- > 0 && !found;) {
      const std::span<const ulong> row(&nmod_mat_entry(matrix, i, 0), width);
      found = std::ranges::count(row, 0U) == width - 1 &&
              invertible_[std::ranges::find(row, 1U) - row.begin()];
    }
    nmod_mat_clear(matrix);
    return found;
  }

 private:
  ulong value(const Polynomial& a) const {
    return fmpz_mpoly_evaluate_all_nmod(a.raw(), point_.data(), a.context(), modulus_);
  }

  bool holds_only_shifts(const Exponents& monomial) const {
    for (int variable = 0; variable < variables_.acting(); ++variable)
      if (monomial[variable] != 0 && !variables_.is_shift(variable)) return false;
    return true;
  }

  const Variables& variables_;
  nmod_t modulus_{};
  std::vector<ulong> point_;
  std::map<Exponents, slong> columns_;
  std::vector<bool> invertible_;  ///< For each column.
  std::vector<std::vector<std::pair<slong, ulong>>> rows_;
};

/// A multiple of a generator by a monomial. Only operators from `least` on may multiply it further,
/// so that each monomial comes once.
struct GeneratorMultiple {
  OreOperator value;
  int least = 0;
};

}  // namespace

bool is_seen_to_hold_one(const Variables& variables, const std::vector<OreOperator>& generators) {
  Algebra algebra(variables);  // It has no atoms, and `add_row` lets none reach it.
  Budget& budget = algebra.budget() = Budget(kWorkOfTheUnitTest);
  OreAlgebra ore(algebra);
  MacaulayMatrix matrix(variables);
  std::vector<GeneratorMultiple> newest;
  for (const OreOperator& generator : generators)
    if (!generator.empty()) newest.push_back({generator});
  try {
    while (!newest.empty()) {
      for (const GeneratorMultiple& multiple : newest) matrix.add_row(multiple.value);
      if (matrix.spans_a_unit(budget)) return true;
      for (const GeneratorMultiple& multiple : std::exchange(newest, {}))
        for (int variable = multiple.least; variable < variables.acting(); ++variable)
          newest.push_back({ore.multiply(ore.generator(variable), multiple.value), variable});
    }
  } catch (const Refusal&) {
    return false;
  }
  return false;
}

}  // namespace telescope
