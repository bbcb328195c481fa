// The path of an integral with bounds, cut into pieces that each lie in one set of charts.
#pragma once

#include "core/integrand/angles/chart.hpp"
#include "core/integrand/angles/reader.hpp"

namespace telescope {

/// A new constant for the value of a chart's variable at an end, where that is not algebraic.
struct EndConstant {
  std::string name;
  std::string value;                     ///< Such as `cos(1)`.
  std::vector<std::string> assumptions;  ///< On the name.
};

struct PathPiece {
  Charts charts;
  std::vector<Bounds> bounds;  ///< Their direction is such that chart_weight is the Jacobian.
};

struct ChartedPath {
  std::vector<PathPiece> pieces;
  std::vector<EndConstant> constants;
  std::vector<std::string> conditions;  ///< On the job's constants, under which this is the path.
};

/// Throws InputError for an end that these charts cannot follow.
ChartedPath path_in_charts(const Charts& charts, AngleReader& reader);

}  // namespace telescope
