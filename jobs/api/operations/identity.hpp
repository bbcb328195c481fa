// What a store knows its job by.
#pragma once

#include "core/integrand/problem.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// The module itself for an integral without bounds or angles. Otherwise the equations also depend
/// on which solutions the functions are, and on the bounds and assumptions. These follow the names
/// of the basis, as text without its spacing.
Module identity_of(const Problem& problem, Module module);

}  // namespace telescope
