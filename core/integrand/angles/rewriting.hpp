// Expressions from the job's variables into those of the charts, and back.
#pragma once

#include "core/integrand/angles/chart.hpp"
#include "core/integrand/angles/reader.hpp"

namespace telescope {

std::string into_charts(const Expression& expression, const Charts& charts, AngleReader& reader);

std::string out_of_charts(const std::string& text, const Charts& charts, const AngleReader& reader);

/// The job's variables with the names of the charts.
Variables variables_in_charts(Variables variables, const Charts& charts);

/// The problem with those variables. Its own functions are the same functions of them.
Problem problem_in_charts(Problem problem, const Charts& charts);

}  // namespace telescope
