// Towers Q(x, t_1, t_2, ...) of monomials: each is the exp, log, tan, arctan or arctanh of a
// rational function of x and the earlier ones.
#pragma once

#include "core/module/variables.hpp"

namespace telescope {

struct TowerMonomial {
  std::string function;
  Fraction argument;
};

/// Monomial i is variable i, and its name is its text. Then come x and the other given variables.
class Tower {
 public:
  explicit Tower(Variables given) : variables_(std::move(given)) {}

  const Variables& variables() const { return variables_; }
  /// The number of the monomials, and so that of x among the variables.
  int height() const { return monomials_.size(); }
  const TowerMonomial& operator[](int i) const { return monomials_[i]; }
  /// Whether it holds x or a monomial.
  bool varies(const Fraction& a) const;
  /// Whether no argument holds the monomial.
  bool is_maximal(int i) const;

  /// Their arguments are in the variables so far. They become the first variables.
  void extend(const std::vector<TowerMonomial>& more);
  /// Exchanges the numbers of monomials 0 and i.
  void put_first(int i);

  /// The derivative of a monomial by one of the given variables.
  Fraction derivative(int i, int variable) const;
  /// Whether the monomials are algebraically independent, as their being variables pretends.
  bool is_transcendental() const;

 private:
  Fraction argument_derivative(int i, int variable) const;
  void rename(const std::vector<int>& target);

  Variables variables_;
  std::vector<TowerMonomial> monomials_;
};

}  // namespace telescope
