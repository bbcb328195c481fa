// A definite integral, from its statement to the connection that holds it.
#pragma once

#include "core/definite/boundary/bounded_round.hpp"

namespace telescope {

/// A sum of pieces, each a problem with bounds, that have the same parameters.
class BoundedIntegral {
 public:
  /// Examines the paths. Throws InputError, and NoTelescoper for an end that leaves no recurrence.
  explicit BoundedIntegral(std::span<const Problem> pieces);
  ~BoundedIntegral();

  /// The module of the first piece.
  const Module& module() const;
  /// Its integrand is the integral. Each round is checked at a prime and point from `fresh_seed`.
  BoundedConnection connection(const Workplace& workplace, std::uint64_t fresh_seed);

  /// Makes conditions of the integers at which the equations with these operators may fail.
  void exclude_exceptional_integers(const std::vector<Operator>& operators,
                                    const Workplace& workplace);

  // What follows is complete after these two.

  std::vector<std::string> conditions() const;
  /// As in PathSurvey.
  std::vector<std::string> unexamined() const;
  /// Whether it is a multiple integral in which faces meet.
  bool has_edges() const;
  /// Whether the boundary terms of the inner rounds leave their integrands' equations as they are.
  bool inner_terms_vanish() const { return inner_terms_vanish_; }

  /// An element of the connection as an expression; none if it holds more than closed forms.
  std::optional<std::string> closed_form(const BoundedConnection& connection,
                                         const FractionVector& element);
  /// Whether an element of the connection is shown to be this expression.
  bool has_value(const BoundedConnection& connection, const FractionVector& element,
                 const Source& expression);

 private:
  struct Piece;

  BoundedConnection connection_of(Piece& piece, const Workplace& workplace, Random& fresh);
  std::optional<Combination> value_of(const BoundedConnection& connection,
                                      const FractionVector& element);

  std::vector<std::unique_ptr<Piece>> pieces_;
  bool inner_terms_vanish_ = true;
};

/// Whether some telescoper leaves a boundary term, as the ranks at a random prime and point tell.
bool boundary_terms_count(const BoundedConnection& connection, std::uint64_t seed);

}  // namespace telescope
