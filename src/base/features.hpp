#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace autoprep {

// What more of a feature may do to a score. With so few real cases, the trees are told what can never count against.
// A retired feature is there for stored models, and new ones are not trained on it.
enum Trend : std::int8_t { kLowers = -1, kEitherWay = 0, kRaises = 1, kRetired };

// What a model is told about one candidate. Stored models find their features by name, so a name never changes meaning.
class FeatureRow {
 public:
  struct Feature {
    const char* name;
    float value;
    Trend trend;
  };

  template <typename Value>
  void add(const char* name, Value value, Trend trend = kEitherWay) {
    // Doubling would leave a large schema's rows half empty.
    constexpr std::size_t kGrowth = 48;
    if (features_.size() == features_.capacity()) features_.reserve(features_.size() + kGrowth);
    features_.push_back({name, static_cast<float>(value), trend});
  }
  void append(std::span<const Feature> more) { features_.insert(features_.end(), more.begin(), more.end()); }

  const std::vector<Feature>& features() const { return features_; }

 private:
  std::vector<Feature> features_;
};

}  // namespace autoprep
