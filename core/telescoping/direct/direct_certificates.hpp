// The certificates of a direct reduction, which have no pole that the integrand lacks.
#pragma once

#include "core/telescoping/direct/direct_plan.hpp"
#include "core/telescoping/stages/certificates.hpp"

namespace telescope {

/// One for each telescoper of the plan's connection.
std::vector<Certificate> find_direct_certificates(const direct::FormSpace& space,
                                                  const DirectPlan& plan, const Module& connection,
                                                  const std::vector<Operator>& telescopers,
                                                  const Workplace& workplace);

}  // namespace telescope
