// Integrals over angles, as integrals in whose variables the integrand is D-finite.
#pragma once

#include "core/integrand/angles/chart.hpp"
#include "core/integrand/problem.hpp"
#include "core/module/module.hpp"

namespace telescope {

struct ChartedProblem {
  /// The integral is their sum. They have the same variables. Without bounds there is one.
  std::vector<Problem> pieces;
  Module module;   ///< Of the first piece.
  Charts charts;   ///< Of the first piece. Empty if it is the problem as it stands.
  int copies = 1;  ///< How many equal parts of the path the first piece stands for.
  /// Under which the pieces make up the path.
  std::vector<std::string> conditions;
  /// For the reader of the result: what further constants stand for, and which cycles there are.
  std::vector<std::string> notes;
  /// The name of each chart's variable, and what it stands for.
  std::vector<std::pair<std::string, std::string>> meanings;

  /// A condition or a message about the pieces.
  std::string in_users_variables(std::string text) const;
};

/// A problem without bounds that has a module stays as it is. The functions of an angle in
/// `further`, which are expressions in the problem's names, become algebraic too. With bounds the
/// pieces get Pi as a constant if they need it, and constants for transcendental ends. Throws
/// InputError, with a location in the user's text.
ChartedProblem chart_angles(const Problem& problem, std::span<const Source> further = {});

/// `cos_x stands for cos(x)`, for each chart.
std::string chart_legend(const Problem& problem, const Charts& charts);

// Certificates come with one for each variable of integration, for
// one telescoper after the other.

std::vector<std::string> certificates_in_angles(const Problem& problem,
                                                const ChartedProblem& charted,
                                                std::span<const std::string> certificates);
/// For a problem without bounds, as is the next.
std::vector<Source> certificates_in_charts(const Problem& problem, const Charts& charts,
                                           std::span<const Source> certificates);
/// What an integrand in the charts' variables is in the user's.
std::string integrand_in_angles(const Problem& problem, const Charts& charts,
                                const std::string& integrand);

}  // namespace telescope
