// The user's own functions, as elements of the algebra. Bad definitions throw InputError.
#pragma once

#include "core/integrand/evaluate.hpp"

namespace telescope {

/// A root of an equation whose coefficients are algebraic.
Combination define_root(Evaluator& evaluator, const std::string& name, const Source& equation);

/// A root of the polynomial with these coefficients, lowest first. It may be reducible.
Combination add_root(Algebra& algebra, const std::string& name,
                     std::vector<Combination> coefficients);
/// Such coefficients for an atom that is a root.
std::vector<Combination> equation_of_root(Algebra& algebra, int root);

/// Any solution of operators that generate a D-finite ideal.
Combination define_solution(Evaluator& evaluator, const std::string& name,
                            const std::vector<Source>& operators);

/// The unknowns of a system whose equations are compatible.
std::vector<Combination> define_system(Evaluator& evaluator, const SystemDefinition& system);

// The rest throw Refusal.

/// Values for variables that have a derivation.
using Substitution = std::map<int, Combination>;
/// The values are algebraic, and no shift moves them.
Combination substitute(Algebra& algebra, const Combination& a, Substitution values);
/// The variables with a derivation on which a function depends, or another one of its system.
std::vector<int> variables_of(Algebra& algebra, const Combination& function);

/// Any function of `variable` alone with this derivative; the same one each time.
Combination indefinite_integral(Algebra& algebra, const Combination& integrand, int variable);

}  // namespace telescope
