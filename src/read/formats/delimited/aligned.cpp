#include "read/formats/delimited/aligned.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "read/grid/cells.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kWideGap = "  ";

// Characters of a line, without the one at `end`.
struct Stretch {
  std::size_t begin = 0;
  std::size_t end = 0;
};

// A line that is addressed by characters, and goes on with blanks.
class AlignedLine {
 public:
  explicit AlignedLine(std::string_view line) : text_(without_line_end(line)) {
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (!is_continuation(text_[at])) starts_.push_back(at);
    }
  }

  std::string_view text() const { return trim(text_); }
  std::size_t size() const { return starts_.size(); }
  bool is_blank_at(std::size_t at) const { return at >= size() || text_[starts_[at]] == ' '; }
  std::string_view cell(Stretch place) const {
    return trim(text_.substr(offset(place.begin), offset(place.end) - offset(place.begin)));
  }
  bool has_wide_gap() const { return text().find(kWideGap) != std::string_view::npos; }
  // Or the fence of a code block.
  bool is_rule() const {
    if (text().starts_with("```")) return true;
    return text().find_first_not_of("-=_+ ") == std::string_view::npos && text().size() > 2 && text()[0] == text()[1];
  }

  // What wide gaps set apart.
  std::vector<Stretch> phrases() const {
    std::vector<Stretch> found;
    for (std::size_t at = 0; at < size(); ++at) {
      if (is_blank_at(at)) continue;
      if (found.empty() || at >= found.back().end + kWideGap.size()) found.push_back({at, at});
      found.back().end = at + 1;
    }
    return found;
  }

  std::vector<std::string_view> cells(const std::vector<Stretch>& places) const {
    std::vector<std::string_view> found;
    found.reserve(places.size());
    for (const Stretch place : places) found.push_back(cell(place));
    return found;
  }

 private:
  std::size_t offset(std::size_t at) const { return at < size() ? starts_[at] : text_.size(); }

  std::string_view text_;
  std::vector<std::size_t> starts_;
};

using AlignedLines = std::span<const AlignedLine>;

// The stretches in which any line has text.
std::vector<Stretch> inked_stretches(AlignedLines lines) {
  std::vector<bool> is_inked;
  for (const AlignedLine& line : lines) {
    is_inked.resize(std::max(is_inked.size(), line.size()));
    for (std::size_t at = 0; at < line.size(); ++at) is_inked[at] = is_inked[at] || !line.is_blank_at(at);
  }
  std::vector<Stretch> stretches;
  for (std::size_t at = 0; at < is_inked.size(); ++at) {
    if (!is_inked[at]) continue;
    if (stretches.empty() || stretches.back().end < at) stretches.push_back({at, at});
    stretches.back().end = at + 1;
  }
  return stretches;
}

// Whether each has a name, and some line has more blanks between its two values than the gap has.
bool are_padded_apart(AlignedLines lines, Stretch left, Stretch right) {
  const auto has_both = [&](const AlignedLine& line) { return !line.cell(left).empty() && !line.cell(right).empty(); };
  return has_both(lines.front()) && std::ranges::any_of(lines, [&](const AlignedLine& line) {
           return has_both(line) && (line.is_blank_at(left.end - 1) || line.is_blank_at(right.begin));
         });
}

// One blank in the same place of each line may be chance, as in "Ann Lee" over "Bob Roy" or "12 kg" over "15 kg". It is
// less so if the table `is_tight`, with one blank between other columns too.
bool are_two_columns(AlignedLines lines, Stretch left, Stretch right, bool is_tight) {
  if (right.begin - left.end >= kWideGap.size() || are_padded_apart(lines, left, right)) return true;
  if (lines.front().cell(right).empty() || (left.begin > 0 && lines.front().cell(left).empty())) return false;
  std::set<std::string_view> right_cells;
  bool is_left_wording = false;
  bool is_right_wording = false;
  for (const AlignedLine& line : lines.subspan(1)) {
    if (line.cell(left).empty() || line.cell(right).empty()) continue;
    // Such as a date with blanks in it.
    if (!is_wording(line.cell({left.begin, right.end}))) return false;
    is_left_wording = is_left_wording || is_wording(line.cell(left));
    is_right_wording = is_right_wording || is_wording(line.cell(right));
    right_cells.insert(line.cell(right));
  }
  if (right_cells.empty() || (is_left_wording && is_right_wording)) return false;
  return is_tight || (!is_left_wording && (!is_right_wording || right_cells.size() > 1));
}

