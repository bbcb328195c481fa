// The points at which each integration leaves boundary terms: its ends, and where it may jump.
#pragma once

#include "core/definite/path/convergence.hpp"
#include "core/definite/path/loci.hpp"

namespace telescope {

/// The integral of dG/dx holds `weight` times the constant term of G there.
struct Stop {
  Approach approach;
  Polynomial place;  ///< Of a finite one.
  Combination weight;
};

/// The stops of one variable. Polynomials are among all the problem's variables.
struct Stops {
  std::vector<Stop> known;  ///< Where the expansions of the basis are known. Only for variable 0.
  std::vector<Polynomial> unknown;
  /// For a later variable: those of its ends that are alone at their places, and where s is the
  /// place's absolute value. There the unknown terms of a closed form are closed forms too.
  std::vector<Stop> anchors;
  bool is_unknown_at_infinity = false;
  bool is_circle = false;
  /// Whether any singular point of the inner integrals may be one of a jump.
  bool suspects_all_poles = false;
  bool relies_on_integers = false;  ///< Whether the poles of the primitives are to be found.
};

struct PathSurvey {
  std::vector<Stops> stops;
  /// The points at which convergence was neither shown nor made a condition, as `x = oo`.
  std::vector<std::string> unexamined;
};

/// What convergence needs becomes a condition of the region. Throws InputError if the integral
/// diverges for all parameters allowed.
PathSurvey survey_path(const Problem& problem, Values& values, const Module& module,
                       const std::vector<Expression>& basis);

}  // namespace telescope
