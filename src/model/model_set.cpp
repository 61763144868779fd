#include "model/model_set.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr const char* kLexiconFile = "lexicon.bin";
constexpr const char* kModelsFormat = "autoprep-models";
constexpr int kModelsVersion = 1;

std::string checksum(std::string_view bytes) {
  std::string digits;
  for (std::uint64_t hash = hash_text(bytes); digits.size() < 12; hash >>= 4U) digits += "0123456789abcdef"[hash & 15U];
  return digits;
}

std::string trees_file(std::string_view model) { return std::string(model) + ".ubj"; }

ModelSet parse_model_set(const std::function<ModelFile(const std::string&)>& read) {
  const ModelFile text = read(kManifestFile);
  // Parsing the built-in text would take as long as predicting for a tiny project.
  const auto manifest = text.is_built_in()
                            ? nlohmann::json::from_msgpack(read(std::string(kManifestFile) + ".packed").bytes())
                            : nlohmann::json::parse(text.bytes());
  if (manifest.at("format") != kModelsFormat) throw InputError("its manifest.json is another program's");
  if (const int version = manifest.at("version"); version != kModelsVersion) {
    throw InputError("it has version " + std::to_string(version) + ", which needs a newer autoprep");
  }
  const auto intact = [&](const std::string& name) {
    ModelFile file = read(name);
    if (!file.is_built_in() && manifest.at("checksums").at(name) != checksum(file.bytes()))
      throw InputError(name + " is damaged");
    return file;
  };
  ModelSet set{{}, Lexicon::parse(intact(kLexiconFile).bytes()), models_identity(text.bytes())};
  if (const auto directions = manifest.find("directions"); directions != manifest.end())
    set.lexicon.directions = {directions->at("measure"), directions->at("key")};
  for (const auto& [name, entry] : manifest.at("models").items()) {
    Classifier classifier(intact(trees_file(name)), entry.at("features"));
    classifier.calibration = {entry.at("slope"), entry.at("intercept")};
    set.models.push_back({name, std::move(classifier)});
  }
  return set;
}

}  // namespace

const Classifier* ModelSet::find(std::string_view name) const {
  const auto found = std::ranges::find(models, name, &NamedModel::name);
  return found == models.end() ? nullptr : &found->classifier;
}

std::string models_identity(std::string_view manifest) { return checksum(manifest); }

ModelSet read_model_set(const std::function<ModelFile(const std::string& file)>& read, const std::string& origin) {
  const auto refusal = [&](std::string cause) {
    if (cause.ends_with('.')) cause.pop_back();
    return InputError(origin + " is not a usable model folder: " + cause +
                      ". Make it again with `autoprep train`, or leave out --models.");
  };
  try {
    return parse_model_set(read);
  } catch (const nlohmann::json::exception& error) {
    throw refusal(std::string("its manifest.json is damaged (") + error.what() + ")");
  } catch (const InputError& error) {
    throw refusal(error.what());
  }
}

void write_model_set(const ModelSet& models, const std::filesystem::path& folder) {
  nlohmann::ordered_json manifest{{"format", kModelsFormat}, {"version", kModelsVersion}};
  const auto store = [&](const std::string& file, std::string_view bytes) {
    write_file(folder / file, bytes);
    manifest["checksums"][file] = checksum(bytes);
  };
  store(kLexiconFile, models.lexicon.bytes());
  manifest["directions"] = {{"measure", models.lexicon.directions.measure}, {"key", models.lexicon.directions.key}};
  for (const auto& [name, classifier] : models.models) {
    store(trees_file(name), classifier.trees());
    manifest["models"][name] = {{"slope", classifier.calibration.slope},
                                {"intercept", classifier.calibration.intercept},
                                {"features", classifier.feature_names()}};
  }
  write_file(folder / kManifestFile, manifest.dump(1) + "\n");
}

}  // namespace autoprep
