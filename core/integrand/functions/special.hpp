// Special functions as elements of the algebra.
//
// The members of a table entry at one argument and one list of indices are atoms: a family. The
// same function at indices that differ by integers is written in them.
#pragma once

#include "core/integrand/algebra/algebra.hpp"
#include "core/integrand/functions/builtins.hpp"

namespace telescope {

using Bindings = std::map<std::string, Combination>;

class SpecialFunctions {
 public:
  using FormulaEvaluator = std::function<Combination(const std::string&, const Bindings&)>;

  SpecialFunctions(Algebra& algebra, FormulaEvaluator evaluate)
      : algebra_(algebra), evaluate_(std::move(evaluate)) {}

  /// A function that is a member of an entry with derivatives.
  Combination call(const BuiltinFunction& function, const FractionVector& indices,
                   const Combination& z);
  Combination hypergeometric(FractionVector upper, FractionVector lower, const Combination& z);
  /// exp, which turns multiples of logarithms into powers.
  Combination exp(Combination argument);

 private:
  using Members = std::vector<Combination>;

  struct Family {
    const BuiltinFunction* entry;
    FractionVector indices;
    Combination argument;
    int first_atom;
  };

  Combination member(const BuiltinFunction& entry, int position, const FractionVector& indices,
                     const Combination& z);
  /// All members, in an existing family if one reaches them and otherwise as a new one.
  Members members(const BuiltinFunction& entry, const FractionVector& indices,
                  const Combination& z);
  Members atoms_of(const Family& family) const;
  Members new_family(const BuiltinFunction& entry, const FractionVector& indices,
                     const Combination& z);
  Combination image(const Family& family, int position, int variable);
  /// None if the indices differ by other than integers, or if every path tried divides by zero.
  std::optional<Members> reach(const Family& family, const FractionVector& target);
  void step(const BuiltinFunction& entry, int index, int direction, const Combination& z,
            FractionVector& indices, Members& values);
  /// From sin and cos, the same at an argument greater by `angle`; none unless that is made of
  /// integer multiples of Pi/2 and of inverse trigonometric functions.
  std::optional<Members> turned(Members values, const Combination& angle);
  Members evaluate_all(const BuiltinFunction& entry, const std::vector<std::string>& formulas,
                       const FractionVector& indices, const Combination& z, const Members& values);
  std::optional<Combination> polynomial(const BuiltinFunction& entry, FractionVector indices,
                                        const Combination& z);
  Combination terminating_series(const FractionVector& upper, const FractionVector& lower,
                                 const Combination& z, int degree);
  std::string call_text(const BuiltinFunction& entry, int position, const FractionVector& indices,
                        const Combination& z) const;

  Algebra& algebra_;
  FormulaEvaluator evaluate_;
  std::deque<Family> families_;
  std::map<std::pair<int, int>, BuiltinFunction> hypergeometric_entries_;
  /// The entries and arguments of the logarithms and inverse trigonometric functions met so far.
  std::map<Term, std::pair<const BuiltinFunction*, Combination>> inverse_calls_;
  /// By a family's first atom and the target's indices.
  std::map<std::pair<int, FractionVector>, std::optional<Members>> reached_;
};

}  // namespace telescope
