#pragma once

#include <cmath>
#include <vector>

namespace autoprep {

// Platt's scaling, from a model's log-odds to a probability.
struct Calibration {
  double slope = 1;
  double intercept = 0;

  double operator()(double margin) const { return 1 / (1 + std::exp(-(slope * margin + intercept))); }
};

struct HeldOutScore {
  double margin = 0;
  bool right = false;
  double weight = 1;
};

// The most likely scaling, drawn slightly towards none so that few or separable cases give a sane one.
Calibration fit_calibration(const std::vector<HeldOutScore>& scores);

}  // namespace autoprep
