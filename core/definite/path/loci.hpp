// Where the functions of an integrand may fail to be analytic.
#pragma once

#include "core/definite/path/ranges.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// Each kind includes those before it.
enum class LocusKind {
  kPole,    ///< The functions are meromorphic there.
  kBranch,  ///< They may jump, and their expansions on both sides tell by how much.
  kCut,     ///< They may jump by what is not known.
};

/// Irreducible polynomials that hold a variable of integration.
class Loci {
 public:
  explicit Loci(int integrals) : integrals_(integrals) {}

  /// Adds the factors.
  void add(const Polynomial& a, LocusKind kind);
  /// Those in which this is the innermost variable.
  std::map<Polynomial, LocusKind> of_variable(int variable) const;

 private:
  int integrals_;
  std::map<Polynomial, LocusKind> all_;
};

/// `basis` is that of the module. What cannot be located becomes a condition of the region.
Loci find_loci(const Problem& problem, Values& values, const Module& module,
               const std::vector<Expression>& basis, const std::vector<Range>& ranges);

/// Whether a pole of the module's coefficients is one of the integrand's conjugates only: each
/// typed denominator that has the place in its norm has a root and one sign, as `t + sqrt(x)` has
/// for t > 0.
bool is_pole_of_conjugates(Values& values, const Expression& integrand, const Polynomial& place);

enum class Meeting { kNever, kPerhaps, kSurely };

/// Whether an irreducible polynomial has a root on the unit circle, for general parameters.
Meeting meets_circle(const Region& region, const Polynomial& place, int variable, int integrals);
/// For one that perhaps has, in the only variable: as in positive_without_zeros.
std::optional<Fraction> positive_off_circle(const Region& region, const Polynomial& place);

}  // namespace telescope
