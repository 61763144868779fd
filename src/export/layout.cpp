#include "export/layout.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_set>

#include "base/text.hpp"
#include "plan/whole.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

std::string obstacle_in_text(const Dialect& dialect) {
  if (!dialect.has_standard_cells()) return "its cells aren't parted and quoted as in CSV, or its bytes need mending";
  return code_page(dialect.encoding) == 0 ? "it is in " + dialect.encoding : "";
}

std::string obstacle_in_rows(const TablePlan& table) {
  const Layout& layout = table.source.layout;
  if (table.source.range) return "it is one of several tables there";
  if (layout.subtotals || layout.proven_totals) return "it has subtotals";
  if (layout.rule_lines || layout.comment_lines) return "it has rule lines or comments";
  if (!layout.header_levels.empty() && layout.header_levels.size() < layout.header_rows)
    return "its header has rows that name nothing";
  if (table.columns.empty()) return "the plan doesn't list its columns";
  const auto odd = std::ranges::find_if(
      table.columns, [](const ColumnSpec& column) { return column.format.flags || column.format.serials; });
  return odd == table.columns.end() ? "" : "column " + in_quotes(odd->name) + " holds flags or serial days";
}

Names header_labels(const TablePlan& table) {
  constexpr std::size_t kMostLabels = 8;
  const std::uint32_t rows = table.source.layout.header_rows;
  Names labels = rows == 1 ? names_as_written(names_of(table.columns)) : Names();
  for (const ColumnSpec& column : table.columns) {
    if (rows < 2 || column.levels.empty() || column.levels.front().empty()) continue;
    if (std::ranges::count(labels, column.levels.front()) == 0) labels.push_back(column.levels.front());
  }
  labels.resize(std::min(labels.size(), kMostLabels));
  return labels;
}

// Up to the first number or month, which may be another next time.
std::string first_letters(const std::string& look) {
  const auto end = std::ranges::find_if(look, [](char c) { return c != ' ' && !is_lower(c); });
  return replace_all(std::string(look.begin(), end), " ", "").substr(0, FirstNote::kTellingLetters);
}

}  // namespace

std::variant<CodedLayout, std::string> coded_layout(const TablePlan& table) {
  const Source& source = table.source;
  const Layout& layout = source.layout;
  if (!source.is_delimited() && (source.format != "xlsx" || source.gzipped)) return "it is neither CSV nor .xlsx";
  for (const std::string& obstacle :
       {source.is_delimited() ? obstacle_in_text(source.dialect) : "", obstacle_in_rows(table)}) {
    if (!obstacle.empty()) return obstacle;
  }
  CodedLayout coded{.sheet = source.sheet,
                    .defined_table = source.table,
                    .encoding = source.dialect.encoding,
                    .labels = header_labels(table),
                    .header_rows = layout.header_rows,
                    .has_total = layout.total_row};
  if (!source.is_delimited() && coded.sheet.empty()) return "the plan doesn't name its sheet";
  if (layout.header_rows != 1) coded.names = names_of(table.columns);
  // A title may well be the same as a lone name.
  const std::size_t needed = layout.skip_rows > 0 && layout.header_rows < 2 ? 2 : std::min(layout.header_rows, 1U);
  if (coded.labels.size() < needed) return "its header has too few names to be found by";
  if (layout.footnotes && layout.first_note) {
    coded.first_note = first_letters(layout.first_note->text);
    coded.note_rows = layout.first_note->rows;
  }
  if (layout.footnotes && coded.first_note.size() < 3) return "its notes start with no word to be found by";
  return coded;
}

Names names_as_written(const Names& names) {
  std::unordered_set<std::string> earlier;
  Names written;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = fold_case(names[i]);
    const std::size_t mark = name.find_last_not_of("0123456789");
    const bool suffixed = mark < name.size() - 1 && name[mark] == '_' && earlier.contains(name.substr(0, mark));
    if (!suffixed && names[i] != "Column" + std::to_string(i + 1)) written.push_back(names[i]);
    earlier.insert(name);
  }
  return written;
}

int code_page(const std::string& encoding) {
  using Known = std::pair<std::string_view, int>;
  constexpr auto kNamed = std::to_array<Known>({{"utf-8", 65001},
                                                {"utf-16le", 1200},
                                                {"utf-16be", 1201},
                                                {"shift_jis", 932},
                                                {"gb18030", 54936},
                                                {"gbk", 936},
                                                {"big5", 950},
                                                {"euc-kr", 51949},
                                                {"euc-jp", 51932},
                                                {"koi8-r", 20866},
                                                {"macintosh", 10000}});
  constexpr auto kNumbered = std::to_array<Known>({{"windows-", 0}, {"cp", 0}, {"ibm", 0}, {"iso-8859-", 28590}});
  const std::string name = fold_case(encoding);
  if (const auto* known = std::ranges::find(kNamed, name, &Known::first); known != kNamed.end()) return known->second;
  for (const auto& [prefix, first] : kNumbered) {
    int number = 0;
    const char* end = name.data() + name.size();
    if (name.starts_with(prefix) && std::from_chars(name.data() + prefix.size(), end, number).ptr == end && number > 0)
      return first + number;
  }
  return 0;
}

Names total_labels() {
  Names labels = total_words();
  labels.insert(labels.end(), grand_total_labels().begin(), grand_total_labels().end());
  return labels;
}

}  // namespace autoprep
