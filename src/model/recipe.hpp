#pragma once

namespace autoprep {

// How one model is trained. Right candidates are rare, and real ones rarer. The generator supplies more of them, and
// weights keep it from drowning the real cases; calibration then brings the scores back towards the real rates.
struct ModelRecipe {
  struct Trees {
    int count;
    int depth;
    double learning_rate;
    double least_leaf_weight;
    double features_for_split = 1;  // A share of the tree's. A low one keeps a few features from deciding all.
    // Each tree sees all rows and features, and small leaves shrink more, so that close calls depend less on the seed.
    bool is_damped = false;
  };
  // Against 1 for a real candidate that is wrong.
  struct Weights {
    float real_right;
    float generated;
    float generated_in_calibration;
  };

  Trees trees;
  Weights weights;
};

}  // namespace autoprep
