// Finds the directions in the word vectors that part measures from members, and keys from other columns, by Fisher's
// linear discriminant.

#include "train/fit/fit_directions.hpp"

#include <array>
#include <map>
#include <set>

#include "base/statistics.hpp"
#include "ops/generating/draft.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

class Discriminant {
 public:
  void add(const Meaning& meaning, bool side) {
    if (!meaning.is_known()) return;
    const Meaning::Vector& vector = meaning.vector();
    ++counts_[side];
    for (std::size_t i = 0; i < kSize; ++i) {
      sums_[side][i] += vector[i];
      for (std::size_t j = 0; j < kSize; ++j) products_[side][i][j] += vector[i] * vector[j];
    }
  }

  // Solves (covariance + ridge) * direction = difference of the means, by Gauss-Seidel.
  std::vector<float> direction() const {
    constexpr double kRidge = 0.003;
    constexpr int kSweeps = 200;
    const auto mean = [&](bool side, std::size_t i) { return ratio(sums_[side][i], counts_[side]); };
    const auto covariance = [&](std::size_t i, std::size_t j) {
      double sum = i == j ? kRidge : 0;
      for (const bool side : {false, true})
        sum += (ratio(products_[side][i][j], counts_[side]) - mean(side, i) * mean(side, j)) / 2;
      return sum;
    };
    std::vector<float> direction(kSize);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      for (std::size_t i = 0; i < kSize; ++i) {
        double rest = mean(true, i) - mean(false, i);
        for (std::size_t j = 0; j < kSize; ++j) rest -= covariance(i, j) * direction[j];
        direction[i] += static_cast<float>(rest / covariance(i, i));
      }
    }
    return direction;
  }

 private:
  static constexpr std::size_t kSize = Meaning::kSize;
  using Sums = std::array<double, kSize>;

  std::array<std::size_t, 2> counts_{};
  std::array<Sums, 2> sums_{};
  std::array<std::array<Sums, kSize>, 2> products_{};
};

// Each counts once for a repository.
struct SeenPhrases {
  std::set<std::pair<std::vector<std::string>, bool>> measures;
  std::set<std::pair<std::vector<std::string>, bool>> keys;
};

void note_phrases(const Example& example, const Table& table, SeenPhrases& seen) {
  constexpr std::size_t kMembersOfColumn = 8;
  constexpr std::size_t kMostWordsOfMember = 3;
  if (!is_tidy(example, table)) return;
  for (const Column& column : table.columns) {
    if (is_measure(column)) seen.measures.emplace(split_words(column.name()), true);
    if (example.truth.judge_joins && example.tables.size() > 1)
      seen.keys.emplace(Name(column.name()).core, is_joined(example, table.name, column.name()));
    if (column.type() != ValueType::text) continue;
    for (const std::string_view value : sample_values(column, kMembersOfColumn)) {
      std::vector<std::string> words = split_words(value);
      if (words.size() <= kMostWordsOfMember) seen.measures.emplace(std::move(words), false);
    }
  }
}

}  // namespace

std::vector<Lexicon::Directions> fit_directions(const std::vector<Example>& examples, std::size_t folds) {
  std::map<std::pair<std::size_t, std::string>, SeenPhrases> repositories;
  for (const Example& example : examples) {
    for (const Table& table : example.tables)
      note_phrases(example, table, repositories[{example.fold, example.truth.repository}]);
  }
  std::vector<Discriminant> measures(folds + 1);
  std::vector<Discriminant> keys(folds + 1);
  for (const auto& [repository, seen] : repositories) {
    for (const auto& [phrases, discriminants] : {std::pair(&seen.measures, &measures), {&seen.keys, &keys}}) {
      for (const auto& [words, side] : *phrases) {
        const Meaning meaning(words);
        for (std::size_t left_out = 0; left_out <= folds; ++left_out) {
          if (left_out != repository.first) (*discriminants)[left_out].add(meaning, side);
        }
      }
    }
  }
  std::vector<Lexicon::Directions> directions;
  for (std::size_t i = 0; i <= folds; ++i) directions.push_back({measures[i].direction(), keys[i].direction()});
  return directions;
}

}  // namespace autoprep
