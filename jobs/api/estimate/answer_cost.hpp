// The size of an answer and the cost of reaching it, timed on this machine by short runs of the
// very code that would do the work.
#pragma once

#include <optional>

#include "core/module/module.hpp"
#include "core/telescoping/result.hpp"

namespace telescope {

struct AnswerSize {
  int order = 0;
  int degree = 0;
  double integers = 0;  ///< How many there are.
  double most_bits = 0;
  double mean_bits = 0;

  double text_bytes() const;
};

AnswerSize size_of_answer(const Result& result);
/// The processor time for turning its integers into digits.
double seconds_to_print(const AnswerSize& size);

/// What is left of a job once it has a connection in one variable.
struct RelationCost {
  AnswerSize size;
  double cpu_seconds = 0;
  /// Of those, the steps that must follow one another however many workers there are.
  double serial_seconds = 0;
  double most_workers = 1;  ///< The tasks that can run at once.
  double bytes = 0;         ///< Of the residues and the integers, over all ranks.
};

/// The order, the degree and the number of integers are those of the relation modulo a prime. Their
/// bits are a guess from the connection's. None if the order exceeds `max_order`.
std::optional<RelationCost> cost_of_relation(const Module& connection, std::optional<int> max_order,
                                             std::uint64_t seed);

}  // namespace telescope
