// The stages that spread their work over an executor.
#pragma once

#include <optional>
#include <vector>

#include "core/module/module.hpp"
#include "core/telescoping/result.hpp"
#include "core/trace/program.hpp"
#include "distributed/tasks/executor.hpp"

namespace telescope {

/// Rational functions that are known by a program for their values.
struct BlackBox {
  Program program;
  /// Of the functions, not of the program: two programs for the same functions share their samples.
  Digest identity{};
  /// The outputs fall into consecutive groups of these sizes, each the coordinates of one
  /// derivative. Those of a group tend to share their denominator.
  std::vector<std::size_t> groups;
  /// Irreducible polynomials in the inputs that are likely to divide denominators.
  std::vector<Polynomial> likely_factors;
};

struct ReconstructionOptions {
  std::uint64_t seed = 0;
  /// Into how many tasks the groups at each point are cut; 0 leaves it to the stage.
  std::size_t split_derivatives = 0;
  /// The name under which the interpolation is reported; the sampling is `samples`.
  std::string stage = "connection";
};

/// The outputs of the program, as fractions in its inputs (of which there may be none). They have
/// predicted the program's values at a fresh prime and point.
FractionVector reconstruct(const BlackBox& box, const ReconstructionOptions& options,
                           Executor& executor);

/// The operator of least order that annihilates the integrand of a connection with one variable,
/// or none if that order exceeds `max_order`.
std::optional<Operator> find_relation(const Module& connection, std::optional<int> max_order,
                                      std::uint64_t seed, Executor& executor);

std::vector<TaskKind> reconstruction_task_kinds();
std::vector<TaskKind> relation_task_kinds();

}  // namespace telescope
