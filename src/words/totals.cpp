#include "words/totals.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "words/word_list.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kTotalsFile = "totals.txt";

// A listed label may be several words, as "i alt" is.
bool holds_a_label(const std::vector<std::string>& words, const std::vector<std::string>& labels) {
  const auto is_listed = [&](const std::string& text) { return std::ranges::find(labels, text) != labels.end(); };
  return std::ranges::any_of(words, is_listed) || is_listed(join_texts(words, " "));
}

}  // namespace

const std::vector<std::string>& total_words() {
  static const auto words = folded_words(kTotalsFile, "total");
  return words;
}

const std::vector<std::string>& grand_total_labels() {
  static const auto labels = folded_words(kTotalsFile, "grand");
  return labels;
}

bool labels_a_total(const std::vector<std::string>& words) {
  return holds_a_label(words, total_words()) || holds_a_label(words, grand_total_labels());
}

bool heads_a_total(const std::vector<std::string>& words) {
  static const auto summaries = folded_words(kTotalsFile, "summary");
  return labels_a_total(words) || holds_a_label(words, summaries) || is_total_only_at_the_end(words);
}

bool is_total_only_at_the_end(const std::vector<std::string>& words) {
  static const auto summaries = folded_words(kTotalsFile, "summary at the end");
  return holds_a_label(words, summaries);
}

bool names_the_whole(const std::vector<std::string>& words) {
  static const auto labels = folded_words(kTotalsFile, "whole");
  return std::ranges::find(labels, join_texts(words, " ")) != labels.end() ||
         (words.size() <= 2 && labels_a_total(words));
}

bool speaks_of_all(const std::vector<std::string>& words) {
  static const auto firsts = folded_words(kTotalsFile, "all");
  return !words.empty() && (std::ranges::find(firsts, words.front()) != firsts.end() || labels_a_total(words));
}

bool labels_a_statistic(const std::vector<std::string>& words) {
  static const auto labels = folded_words(kTotalsFile, "statistic");
  return std::ranges::find(labels, join_texts(words, " ")) != labels.end();
}

bool names_lower_bound(const std::string& word) {
  static const auto words = folded_words(kTotalsFile, "lower bound");
  return std::ranges::count(words, word) > 0;
}

bool names_upper_bound(const std::string& word) {
  static const auto words = folded_words(kTotalsFile, "upper bound");
  return std::ranges::count(words, word) > 0;
}

}  // namespace autoprep
