// Polynomials in the functions of a problem, with rational functions as coefficients.
//
// The algebra knows only relations that hold for the true functions. So whatever it proves about an
// integrand is true, and a relation that it misses can at worst raise the order of a telescoper.
#pragma once

#include <deque>
#include <functional>
#include <map>

#include "core/arithmetic/integer_part.hpp"
#include "core/integrand/algebra/roots_of_unity.hpp"
#include "core/integrand/limits.hpp"
#include "core/module/variables.hpp"

namespace telescope {

/// A product of atoms. Both lists are sorted by atom and hold no exponent zero.
struct Term {
  /// Atoms that can divide. The exponent of a radicand has integer part zero.
  std::vector<std::pair<int, Fraction>> powers;
  /// Roots, below their degrees, and solutions.
  std::vector<std::pair<int, int>> symbols;

  bool is_one() const { return powers.empty() && symbols.empty(); }
  friend bool operator==(const Term&, const Term&) = default;
};
bool operator<(const Term& a, const Term& b);

/// A sum of terms with their coefficients, none of which is zero.
using Combination = std::map<Term, Fraction>;

/// A function that the algebra does not take apart.
struct Atom {
  enum class Kind {
    kRadicand,     ///< The algebraic function `value`, which stands under fractional powers.
    kExponential,  ///< exp(`value`), for one term. Its exponent may hold any variable.
    kOpaque,       ///< A constant or a Gamma function. A constant sum has itself as `value`.
    kRoot,         ///< An algebraic function whose power `size` is `value`.
    kSolution,     ///< One of the `size` atoms from `first` on, which solve a linear system.
  };

  Kind kind = Kind::kOpaque;
  /// As a job file accepts it. An exponential has none.
  std::string text;
  Combination value;
  Combination argument;  ///< Of a Gamma function; otherwise zero.
  int size = 0;
  int first = 0;
  /// The image under the operator of a variable. Constants have no rule, nor have radicands and
  /// exponentials, whose images follow from their values.
  std::function<Combination(int variable)> rule;

  bool is_minus_one() const { return kind == Kind::kRadicand && text == "-1"; }
};

bool is_number(const Fraction& a);
/// The value, if no atom occurs.
std::optional<Fraction> as_fraction(int variables, const Combination& a);

/// Operations throw Refusal where the result would leave the algebra or pass a limit.
class Algebra {
 public:
  explicit Algebra(Variables variables) : variables_(std::move(variables)) {}

  const Variables& variables() const { return variables_; }
  /// Makes constants of all variables but the first `acting`.
  void keep_operators(int acting);
  /// Whether constants such as BesselJ(1, a) and BesselJ(2, a) share a family, as functions do.
  bool relates_constant_members() const { return relates_constant_members_; }
  void relate_constant_members() { relates_constant_members_ = true; }
  Budget& budget() { return budget_; }
  RootsOfUnity& roots_of_unity() { return roots_of_unity_; }
  int add_atom(Atom atom);
  const Atom& atom(int index) const { return atoms_[index]; }
  int atom_count() const { return atoms_.size(); }

  Fraction number(const Integer& value) const { return Fraction(variables_.count(), value); }
  Combination one() const { return lift(number(1)); }
  static Combination lift(Fraction a);
  Combination lift(Term term) const;
  /// A root or a solution.
  Combination symbol(int atom) const { return lift(Term{{}, {{atom, 1}}}); }
  /// A power of any other atom.
  Combination raised(int atom, const Fraction& exponent);

  void add_to(Combination& sum, const Combination& a);
  Combination subtract(Combination a, const Combination& b);
  Combination scale(Combination a, const Fraction& factor);
  Combination multiply(const Combination& a, const Combination& b);
  Combination power(const Combination& base, int exponent);
  /// Throws DivisionByZero for zero and for what is zero on some branch.
  Combination inverse(const Combination& a);
  /// The operator of a variable, applied.
  Combination apply(int variable, const Combination& a);

  bool is_algebraic(const Term& term) const;
  bool is_algebraic(const Combination& a) const;
  /// Whether the operator of the variable may act on it otherwise than on a constant.
  bool depends_on(const Combination& a, int variable);
  bool is_constant(const Combination& a);
  /// The first shift parameter on which it depends.
  std::optional<int> moving_shift(const Combination& a);

  /// `a` as a transcendental term that can divide, times an algebraic function; if it is that.
  std::optional<std::pair<Term, Combination>> split_algebraic(const Combination& a);
  /// The atom for the constant with this text.
  int opaque_constant(const std::string& text, Combination value = {});

  /// Text that a job file accepts. That of a term can stand as a factor.
  std::string text(const Term& term) const;
  std::string text(const Combination& a) const;
  /// `name`, or `otherwise` if the job gives `name` a meaning of its own.
  std::string spelling(const std::string& name, const std::string& otherwise) const;
  void set_declared(std::vector<std::string> names) { declared_ = std::move(names); }

 private:
  void add_term(Combination& sum, Term term, Fraction coefficient);
  /// Adds a term whose exponents may be out of range.
  void add_reduced(Combination& sum, Term term, Fraction coefficient);
  /// A power of the atom -1 in other such powers, if a relation in use eliminates it.
  std::optional<Combination> in_other_roots_of_unity(int atom, const Fraction& exponent);
  /// In a q-sum, takes from an exponent of q the whole multiples of each n. Gives their power of q.
  Fraction take_powers_of_q(Fraction& exponent) const;
  bool has_root_and_denominator(const Combination& a) const;
  const Combination& high_power(int root, int exponent);
  Combination algebraic_inverse(const Combination& a);
  /// The atom's image; for a radicand, its logarithmic derivative.
  const Combination& image(int atom, int variable);
  Combination derivative(const Term& term, int variable);
  Combination shifted(const Term& term, int variable);
  std::string power_text(int atom, const Fraction& exponent) const;

  Variables variables_;
  std::vector<std::string> declared_;
  Budget budget_;
  bool relates_constant_members_ = false;
  RootsOfUnity roots_of_unity_;
  std::deque<Atom> atoms_;
  std::map<std::pair<int, int>, Combination> images_;
  std::map<std::pair<int, int>, Combination> high_powers_;
};

/// Numbers terms in the order in which they come, to write combinations as rows.
class TermIndex {
 public:
  int insert(const Term& term);
  void insert(const Combination& a);
  int size() const { return terms_.size(); }
  const Term& operator[](int position) const { return *terms_[position]; }
  int position(const Term& term) const { return positions_.at(term); }
  /// Every term of `a` has been inserted.
  FractionVector row(int variables, const Combination& a) const;

 private:
  std::map<Term, int> positions_;
  std::vector<const Term*> terms_;
};

}  // namespace telescope
