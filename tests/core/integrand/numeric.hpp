// Floating-point values of expressions on their principal branches. They come from the standard
// library and from the defining series, and share nothing with the table of special functions.
#pragma once

#include <complex>
#include <map>
#include <string>

namespace telescope {

using Complex = std::complex<long double>;
using NumericPoint = std::map<std::string, long double>;

/// Indices are real, and series are summed only where they converge well.
Complex numeric_value(const std::string& text, const NumericPoint& point);

}  // namespace telescope
