// The file of a result whose integers lie with their owners, who write its limbs.
#pragma once

#include "core/relation/driver/held_relation.hpp"
#include "distributed/store/hdf5_file.hpp"

namespace telescope {

/// Replaces the operators, in the datasets of a result with one variable, by the relation. `limbs`
/// is only reserved.
void put_held_operator(Datasets& datasets, const HeldRelation& relation);
/// Fills that dataset, in the file with this absolute path.
void write_held_limbs(const std::string& path, const HeldRelation& relation, Executor& executor);

TaskKind held_limbs_kind();

}  // namespace telescope
