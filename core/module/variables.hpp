// The variables of a problem and the operators that act on them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/arithmetic/fraction.hpp"

namespace telescope {

class WordReader;
class WordWriter;

/// An operator P acts on a product by `P(a * f) = sigma(a) * P(f) + delta(a) * f`.
enum class OperatorKind : std::uint8_t {
  kNone,        ///< The variable is a constant.
  kDerivation,  ///< sigma is the identity, and delta the derivative.
  kShift,       ///< sigma adds 1 to the variable, and delta is zero.
  kQShift,      ///< The variable n stands for q^n, so sigma multiplies it by q.
};

/// Variables are numbered in this order: those of integration, innermost first; the parameters
/// under `diff`; those under `shift`; the constants.
///
/// In a sum the variables of integration have shifts. In a q-sum all shifts are q-shifts, and q is
/// the last constant. An outer variable of a sum may count among the parameters, before the others.
struct Variables {
  std::vector<std::string> names;
  std::vector<OperatorKind> kinds;  ///< One for each name.
  int integrals = 0;

  Variables() = default;
  /// The counts of the first three groups. They add up to no more than the names.
  Variables(std::vector<std::string> names, int integrals, int diffs, int shifts);

  int count() const { return names.size(); }
  /// How many of the variables after those of integration have this kind. A q-shift is a shift.
  int parameters(OperatorKind kind) const;
  /// The first `acting()` variables have an operator.
  int acting() const { return count() - parameters(OperatorKind::kNone); }
  bool is_derivation(int variable) const { return kinds[variable] == OperatorKind::kDerivation; }
  bool is_shift(int variable) const { return kinds[variable] >= OperatorKind::kShift; }
  bool is_sum() const { return integrals > 0 && is_shift(0); }
  /// The number of q, if there are q-shifts.
  std::optional<int> base() const;
  /// What the variables stand for in a polynomial: their names, or such as `(q^n)`.
  std::vector<std::string> symbols() const;
  /// Whether the three counts tell all kinds, as they do for an integral.
  bool has_plain_kinds() const;
  /// `Dx` or `Sn`.
  std::string operator_name(int variable) const;

  /// The variable's sigma, `steps` times; a negative count gives its inverse. Of a polynomial, that
  /// of a q-shift is given times `q^(-steps * degree)`.
  Polynomial sigma(int variable, const Polynomial& a, int steps = 1) const;
  Fraction sigma(int variable, const Fraction& a, int steps = 1) const;
  Fraction delta(int variable, const Fraction& a) const;

  /// The same with shifts for the variables of integration, or with q-shifts for all shifts too.
  Variables as_sums() const;
  Variables as_q_sums() const;
  /// Throws Inconsistent unless these can be the kinds.
  void set_kinds(std::span<const std::uint64_t> numbers);
  /// What remains once the innermost integral is done.
  Variables after_integration() const;
  /// The same with one more variable of integration, in front.
  Variables with_innermost(const std::string& name) const;

  /// The names and the three counts, and the kinds unless those tell them. Stores know a module by
  /// these words, so they must not change.
  void write_to(WordWriter& writer) const;
  void read_from(WordReader& reader);

  friend bool operator==(const Variables&, const Variables&) = default;
};

}  // namespace telescope
