#include "model/classifier.hpp"

#include <algorithm>
#include <mutex>

#include "base/error.hpp"
#include "base/text.hpp"
#include "model/margins.hpp"
#include "model/packed_trees.hpp"

namespace autoprep {

struct Classifier::Trees {
  ModelFile file;
  std::mutex mutex{};
  std::string own_packed{};

  std::string_view packed() {
    if (file.is_built_in()) return file.bytes();
    const std::scoped_lock lock(mutex);
    if (own_packed.empty()) own_packed = pack_trees(file.bytes());
    return own_packed;
  }
};

Matrix feature_matrix(const std::vector<const FeatureRow*>& rows, const std::vector<std::string>& names) {
  const auto& known = rows.front()->features();
  std::vector<std::size_t> positions;
  for (const std::string& name : names) {
    const auto is_it = [&](const auto& feature) { return name == feature.name; };
    // A model has its features in their order, unless a later release has moved them.
    auto found =
        std::find_if(known.begin() + std::ptrdiff_t(positions.empty() ? 0 : positions.back()), known.end(), is_it);
    if (found == known.end()) found = std::ranges::find_if(known, is_it);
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

std::string_view Classifier::trees() const { return trees_ ? trees_->file.bytes() : std::string_view(); }

std::vector<float> Classifier::margins(const std::vector<const FeatureRow*>& rows) const {
  if (rows.empty() || trees().empty()) return std::vector<float>(rows.size());
  return margins_of(trees_->packed(), feature_matrix(rows, feature_names_));
}

}  // namespace autoprep
