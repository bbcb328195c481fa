// From a program for the values of rational functions to the functions, on the workers.
#pragma once

#include <string>
#include <vector>

#include "core/arithmetic/fraction.hpp"
#include "core/tasks/executor.hpp"
#include "core/trace/program.hpp"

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
  /// Polynomials that are likely to be homogeneous wherever the outputs are. The inputs are their
  /// last variables.
  std::vector<Polynomial> scaling_hints{};
};

struct ReconstructionOptions {
  std::uint64_t seed = 0;
  /// Into how many tasks the groups at each point are cut; 0 leaves it to the stage.
  std::size_t split_derivatives = 0;
  /// The name under which the interpolation is reported; the sampling is `samples`.
  std::string stage = "connection";
  /// If set, it may be given irreducible factors of the outputs, which saves factoring them again.
  std::vector<Polynomial>* factors_met = nullptr;
};

/// The outputs of the program, as fractions in its inputs (of which there may be none). They have
/// predicted the program's values at a fresh prime and point.
FractionVector reconstruct(BlackBox box, const ReconstructionOptions& options, Executor& executor);

std::vector<TaskKind> reconstruction_task_kinds();

}  // namespace telescope
