// The steps of `reconstruct`. Each runs batches of tasks.
#pragma once

#include "distributed/stages/reconstruction/sampler.hpp"

namespace telescope::reconstruction {

/// The outputs of a program with one input or none, checked.
FractionVector reconstruct_in_one_variable(Sampler& sampler);

}  // namespace telescope::reconstruction
