// From a connection in one variable to its operator, on the workers.
#pragma once

#include <optional>
#include <vector>

#include "core/module/module.hpp"
#include "core/module/operator.hpp"
#include "core/tasks/executor.hpp"

namespace telescope {

/// The operator of least order that annihilates the integrand of a connection with one variable,
/// or none if that order exceeds `max_order`.
std::optional<Operator> find_relation(const Module& connection, std::optional<int> max_order,
                                      std::uint64_t seed, Executor& executor);

std::vector<TaskKind> relation_task_kinds();

}  // namespace telescope
