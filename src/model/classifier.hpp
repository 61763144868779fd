#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/features.hpp"
#include "model/booster.hpp"
#include "model/calibration.hpp"

namespace autoprep {

// The named features of the rows, which all have the same ones. Throws InputError for a name that they lack.
Matrix feature_matrix(const std::vector<const FeatureRow*>& rows, const std::vector<std::string>& names);

// A calibrated model. Its trees are parsed at first use, since most projects need only some of the models.
class Classifier {
 public:
  // Without trees, it gives every candidate the calibration's probability for a margin of 0.
  Classifier() = default;
  Classifier(std::string trees, std::vector<std::string> feature_names);

  std::vector<float> margins(const std::vector<const FeatureRow*>& rows) const;

  std::string_view trees() const;
  const std::vector<std::string>& feature_names() const { return feature_names_; }

  Calibration calibration;

 private:
  struct Trees;
  std::shared_ptr<Trees> trees_;
  std::vector<std::string> feature_names_;
};

}  // namespace autoprep
