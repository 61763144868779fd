#include "model/models.hpp"

#include "base/embedded.hpp"
#include "base/files.hpp"
#include "model/model_set.hpp"

namespace autoprep {

Models Models::embedded() {
  return Models(std::make_shared<const ModelSet>(
      read_model_set([](const std::string& file) { return ModelFile::built_in("models/" + file); }, "the executable")));
}

std::string Models::embedded_identity() {
  return models_identity(embedded_file(std::string("models/") + kManifestFile));
}

Models Models::load(const std::filesystem::path& folder) {
  return Models(std::make_shared<const ModelSet>(
      read_model_set([&](const std::string& file) { return ModelFile(read_file(folder / file)); }, folder.string())));
}

const std::string& Models::identity() const { return set_->identity; }

}  // namespace autoprep
