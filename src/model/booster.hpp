#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/features.hpp"
#include "model/matrix.hpp"

namespace autoprep {

struct BoostingSettings {
  int trees = 0;
  int depth = 0;
  double learning_rate = 0;
  double least_leaf_weight = 0;
  std::uint32_t seed = 0;
  int classes = 2;              // Labels count from 0.
  std::vector<Trend> trends{};  // Of each feature.
  double features_for_split = 1;
  bool is_damped = false;  // As in ModelRecipe.
};

// XGBoost's C API, which is loaded at first use. Every call uses one thread, so that results don't depend on the
// machine. Throws InputError.
class Booster {
 public:
  static Booster fit(const Matrix& features, const std::vector<float>& labels, const std::vector<float>& weights,
                     const BoostingSettings& settings);
  static Booster load(std::string_view bytes);

  std::string save() const;
  // What margins_of() is held to.
  std::vector<float> margins(const Matrix& features) const;

 private:
  explicit Booster(void* training_data);
  void set(const char* name, const std::string& value);

  std::unique_ptr<void, int (*)(void*)> handle_;
};

}  // namespace autoprep
