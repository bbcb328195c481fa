// A change of variables in a connection.
#pragma once

#include "core/module/module.hpp"

namespace telescope {

/// The connection with `values[i]` in place of its variable i. The values are algebraically
/// independent functions of the new `variables`. Every operator, old or new, is a derivation, and
/// no old variable is a constant.
Module pull_back(const Module& connection, const Variables& variables,
                 const FractionVector& values);

}  // namespace telescope
