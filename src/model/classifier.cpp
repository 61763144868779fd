#include "model/classifier.hpp"

#include <algorithm>
#include <mutex>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"
#include "model/tree_ensemble.hpp"

namespace autoprep {

struct Classifier::Trees {
  ModelFile saved;
  std::mutex mutex{};
  std::optional<TreeEnsemble> ensemble{};

  const TreeEnsemble& unpacked(std::size_t features) {
    const std::scoped_lock lock(mutex);
    return ensemble ? *ensemble : ensemble.emplace(saved.bytes(), features);
  }
};

Matrix feature_matrix(const std::vector<const FeatureRow*>& rows, const std::vector<std::string>& names) {
  const auto& known = rows.front()->features();
  std::vector<std::size_t> positions;
  for (const std::string& name : names) {
    const auto found = std::ranges::find_if(known, [&](const auto& feature) { return name == feature.name; });
    if (found == known.end()) {
      throw InputError("the models use the feature " + in_quotes(name) +
                       ", which this release doesn't have. Upgrade autoprep, or train the models again.");
    }
    positions.push_back(found - known.begin());
  }
  Matrix matrix{names.size()};
  matrix.values.reserve(rows.size() * names.size());
  for (const FeatureRow* row : rows) {
    for (const std::size_t position : positions) matrix.values.push_back(row->features()[position].value);
  }
  return matrix;
}

Classifier::Classifier(ModelFile trees, std::vector<std::string> feature_names)
    : trees_(new Trees{std::move(trees)}), feature_names_(std::move(feature_names)) {}

std::string_view Classifier::trees() const { return trees_ ? trees_->saved.bytes() : std::string_view(); }

std::vector<float> Classifier::margins(const std::vector<const FeatureRow*>& rows) const {
  if (rows.empty() || trees().empty()) return std::vector<float>(rows.size());
  return trees_->unpacked(feature_names_.size()).margins(feature_matrix(rows, feature_names_));
}

}  // namespace autoprep
