// The first prime, for many workers. Nothing else can run until it has taught the shape, and it
// needs twice the points of the others. So several tasks each solve at a block of those points, and
// one more takes their samples and does the rest.
#pragma once

#include "core/relation/driver/relation_tasks.hpp"

namespace telescope {

/// The image that the request itself gives; none if splitting does not pay, or if the first choice
/// of points does not give a relation.
std::optional<RelationImage> split_witness(const ClearedConnection& connection,
                                           const std::shared_ptr<const SharedInput>& shared,
                                           const RelationRequest& request, Executor& executor);

std::vector<TaskKind> split_witness_kinds();

}  // namespace telescope
