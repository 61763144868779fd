#include <catch2/catch.hpp>
#include <cmath>

#include "base/error.hpp"
#include "model/booster.hpp"
#include "model/margins.hpp"
#include "model/model_set.hpp"
#include "model/models.hpp"
#include "model/packed_trees.hpp"
#include "ops/generating/random.hpp"

namespace autoprep {
namespace {

// Shares, counts, flags that sit on a split's threshold, and unknowns.
Matrix mixed_features(std::size_t columns) {
  Random random(1);
  Matrix matrix{columns, std::vector<float>(200 * columns)};
  for (float& value : matrix.values) {
    value = static_cast<float>(random.pick(std::vector<double>{random.unit(), 12 * random.unit() - 3, 0, 1, 2, NAN}));
  }
  return matrix;
}

}  // namespace

TEST_CASE("the trees give XGBoost's own margins") {
  const std::filesystem::path folder = GENERATE("models", "models/reader", "tests/fixtures/models-v1");
  const Models models = Models::load(AUTOPREP_SOURCE_DIR / folder);
  REQUIRE_FALSE(models.set().models.empty());
  for (const auto& [name, classifier] : models.set().models) {
    INFO(folder / name);
    const Matrix features = mixed_features(classifier.feature_names().size());
    CHECK(margins_of(pack_trees(classifier.trees()), features) == Booster::load(classifier.trees()).margins(features));
  }
}

TEST_CASE("the built-in trees are those of the models folder") {
  const Models stored = Models::load(AUTOPREP_SOURCE_DIR "/models");
  const Models built_in = Models::embedded();
  CHECK(built_in.identity() == stored.identity());
  for (const auto& [name, classifier] : stored.set().models) {
    const bool is_same = built_in.set().find(name)->trees() == pack_trees(classifier.trees());
    CHECK(is_same);
  }
}

TEST_CASE("damaged trees are refused or run within their bounds") {
  const Models models = Models::load(AUTOPREP_SOURCE_DIR "/models");
  const Classifier& model = *models.set().find("subtitles");
  const Matrix features = mixed_features(model.feature_names().size());
  CHECK_THROWS_AS(pack_trees(model.trees().substr(0, model.trees().size() / 2)), InputError);
  CHECK_THROWS_AS(margins_of(pack_trees(model.trees()), mixed_features(2)), InputError);
  Random random(2);
  std::size_t refused = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::string bytes(model.trees());
    bytes[random.below(bytes.size())] = static_cast<char>(random.below(256));
    try {
      const std::vector<float> margins = margins_of(pack_trees(bytes), features);
      CHECK(margins.size() >= features.rows());
    } catch (const InputError&) {
      ++refused;
    }
  }
  CHECK(refused > 0);
}

}  // namespace autoprep
