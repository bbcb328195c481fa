// Which variables of integration are angles, and in which charts.
#pragma once

#include "core/integrand/angles/chart.hpp"
#include "core/integrand/angles/reader.hpp"

namespace telescope {

/// Sets of charts for the same variables and units, of which the one of least rank is best. Of two
/// of equal rank the earlier is better.
using ChartAlternatives = std::vector<Charts>;

/// What to try, in this order. The functions of an angle in `further` must become algebraic too.
std::vector<ChartAlternatives> charts_to_try(const Expression& integrand,
                                             std::span<const Expression> further,
                                             AngleReader& reader);

/// `wanted`, with underscores added until neither it nor an operator of it is among the names.
std::string unused_name(std::string wanted, std::span<const std::string> names);

}  // namespace telescope
