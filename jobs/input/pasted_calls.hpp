// Integrals and sums as Mathematica, Maple, Sage, SymPy and Maxima write them.
#pragma once

#include "jobs/input/statement.hpp"

namespace telescope {

/// Offsets into the text.
struct ByteRange {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct PastedCall {
  ByteRange whole;
  ByteRange body;
  bool is_sum = false;
  std::vector<Source> variables;  ///< Innermost first.
  std::vector<NamedBounds> bounds;
  std::vector<Source> assumptions;  ///< As the other system writes them.
};

/// All calls, the longest first. A name that is declared starts none.
std::vector<PastedCall> find_pasted_calls(const Source& source,
                                          std::span<const std::string> declared);

/// The items of a list in any brackets; none if the text is something else.
std::optional<std::vector<Source>> bracketed_items(const Source& text);

}  // namespace telescope
