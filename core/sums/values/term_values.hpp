// The values of a summand at integers, and along the lines that bound a range.
//
// A module knows a term only as a meromorphic function. At integers Gamma functions may be
// infinite, and the value is then a limit, in which the variables approach their values one after
// another. It is found from leading terms in an infinitesimal, which is an atom of the algebra. A
// binomial coefficient or a Pochhammer symbol is a limit of its own, as in Mathematica.
#pragma once

#include "core/sums/range.hpp"

namespace telescope {

/// The term is infinite, or zero times infinity, or past a limit. The message says which.
struct NoValue : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The term holds a function that is known only by its equations.
struct NoClosedForm : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class TermValues {
 public:
  TermValues(const Problem& problem, std::vector<bool> is_integer);

  Algebra& algebra() { return evaluator_.algebra(); }
  const Variables& variables() const { return variables_; }
  const Expression& summand() const { return summand_; }
  /// A basis element of a module that the algebra has built.
  Expression parse(const std::string& text) { return evaluator_.parse({text, "a boundary term"}); }

  /// A factor `form^-order`, for a linear form that the values make zero.
  struct Pole {
    Polynomial form;
    int order;
  };

  /// `values` has one for each variable; in a q-sum that of k, and not of q^k. The integer
  /// parameters that they hold count as large.
  Combination value(const Expression& expression, const FractionVector& values,
                    const std::optional<Pole>& pole = std::nullopt);
  /// The values for the variables of a coefficient, which in a q-sum are powers of q.
  FractionVector in_coefficients(FractionVector values) const;

  /// Lets the summed variables reach their values last. At first they do so first.
  void reverse_limits() { is_reversed_ = !is_reversed_; }
  /// Lets a factor 0 outweigh one that has no value.
  void let_zero_win() { zero_wins_ = true; }
  /// The least size from which all parameters were large enough, so far.
  std::int64_t least_size() const { return least_size_; }

 private:
  /// Which integer variables count as large, where the sign of an argument is in question.
  enum class Large { kNone, kParameters, kAll };
  /// How far an argument is from its value: a number times a power of the infinitesimal.
  using Offset = std::function<Combination()>;

  Combination leading_terms(const Expression& expression, const FractionVector& values, Large large,
                            const std::optional<Pole>& pole);
  /// None if it is infinite.
  std::optional<Combination> limit(const Combination& terms);
  /// An exponent of -1, without the even multiples of integer variables.
  Fraction without_even_multiples(Fraction exponent) const;
  Combination with_values_of(const Expression& expression, const FractionVector* values);

  std::optional<Combination> intercept(const Expression& expression);
  std::optional<Combination> symbol(const Expression& expression);
  Combination product_with_zero(const Expression& expression);
  std::optional<Combination> call(const Expression& expression);
  std::optional<Combination> gamma_call(const Expression& expression);
  std::optional<Combination> q_call(const Expression& expression);
  Fraction index(const Expression& expression) {
    return evaluator_.rational(expression, "a count");
  }

  /// Whether it is zero or a negative integer.
  bool is_pole(const Fraction& argument);
  Combination offset_of(const Polynomial& form);
  Combination infinitesimal(const Integer& order);
  Combination sign_power(const Fraction& exponent);
  Combination gamma(const Combination& argument, const Offset& offset);
  Combination binomial_value(const Combination& top, const Combination& bottom);
  Combination q_pochhammer_value(const Combination& a, const Combination& base,
                                 const Fraction& count);
  Combination q_product(const Combination& a, int step, const Offset& offset);

  Variables variables_;
  std::vector<std::string> declared_;
  std::vector<bool> is_integer_;
  const FractionVector* values_ = nullptr;  ///< Null while expressions have their usual meaning.
  Evaluator evaluator_;
  Expression summand_;
  int infinitesimal_;
  Large large_ = Large::kParameters;
  bool is_reversed_ = false;
  bool zero_wins_ = false;
  bool met_open_sign_ = false;     ///< An integer argument was neither positive nor a pole.
  bool met_distant_pole_ = false;  ///< An argument was a pole only because variables are large.
  std::int64_t least_size_ = 0;
};

}  // namespace telescope
