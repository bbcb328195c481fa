// From the statement of a problem to its module.
#pragma once

#include <memory>
#include <span>

#include "core/integrand/problem.hpp"
#include "core/module/module.hpp"

namespace telescope {

class Evaluator;

/// The module that the functions of the integrand span. Throws InputError for bad input.
Module build_module(const Problem& problem);

/// A module that holds the integrand and further expressions in the problem's functions.
struct ModuleWithElements {
  Module module;
  FractionMatrix elements;  ///< One row for each further expression.
};
ModuleWithElements build_module_with(const Problem& problem, std::span<const Source> expressions);

/// The module of the integrand that `evaluator` reads, under the operators of the first `acting`
/// variables. The others serve only for the derivatives and shifts that the integrand asks for.
Module build_module(std::unique_ptr<Evaluator> evaluator, const Source& integrand, int acting);

}  // namespace telescope
