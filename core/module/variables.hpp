// The variables of a problem and the operators that act on them.
#pragma once

#include <string>
#include <tuple>
#include <vector>

namespace telescope {

/// Variables are numbered in this order: those of integration, innermost first; the parameters
/// under `diff`; those under `shift`; the constants.
struct Variables {
  std::vector<std::string> names;
  int integrals = 0;
  int diffs = 0;
  int shifts = 0;

  int count() const { return names.size(); }
  /// The first `acting()` variables have an operator: a derivation or a shift.
  int acting() const { return integrals + diffs + shifts; }
  bool is_shift(int variable) const { return variable >= integrals + diffs && variable < acting(); }
  /// `Dx` or `Sn`.
  std::string operator_name(int variable) const {
    return (is_shift(variable) ? "S" : "D") + names[variable];
  }
  /// What remains once the innermost integral is done.
  Variables after_integration() const {
    return {{names.begin() + 1, names.end()}, integrals - 1, diffs, shifts};
  }

  static auto fields(auto& self) {
    return std::tie(self.names, self.integrals, self.diffs, self.shifts);
  }
  friend bool operator==(const Variables&, const Variables&) = default;
};

}  // namespace telescope
