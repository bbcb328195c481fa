// Functions that are homogeneous for some weights of their variables, as those of a Feynman graph
// are in its masses and momenta. Their values with one variable set to 1 determine them.
#pragma once

#include <optional>

#include "core/arithmetic/fraction.hpp"
#include "core/arithmetic/random.hpp"
#include "core/trace/program.hpp"

namespace telescope::reconstruction {

class Scaling {
 public:
  /// Tries the weights for which all the polynomials are homogeneous, and takes the first that
  /// every output of the program has at a random point. The inputs are their last variables.
  static std::optional<Scaling> find(const Program& program, std::span<const Polynomial> hints,
                                     Random random);

  /// The variable that is set to 1, and then no longer counted. Its weight is 1.
  int unit() const { return unit_; }
  Program dehomogenized(Program program) const;
  Polynomial dehomogenized(const Polynomial& polynomial) const;
  /// An output of the program, from that of the dehomogenized one.
  Fraction homogenized(const Fraction& fraction, std::size_t output) const;

 private:
  Scaling(std::vector<int> weights, int unit, std::vector<int> degrees)
      : weights_(std::move(weights)), unit_(unit), degrees_(std::move(degrees)) {}

  /// With the least degree, which comes second.
  std::pair<Polynomial, int> homogenized(const Polynomial& polynomial) const;

  std::vector<int> weights_;
  int unit_;
  std::vector<int> degrees_;  ///< One for each output.
};

}  // namespace telescope::reconstruction
