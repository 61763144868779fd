#include "train/fit/train.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "read/project/project.hpp"
#include "table/words.hpp"
#include "train/fit/fit_lexicon.hpp"
#include "train/fit/samples.hpp"
#include "train/generate/generate.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kFolds = 4;

// Right candidates are rare, and real ones rarer. The generator supplies more of them, and weights keep it from
// drowning the real cases; calibration then brings the scores back towards the real rates.
struct Recipe {
  BoostingSettings boosting;
  float real_right_weight;
  float generated_weight;
  float generated_calibration_weight;
};

const std::array<Recipe, kModelNames.size()> kRecipes{{
    {{300, 5, 0.07, 1}, 3, 0.2, 0.05},
    {{100, 4, 0.12, 1}, 4, 0.3, 0.1},
    {{120, 4, 0.12, 1}, 4, 0.5, 0.2},
    {{240, 5, 0.08, 1}, 2, 0.8, 0.6},
    {{160, 5, 0.08, 2}, 1, 0.05, 0},
    {{160, 4, 0.05, 3}, 1, 0.05, 0},
}};

// With so few real cases, the trees are told what more evidence can never count against.
constexpr std::string_view kRisingFeatures =
    " containment row_match coverage both_ways name_score name_likeness same_name same_words from_names_to_table "
    "to_uniqueness "
    "to_is_first_unique from_key_phrase from_key_words to_key_phrase to_key_words first_pass lead_in_column "
    "lead_in_pair lead_over_path "
    "admitted lead_at_from_table lead_at_to_table year_names period_names datetime_names same_stem moved "
    "moved_likeness "
    "moved_least_likeness global_headers_as_values global_row_overlap kind_grain shape_grain size_separation "
    "name_says_attribute words_agree namesakes_agree alone tag_names_target ";
constexpr std::string_view kFallingFeatures =
    " column_rival_name column_rival_worth pair_rival_name pair_rival_worth second_route connected_already "
    "shared_dimension "
    "name_phrase_bias name_word_bias key_names same_stem_left period_names_left global_held_names_left plain_between "
    "plain_at_source ";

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

Samples collect(const std::vector<Example>& examples, const FoldModels& models,
                Samples (*sample)(const Example&, const ModelSet&)) {
  std::vector<Samples> found(examples.size());
  parallel_for(examples.size(), [&](std::size_t i) { found[i] = sample(examples[i], models[examples[i].fold]); });
  Samples all;
  for (Samples& some : found) {
    for (std::size_t kind = 0; kind < all.size(); ++kind) std::ranges::move(some[kind], std::back_inserter(all[kind]));
  }
  return all;
}

Classifier fit_without(std::size_t fold, const std::vector<Sample>& samples, const Recipe& recipe,
                       const TrainOptions& options) {
  std::vector<const FeatureRow*> rows;
  std::vector<float> labels;
  std::vector<float> weights;
  for (const Sample& sample : samples) {
    if (sample.fold == fold) continue;
    rows.push_back(&sample.features);
    labels.push_back(sample.right ? 1 : 0);
    weights.push_back(!sample.real ? recipe.generated_weight : sample.right ? recipe.real_right_weight : 1);
  }
  if (rows.empty()) return {};
  std::vector<std::string> names;
  for (const auto& feature : rows.front()->features()) {
    if (options.global_features || !std::string_view(feature.name).starts_with("global_"))
      names.emplace_back(feature.name);
  }
  BoostingSettings settings = recipe.boosting;
  settings.seed = options.seed;
  for (const std::string& name : names) {
    settings.directions += is_one_of(name, kRisingFeatures) ? "1," : is_one_of(name, kFallingFeatures) ? "-1," : "0,";
  }
  settings.directions.pop_back();
  return {Booster::fit(feature_matrix(rows, names), labels, weights, settings).save(), names};
}

Calibration calibrate(std::size_t kind, const std::vector<Sample>& samples, const FoldModels& models) {
  // A model that had nothing to learn from says no.
  if (samples.empty()) return {1, -10};
  std::vector<HeldOutScore> scores;
  for (std::size_t fold = 0; fold < kFolds; ++fold) {
    std::vector<const FeatureRow*> rows;
    for (const Sample& sample : samples) {
      const double weight = sample.real ? 1 : kRecipes[kind].generated_calibration_weight;
      if (sample.fold != fold || weight == 0) continue;
      rows.push_back(&sample.features);
      scores.push_back({0, sample.right, weight});
    }
    const std::vector<float> margins = models[fold].classifiers[kind].margins(rows);
    for (std::size_t i = 0; i < margins.size(); ++i) scores[scores.size() - margins.size() + i].margin = margins[i];
  }
  return fit_calibration(scores);
}

void fit_models(const std::vector<std::size_t>& kinds, const Samples& samples, const TrainOptions& options,
                FoldModels& models, Training& training) {
  parallel_for(kinds.size() * models.size(), [&](std::size_t job) {
    const std::size_t kind = kinds[job / models.size()];
    const std::size_t fold = job % models.size();
    models[fold].classifiers[kind] = fit_without(fold, samples[kind], kRecipes[kind], options);
  });
  for (const std::size_t kind : kinds) {
    const Calibration calibration = options.calibration ? calibrate(kind, samples[kind], models) : Calibration();
    for (ModelSet& set : models) set.classifiers[kind].calibration = calibration;
    SampleCounts& counts = training.counts[kind];
    for (const Sample& sample : samples[kind]) {
      ++(sample.real ? counts.real : counts.generated);
      (sample.real ? counts.real_right : counts.generated_right) += sample.right;
    }
    log_info("fitted the " + std::string(kModelNames[kind]) + " model to " +
             counted(samples[kind].size(), "candidate"));
  }
}

}  // namespace

Training train(const std::vector<Case>& cases, const TrainOptions& options) {
  std::vector<Example> examples = real_examples(cases);
  FoldModels models;
  std::vector<Lexicon> lexicons = fit_lexicons(examples, kFolds);
  for (std::size_t fold = 0; fold < models.size(); ++fold) models[fold].lexicon = std::move(lexicons[fold]);

  std::vector<std::vector<Example>> generated(cases.size());
  parallel_for(cases.size(), [&](std::size_t i) {
    generated[i] = generate_examples(examples[i], hash_text(cases[i].folder.filename().string()) + options.seed);
  });
  for (auto& some : generated) std::ranges::move(some, std::back_inserter(examples));
  Training training{.generated_examples = examples.size() - cases.size()};
  log_info("read " + counted(cases.size(), "case") + " and generated " + with_commas(training.generated_examples) +
           " more");

  fit_models({kUnpivotModel, kPivotModel, kTransposeModel, kJoinModel}, collect(examples, models, first_samples),
             options, models, training);
  fit_models({kDeriveModel, kSchemaModel}, collect(examples, models, second_samples), options, models, training);

  training.models = models.back();
  std::vector<std::shared_ptr<const ModelSet>> shared;
  for (ModelSet& set : models) shared.push_back(std::make_shared<const ModelSet>(std::move(set)));
  for (std::size_t i = 0; i < cases.size(); ++i) training.held_out.push_back(shared[examples[i].fold]);
  return training;
}

}  // namespace autoprep
