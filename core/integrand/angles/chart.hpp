// A new variable in which the functions of an angle are algebraic.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace telescope {

/// The angle is `a = unit*x`, for a variable of integration x.
struct Chart {
  enum class Kind {
    /// `a = quarters*Pi/2 + orientation*arccos(u)`, on half a turn. So u is cos(a) if `quarters` is
    /// a multiple of 4, and sin(a) if it is one more.
    kCosine,
    kCircle,      ///< `u = exp(I*(a - quarters*Pi/2))`, on the whole turn.
    kHyperbolic,  ///< `u = exp(a)`.
  };

  int variable = 0;
  Kind kind = Kind::kCosine;
  std::string unit;  ///< Free of all variables that have an operator.
  int quarters = 0;
  int orientation = 1;
  std::string name;     ///< Of u.
  std::string witness;  ///< A call in the job that makes x an angle.
};

using Charts = std::vector<Chart>;

/// `quarters*Pi/2`.
std::string quarters_text(int quarters);

// These take the text of the imaginary unit, and give text in u.

std::string angle_in_chart(const Chart& chart, const std::string& i);
/// The factor that the integrand gets. It is dx/du but for a constant.
std::string chart_weight(const Chart& chart);
/// The weight divided by dx/du.
std::string weight_per_jacobian(const Chart& chart, const std::string& i);

// The angle and u, as functions of the variable with the name `x`.
std::string angle_text(const Chart& chart, const std::string& x);
std::string chart_variable_in_angle(const Chart& chart, const std::string& x, const std::string& i);

/// The cosine and the sine of an angle.
struct Turn {
  std::string cosine = "1";
  std::string sine = "0";
};
Turn operator+(const Turn& a, const Turn& b);
Turn quarter_turns(std::int64_t count);
/// Of `count*a`, for a circular chart.
Turn multiple_in_chart(const Chart& chart, std::int64_t count, const std::string& i);
/// Of the angle of a point on the unit circle, raised to any power.
Turn power_on_circle(const std::string& point, const std::string& exponent, const std::string& i);

}  // namespace telescope
