#include "train_reader/compose.hpp"

#include <algorithm>
#include <cmath>

#include "base/positions.hpp"
#include "base/text.hpp"
#include "table/value.hpp"
#include "words/word_list.hpp"

namespace autoprep {
namespace {

using Cells = std::vector<std::string>;
using Rows = std::vector<ReportRow>;

bool is_empty_row(const ReportRow& row) { return row.cells.empty(); }

class Dresser {
 public:
  Dresser(Rows rows, Random& random) : rows_(std::move(rows)), random_(random) {}

  Rows run(std::size_t most_columns) && {
    shorten(most_columns > 0 ? most_columns : random_.chance(0.5) ? random_.between(2, 5) : 20);
    names_ = rows_.front().cells;
    for (const std::size_t column : positions_between(0, width())) {
      const auto is_value = [&](const ReportRow& row) { return !is_wording(row.cells[column]); };
      if (std::all_of(rows_.begin() + 1, rows_.end(), is_value) && !is_blank(rows_[1].cells[column]))
        valued_.push_back(column);
    }
    if (random_.chance(0.25)) leave_records_unfinished();
    if (random_.chance(0.1)) add_groups();
    if (random_.chance(0.15)) add_gaps();
    if (random_.chance(0.2)) add_total();
    if (random_.chance(0.3)) add_notes();
    change_header();
    if (random_.chance(0.4)) add_titles();
    return std::move(rows_);
  }

 private:
  std::size_t width() const { return names_.size(); }
  Rows::iterator at(std::size_t row) { return rows_.begin() + static_cast<std::ptrdiff_t>(row); }

  std::string phrase(std::string_view kind) {
    std::string text;
    const std::string_view pattern = random_.pick(listed_words("report_phrases.txt", kind));
    for (const char c : pattern) {
      text += c == '%' && kind != "unit" ? random_.pick(names_)
              : c == '@'                 ? std::to_string(random_.between(10, 28))
                                         : std::string(1, c);
    }
    return text;
  }

  void shorten(std::size_t most_columns) {
    rows_.resize(std::min(rows_.size(), random_.chance(0.5) ? random_.between(3, 8) : random_.between(8, 30)));
    const Positions columns = random_.some(positions_between(0, rows_.front().cells.size()), most_columns);
    for (ReportRow& row : rows_) {
      Cells cells;
      for (const std::size_t column : columns) cells.push_back(row.cells[column]);
      row.cells = std::move(cells);
    }
  }

  void leave_records_unfinished() {
    const std::size_t row = random_.chance(0.7)
                                ? rows_.size() - std::min<std::size_t>(random_.between(1, 2), rows_.size() - 2)
                                : random_.between(1, rows_.size() - 1);
    // Names are what is most like a note.
    for (std::size_t column = 1; column < width() && !is_wording(rows_[row].cells[0]); ++column) {
      if (!is_wording(rows_[row].cells[column])) continue;
      for (ReportRow& each : rows_) std::swap(each.cells[0], each.cells[column]);
      valued_.clear();
    }
    for (std::size_t unfinished = row; unfinished < std::min(rows_.size(), row + 2); ++unfinished) {
      Cells& cells = rows_[unfinished].cells;
      if (is_wording(cells[0]) && random_.chance(0.4))
        cells[0] += random_.one_of({" and Sons Ltd", " (new)", " Holdings plc", " & Co.", " North West"});
      std::fill(cells.begin() + (width() > 3 && random_.chance(0.2) ? 2 : 1), cells.end(), "");
    }
  }

  void add_groups() {
    const bool with_gaps = random_.chance(0.5);
    for (std::size_t row = 1; row + 1 < rows_.size(); row += random_.between(4, 8)) {
      rows_.insert(at(row),
                   {{phrase(random_.chance(0.5) ? "group" : "label") + random_.one_of({"", "", ":"})}, kGroupLine});
      if (with_gaps && row > 1) rows_.insert(at(row++), ReportRow());
    }
  }

  void add_gaps() {
    const std::size_t most = random_.chance(0.2) ? 1 : 12;
    for (std::size_t row = random_.between(1, 3); row < rows_.size(); row += 1 + random_.between(1, most))
      rows_.insert(at(row), ReportRow());
  }

