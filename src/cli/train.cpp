#include "train/fit/train.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "train/eval/card.hpp"

namespace autoprep::cli {
namespace {

// Each corpus by its last two folders, so that the card doesn't depend on where it was.
std::string corpus_names(const std::vector<std::string>& corpora) {
  std::vector<std::string> names;
  for (const std::string& corpus : corpora) {
    const std::filesystem::path whole =
        std::filesystem::weakly_canonical(std::filesystem::path(corpus) / "case").parent_path();
    names.push_back((whole.parent_path().filename() / whole.filename()).generic_string());
  }
  return join_texts(names, " ");
}

ExitCode run_train(const Arguments& arguments) {
  const TrainOptions options{static_cast<std::uint32_t>(arguments.integer("--seed", 0, 1'000'000'000)),
                             !arguments.has("--no-global-features"), !arguments.has("--no-calibration")};
  std::vector<Case> cases;
  for (const std::string& corpus : arguments.list("CORPUS"))
    std::ranges::move(read_corpus(corpus), std::back_inserter(cases));
  const std::filesystem::path folder = arguments.text("--output");
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw InputError(folder.string() + ": can't make this folder: " + error.message() + ". Choose another with -o.");

  const Training training = train(cases, options);
  const Evaluation held_out = evaluate_cases(
      cases, [&](std::size_t i) { return predict(read_project({cases[i].tables()}), Models(training.held_out[i])); });
  write_model_set(training.models, folder);
  write_file(folder / "CARD.md", model_card(corpus_names(arguments.list("CORPUS")), options, training, held_out));
  write_output("", format_evaluation(held_out, arguments.has("--misses")));
  return kDone;
}

}  // namespace

Command train_command() {
  return {
      .name = "train",
      .summary = "Train the models on a corpus, and print their cross-validated figures",
      .options =
          {
              {.name = "CORPUS",
               .help = "Folders of cases, each with tables/ and truth.json",
               .required = true,
               .repeated = true},
              {.name = "--output",
               .value = "DIR",
               .help = "The folder for the models",
               .short_name = "-o",
               .required = true},
              {.name = "--seed", .value = "N", .help = "The seed of all that is random", .fallback = "1"},
              {.name = "--misses", .help = "List what the cross-validated plans got wrong"},
              {.name = "--no-global-features",
               .help = "Judge each table's shape without looking at the others, for comparison"},
              {.name = "--no-calibration", .help = "Keep the trees' raw scores, for comparison"},
          },
      .examples = {"autoprep train our-projects/ -o our-models/"},
      .run = run_train,
  };
}

}  // namespace autoprep::cli
