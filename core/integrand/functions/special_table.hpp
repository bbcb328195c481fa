// The table of special functions. A new one is an entry here and a spelling in builtins.cpp.
#pragma once

#include <string>
#include <vector>

namespace telescope {

/// The members at neighbouring indices, in terms of the members.
struct IndexStep {
  int direction = 1;  ///< By how much the index changes: 1 or -1.
  std::vector<std::string> formulas;
};

/// Functions F0, F1, ... of some indices and of an argument z, the members, that solve a system of
/// first order. Formulas are expressions in these names, and may call other functions.
struct SpecialFunction {
  /// The function that each member is. A single name stands for F0, and member k is then that
  /// function with `k * stride` added to its indices.
  std::vector<std::string> names;
  std::vector<std::string> indices;
  std::vector<int> stride;
  /// The derivative of each member in z.
  std::vector<std::string> derivatives;
  /// One for each index, linear in the members. The other direction comes from the inverse matrix.
  std::vector<IndexStep> steps;
  /// For a family of polynomials, the members at first index 0.
  std::vector<std::string> start;
  /// For such a family, the value at a negative integer first index, if that is a polynomial too.
  std::string reflection;
  /// For each member, 1 if it is even and -1 if it is odd.
  std::vector<int> parities;
  /// Whether the members are sin and cos, whose argument may hold other angles and logarithms.
  bool takes_angle = false;
  /// For a function whose value is an angle, the cosine and the sine of that.
  std::vector<std::string> cosine_and_sine;
  /// The function that is 1 minus this one. Whichever comes first at an argument stands for both.
  std::string complement;
  /// A function with a definition is only that formula.
  std::string definition;
  /// For pFq, the number p of upper indices; otherwise -1.
  int upper = -1;
};

/// The entry with this name among its members, or null.
const SpecialFunction* find_special_function(const std::string& name);

/// The entry for pFq, with `upper` at most `lower + 1` and `lower` positive.
SpecialFunction hypergeometric_entry(int upper, int lower);

}  // namespace telescope