  void add_total() {
    ReportRow total{Cells(width()), kTotalLine};
    for (const std::size_t column : valued_) {
      double sum = 0;
      for (const ReportRow& row : rows_)
        sum += row.kind == kDataLine ? numeric_value(row.cells[column]).value_or(0) : 0;
      if (is_numeric(cell_type(rows_.back().cells.size() > column ? rows_.back().cells[column] : "")))
        total.cells[column] = std::to_string(std::llround(sum));
    }
    total.cells.front().clear();
    if (std::ranges::all_of(total.cells, is_blank)) return;
    if (random_.chance(0.75)) total.cells.front() = phrase("total");
    if (random_.chance(0.3)) {
      if (total.cells.front().empty() && random_.chance(0.5)) total.cells.push_back(phrase("total"));
      rows_.insert(at(1), total);
      return;
    }
    if (random_.chance(0.2)) rows_.emplace_back();
    rows_.push_back(total);
  }

  void add_notes() {
    rows_.resize(rows_.size() + (random_.chance(0.55) ? random_.between(1, 2) : 0));
    for (std::size_t count = random_.between(1, 3); count > 0; --count) {
      const bool in_two_cells = width() > 1 && random_.chance(0.25);
      rows_.push_back({in_two_cells ? Cells{phrase("note label"), phrase("note")} : Cells{phrase("note")}, kNoteLine});
    }
  }

  // Labels that each stand over `span` columns, from the column `first` on.
  Cells group_labels(std::size_t first, std::size_t span) {
    Cells labels(width());
    const bool are_years = random_.chance(0.35);
    const bool repeats = random_.chance(0.2);
    for (std::size_t column = first; column < width(); ++column) {
      if ((column - first) % span == 0)
        labels[column] = are_years ? std::to_string(2015 + column / span) : phrase("group");
      if (labels[column].empty() && repeats) labels[column] = labels[column - 1];
    }
    return labels;
  }

  void add_levels() {
    const std::size_t first = random_.between(1, std::min<std::size_t>(2, width() - 2));
    rows_.insert(at(0), {group_labels(first, random_.between(2, 3)), kHeaderLine});
    if (width() > 5 && random_.chance(0.3)) rows_.insert(at(0), {group_labels(first, 4), kHeaderLine});
    const std::size_t lowest = std::ranges::count(rows_, std::optional(kHeaderLine), &ReportRow::kind) - 1;
    // The names of the first columns may stand in the top row, in the lowest, in one below that, or nowhere.
    const std::size_t place = random_.below(5);
    if (place == 0) rows_.insert(at(lowest + 1), {Cells(width()), kHeaderLine});
    for (std::size_t column = 0; column < first && place < 4; ++column) {
      if (place != 1) rows_[lowest].cells[column].clear();
      if (place != 1 && place != 3) rows_[place == 0 ? lowest + 1 : 0].cells[column] = names_[column];
    }
    if (place == 2 && random_.chance(0.4)) rows_.insert(at(1), ReportRow());
    if (place == 1 && random_.chance(0.4)) {
      Cells fields(first + lowest + 1, "Period");
      fields.front() = "Sum of " + names_.back();
      if (first > 1) fields[1].clear();
      fields.back() = phrase("label");
      rows_.insert(at(0), {fields, kTitleLine});
    }
  }

  void add_units() {
    ReportRow units{Cells(width()), kHeaderLine};
    for (const std::size_t column : valued_) {
      if (column == valued_.back() || random_.chance(0.7))
        units.cells[column] = random_.chance(0.1) && column != valued_.front() ? "-" : phrase("unit");
    }
    rows_.insert(at(1), units);
  }

  void add_wording() {
    ReportRow ids{{}, kHeaderLine};
    ReportRow wording{{}, kHeaderLine};
    for (const std::string& name : names_) {
      ids.cells.push_back(R"({"ImportId":")" + fold_case(name) + R"("})");
      wording.cells.push_back(random_.chance(0.4) ? name : phrase("question"));
    }
    if (random_.chance(0.6)) rows_.insert(at(1), ids);
    rows_.insert(at(1), wording);
  }

