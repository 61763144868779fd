// Training from first to last: read, generate, sample, fit each model once for each fold, and calibrate.

#include "train/fit/train.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "model/booster.hpp"
#include "predict/model_list.hpp"
#include "read/project/project.hpp"
#include "train/fit/fit_directions.hpp"
#include "train/fit/fit_lexicon.hpp"
#include "train/fit/samples.hpp"
#include "train/generate/generate.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kFolds = 4;
// The variations of one table together weigh about as much as it does.
constexpr float kWeightOfVariation = 0.2;

// One set of models without each fold, then one from all the examples.
using FoldModels = std::array<ModelSet, kFolds + 1>;

// Cases from one repository share a fold, since they often share tables.
std::vector<Example> real_examples(const std::vector<Case>& cases) {
  std::map<std::pair<std::uint64_t, std::string>, std::size_t> folds;
  const auto place = [](const Case& c) { return std::pair(hash_text(c.reviewed.repository), c.reviewed.repository); };
  for (const Case& c : cases) folds[place(c)];
  if (folds.size() < kFolds) {
    throw InputError(cases.front().folder.parent_path().string() + ": training needs cases from at least " +
                     std::to_string(kFolds) +
                     " repositories, to calibrate on cases that the trees never saw. Add more cases.");
  }
  std::size_t next = 0;
  for (auto& [repository, fold] : folds) fold = next++ % kFolds;
  std::vector<Example> examples(cases.size());
  parallel_for(cases.size(), [&](std::size_t i) {
    examples[i] = {{}, cases[i].reviewed, folds.at(place(cases[i]))};
    for (ProjectTable& read : read_project({cases[i].tables()}).tables)
      examples[i].tables.push_back(std::move(read.table));
  });
  return examples;
}

// The samples of all examples, in their order.
Samples collect(std::size_t examples, const std::function<Samples(std::size_t)>& sample) {
  std::vector<Samples> found(examples);
  parallel_for(examples, [&](std::size_t i) { found[i] = sample(i); });
  Samples all;
  for (const ListedModel& model : listed_models()) all[model.name];
  for (Samples& some : found) {
    for (auto& [model, own] : some) std::ranges::move(own, std::back_inserter(all[model]));
  }
  return all;
}

// One schema's habit is one lesson, however often it recurs. So real joins weigh less in a crowd of their like, and in
// a repository that gives a large share of all.
class Crowding {
 public:
  explicit Crowding(const std::vector<Sample>& samples) {
    for (const Sample& sample : samples) {
      if (!sample.real || !sample.crowd) continue;
      ++sizes_[sample.crowd->kind];
      ++sizes_[sample.crowd->repository];
      ++all_;
    }
  }

  float weight_of(const Sample& real) const {
    constexpr float kSmallCrowd = 3;
    constexpr float kSmallShare = 0.02;
    constexpr float kSmallRepository = 100;
    if (!real.crowd) return 1;
    const float small = std::max(all_ * kSmallShare, kSmallRepository);
    return 1 / std::sqrt(std::max(sizes_.at(real.crowd->kind) / kSmallCrowd, 1.0F) *
                         std::max(sizes_.at(real.crowd->repository) / small, 1.0F));
  }

 private:
  std::map<std::uint64_t, float> sizes_;
  float all_ = 0;
};

// A fold past the last leaves nothing out.
Classifier fit_without(std::size_t fold, const std::vector<Sample>& samples, const ModelRecipe& recipe,
                       const TrainOptions& options) {
  std::vector<const FeatureRow*> rows;
  std::vector<float> labels;
  std::vector<float> weights;
  const Crowding crowding(samples);
  for (const Sample& sample : samples) {
    if (sample.fold == fold) continue;
    rows.push_back(&sample.features);
    labels.push_back(sample.right ? 1 : 0);
    weights.push_back(sample.real ? crowding.weight_of(sample) * (sample.right ? recipe.weights.real_right : 1)
                      : sample.is_variation ? kWeightOfVariation
                                            : recipe.weights.generated);
  }
  if (rows.empty()) return {};
  const ModelRecipe::Trees& trees = recipe.trees;
  BoostingSettings settings{trees.count, trees.depth, trees.learning_rate, trees.least_leaf_weight, options.seed};
  settings.features_for_split = trees.features_for_split;
  settings.is_damped = trees.is_damped;
  std::vector<std::string> names;
  for (const auto& feature : rows.front()->features()) {
    if (feature.trend == kRetired) continue;
    if (!options.global_features && std::string_view(feature.name).starts_with("global_")) continue;
    names.emplace_back(feature.name);
    settings.trends.push_back(feature.trend);
  }
  return {ModelFile(Booster::fit(feature_matrix(rows, names), labels, weights, settings).save()), names};
}

