#include "read/total_label.hpp"

#include <algorithm>
#include <initializer_list>
#include <unordered_set>

#include "base/text.hpp"

namespace autoprep {
namespace {

using LabelSet = std::unordered_set<std::string>;

LabelSet folded_labels(std::initializer_list<std::string_view> labels) {
  LabelSet folded;
  for (const std::string_view label : labels) folded.insert(fold_accents(label));
  return folded;
}

bool is_total_word(std::string_view word) {
  static const LabelSet words = folded_labels(
      {"total",         "totals",     "subtotal",  "sub-total", "sub total", "subtotals", "sum",    "summe",
       "zwischensumme", "gesamt",     "insgesamt", "ergebnis",  "totaal",    "subtotaal", "totale", "totales",
       "totaux",        "sous-total", "totais",    "suma",      "soma",      "somme",     "summa",  "totalt",
       "i alt",         "yhteensä",   "razem",     "celkem",    "összesen",  "toplam",    "итого",  "всего",
       "合計",          "小計",       "合计",      "小计",      "합계",      "소계"});
  return words.contains(std::string(word));
}

bool is_grand_total(const std::string& label) {
  static const LabelSet labels = folded_labels({"grand total", "grand totals", "overall total", "gesamtergebnis",
                                                "gesamtsumme", "total general", "total geral", "totale complessivo",
                                                "eindtotaal", "genel toplam", "общий итог", "総計", "总计", "총합계"});
  return labels.contains(label);
}

std::string_view without_decoration(std::string_view text) {
  constexpr std::string_view kDecoration = " :*-=.()";
  text.remove_prefix(std::min(text.find_first_not_of(kDecoration), text.size()));
  return text.substr(0, text.find_last_not_of(kDecoration) + 1);
}

}  // namespace

TotalLabel total_label(std::string_view cell) {
  constexpr std::size_t kLongestLabel = 100;
  if (cell.size() > kLongestLabel || std::ranges::none_of(cell, is_letter)) return {};
  const std::string label = fold_accents(without_decoration(trim(cell)));
  if (is_total_word(label)) return {TotalKind::bare};
  if (is_grand_total(label)) return {TotalKind::grand};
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
