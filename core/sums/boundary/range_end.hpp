// One finite end of a range, cut back to where the module is regular.
//
// Next to an end the module or a certificate may be singular along lines that run parallel to it.
// The terms up to the last such line are taken one by one, and only the rest telescopes. A singular
// line that crosses the range does no harm: off the integers the identity holds for every term, and
// both of its sides have a limit.
#pragma once

#include "core/telescoping/module_at_probes.hpp"

namespace telescope {

/// Its forms are in the variables of a module with one summed variable, and free of that.
struct RangeEnd {
  int side;  ///< -1 for the lower end, 1 for the upper.
  Polynomial bound;
  int trimmed = 0;  ///< How many terms are taken one by one.
  /// The most that a term of the telescopers lowers the bound, and raises it.
  int fall = 0;
  int rise = 0;

  /// The first k of what telescopes, or the first after it.
  Polynomial cut() const;
  /// The line k = `reference()`, in whose basis the boundary terms are written.
  Polynomial reference() const { return cut() - Polynomial(bound.variables(), fall); }
  /// By how much a monomial in the parameters' operators moves the bound.
  int movement(const Exponents& monomial) const;
};

/// The telescopers have been applied at the probes. The zeros of `exceptions` count as singular,
/// and so does the line that many steps inside the bound, if they are any. Throws InputError past a
/// limit.
RangeEnd trimmed_end(ModuleAtProbes& probed, std::span<const Operator> telescopers, int side,
                     const Polynomial& bound, std::span<const Polynomial> exceptions, int inwards);

/// The value of the module's first variable where k is the form: that, or q to that power.
Fraction variable_on_line(const Variables& variables, const Polynomial& form);

/// The certificate at the cut, plus the terms that the telescoper's shifts add there or drop, as
/// coefficients of the basis on the reference line.
ScalarVector terms_at_end(ModuleAtProbes& probed, const RangeEnd& end, const Operator& telescoper,
                          const Element& certificate);

}  // namespace telescope
