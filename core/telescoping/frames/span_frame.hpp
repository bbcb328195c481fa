// The frame of the part of a simple frame's span that the integrand generates.
//
// The integrand's derivatives span that part too, but as a frame they bring apparent singularities
// of high degree. The *span frame* is its echelon basis in the simple elements, for well chosen
// pivots. Its elements are combinations of simple ones, with coefficients free of x.
#pragma once

#include "core/telescoping/connection.hpp"
#include "core/telescoping/frame.hpp"
#include "core/telescoping/frames/pivots.hpp"

namespace telescope {

/// The coefficients of a span frame, ready to be reconstructed.
struct SpanRecording {
  PivotChoice pivots;
  /// For each element, the coefficient of each simple element.
  Program program;
  std::vector<std::size_t> groups;
};

/// `stairs` is the integrand's complete staircase, and not empty. Gives nothing where choose_pivots
/// does.
std::optional<SpanRecording> record_span(const FactoredModule& module, const Method& method,
                                         const SimpleFrame& simple,
                                         const std::vector<Exponents>& stairs, std::uint64_t seed);

/// The elements of the module, from the reconstructed outputs of a SpanRecording.
FractionMatrix span_frame(const FractionMatrix& simple, const FractionVector& coefficients);

}  // namespace telescope