  void change_header() {
    // Only values can show that a line is a second header, or that there is none.
    if (valued_.empty()) return;
    const double dice = random_.unit();
    const bool ends_in_values = width() > 2 && valued_.back() == width() - 1 && valued_.size() > 1;
    if (dice < 0.2 && ends_in_values) return add_levels();
    if (dice >= 0.2 && dice < 0.28) return add_units();
    if (dice >= 0.28 && dice < 0.33) return add_wording();
    if (dice >= 0.33 && dice < 0.41 && rows_[1].kind == kDataLine) rows_.erase(at(0));
    if (dice >= 0.41 && dice < 0.44) rows_.front().cells.front().clear();
    if (dice >= 0.44 && dice < 0.5 && ends_in_values) {
      const std::size_t step = random_.pick(Positions{1, 1, 5, 10});
      const std::size_t start = step == 1 && random_.chance(0.7) ? 2001 : step;
      for (std::size_t column = 1; column < width(); ++column)
        rows_.front().cells[column] = std::to_string(start + step * (column - 1));
    }
  }

  void add_titles() {
    Rows titles;
    const bool are_pairs = random_.chance(0.25);
    for (std::size_t count = random_.between(1, are_pairs ? 5 : 3); count > 0; --count) {
      Cells cells{phrase("title")};
      if (are_pairs)
        cells = {phrase("label") + random_.one_of({":", ""}),
                 random_.chance(0.5) ? phrase("title") : std::to_string(random_.below(3000))};
      // Commas in a title without quotes.
      for (std::size_t more = random_.chance(0.12) ? random_.between(1, 3) : 0; more > 0; --more)
        cells.push_back(random_.one_of({" ", " ", ""}) + phrase("title"));
      titles.push_back({cells, kTitleLine});
      if (random_.chance(count == 1 ? (are_pairs ? 0.8 : 0.55) : 0.15)) titles.emplace_back();
    }
    rows_.insert(at(0), titles.begin(), titles.end());
  }

  Rows rows_;
  Random& random_;
  Cells names_ = rows_.front().cells;
  Positions valued_;  // The columns of numbers or dates.
};

// Each label over the blank cells that follow it.
void merge_labels(const ReportRow& row, std::uint32_t place, std::vector<CellRange>& merged) {
  for (std::uint32_t column = 0, start = 0; column <= row.cells.size(); ++column) {
    if (column < row.cells.size() && row.cells[column].empty()) continue;
    if (column > start + 1 && !row.cells[start].empty()) merged.push_back({place, start, place, column - 1});
    start = column;
  }
}

}  // namespace

Report dressed(Report table, std::size_t width, Random& random) {
  table.rows = Dresser(std::move(table.rows), random).run(width);
  return table;
}

Report stripped(Report report, Random& random) {
  for (const LineKind kind : {kTitleLine, kNoteLine}) {
    if (random.chance(0.5)) std::erase_if(report.rows, [&](const ReportRow& row) { return row.kind == kind; });
  }
  if (random.chance(0.5)) std::erase_if(report.rows, is_empty_row);
  return report;
}

Report stacked(Report upper, const Report& lower, Random& random) {
  const auto first = std::ranges::find_if_not(lower.rows, is_empty_row);
  // A table without a header below another can't be told from more of its rows.
  if (first == lower.rows.end() || std::ranges::count(lower.rows, std::optional(kHeaderLine), &ReportRow::kind) == 0)
    return upper;
  upper.rows.resize(upper.rows.size() + (first->kind == kTitleLine && random.chance(0.1) ? 0 : random.between(1, 3)));
  upper.rows.insert(upper.rows.end(), first, lower.rows.end());
  return upper;
}

Report styled(Report report, Random& random) {
  const std::array<bool, kLineKinds> bold{random.chance(0.6), random.chance(0.8), random.chance(0.08),
                                          random.chance(0.7), random.chance(0.7), random.chance(0.05)};
  const bool merges = random.chance(0.6);
  const bool has_formulas = random.chance(0.5);
  const bool indents = random.chance(0.3);
  bool freezes = random.chance(0.4);
  for (std::uint32_t place = 0; place < report.rows.size(); ++place) {
    ReportRow& row = report.rows[place];
    if (!row.kind) continue;
    row.look = {bold[*row.kind] != random.chance(0.03), indents && row.kind == kDataLine,
                has_formulas && row.kind == kTotalLine};
    if (merges && (row.kind <= kHeaderLine || random.chance(row.kind == kNoteLine ? 0.3 : 0)))
      merge_labels(row, place, report.merged);
    if (freezes && row.kind >= kDataLine)
      report.frozen_rows = random.chance(0.85) ? place : random.between(1, place + 2);
    freezes &= row.kind < kDataLine;
  }
  return report;
}

}  // namespace autoprep
