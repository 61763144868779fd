#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/embedded.hpp"
#include "base/features.hpp"
#include "model/calibration.hpp"
#include "model/matrix.hpp"

namespace autoprep {

// The named features of the rows, which all have the same ones. Throws InputError for a name that they lack.
Matrix feature_matrix(const std::vector<const FeatureRow*>& rows, const std::vector<std::string>& names);

// One file of a model folder. A built-in one stays where it lies, and its trees are packed already.
class ModelFile {
 public:
  explicit ModelFile(std::string bytes) : own_(std::make_shared<const std::string>(std::move(bytes))), bytes_(*own_) {}
  static ModelFile built_in(const std::string& path) { return {nullptr, embedded_file(path)}; }

  std::string_view bytes() const { return bytes_; }
  bool is_built_in() const { return !own_; }

 private:
  ModelFile(std::nullptr_t, std::string_view bytes) : bytes_(bytes) {}

  std::shared_ptr<const std::string> own_;
  std::string_view bytes_;
};

// A calibrated model. Its trees are packed at first use, since most projects need only some of the models.
class Classifier {
 public:
  // Without trees, it gives every candidate the calibration's probability for a margin of 0.
  Classifier() = default;
  Classifier(ModelFile trees, std::vector<std::string> feature_names);

  std::vector<float> margins(const std::vector<const FeatureRow*>& rows) const;

  // As in its ModelFile.
  std::string_view trees() const;
  const std::vector<std::string>& feature_names() const { return feature_names_; }

  Calibration calibration;

 private:
  struct Trees;
  std::shared_ptr<Trees> trees_;
  std::vector<std::string> feature_names_;
};

}  // namespace autoprep