// The columns under the first line; none if it is no header.
std::vector<Stretch> columns_under_header(AlignedLines lines) {
  const std::vector<Stretch> stretches = inked_stretches(lines);
  const auto are_tight = [&](Stretch left, Stretch right) {
    return right.begin == left.end + 1 && are_padded_apart(lines, left, right);
  };
  const bool is_tight = std::ranges::adjacent_find(stretches, are_tight) != stretches.end();
  std::vector<Stretch> columns;
  for (const Stretch stretch : stretches) {
    if (columns.empty() || are_two_columns(lines, columns.back(), stretch, is_tight)) columns.push_back(stretch);
    columns.back().end = stretch.end;
  }
  // Only a first column, of row labels, may lack its name.
  for (std::size_t at = 1; at < columns.size(); ++at) {
    if (lines.front().cell(columns[at]).empty()) columns.clear();
  }
  // A value that is too long for its column pushes the rest of its line out of place.
  const std::vector<Stretch> names = lines.front().phrases();
  const auto is_even = [&](const AlignedLine& line) { return line.phrases().size() == names.size(); };
  const bool is_pushed = names.size() > std::max<std::size_t>(columns.size(), 2) &&
                         std::ranges::count_if(lines, is_even) * 4 >= std::ssize(lines) * 3;
  return is_pushed ? names : columns;
}

struct AlignedTable {
  std::vector<AlignedLine> lines;  // Neither blank nor rules, and without the notes below.
  std::size_t header = 0;
  std::vector<Stretch> columns;

  const char* start() const { return lines[header].text().data(); }
};

AlignedTable find_aligned_table(std::string_view text) {
  constexpr std::size_t kMostTitles = 12;
  AlignedTable table;
  std::vector<bool> is_set_apart;  // From the next line, by a blank one.
  for (; !text.empty(); text.remove_prefix(first_line(text).size())) {
    AlignedLine line(first_line(text));
    if (line.text().empty() && !is_set_apart.empty()) is_set_apart.back() = true;
    if (line.text().empty() || line.is_rule()) continue;
    table.lines.push_back(std::move(line));
    is_set_apart.push_back(false);
  }
  // Last lines without a wide gap are notes, unless they fit.
  const AlignedLines lines = table.lines;
  std::size_t end = lines.size();
  while (end > 0 && !lines[end - 1].has_wide_gap()) --end;
  std::size_t table_end = 0;
  for (std::size_t first = 0; first < std::min(end, kMostTitles); ++first) {
    if (!lines[first].has_wide_gap() && is_set_apart[first]) continue;
    for (const std::size_t last : std::set<std::size_t, std::greater<>>{lines.size(), end}) {
      std::vector<Stretch> columns = columns_under_header(lines.subspan(first, last - first));
      if (columns.size() <= table.columns.size()) continue;
      table.header = first;
      table.columns = std::move(columns);
      table_end = last;
    }
    if (table.columns.size() > 1 && lines[first].has_wide_gap()) break;
  }
  table.lines.erase(table.lines.begin() + static_cast<std::ptrdiff_t>(table_end), table.lines.end());
  return table;
}

// The middle of the longest run of blanks that lies in a gap between columns.
std::optional<std::size_t> cut_in_gap(const AlignedLine& line, Stretch gap) {
  std::optional<std::size_t> cut;
  std::size_t longest = 0;
  for (std::size_t at = gap.begin, run = 0; at < gap.end; ++at) {
    run = line.is_blank_at(at) ? run + 1 : 0;
    if (run <= longest) continue;
    longest = run;
    cut = at - run / 2;
  }
  return cut;
}

std::vector<std::string_view> aligned_cells(const AlignedLine& line, const std::vector<Stretch>& columns) {
  std::vector<Stretch> places{{0, SIZE_MAX}};
  bool is_in_place = true;
  for (std::size_t at = 1; at < columns.size(); ++at) {
    const Stretch gap{columns[at - 1].end, columns[at].begin};
    is_in_place = is_in_place && line.cell(gap).empty();
    if (const std::optional<std::size_t> cut = cut_in_gap(line, gap)) {
      places.back().end = *cut;
      places.push_back({*cut, SIZE_MAX});
    }
  }
  if (is_in_place) return line.cells(places);
  const std::vector<Stretch> phrases = line.phrases();
  const bool fits_better = phrases.size() == 1 || phrases.size() == columns.size() || places.size() < columns.size();
  return line.cells(fits_better ? phrases : places);
}

