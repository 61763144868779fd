#pragma once

#include <vector>

namespace autoprep {

// What a model is told about one candidate. Stored models find their features by name, so a name never changes meaning.
class FeatureRow {
 public:
  struct Feature {
    const char* name;
    float value;
  };

  template <typename Value>
  void add(const char* name, Value value) {
    features_.push_back({name, static_cast<float>(value)});
  }
  void append(const FeatureRow& other) {
    features_.insert(features_.end(), other.features_.begin(), other.features_.end());
  }
  const std::vector<Feature>& features() const { return features_; }

 private:
  std::vector<Feature> features_;
};

}  // namespace autoprep
