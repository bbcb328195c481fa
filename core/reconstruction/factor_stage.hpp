// A factor of a denominator modulo one prime, one variable at a time, after Zippel.
//
// The factor is known with the later variables fixed at a base point. Along a line in the next
// variable the output is a fraction, whose denominator shows the factor up to a constant; what is
// known gives that constant. As many such lines as there are known terms determine the new terms.
#pragma once

#include "core/reconstruction/line.hpp"
#include "core/reconstruction/terms.hpp"

namespace telescope::reconstruction {

/// Lines along one axis. Line k passes through `first.origin * ratios^k`.
struct ParallelLines {
  /// Its origin is zero on the axis, and its step is zero off it.
  PointSet first;
  std::vector<Residue> ratios;

  static auto fields(auto& self) { return std::tie(self.first, self.ratios); }

  /// The points of `count` lines from number `start` on, line after line, as `replay` wants them.
  std::vector<Residue> coordinates(std::size_t start, std::size_t count) const;
  /// From the values of a function there: for each line, the monic polynomial in t whose factors
  /// divide the denominator exactly `multiplicity` times. Throws Unlucky if there is none.
  std::vector<Coefficients> denominator_parts(std::span<const Residue> values,
                                              int multiplicity) const;
};

/// Brings one more variable into a factor. Throws Unlucky if the lines do not fit.
struct FactorStageRequest {
  static constexpr std::string_view kKind = "factor-stage";

  ParallelLines lines;
  int axis = 0;
  /// The value of t at which the lines meet the part of the space where the factor is known.
  Residue meeting = 0;
  /// Of the factor.
  std::vector<int> degrees;
  Terms known;
  /// One for each known term.
  std::vector<Coefficients> parts;

  static auto fields(auto& self) {
    return std::tie(self.lines, self.axis, self.meeting, self.degrees, self.known, self.parts);
  }
  /// The result's last coefficient is 1.
  Terms perform() const;
};

/// The distinct irreducible factors of a polynomial over the integers.
struct FactorizationRequest {
  static constexpr std::string_view kKind = "factorization";

  Polynomial polynomial{0};

  static auto fields(auto& self) { return std::tie(self.polynomial); }
  std::vector<Polynomial> perform() const;
};

}  // namespace telescope::reconstruction
