#include "read/layout/footnotes.hpp"

#include <algorithm>
#include <span>

#include "base/statistics.hpp"
#include "read/layout/remarks.hpp"
#include "read/layout/total_label.hpp"
#include "table/value.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kFootnoteRows = 60;
constexpr std::size_t kComparedRows = 200;

// What the data above looks like, in the column where a note would stand.
struct DataAbove {
  std::size_t widest = 0;
  std::size_t most_words = 0;
  std::size_t longest = 0;
  double note_shaped = 0;  // Shares of the rows.
  double marked = 0;
  double typed = 0;
  double after_gap = 0;
};

DataAbove describe_data(const RowBlock& rows, std::span<const std::uint32_t> data, std::size_t column) {
  DataAbove above;
  const double each = ratio(1, data.size());
  for (std::size_t nth = 0; nth < data.size(); ++nth) {
    const std::string_view cell = trim(rows.cell(data[nth], column));
    above.widest = std::max(above.widest, filled_columns(rows, data[nth]).size());
    above.most_words = std::max(above.most_words, count_words(cell));
    above.longest = std::max(above.longest, cell.size());
    if (has_note_shape(rows, data[nth])) above.note_shaped += each;
    if (is_marked_as_note(cell)) above.marked += each;
    if (cell.empty() || cell_type(cell) != ValueType::text) above.typed += each;
    if (nth > 0 && data[nth] > data[nth - 1] + 1) above.after_gap += each;
  }
  return above;
}

bool opens_notes(const RowBlock& rows, const RowList& listed, std::size_t nth, std::size_t data_end) {
  const std::size_t column = filled_columns(rows, listed[nth]).front();
  const std::string_view text = trim(rows.cell(listed[nth], column));
  if (!is_wording(text)) return false;
  const std::size_t compared = std::min(data_end, kComparedRows);
  const DataAbove above = describe_data(rows, std::span(listed).subspan(data_end - compared, compared), column);
  const bool after_gap = listed[nth] > listed[nth - 1] + 1 && above.after_gap < 0.4;
  if (above.widest < 2) return after_gap && starts_with_note_word(text);
  if (is_marked_as_note(text) && above.marked == 0) return true;
  if (above.note_shaped > 0.2) return false;
  const std::size_t words = count_words(text);
  const bool is_sentence = words > 3 && words > above.most_words + 1 && text.size() > above.longest;
  const bool after_total = total_label(leading_cell(rows, listed[nth - 1])).kind >= TotalKind::bare;
  return is_sentence || after_total || ((after_gap || above.typed > 0.95) && (words > 1 || text.ends_with(':')));
}

}  // namespace

std::size_t find_footnotes(const RowBlock& rows, const RowList& listed) {
  std::size_t start = listed.size();
  while (start > 1 && listed.size() - start < kFootnoteRows && has_note_shape(rows, listed[start - 1])) --start;
  for (std::size_t nth = start; nth < listed.size(); ++nth) {
    if (opens_notes(rows, listed, nth, start)) return nth;
  }
  return listed.size();
}

std::size_t find_planned_notes(const RowBlock& rows, const RowList& listed, const FirstNote& first) {
  constexpr std::size_t kMostAddedNotes = 10;
  const std::size_t end = listed.size();
  const std::size_t planned = end - std::min<std::size_t>(end, first.rows);
  const auto is_it = [&](std::size_t nth) { return row_look(rows, listed[nth]) == first.text; };
  for (std::size_t nth = planned; nth < end; ++nth) {
    if (is_it(nth)) return nth;
  }
  // More rows than were planned go only if all look like notes.
  std::size_t start = end;
  while (start > 1 && start + kMostAddedNotes > planned && has_note_shape(rows, listed[start - 1])) --start;
  for (std::size_t nth = start; nth < end; ++nth) {
    if (is_it(nth)) return nth;
  }
  for (std::size_t nth = start; nth < end; ++nth) {
    if (listed[nth] > listed[nth - 1] + 1 || is_marked_as_note(leading_cell(rows, listed[nth]))) return nth;
  }
  return end;
}

}  // namespace autoprep
