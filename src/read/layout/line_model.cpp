#include "read/layout/line_model.hpp"

#include <cmath>
#include <numeric>

#include "model/model_set.hpp"
#include "read/layout/line_features.hpp"

namespace autoprep {

const Classifier& built_in_line_model() {
  const auto read = [](const std::string& file) { return ModelFile::built_in("models/reader/" + file); };
  static const ModelSet models = read_model_set(read, "the executable");
  return *models.find(kLineModel);
}

std::vector<LineChances> score_lines(const Excerpt& excerpt, const Classifier& model) {
  const std::vector<FeatureRow> features = line_features(excerpt);
  std::vector<const FeatureRow*> rows;
  rows.reserve(features.size());
  for (const FeatureRow& row : features) rows.push_back(&row);
  const std::vector<float> margins = model.margins(rows);
  std::vector<LineChances> chances(rows.size());
  for (std::size_t line = 0; line < chances.size(); ++line) {
    LineChances& own = chances[line];
    for (std::size_t kind = 0; kind < own.size(); ++kind) own[kind] = std::exp(margins[line * kLineKinds + kind]);
    const double sum = std::accumulate(own.begin(), own.end(), 0.0);
    for (double& chance : own) chance /= sum;
  }
  return chances;
}

}  // namespace autoprep
