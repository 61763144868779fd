#include "train/eval/card.hpp"

#include "base/text.hpp"

namespace autoprep {

std::string model_card(const std::string& corpus_name, const TrainOptions& options, const Training& training,
                       const Evaluation& held_out) {
  std::string card =
      "# Model card\n\n"
      "XGBoost classifiers with Platt scaling, and a lexicon of hashed words. `manifest.json` holds the format's "
      "version,\n"
      "the checksums, and each model's features and scaling. This page is written by the command that made them:\n\n"
      "    autoprep train " +
      corpus_name + " -o DIR --seed " + std::to_string(options.seed) +
      (options.global_features ? "" : " --no-global-features") + (options.calibration ? "" : " --no-calibration") +
      "\n\n## Data\n\n" + counted(held_out.cases, "case") +
      ", labelled by their authors' own steps and joins and corrected by each case's review,\nand " +
      counted(training.generated_examples, "project") +
      " generated from them.\n\n"
      "| model | real candidates | of them right | generated candidates | of them right |\n| --- | --- | --- | --- | "
      "--- |\n";
  for (const auto& [name, classifier] : training.models.models) {
    const SampleCounts& n = training.counts.at(name);
    card += "| " +
            join_texts({name, with_commas(n.real), with_commas(n.real_right), with_commas(n.generated),
                        with_commas(n.generated_right)},
                       " | ") +
            " |\n";
  }
  card +=
      "\n## Candidates\n\nNo model can choose what is not proposed. Steps with several right answers are left out "
      "here.\n\n"
      "| kind | true | of them proposed |\n| --- | --- | --- |\n";
  for (const auto& [kind, reach] : training.reaches)
    card +=
        "| " + join_texts({std::string(kind), with_commas(reach.truths), with_commas(reach.proposed)}, " | ") + " |\n";
  card +=
      "\n## Cross-validated figures\n\nEach case is predicted, end to end, by trees and a lexicon that never saw its "
      "repository.\n\n```\n" +
      format_evaluation(held_out, false) + "```\n\n## Features\n";
  for (const auto& [name, classifier] : training.models.models) {
    card += "\n**" + name + "**: " + join_texts(classifier.feature_names(), ", ") + "\n";
  }
  return card;
}

}  // namespace autoprep
