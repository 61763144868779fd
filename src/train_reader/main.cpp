// train_reader FOLDER REPORTS PROJECTS...: trains the line model on labelled reports, and on reports made around the
// clean tables of some corpora of projects. It is a tool for developers; `make reader-model` runs it.

#include <iostream>

#include "base/files.hpp"
#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "model/booster.hpp"
#include "model/model_set.hpp"
#include "read/layout/line_features.hpp"
#include "read/layout/sequence.hpp"
#include "train_reader/compose.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kReportFolds = 3;
constexpr std::size_t kDressedForEachReport = 16;
constexpr float kGeneratedWeight = 0.4F;
// Records far from any other kind of line are many, and teach little.
constexpr std::size_t kOneInnerRecordIn = 6;

struct Lesson {
  Lesson(const Report& report, bool is_real)
      : real(is_real), fold(report.family % kReportFolds), excerpt(report.excerpt()) {
    for (const std::uint32_t place : excerpt.places) kinds.push_back(report.rows[place].kind);
  }

  bool is_inner_record(std::size_t line) const {
    for (const std::size_t near : {line - 2, line - 1, line, line + 1, line + 2}) {
      if (near >= kinds.size() || kinds[near] != kDataLine || excerpt.after_gap[near]) return false;
    }
    return true;
  }

  bool real;
  std::size_t fold;
  Excerpt excerpt;
  std::vector<std::optional<LineKind>> kinds;
  std::vector<FeatureRow> features;
};

std::vector<Lesson> lessons_from(const std::vector<Report>& reports, const std::vector<Report>& tables) {
  Random random(1);
  std::vector<Lesson> lessons;
  const auto add = [&](const Report& report) {
    lessons.emplace_back(random.chance(0.3) ? styled(report, random) : report, false);
  };
  // Both parts of a stack come from one fold.
  const auto partner = [&](const Report& upper, const std::vector<Report>& among) -> const Report& {
    for (std::size_t tries = 0; tries < among.size(); ++tries) {
      const Report& other = among[random.below(among.size())];
      if (other.family != upper.family && other.family % kReportFolds == upper.family % kReportFolds) return other;
    }
    return upper;
  };
  for (const Report& report : reports) {
    lessons.emplace_back(report, true);
    add(stripped(report, random));
    const Report upper = stripped(report, random);
    const Report lower = stripped(partner(report, reports), random);
    add(stacked(upper, lower, random));
    for (std::size_t count = 0; count < kDressedForEachReport && !tables.empty(); ++count) {
      // Tables of one width, or of one kind, are the hardest to tell apart.
      const bool stacks = random.chance(0.35);
      const std::size_t width = stacks && random.chance(0.6) ? random.between(2, 5) : 0;
      const Report& table = tables[random.below(tables.size())];
      const Report made = dressed(table, width, random);
      add(stacks ? stacked(made, dressed(random.chance(0.2) ? table : partner(made, tables), width, random), random)
                 : made);
    }
  }
  parallel_for(lessons.size(), [&](std::size_t i) { lessons[i].features = line_features(lessons[i].excerpt); });
  return lessons;
}

// A fold past the last leaves nothing out.
Classifier fit_lines_without(std::size_t fold, const std::vector<Lesson>& lessons) {
  std::vector<const FeatureRow*> rows;
  std::vector<float> labels;
  std::vector<float> weights;
  for (const Lesson& lesson : lessons) {
    for (std::size_t line = 0; line < lesson.kinds.size() && lesson.fold != fold; ++line) {
      const std::optional<LineKind> kind = lesson.kinds[line];
      if (!kind || (lesson.is_inner_record(line) && line % kOneInnerRecordIn != 0)) continue;
      rows.push_back(&lesson.features[line]);
      labels.push_back(*kind);
      weights.push_back(lesson.real ? 1 : kGeneratedWeight);
    }
  }
  std::vector<std::string> names;
  for (const auto& feature : rows.at(0)->features()) names.emplace_back(feature.name);
  const BoostingSettings settings{.trees = 40,
                                  .depth = 6,
                                  .learning_rate = 0.3,
                                  .least_leaf_weight = 2,
                                  .seed = 1,
                                  .classes = kLineKinds,
                                  .trends = std::vector(names.size(), kEitherWay)};
  return {ModelFile(Booster::fit(feature_matrix(rows, names), labels, weights, settings).save()), names};
}

// Whether exactly the labelled data, group headings and totals end up in a table's body.
bool finds_the_body(const Lesson& lesson, const Classifier& model) {
  std::vector<bool> in_body(lesson.kinds.size());
  for (const TableLines& table : likeliest_tables(score_lines(lesson.excerpt, model), lesson.excerpt)) {
    for (std::size_t line = table.body; line < table.notes; ++line) in_body[line] = true;
  }
  for (std::size_t line = 0; line < in_body.size(); ++line) {
    const std::optional<LineKind> kind = lesson.kinds[line];
    if (kind && in_body[line] != (kind >= kDataLine && kind <= kTotalLine)) return false;
  }
  return true;
}

std::string reader_card(const std::vector<Lesson>& lessons, const std::vector<Classifier>& models) {
  std::array<Moments, 2> right;
  for (const Lesson& lesson : lessons) right[lesson.real ? 1 : 0].add(finds_the_body(lesson, models[lesson.fold]));
  const auto line = [](const char* label, const Moments& own) {
    return std::string("| ") + label + " | " + with_commas(own.count()) + " | " +
           std::to_string(own.mean()).substr(0, 5) + " |\n";
  };
  return "# The line model\n\nOne XGBoost classifier that tells titles, headers, data, group headings, totals and "
         "notes apart. "
         "`make reader-model`\nwrites this folder. A report counts as right if exactly its data, group headings and "
         "totals end up "
         "in a table's body,\nunder trees that never saw a report with its header.\n\n| reports | number | right |\n| "
         "--- | --- | --- |\n" +
         line("real, labelled by the authors of Strudel, AggreCol, Mondrian and Pollock", right[1]) +
         line("generated", right[0]) + "\n**Features**: " + join_texts(models.back().feature_names(), ", ") + "\n";
}

void train_reader(const std::vector<std::filesystem::path>& paths) {
  std::vector<Report> tables;
  for (std::size_t i = 2; i < paths.size(); ++i)
    std::ranges::move(read_clean_tables(paths[i]), std::back_inserter(tables));
  const std::vector<Lesson> lessons = lessons_from(read_labelled_reports(paths[1]), tables);
  std::vector<Classifier> models(kReportFolds + 1);
  parallel_for(models.size(), [&](std::size_t fold) { models[fold] = fit_lines_without(fold, lessons); });
  make_folder(paths[0]);
  write_model_set({{{kLineModel, models.back()}}}, paths[0]);
  write_file(paths[0] / "CARD.md", reader_card(lessons, models));
}

}  // namespace
}  // namespace autoprep

int main(int argc, char** argv) {
  try {
    if (argc < 3) throw std::invalid_argument("usage: train_reader FOLDER REPORTS PROJECTS...");
    autoprep::train_reader({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