// Lists, glossaries and the name of a single column above its values look much like a table of two columns.
bool is_plain_pair(const AlignedTable& table, std::string_view text) {
  constexpr std::size_t kMostWords = 3;
  const std::vector<std::string_view> names = table.lines[table.header].cells(table.columns);
  if (table.lines.size() - table.header < 3 || (!names[0].empty() && !is_wording(names[0]) && is_wording(names[1]))) {
    return false;
  }
  if (count_words(names[0]) > kMostWords || count_words(names[1]) > kMostWords || names[0].ends_with(':')) return false;
  if (table.header == 0) return true;
  const char* const title = table.lines[table.header - 1].text().data();
  return count_line_ends(text.substr(title - text.data(), table.start() - title)) > 1;
}

class AlignedRewriter : public Rewriter {
 public:
  void rewrite(LineReader& lines, std::string& text) override {
    if (lines.lines_above() == 0) find_columns(lines);
    const std::string_view whole = lines.line();
    const AlignedLine line(whole);
    if (lines.lines_above() < titles_ || line.text().empty()) {
      append_csv_row({line.is_rule() ? std::string_view() : line.text()}, text);
    } else if (!line.is_rule()) {
      append_csv_row(aligned_cells(line, columns_), text);
    }
    lines.skip(whole.size());
  }

 private:
  void find_columns(LineReader& lines) {
    constexpr std::size_t kExaminedBytes = std::size_t{1} << 20;
    constexpr std::size_t kFewestExaminedLines = 200;
    std::string_view text = lines.ahead(kExaminedBytes);
    require_utf8(text, 0);
    AlignedTable table = find_aligned_table(text);
    // A remark among the rows spoils the gaps, and the first lines may be free of one.
    std::size_t end = 0;
    for (std::size_t line = 0; line < kFewestExaminedLines; ++line) end += first_line(text.substr(end)).size();
    if (AlignedTable first = find_aligned_table(text.substr(0, end)); first.columns.size() > table.columns.size()) {
      table = std::move(first);
    }
    if (table.columns.size() < 2) {
      throw InputError("the columns are not lined up with blanks. Predict again, or name the --delimiter.");
    }
    columns_ = table.columns;
    titles_ = count_line_ends(text.substr(0, table.start() - text.data()));
  }

  std::vector<Stretch> columns_;
  std::uint64_t titles_ = 0;
};

}  // namespace

bool has_aligned_table(std::string_view text, char delimiter) {
  if (text.find(kWideGap) == std::string_view::npos || text.find('\t') != std::string_view::npos) return false;
  const auto lines_in_all = count_line_ends(text);
  const auto has_delimiter = [&](std::string_view line) { return line.find(delimiter) != std::string_view::npos; };
  if (has_delimiter(first_line(text)) && has_delimiter(first_line(text.substr(first_line(text).size())))) return false;
  const AlignedTable table = find_aligned_table(text);
  if (table.columns.size() < 2) return false;
  const AlignedLines lines = AlignedLines(table.lines).subspan(table.header);
  const auto most = [&](const auto& holds) { return std::ranges::count_if(lines, holds) * 2 > std::ssize(lines); };
  const auto is_split = [&](const AlignedLine& line) { return has_delimiter(line.text()); };
  const auto is_quoted = [](const AlignedLine& line) { return line.text().starts_with('"'); };
  if (is_split(lines.front()) && most(is_split)) return false;
  // A few lines that happen to agree, in a text of many.
  if (lines.size() < 2 || lines.size() * 4 < lines_in_all) return false;
  if (most(is_quoted) || !most([](const AlignedLine& line) { return line.has_wide_gap(); })) return false;
  constexpr std::size_t kMostWordsInName = 6;
  const auto is_sentence = [](std::string_view name) { return count_words(name) > kMostWordsInName; };
  if (std::ranges::any_of(lines.front().cells(table.columns), is_sentence)) return false;
  return table.columns.size() > 2 || is_plain_pair(table, text);
}

std::unique_ptr<Rewriter> aligned_rewriter() { return std::make_unique<AlignedRewriter>(); }

}  // namespace autoprep
