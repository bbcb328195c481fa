// Polynomials of one degree, modulo the images of first-order operators.
//
// The operators' terms of highest order are multiplications. Their ideal lowers the order of a
// polynomial, as Griffiths and Dwork do. Each syzygy among them gives a further relation of lower
// order, as in Lairez, Computing periods of rational integrals (2016), section 4.
#pragma once

#include <map>

#include "core/reduction/direct/signature_basis.hpp"

namespace telescope::direct {

/// Maps p to `multiplier * p` plus the sum of `field[v] * dp/dv` over the ring's variables.
struct FirstOrder {
  Terms multiplier;
  std::vector<Terms> field;
};

/// An operator whose field raises the order by less than `bidegree` does, and the multiplier by no
/// more.
struct Relation {
  FirstOrder action;
  Bidegree bidegree;
};

class JacobianQuotient {
 public:
  /// Coefficients by the number of their monomial, the largest first.
  using Vector = std::vector<std::pair<std::uint32_t, Scalar>>;

  /// The ring outlives this. It starts with no relation and no monomial.
  JacobianQuotient(const GradedRing& ring, int degree, std::vector<Relation> relations,
                   Trace& trace);

  /// The highest order of the monomials and of the relations so far.
  int order() const { return order_; }
  /// Takes in the next order. If `chosen` is given, it lists in increasing order the only
  /// syzygies that count, as `take_used_syzygies` numbers them.
  void raise(const std::vector<std::uint64_t>* chosen = nullptr);

  Monomial monomial(std::uint32_t number) const { return columns_[number]; }
  /// Linear in the polynomial, whose order is at most `order()`, and zero on the relations.
  Vector normal_form(const Terms& polynomial);
  /// For a polynomial whose normal form is zero: what each relation is applied to, to give it.
  std::vector<Terms> preimage(const Terms& polynomial);
  /// The syzygies on which the normal forms since the last call rest.
  std::vector<std::uint64_t> take_used_syzygies();

 private:
  /// A relation with the leading coefficient 1, which `tail` leaves out. It is that of a multiple
  /// in the basis. That of a syzygy has been reduced by other rows, and then multiplied by `scale`.
  struct Row {
    bool is_examined = false;
    Multiple source;
    Vector tail;
    std::optional<std::uint64_t> syzygy;
    Scalar scale;
    Vector syzygy_rows;  ///< Those of the other rows that come from syzygies, with their weights.
  };

  const FirstOrder& action_of(const Combination& combination);
  /// Adds to the sum the relation of a multiple, or the polynomial.
  void add(const Multiple& multiple, const Scalar& weight, ScalarVector& sum);
  void add(const Terms& polynomial, ScalarVector& sum) const;
  /// Null if no relation leads with that monomial.
  const Row* row(std::uint32_t column);
  /// The normal form of `sum_`, which is left zero. The rows that it takes go to `steps`.
  Vector reduce(Vector& steps);
  void add_syzygy(const Multiple& multiple, std::uint64_t number);

  const GradedRing& ring_;
  int degree_;
  std::vector<Relation> relations_;
  Trace& trace_;
  SignatureBasis basis_;
  int order_ = -1;
  MonomialIndex columns_;  ///< By increasing order, and the smallest monomial first.
  std::vector<Row> rows_;
  std::map<const Combination*, FirstOrder> actions_;
  std::uint64_t syzygies_met_ = 0;
  std::set<std::uint32_t> used_;
  ScalarVector sum_;
  ScalarVector scratch_;
  std::vector<std::uint32_t> touched_;
};

}  // namespace telescope::direct
