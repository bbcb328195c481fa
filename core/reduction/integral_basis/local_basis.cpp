#include "core/reduction/integral_basis/local_basis.hpp"

#include <fmt/core.h>

#include "core/algebra/jordan_chevalley.hpp"
#include "core/algebra/power_series.hpp"
#include "core/reduction/integral_basis/exponents.hpp"
#include "core/reduction/reduction.hpp"
#include "core/setting_errors.hpp"

namespace telescope::integral_basis {
namespace {

/// Adapts the basis to the images of the powers of the nilpotent coefficient at `grade`. Returns
/// for each element the highest power whose image holds it.
std::vector<int> adapt_to_images(FormalSystem& formal, int grade) {
  std::vector<int> depths(formal.rank());
  for (UnivariateMatrix image = formal.coefficient(grade); !image.empty();) {
    const std::vector<int> spanning = formal.adapt_basis(image);
    const UnivariateMatrix leading = formal.coefficient(grade);
    image.clear();
    for (const int i : spanning) {
      ++depths[i];
      image.push_back(leading[i]);
    }
  }
  return depths;
}

/// A nilpotent leading coefficient means that no solution has an exponential part of that order.
/// So z d/dz lowers valuations by less, and the elements in its image have higher valuations than
/// their weights say. Raises those weights until another term reaches the leading grade.
///
/// Weights thus stay lower bounds on valuations wherever the module's basis is integral. This is
/// what makes the valuations of exponents that are not rational depend on that basis alone.
void lower_pole(FormalSystem& formal, int grade) {
  const std::vector<int> depths = adapt_to_images(formal, grade);
  std::int64_t numerator = -grade;
  std::int64_t denominator = 1;
  for (int i = 0; i < formal.rank(); ++i) {
    for (int j = 0; j < formal.rank(); ++j) {
      const std::int64_t room = std::int64_t{formal.lowest_grade(i, j)} - grade;
      const int speed = depths[i] - depths[j] + 1;
      if (speed <= 0 || room * denominator >= numerator * speed) continue;
      numerator = room;
      denominator = speed;
    }
  }
  formal.add_to_weights(depths, numerator, denominator);
}

/// Makes all coefficients commute with the semisimple part S of the leading one, and subtracts S
/// from that. Each solution then lies in an eigenspace of S, and loses the top term of its
/// exponential part.
void remove_exponential_term(FormalSystem& formal, int grade, const Univariate& minimal) {
  const ResidueField& field = formal.field();
  Trace& trace = minimal.leading().trace();
  std::vector<UnivariateMatrix> before{formal.coefficient(grade)};
  JordanChevalley split(field, before.front(), minimal);
  std::vector<UnivariateMatrix> after = before;
  std::vector<UnivariateMatrix> gauge{identity_matrix(formal.rank(), field.one())};
  // With the gauge T: after * T = T * before + z dT/dz.
  const int count = formal.end_grade() - grade;
  for (int k = 1; k < count; ++k) {
    UnivariateMatrix term = before.emplace_back(formal.coefficient(grade + k));
    for (int j = 1; j < k; ++j) {
      if (is_zero_matrix(gauge[j])) continue;
      add_product(field, term, gauge[j], before[k - j]);
      add_product(field, term, after[k - j], gauge[j], true);
    }
    if (const int j = k + grade; j > 0)
      add_scaled(term, trace.reciprocal(formal.ramification()) * j, gauge[j]);
    gauge.push_back(split.make_commute(term));
    after.push_back(std::move(term));
  }
  add_scaled(after.front(), -trace.one(), split.semisimple());
  formal.transform(gauge, after, grade);
}

/// Leaves a simple pole and integer weights. The elements of weight 0 then hold the module's basis.
void remove_exponential_parts(FormalSystem& formal) {
  for (int grade = 0; (grade = formal.lowest_grade()) < 0;) {
    const Univariate minimal = minimal_polynomial(formal.field(), formal.coefficient(grade));
    if (minimal == Univariate(minimal.leading(), minimal.degree())) {
      lower_pole(formal, grade);
    } else {
      remove_exponential_term(formal, grade, minimal);
    }
  }
  formal.round_weights();
}

/// Time and memory grow with the square of the gap between exponents.
void require_gap_in_range(std::int64_t gap) {
  constexpr std::int64_t kLargestGap = 5000;
  if (gap <= kLargestGap) return;
  throw MethodError(fmt::format("two exponents of the integrand at a singular point differ by "
                                "about {}, and integral bases "
                                "are limited to a gap of {}; write a symbol for that index, and "
                                "declare it under constants, "
                                "or integrate with ",
                                gap, kLargestGap),
                    "chopper", "");
}

/// Shears the exponents of a simple pole into [0, 1). Returns a k such that z^k times the lattice
/// before lies in the lattice after.
int normalize_exponents(FormalSystem& formal) {
  for (int reach = 0;;) {
    const UnivariateMatrix residue = formal.coefficient(0);
    const Univariate minimal = minimal_polynomial(formal.field(), residue);
    const std::optional<ExponentGroup> group = outlying_exponents(minimal);
    if (!group) return reach;
    require_exponent_in_range(group->floor);
    require_gap_in_range(group->spread);
    if (group->factor == minimal) {
      formal.add_to_weights(std::vector<int>(formal.rank(), 1), group->floor);
      return reach - group->floor;
    }
    // The higher exponents have an invariant subspace, so dividing it by z keeps the pole simple.
    const bool is_high = group->floor > 0;
    const Univariate lower = is_high ? divide(minimal, group->factor).quotient : group->factor;
    std::vector<int> steps(formal.rank(), is_high ? 0 : -1);
    for (const int i : formal.adapt_basis(evaluate(formal.field(), lower, residue))) ++steps[i];
    formal.add_to_weights(steps, 1);
    if (!is_high) ++reach;
  }
}

/// The lattice of the elements of weight 0, which holds z^reach times the module's basis.
LocalBasis basis_of_weight_zero(const FormalSystem& formal, int reach) {
  const ResidueField& field = formal.field();
  int scale = reach;
  for (int i = 0; i < formal.rank(); ++i)
    for (const Laurent& entry : formal.basis()[i])
      if (entry.valuation() != Laurent::kExact)
        scale = std::min(scale, entry.valuation() - formal.weight(i));
  const int depth = reach - scale;
  if (depth == 0)
    return {standard_lattice(field.modulus().leading().trace(), formal.rank()), scale};

  const PowerSeries place = taylor_series(field, field.modulus(), depth + 1);
  const SeriesDivisor unit(field, {place.begin() + 1, place.end()});
  UnivariateMatrix rows(formal.rank());
  for (int i = 0; i < formal.rank(); ++i) {
    for (const Laurent& entry : formal.basis()[i]) {
      UnivariateVector terms(depth);
      for (int k = 0; k < depth; ++k) terms[k] = entry[formal.weight(i) + scale + k];
      rows[i].push_back(from_taylor_series(field, unit, std::move(terms)));
    }
  }
  return {lattice_of_rows(LocalRing(field.modulus(), depth), std::move(rows)), scale, depth};
}

}  // namespace

LocalBasis local_integral_basis(const System& system, int place) {
  const ResidueField field = residue_field(system, place);
  for (int precision = 0;; precision += precision / 2 + 1) {
    try {
      FormalSystem formal(system, place, field, precision);
      remove_exponential_parts(formal);
      const int reach = normalize_exponents(formal);
      return basis_of_weight_zero(formal, reach);
    } catch (const SeriesTooShort&) {
      continue;  // No result depends on the attempt, so it leaves nothing in the program.
    }
  }
}

}  // namespace telescope::integral_basis