// From the scores that each sample gets from the trees that never saw it.
Calibration calibrate(const ListedModel& model, const std::vector<Sample>& samples, const FoldModels& models) {
  // A model that had nothing to learn from says no.
  if (samples.empty()) return {1, -10};
  std::vector<HeldOutScore> scores;
  for (std::size_t fold = 0; fold < kFolds; ++fold) {
    std::vector<const FeatureRow*> rows;
    for (const Sample& sample : samples) {
      const double weight = sample.real ? 1 : model.recipe.weights.generated_in_calibration;
      if (sample.fold != fold || weight == 0) continue;
      rows.push_back(&sample.features);
      scores.push_back({0, sample.right, weight});
    }
    const std::vector<float> margins = models[fold].find(model.name)->margins(rows);
    for (std::size_t i = 0; i < margins.size(); ++i) scores[scores.size() - margins.size() + i].margin = margins[i];
  }
  return fit_calibration(scores);
}

Classifier& classifier_in(const ListedModel& model, ModelSet& set) {
  return std::ranges::find(set.models, model.name, &NamedModel::name)->classifier;
}

// Fits the models that use the join model's scores, or else the others.
void fit_models(bool second_pass, const Samples& samples, const TrainOptions& options, FoldModels& models,
                Training& training) {
  std::vector<ListedModel> wanted = listed_models();
  std::erase_if(wanted, [&](const ListedModel& model) { return model.uses_join_scores != second_pass; });
  parallel_for(wanted.size() * models.size(), [&](std::size_t job) {
    const ListedModel& model = wanted[job / models.size()];
    const std::size_t fold = job % models.size();
    classifier_in(model, models[fold]) = fit_without(fold, samples.at(model.name), model.recipe, options);
  });
  for (const ListedModel& model : wanted) {
    const std::vector<Sample>& own = samples.at(model.name);
    const Calibration calibration = options.calibration ? calibrate(model, own, models) : Calibration();
    for (ModelSet& set : models) classifier_in(model, set).calibration = calibration;
    SampleCounts& counts = training.counts[std::string(model.name)];
    for (const Sample& sample : own) {
      ++(sample.real ? counts.real : counts.generated);
      (sample.real ? counts.real_right : counts.generated_right) += sample.right;
    }
    log_info("fitted the " + std::string(model.name) + " model to " + counted(own.size(), "candidate"));
  }
}

}  // namespace

Training train(const std::vector<Case>& cases, const TrainOptions& options) {
  std::vector<Example> examples = real_examples(cases);
  FoldModels models;
  std::vector<Lexicon> lexicons = fit_lexicons(examples, kFolds);
  const std::vector<Lexicon::Directions> directions = fit_directions(examples, kFolds);
  for (std::size_t fold = 0; fold < models.size(); ++fold) {
    models[fold].lexicon = std::move(lexicons[fold]);
    models[fold].lexicon.directions = directions[fold];
    for (const ListedModel& model : listed_models()) models[fold].models.push_back({std::string(model.name)});
  }

  std::vector<std::vector<Example>> generated(cases.size());
  parallel_for(cases.size(), [&](std::size_t i) {
    generated[i] = generate_examples(examples[i], hash_text(cases[i].folder.filename().string()) + options.seed);
  });
  for (auto& some : generated) std::ranges::move(some, std::back_inserter(examples));
  Training training{.generated_examples = examples.size() - cases.size()};
  log_info("read " + counted(cases.size(), "case") + " and generated " + with_commas(training.generated_examples) +
           " more");

  std::vector<std::unique_ptr<Sampler>> samplers(examples.size());
  const auto first_pass = [&](std::size_t i) {
    samplers[i] = std::make_unique<Sampler>(examples[i], models[examples[i].fold].lexicon);
    return samplers[i]->first_pass();
  };
  const auto second_pass = [&](std::size_t i) { return samplers[i]->second_pass(models[examples[i].fold]); };
  fit_models(false, collect(examples.size(), first_pass), options, models, training);
  fit_models(true, collect(examples.size(), second_pass), options, models, training);
  for (std::size_t i = 0; i < cases.size(); ++i) samplers[i]->count_into(training.reaches);

  training.models = models.back();
  std::vector<std::shared_ptr<const ModelSet>> shared;
  for (ModelSet& set : models) shared.push_back(std::make_shared<const ModelSet>(std::move(set)));
  for (std::size_t i = 0; i < cases.size(); ++i) training.held_out.push_back(shared[examples[i].fold]);
  return training;
}

}  // namespace autoprep
