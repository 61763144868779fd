#include "read/layout/total_label.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <map>

#include "base/text.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

class TotalLabels {
 public:
  TotalLabels() {
    for (const std::string& word : total_words()) add(word, TotalKind::bare);
    for (const std::string& label : grand_total_labels()) add(label, TotalKind::grand);
  }

  // Most cells fail here, and are spared the folding.
  bool may_start(std::string_view text) const {
    return text.size() > 1 && (!is_ascii(text[0]) || !is_ascii(text[1]) || starts_[start_of(text)]);
  }

  TotalKind kind_of(std::string_view folded) const {
    const auto found = kinds_.find(folded);
    return found == kinds_.end() ? TotalKind::none : found->second;
  }

 private:
  static std::size_t start_of(std::string_view text) {
    return (to_lower(text[0]) & 0x7F) << 7 | (to_lower(text[1]) & 0x7F);
  }

  void add(const std::string& label, TotalKind kind) {
    kinds_.emplace(label, kind);
    starts_.set(start_of(label));
  }

  std::map<std::string, TotalKind, std::less<>> kinds_;
  std::bitset<1 << 14> starts_;  // The labels' first two letters.
};

std::string_view without_decoration(std::string_view text) {
  constexpr std::string_view kDecoration = " :*-=.()";
  text.remove_prefix(std::min(text.find_first_not_of(kDecoration), text.size()));
  return text.substr(0, text.find_last_not_of(kDecoration) + 1);
}

}  // namespace

TotalLabel total_label(std::string_view cell) {
  constexpr std::size_t kLongestLabel = 100;
  static const TotalLabels labels;
  if (cell.size() > kLongestLabel || std::ranges::none_of(cell, is_letter)) return {};
  cell = without_decoration(trim(cell));
  if (!labels.may_start(cell) && !labels.may_start(cell.substr(cell.find_last_of(" :") + 1))) return {};
  const std::string label = fold_accents(cell);
  if (const TotalKind kind = labels.kind_of(label); kind != TotalKind::none) return {kind};
  const auto is_total_word = [&](std::string_view word) { return labels.kind_of(word) == TotalKind::bare; };
  const std::string_view text = label;
  const std::size_t first_space = text.find_first_of(" :");
  if (first_space == std::string_view::npos) return {};
  const std::size_t last_space = text.find_last_of(" :");
  if (is_total_word(text.substr(0, first_space))) {
    std::string_view rest = without_decoration(text.substr(first_space));
    if (rest.starts_with("for ")) rest.remove_prefix(4);
    return {TotalKind::qualified, std::string(rest)};
  }
  if (!is_total_word(text.substr(last_space + 1))) return {};
  return {TotalKind::qualified, std::string(without_decoration(text.substr(0, last_space)))};
}

}  // namespace autoprep
