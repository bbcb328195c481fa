// Polynomials over the integers in numbered variables.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/arithmetic/integer.hpp"

namespace telescope {

/// The exponent of each variable, or of each operator, in a monomial.
using Exponents = std::vector<int>;

/// An owning wrapper of FLINT's fmpz_mpoly. Terms stand in decreasing graded reverse lexicographic
/// order, variable 0 being the largest. Both sides of an operation have the same variables.
class Polynomial {
 public:
  static constexpr int kMostVariables = 128;

  explicit Polynomial(int variables = 0, const Integer& constant = 0);
  Polynomial(const Polynomial& other);
  Polynomial(Polynomial&& other) noexcept;
  Polynomial& operator=(Polynomial other) noexcept;
  ~Polynomial();

  static Polynomial variable(int variables, int index);
  /// The sum of the terms, which may come in any order.
  static Polynomial from_terms(int variables, std::vector<std::pair<Integer, Exponents>> terms);

  fmpz_mpoly_struct* raw() { return &value_; }
  const fmpz_mpoly_struct* raw() const { return &value_; }
  const fmpz_mpoly_ctx_struct* context() const;

  int variables() const { return variables_; }
  std::size_t terms() const { return value_.length; }
  Integer coefficient(std::size_t term) const { return Integer::copy_of(value_.coeffs + term); }
  Exponents exponents(std::size_t term) const;

  bool is_zero() const { return value_.length == 0; }
  bool is_one() const;
  /// The value, if no variable occurs.
  std::optional<Integer> constant() const;
  /// The sign of the leading term.
  int sign() const { return is_zero() ? 0 : fmpz_sgn(value_.coeffs); }
  /// Degrees; -1 for zero.
  int degree(int variable) const;
  int total_degree() const;
  bool depends_on(int variable) const { return degree(variable) > 0; }

  Polynomial derivative(int variable) const;
  /// The polynomial with `variable + step` in place of the variable.
  Polynomial shifted(int variable, int step = 1) const;
  /// The coefficients of the powers of a variable, lowest first.
  std::vector<Polynomial> coefficients_in(int variable) const;
  /// The same polynomial among `variables` variables, with variable i renamed to `target[i]`. A
  /// negative target sets the variable to zero.
  Polynomial renamed(int variables, std::span<const int> target) const;

  /// Text that a job file accepts, such as `3*x^2*t - 1`.
  std::string to_string(std::span<const std::string> names) const;

 private:
  int variables_;
  fmpz_mpoly_struct value_;
};

bool operator==(const Polynomial& a, const Polynomial& b);
/// An arbitrary total order, for sorting and for maps.
bool operator<(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a);
Polynomial operator+(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Integer& b);
/// The exponent is not negative.
Polynomial power(const Polynomial& base, std::int64_t exponent);
/// The quotient, if `b` divides `a`.
std::optional<Polynomial> divide(const Polynomial& a, const Polynomial& b);
/// Divides by the factor, which is no constant, as often as it goes, and says how often.
int divide_out(Polynomial& polynomial, const Polynomial& factor);
/// The quotient of a division that is known to be exact.
Polynomial exact_quotient(const Polynomial& a, const Polynomial& b);
/// With the integer content, and with a positive leading term.
Polynomial gcd(const Polynomial& a, const Polynomial& b);
Polynomial lcm(const Polynomial& a, const Polynomial& b);

/// `content` times the product of the powers. The bases are irreducible, with positive leading
/// terms, and sorted.
struct Factorization {
  Integer content;
  std::vector<std::pair<Polynomial, int>> powers;
};
Factorization factor(const Polynomial& a);
/// The same, sooner if it has some of the guesses as bases. They are as bases would be.
Factorization factor(Polynomial a, std::span<const Polynomial> guesses);
/// Far cheaper: the bases are only squarefree, coprime, and primitive in each of their variables.
Factorization squarefree_factor(const Polynomial& a);

}  // namespace telescope
