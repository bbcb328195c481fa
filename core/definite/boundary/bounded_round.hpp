// One integration between bounds: a connection that keeps its boundary terms.
//
// The integral is taken as Hadamard's finite part, which it equals wherever it converges. That
// commutes with the parameters' operators up to Leibniz's terms, and takes dG/dx to the constant
// terms of G at the stops.
#pragma once

#include "core/definite/boundary/closed_terms.hpp"
#include "core/module/extension.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {

/// What a basis element of a connection stands for.
enum class Origin {
  kFrame,    ///< The integral of an element of the frame.
  kUnknown,  ///< A boundary term without a name.
  kClosed,   ///< The function that its name says.
};

struct BoundedConnection {
  Module module;
  std::vector<Origin> origins;

  void shrink_to(SmallerModule smaller);
  /// The quotient by the basis elements of these origins, which span a submodule.
  Module without(std::initializer_list<Origin> dropped) const;
};

/// Adds the rows of a reduced echelon form, and gives their pivots.
std::vector<std::size_t> add_reduced_rows(TracedValues& traced, Trace& trace, const Echelon& span,
                                          std::size_t width);

class BoundedRound {
 public:
  /// The unknown places are among the module's variables. `closed` has the known stops, or else the
  /// anchors, which serve for the basis functions in `anchored`; it may be null. It outlives this,
  /// as do the module and the workplace. Throws NoTelescoper if there is no frame.
  BoundedRound(const Module& module, Stops stops, ClosedTerms* closed, std::vector<int> anchored,
               const Workplace& workplace);

  /// Computes it on the workers, and compares it with a reduction at a fresh prime and point.
  BoundedConnection connection(const std::string& stage, std::uint64_t fresh_seed);
  /// If the stops rely on integers: the primitives have poles only where this vanishes.
  const Polynomial& denominator_of_primitives() const { return denominator_of_primitives_; }

 private:
  struct Rows;

  Rows trace_rows(ModuleAtProbes& probed);
  BoundedConnection assembled(const Rows& shape, FractionVector entries) const;

  const Module& module_;
  Stops stops_;
  ClosedTerms* closed_;
  std::vector<int> anchored_;
  const Workplace& workplace_;
  FractionMatrix frame_;
  std::optional<FactoredModule> factored_;
  Polynomial denominator_of_primitives_;
};

}  // namespace telescope
