// The certificates of telescopers.
#pragma once

#include "core/telescoping/stages/integration.hpp"

namespace telescope {

/// For each telescoper T, one G_k for each variable of integration, innermost first, such that
/// `T f` is the sum of the `dG_k/dx_k`. The rounds are those of the module.
std::vector<std::string> find_certificates(const Module& module, Integrations& rounds,
                                           const std::vector<Operator>& telescopers,
                                           const Workplace& workplace);

}  // namespace telescope
