#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "model/classifier.hpp"
#include "table/lexicon.hpp"

namespace autoprep {

struct NamedModel {
  std::string name;
  Classifier classifier;
};

// A folder that an earlier release trained lacks the models that came later.
struct ModelSet {
  // Null if there is no such model.
  const Classifier* find(std::string_view name) const;

  // Sets the `probability` of each candidate from its `features`. Without that model, they keep the one they have.
  template <typename Candidates>
  void score(std::string_view name, Candidates& candidates) const {
    const Classifier* model = find(name);
    if (model == nullptr) return;
    std::vector<const FeatureRow*> rows;
    rows.reserve(candidates.size());
    for (const auto& candidate : candidates) rows.push_back(&candidate.features);
    const std::vector<float> margins = model->margins(rows);
    for (std::size_t i = 0; i < margins.size(); ++i) candidates[i].probability = model->calibration(margins[i]);
  }

  std::vector<NamedModel> models;
  Lexicon lexicon;
  std::string identity;
};

inline constexpr const char* kManifestFile = "manifest.json";

// A short hash of a folder's manifest, which holds the checksums of all its other files.
std::string models_identity(std::string_view manifest);

// Reads the files of a model folder through `read`, and checks them. `origin` names the folder in messages.
ModelSet read_model_set(const std::function<ModelFile(const std::string& file)>& read, const std::string& origin);

void write_model_set(const ModelSet& models, const std::filesystem::path& folder);

}  // namespace autoprep
