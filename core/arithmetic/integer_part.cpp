#include "core/arithmetic/integer_part.hpp"

namespace telescope {

Integer integer_part(const Fraction& a) {
  const Polynomial& below = a.denominator();
  const Exponents leading = below.exponents(0);
  std::vector<ulong> packed(leading.begin(), leading.end());
  packed.push_back(0);  // FLINT reads one exponent even where there is no variable.
  Integer above;
  fmpz_mpoly_get_coeff_fmpz_ui(above.raw(), a.numerator().raw(), packed.data(), below.context());
  return floor_quotient(above, below.coefficient(0));
}

}  // namespace telescope
