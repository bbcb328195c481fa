// From a connection in one variable to its operator, on the workers.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "core/module/module.hpp"
#include "core/module/operator.hpp"
#include "core/relation/driver/held_relation.hpp"
#include "core/tasks/executor.hpp"

namespace telescope {

/// The operator of least order that annihilates the integrand of a connection with one variable,
/// or none if that order exceeds `max_order`. It is whole, in the caller's memory.
std::optional<Operator> find_relation(const Module& connection, std::optional<int> max_order,
                                      std::uint64_t seed, Executor& executor);

struct Holding {
  std::array<std::uint64_t, 2> check_primes;
  int least_order = 0;
};

/// The same, but a large operator of at least that order stays with the owners of its coefficients.
std::optional<std::variant<Operator, HeldRelation>> find_or_hold_relation(
    const Module& connection, std::optional<int> max_order, std::uint64_t seed,
    const Holding& holding, Executor& executor);

std::vector<TaskKind> relation_task_kinds();

}  // namespace telescope
