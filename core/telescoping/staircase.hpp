// The staircase of an ideal of operators, found by walking through the monomials in their order.
// See Bostan, Chyzak, Lairez and Salvy, Generalized Hermite reduction, creative telescoping and
// definite integration of D-finite functions (2018), Algorithm 2 and section 4.3.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/algebra/echelon.hpp"
#include "core/arithmetic/fraction.hpp"
#include "core/module/monomials.hpp"
#include "core/telescoping/result.hpp"

namespace telescope {

/// The image of a function under each monomial, as a vector over K.
class NormalForms {
 public:
  virtual ~NormalForms() = default;
  /// Gets ready for these monomials. True if the forms given so far no longer hold.
  virtual bool prepare(std::span<const Exponents> monomials) = 0;
  virtual ScalarVector form(const Exponents& monomial) = 0;
};

struct Staircase {
  std::vector<Exponents> stairs;  ///< The independent monomials met, in increasing order.
  std::vector<Exponents> leads;   ///< The leading monomials, in increasing order.
  /// For each lead, its form as a combination of the stairs below it.
  std::vector<ScalarVector> combinations;
  bool is_complete = false;
  int degree_searched = 0;
};

struct StaircaseLimits {
  std::optional<int> max_order;
  bool first = false;
  /// If set, it is asked after each degree whether to stop.
  std::function<bool(const Staircase&)> is_enough;
};

Staircase find_staircase(NormalForms& forms, int operators, const StaircaseLimits& limits);

/// The operator `lead - combination * stairs`, without denominators.
Operator operator_from(const Exponents& lead, std::span<const Exponents> stairs,
                       std::span<const Fraction> combination, int variables);

}  // namespace telescope
