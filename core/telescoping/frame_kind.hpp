// The kinds of basis that a connection can have.
#pragma once

namespace telescope {

/// Stores keep the numbers.
enum class FrameKind {
  kSimple,       ///< Elements with the lowest poles and degrees.
  kDerivatives,  ///< The integrand's images under the operators.
  kSpan,         ///< Combinations of simple elements that span no more than those images.
};

}  // namespace telescope
