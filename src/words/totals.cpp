#include "words/totals.hpp"

#include <algorithm>
#include <map>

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

std::vector<std::pair<std::size_t, std::size_t>> lows_and_highs(std::vector<std::vector<std::string>> labels) {
  static const auto lower = folded_words(kTotalsFile, "lower bound");
  static const auto upper = folded_words(kTotalsFile, "upper bound");
  std::map<std::vector<std::string>, std::size_t> lows, highs;  // By their other words.
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const auto take_out = [&](const std::vector<std::string>& bounds) {
      return std::erase_if(labels[i], [&](const std::string& word) { return std::ranges::count(bounds, word) > 0; }) >
             0;
    };
    if (take_out(lower)) lows.emplace(labels[i], i);
    if (take_out(upper)) highs.emplace(labels[i], i);
  }
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const auto& [rest, low] : lows) {
    if (const auto high = highs.find(rest); high != highs.end()) pairs.emplace_back(low, high->second);
  }
  return pairs;
}

}  // namespace autoprep
