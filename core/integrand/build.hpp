// From the statement of a problem to its module.
#pragma once

#include <span>

#include "core/integrand/problem.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// The module that the functions of the integrand span. Throws InputError for bad input.
Module build_module(const Problem& problem);

/// A module that holds the integrand and further expressions in the problem's functions.
struct ModuleWithElements {
  Module module;
  FractionMatrix elements;  ///< One row for each further expression.
};
ModuleWithElements build_module_with(const Problem& problem, std::span<const Source> expressions);

}  // namespace telescope
