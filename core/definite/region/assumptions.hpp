// What is known of the parameters: linear inequalities, and which of them are integers.
#pragma once

#include "core/integrand/evaluate.hpp"

namespace telescope {

/// `left > 0`, or `left >= 0`.
struct Inequality {
  Polynomial left;
  bool is_strict = true;

  Inequality negated() const { return {-left, !is_strict}; }
  /// Such as `n > -1` or `t < 1`.
  std::string to_string(std::span<const std::string> names) const;
  friend bool operator==(const Inequality&, const Inequality&) = default;
};

/// The parts of a chain such as `0 < t <= 1`. Throws InputError unless they are linear in the
/// parameters, but for an absolute value on the smaller side.
std::vector<Inequality> read_inequalities(Evaluator& evaluator, const Source& source);

/// For an assumption `a != b`, the difference of its sides, which are linear too.
std::optional<Polynomial> read_inequation(Evaluator& evaluator, const Source& source);

/// The ends of an interval. One that is missing is infinite.
struct Interval {
  std::optional<Fraction> low;
  std::optional<Fraction> high;
};

/// Decides by Fourier-Motzkin elimination. All inequalities that it is given are linear.
class Assumptions {
 public:
  explicit Assumptions(int variables) : is_integer_(variables) {}

  void add(const Inequality& inequality) { known_.push_back(inequality); }
  void set_integer(int variable) { is_integer_[variable] = true; }

  bool is_integer(int variable) const { return is_integer_[variable]; }
  /// Whether it is a polynomial over Z in the integer parameters.
  bool is_integer_valued(const Fraction& a) const;
  /// False only if no point satisfies both this and the assumptions.
  bool allows(const Inequality& inequality) const;
  bool implies(const Inequality& inequality) const { return !allows(inequality.negated()); }
  /// False only if no point that satisfies the assumptions makes this vanish.
  bool allows_equality(const Polynomial& linear) const;
  /// Numbers between which a parameter lies.
  Interval range(int variable) const;

 private:
  /// Equivalent at the integers, and as strong as can be between them.
  Inequality tightened(Inequality inequality) const;
  /// What the system says of the variable `kept`, which may be none.
  std::vector<Inequality> projected(std::vector<Inequality> system, int kept) const;

  std::vector<Inequality> known_;
  std::vector<bool> is_integer_;
};

}  // namespace telescope
