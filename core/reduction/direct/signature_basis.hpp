// A Groebner basis of bihomogeneous polynomials, with the cofactors of its elements, and their
// syzygies. It is Faugere's F5 in its matrix form, one bidegree at a time.
#pragma once

#include <deque>
#include <set>

#include "core/reduction/direct/graded_ring.hpp"

namespace telescope::direct {

/// `value` is the sum of `cofactors[j] * generators[j]`. The signature is the leading monomial of
/// the last cofactor.
struct Combination {
  Terms value;  ///< Monic, the largest monomial first. Empty for a syzygy.
  std::vector<Terms> cofactors;
  Monomial signature = 0;
  std::size_t terms = 0;  ///< In all of these.
};

struct Generator {
  Terms value;  ///< It may be zero.
  Bidegree bidegree;
};

/// A monomial times a combination.
struct Multiple {
  const Combination* combination = nullptr;
  Monomial factor = 0;
};

class SignatureBasis {
 public:
  /// The ring outlives the basis.
  SignatureBasis(const GradedRing& ring, std::vector<Generator> generators, Trace& trace);

  /// Finds all that has a multiple in this bidegree. The calls below need that.
  void complete(Bidegree bidegree);
  /// The shortest multiple that has this leading monomial, if there is one.
  std::optional<Multiple> reducer(Monomial monomial) const;
  /// With the syzygies that only say `f * g = g * f`, these span all in the bidegree.
  std::vector<Multiple> syzygies(Bidegree bidegree) const;

 private:
  class Matrix;

  bool is_trivial_syzygy(std::size_t generator, Monomial signature) const;
  std::optional<Multiple> syzygy(std::size_t generator, Monomial signature) const;
  /// Of the multiples with this signature, the one with the smallest leading monomial.
  Multiple lowest_multiple(std::size_t generator, Monomial signature) const;
  void eliminate(Bidegree bidegree);

  const GradedRing& ring_;
  Trace& trace_;
  std::vector<Generator> generators_;
  /// An inverse that divides every generator, or 1. The trivial syzygies are taken without it.
  Monomial common_factor_ = 0;
  /// By the generator of the signature.
  std::vector<std::deque<Combination>> elements_;
  std::vector<std::deque<Combination>> syzygies_;
  std::set<Bidegree> done_;
};

}  // namespace telescope::direct
