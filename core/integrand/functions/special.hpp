// Special functions as elements of the algebra.
//
// The members of a table entry at one list of arguments and one of indices are atoms: a family. The
// same function at indices that differ by integers is written in them.
#pragma once

#include <array>

#include "core/integrand/algebra/algebra.hpp"
#include "core/integrand/functions/builtins.hpp"

namespace telescope {

using Bindings = std::map<std::string, Combination>;

class SpecialFunctions {
 public:
  using FormulaEvaluator = std::function<Combination(const std::string&, const Bindings&)>;
  using Arguments = std::vector<Combination>;
  using Members = std::vector<Combination>;

  struct Family {
    const BuiltinFunction* entry;
    FractionVector indices;
    Arguments arguments;
    int first_atom;
  };

  SpecialFunctions(Algebra& algebra, FormulaEvaluator evaluate)
      : algebra_(algebra), evaluate_(std::move(evaluate)) {}

  Algebra& algebra() { return algebra_; }

  /// A function that is a member of an entry with derivatives.
  Combination call(const BuiltinFunction& function, const FractionVector& indices,
                   const Combination& z);
  /// The same for an entry with several arguments.
  Combination call_at(const BuiltinFunction& entry, const FractionVector& indices,
                      const Arguments& arguments);
  /// exp, which turns multiples of logarithms into powers.
  Combination exp(Combination argument);
  /// sin and cos, at the angle less all that it holds of whole multiples of Pi/2 and of inverse
  /// trigonometric functions.
  Members sine_and_cosine(const Combination& angle);

  // In series.cpp.
  Combination hypergeometric(FractionVector upper, FractionVector lower, const Combination& z);
  Combination meijer(const std::array<FractionVector, 4>& lists, const Combination& z);
  Combination polylogarithm(const Fraction& order, const Combination& z);

  /// Null if the atom is no member of a family.
  const Family* family_of(int atom) const;
  /// The members in elementary functions, if the entry has those at such indices.
  std::optional<Members> elementary_members(const Family& family);

 private:
  Combination member(const BuiltinFunction& entry, int position, const FractionVector& indices,
                     const Arguments& z);
  /// All members, in an existing family if one reaches them and otherwise as a new one.
  Members members(const BuiltinFunction& entry, const FractionVector& indices, const Arguments& z);
  Members atoms_of(const Family& family) const;
  Members new_family(const BuiltinFunction& entry, const FractionVector& indices,
                     const Arguments& z);
  void require_algebraic(const BuiltinFunction& entry, const Arguments& z);
  Combination image(const Family& family, int position, int variable);
  Combination derivative(const Family& family, int position, int variable);
  /// From sin and cos, the same at an argument greater by `angle`; none unless that is made of
  /// integer multiples of Pi/2 and of inverse trigonometric functions.
  std::optional<Members> turned(Members values, const Combination& angle);
  Members evaluate_all(const BuiltinFunction& entry, const std::vector<std::string>& formulas,
                       const FractionVector& indices, const Arguments& z, const Members& values);
  std::string call_text(const BuiltinFunction& entry, int position, const FractionVector& indices,
                        const Arguments& z) const;
  Combination terminating_series(const FractionVector& upper, const FractionVector& lower,
                                 const Combination& z, int degree);

  // In walks.cpp.
  /// None if the indices differ by other than integers, or if every path tried divides by zero.
  std::optional<Members> reach(const Family& family, const FractionVector& target);
  void step(const BuiltinFunction& entry, int index, int direction, const Arguments& z,
            FractionVector& indices, Members& values);
  /// The members, if steps lead to them from those that are known.
  std::optional<Members> from_special_value(const BuiltinFunction& entry, const SpecialValue& known,
                                            const FractionVector& target, const Arguments& z);
  std::optional<Combination> polynomial(const BuiltinFunction& entry, FractionVector indices,
                                        const Arguments& z);

  Algebra& algebra_;
  FormulaEvaluator evaluate_;
  std::deque<Family> families_;
  /// Those of pFq and of Meijer's G, by the lengths of their lists.
  std::map<std::vector<int>, BuiltinFunction> generated_entries_;
  /// The entries and arguments of the logarithms and inverse trigonometric functions met so far.
  std::map<Term, std::pair<const BuiltinFunction*, Combination>> inverse_calls_;
  /// By a family's first atom and the target's indices.
  std::map<std::pair<int, FractionVector>, std::optional<Members>> reached_;
};

}  // namespace telescope
