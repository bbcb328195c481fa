// The table of built-in functions and constants. All that is known of a function is in its entry:
// how it is spelt, how other systems write it, and its equations. The entries are in table/.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace telescope {

/// How other systems write a function. An empty form is our own name, and a form without operands
/// is a name to call with ours. Otherwise `#2` is operand 2, `@2` the same in brackets unless it is
/// an atom, `%2` the length of that list, and `#*` all operands.
struct ForeignForms {
  std::string_view maple;
  std::string_view mathematica;
  std::string_view sage;
  std::string_view latex;
};

/// The members where one index has a special value. Steps in that index lead to others.
struct SpecialValue {
  int index = 0;
  std::string at;  ///< A formula in the other indices.
  std::vector<std::string> members;
  /// 1 or -1 if the formulas serve only for greater or for smaller indices.
  int side = 0;
};

/// The members at neighbouring indices, in terms of the members.
struct IndexStep {
  int direction = 1;  ///< By how much the index changes: 1 or -1.
  std::vector<std::string> formulas;
};

/// How a function behaves as its argument nears a point. Its equations give the rest of the series.
/// Where an integral ends at a singular point without such a form, the order may be higher.
struct LimitingForm {
  /// The argument, as w falls to 0: `w`, `1 - w`, `w - 1`, `1/w` or `-1/w`. At a finite point that
  /// has no form for the other side, w may be complex, with the principal branches in `leading`.
  std::string_view at;
  /// A formula in w and the operands whose series is right at every exponent of a local solution,
  /// however small that solution is beside the others. Its other terms do not count. Where the
  /// weight of a small solution jumps at the real axis, it is the mean of the two sides.
  std::string_view leading;
  /// If given, the form is only for indices that make this 0, 1, 2, ... The first form that applies
  /// is taken. It says nothing where it is zero, or meets a pole of Gamma outside a denominator.
  std::string_view if_natural;
  /// If given, the form is for indices that make each entry of this list 0, 1, 2, ..., which a job
  /// may also say by `integers`. It has no logarithm.
  std::vector<std::string_view> if_integers;
};

/// The name in a text such as `BesselJ(n, z)`, and the operands in it.
std::string name_in_call(std::string_view call);
std::vector<std::string> operands_in_call(std::string_view call);

/// A function gets its meaning in one of four ways: by `reads_as`, by a `definition`, by
/// `derivatives` (its own, or those of an entry that has it as a partner), or from the Evaluator.
/// Formulas are expressions in the operands of `call`, and may call other functions.
struct BuiltinFunction {
  /// With Mathematica's conventions. Entries may share a name if they differ in their operands.
  std::string call;
  ForeignForms foreign;
  /// Other names for the same, beyond those in `foreign`.
  std::vector<std::string_view> spellings;
  /// How Maple's function of the same name differs, if it does.
  std::string_view maple_differs;
  /// For a name that systems disagree on, what a note says of every call.
  std::string_view caution;
  /// Whether the name is a factor before a bracket if the job declares it, as in `Ci(1 - x)`. For
  /// other functions of one operand that is refused as ambiguous.
  bool yields_to_declared = false;

  /// What the parser puts in place of the call. It holds each operand once. An operand that is a
  /// number in `call` must be typed so.
  std::string_view reads_as;
  /// A formula for the value.
  std::string_view definition;

  // The last operands are arguments, and the others are indices. The function is F0 of the members
  // F0, F1, ..., which solve a system of first order.

  /// An argument named `phi`, the last but one, is an amplitude: formulas have its sine as `s` and
  /// its cosine as `c`.
  int arguments = 1;
  /// The functions that are F1, F2, ...; only for entries without indices.
  std::vector<std::string_view> partners;
  /// With indices, member k is the function with `k * stride` added to them.
  std::vector<int> stride;
  /// In place of `stride`, what each member adds to the indices.
  std::vector<std::vector<int>> offsets;
  /// The derivative of each member in the first argument, then in the second, and so on.
  std::vector<std::string> derivatives;
  /// One for each index, of degree 1 in the members. The other direction comes from the inverse.
  std::vector<IndexStep> steps;
  /// They replace the function wherever steps lead from them without a division by zero.
  std::vector<SpecialValue> special_values;
  /// The same, but used only if that lowers the rank.
  SpecialValue elementary;
  /// If given, what must be algebraic in place of the argument. In the formulas of such an entry,
  /// Pi is the job's constant of that name, if there is one.
  std::string phase;
  /// With an amplitude, the value at Pi/2. At k times that it is k times as large.
  std::string complete;
  /// For a family of polynomials, the members at first index 0.
  std::vector<std::string> start;
  /// For such a family, the value at a negative integer first index, if that is a polynomial too.
  std::string reflection;
  /// 1 if the function is even, and -1 if it is odd.
  int parity = 0;
  /// Whether the members are sin and cos, whose argument may hold other angles and logarithms.
  bool takes_angle = false;
  /// For a function whose value is an angle, the cosine and the sine of that.
  std::vector<std::string> cosine_and_sine;
  /// The function that is 1 minus this one. Whichever comes first at an argument stands for both.
  std::string_view complement;
  /// Of this function alone, and not of its partners.
  std::vector<LimitingForm> limiting_forms;
  /// The function by its value at -z, where z is negative or the indices are integers.
  std::string_view mirrored;
  /// If given, the equations hold only where the argument's real part is greater than this.
  std::string_view holds_above;
  /// For pFq, the number p of upper indices; otherwise -1.
  int upper = -1;
  /// For the generated entries, the lengths of the lists in which the indices are written.
  std::vector<int> lists;

  // These follow from `call`.
  std::string name = name_in_call(call);
  std::vector<std::string> operand_names = operands_in_call(call);
  int operands = static_cast<int>(operand_names.size());

  int members() const { return static_cast<int>(derivatives.size()) / arguments; }
  const std::string& argument_name(int i) const { return operand_names[operands - arguments + i]; }
};

struct BuiltinConstant {
  std::string_view name;
  ForeignForms foreign;  ///< Each is the whole text.
  std::vector<std::string_view> spellings;
};

/// The functions that a parsed expression may call: all but those with `reads_as`. The parser
/// writes higher derivatives as nested calls `diff(F, x)`.
std::span<const BuiltinFunction> builtin_functions();
std::span<const BuiltinConstant> builtin_constants();

/// The entries with this spelling.
std::span<const BuiltinFunction* const> functions_spelt(std::string_view spelling);
/// The first of them, or null.
const BuiltinFunction* find_function(std::string_view spelling);
/// The entry of a call in a parsed expression.
const BuiltinFunction& function_called(std::string_view name, std::size_t operands);
/// Null if the spelling is that of no constant.
const BuiltinConstant* find_constant(std::string_view spelling);

/// The functions that an unknown name is a slip for. Names that differ in little often belong to
/// different functions, so `trinomial` gives none; `Bessel` gives all four.
std::vector<std::string> intended_functions(std::string_view name);

}  // namespace telescope
