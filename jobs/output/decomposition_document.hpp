// What `reduce` and `basis` print, in each format.
#pragma once

#include <optional>

#include "jobs/output/decimal_stream.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

/// `f = d(primitive)/dx + remainder` or `f = M(primitive) + remainder`, as expressions that a job
/// file accepts.
struct DecompositionText {
  std::string primitive;
  std::string remainder;
  std::optional<bool> integrable;  ///< None where the method cannot decide.
  /// The terms into which a paper splits the remainder, if it does.
  std::vector<std::string> parts{};
};

// Both flush the stream.
void write_decomposition(const DecompositionText& text, const Notation& notation,
                         DecimalStream& out);
void write_basis(const std::vector<std::string>& elements, const Notation& notation,
                 DecimalStream& out);

}  // namespace telescope
