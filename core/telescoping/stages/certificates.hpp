// The certificates of telescopers.
#pragma once

#include "core/telescoping/stages/integration.hpp"

namespace telescope {

/// Of one telescoper T: a row G_k of the module for each variable of integration, innermost first,
/// such that `T f` is the sum of the `dG_k/dx_k`.
using Certificate = FractionMatrix;

/// One for each telescoper, in the module of the first round with its variables as listed.
std::vector<Certificate> find_certificates(Integrations& rounds,
                                           const std::vector<Operator>& telescopers,
                                           const Workplace& workplace);

/// The same, unless counts of operations and terms promise more than a moment's work.
std::optional<std::vector<Certificate>> find_small_certificates(
    Integrations& rounds, const std::vector<Operator>& telescopers, const Workplace& workplace);

}  // namespace telescope
