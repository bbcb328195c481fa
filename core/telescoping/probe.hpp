// Another name for ModuleAtProbes, which the tests of the reductions use.
#pragma once

#include "core/telescoping/module_at_probes.hpp"

namespace telescope {

using Probe = ModuleAtProbes;

}  // namespace telescope
