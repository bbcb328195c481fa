// The user's own functions, as elements of the algebra. Bad definitions throw InputError.
#pragma once

#include "core/integrand/evaluate.hpp"

namespace telescope {

/// A root of an equation whose coefficients are algebraic.
Combination define_root(Evaluator& evaluator, const std::string& name, const Source& equation);

/// Any solution of operators that generate a D-finite ideal.
Combination define_solution(Evaluator& evaluator, const std::string& name,
                            const std::vector<Source>& operators);

/// The unknowns of a system whose equations are compatible.
std::vector<Combination> define_system(Evaluator& evaluator, const SystemDefinition& system);

}  // namespace telescope
