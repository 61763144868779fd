#include "model/calibration.hpp"

#include <algorithm>

namespace autoprep {

Calibration fit_calibration(const std::vector<HeldOutScore>& scores) {
  constexpr double kPull = 1;
  constexpr double kLongestStep = 0.25;
  Calibration fit;
  // Newton's method on the two parameters.
  for (int round = 0; round < 100; ++round) {
    double by_slope = kPull * (fit.slope - 1);
    double by_intercept = kPull * fit.intercept;
    double slope_curve = kPull;
    double intercept_curve = kPull;
    double mixed_curve = 0;
    for (const HeldOutScore& score : scores) {
      const double probability = fit(score.margin);
      const double error = score.weight * (probability - (score.right ? 1 : 0));
      const double curve = score.weight * probability * (1 - probability);
      by_slope += error * score.margin;
      by_intercept += error;
      slope_curve += curve * score.margin * score.margin;
      mixed_curve += curve * score.margin;
      intercept_curve += curve;
    }
    const double determinant = slope_curve * intercept_curve - mixed_curve * mixed_curve;
    const double slope_step = (intercept_curve * by_slope - mixed_curve * by_intercept) / determinant;
    const double intercept_step = (slope_curve * by_intercept - mixed_curve * by_slope) / determinant;
    const double damping = kLongestStep / std::max({kLongestStep, std::abs(slope_step), std::abs(intercept_step)});
    fit.slope -= damping * slope_step;
    fit.intercept -= damping * intercept_step;
  }
  return fit;
}

}  // namespace autoprep
