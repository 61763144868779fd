#include "read/formats/delimited/delimiter.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/split_rows.hpp"
#include "read/grid/cells.hpp"
#include "read/source/source.hpp"

namespace autoprep {
namespace {

// Rarest in ordinary text first, which settles a tie.
constexpr std::array<char, 4> kDelimiters{'\t', ';', '|', ','};

std::string delimiter_name(char delimiter) {
  return delimiter == '\t' ? "tab" : delimiter == ';' ? "semicolon" : delimiter == '|' ? "bar" : "comma";
}

// The sample as one delimiter splits it.
struct DelimiterTrial {
  char delimiter = ',';
  RowBlock rows;
  bool is_cut_short = false;        // By a quote that is not closed.
  std::vector<std::size_t> filled;  // The rows that aren't blank.
  std::size_t first_split = 0;      // In `filled`; its size if no row is split.
  std::size_t width = 1;            // The commonest, from there on.
  double evenness = 0;              // The share of those rows that have it.
  double score = 0;                 // 0 if the delimiter makes no table.

  std::size_t width_of(std::size_t nth) const { return rows.width(filled[nth]); }
  bool splits() const { return first_split < filled.size(); }
};

// The share of delimiters that a blank follows, as it does punctuation.
double spaced_share(const DelimiterTrial& trial) {
  Moments spaced;
  for (const std::size_t row : trial.filled) {
    for (std::size_t column = 1; column < trial.rows.width(row); ++column) {
      const std::string_view cell = trial.rows.cell(row, column);
      // The blank before a quoted cell is gone, so one that holds the delimiter can't tell.
      if (!cell.empty() && cell.find(trial.delimiter) == std::string_view::npos) spaced.add(cell[0] == ' ' ? 1 : 0);
    }
  }
  return spaced.count() == 0 ? 0 : spaced.mean();
}

// The header too, so that padded values alone stay as they are.
bool is_spaced(const DelimiterTrial& trial) {
  return spaced_share(trial) > 0.95 && trial.rows.cell(trial.filled[trial.first_split], 1).starts_with(' ');
}

bool has_names_over_values(const DelimiterTrial& trial) {
  constexpr std::size_t kRowsTried = 10;
  const std::size_t end = std::min(trial.first_split + kRowsTried, trial.filled.size());
  for (std::size_t column = 0; column < trial.width; ++column) {
    const auto cell = [&](std::size_t nth) { return trial.rows.cell(trial.filled[nth], column); };
    std::ptrdiff_t balance = 0;
    for (std::size_t nth = trial.first_split + 1; nth < end; ++nth) {
      if (trial.width_of(nth) > 1 && !is_blank(cell(nth))) balance += is_wording(cell(nth)) ? -1 : 1;
    }
    if (balance > 0 && is_wording(cell(trial.first_split))) return true;
  }
  return false;
}

// Lines without the delimiter come first: are they titles, or is the first the name of a single column?
bool follows_titles(const DelimiterTrial& trial) {
  const std::size_t row = trial.filled[trial.first_split];
  if (trial.evenness < 0.5 || trial.width < 2) return false;
  const bool is_fenced = trial.rows.cell(row - 1, 0).starts_with("```");
  if (is_fenced || is_blank_row(trial.rows, row - 1) || has_names_over_values(trial)) return true;
  if (trial.evenness < 0.9 || trial.filled.size() - trial.first_split < 3) return false;
  const std::string_view title = trial.rows.cell(trial.filled.front(), 0);
  const std::size_t words = count_words(title);
  if (trial.delimiter == '\t' || title.starts_with('#')) return true;
  if (spaced_share(trial) >= 0.5 || !is_wording(trial.rows.cell(row, 1))) return false;
  // A comma inside a value would have been quoted; other marks make lists inside cells.
  return trial.delimiter == ',' || words > 2 || (words > 1 && trial.width > 2);
}

DelimiterTrial try_delimiter(const std::string& text, char delimiter, char quote) {
  SplitText split = split_rows(text, {.delimiter = delimiter, .quote = quote});
  DelimiterTrial trial{delimiter, std::move(split.rows), split.unclosed_quote.has_value()};
  for (std::size_t row = 0; row < trial.rows.rows(); ++row) {
    if (!is_blank_row(trial.rows, row)) trial.filled.push_back(row);
  }
  while (trial.splits() && trial.width_of(trial.first_split) == 1) ++trial.first_split;
  if (!trial.splits()) return trial;

  std::vector<std::size_t> widths;
  for (std::size_t nth = trial.first_split; nth < trial.filled.size(); ++nth) widths.push_back(trial.width_of(nth));
  const double split_share = 1 - ratio(std::ranges::count(widths, 1), widths.size());
  const bool starts_split = trial.first_split == 0 && (widths.size() == 1 || widths[1] > 1);
  const std::size_t first_width = widths.front();
  std::erase(widths, 1);
  const auto [width, share] = commonest(widths);
  trial.width = width;
  trial.evenness = share * split_share;
  if (trial.first_split > 0 ? !follows_titles(trial) : split_share < 0.5 && !starts_split && delimiter != ',') {
    return trial;
  }
  const double strays = std::min(1.0, ratio(split.quirks.stray_quotes, trial.filled.size()));
  const double coverage = ratio(widths.size(), trial.filled.size());
  trial.score = (coverage + trial.evenness + (starts_split && first_width >= width ? 1 : 0)) * (1 - strays / 2);
  return trial;
}

// A stray quote near the top would leave too few rows to judge by.
DelimiterTrial try_past_stray_quote(const std::string& text, char delimiter, char quote) {
  constexpr std::size_t kEnoughRows = 4;
  DelimiterTrial trial = try_delimiter(text, delimiter, quote);
  if (!trial.is_cut_short || trial.filled.size() - trial.first_split >= kEnoughRows) return trial;
  DelimiterTrial unquoted = try_delimiter(text, delimiter, kNoQuote);
  return unquoted.score > 0 && unquoted.evenness >= 0.6 ? std::move(unquoted) : std::move(trial);
}

// Sentences, or too few lines to tell.
bool is_running_text(const DelimiterTrial& trial) {
  constexpr double kWordsInCell = 3;
  if (trial.filled.size() < 2) return true;
  if (trial.score > 0 && (trial.delimiter == '\t' || spaced_share(trial) < 0.5)) return trial.evenness < 0.4;
  if (trial.score > 0 && trial.evenness < 0.9) return true;
  Moments words;
  for (const std::size_t row : trial.filled) words.add(static_cast<double>(count_words(trial.rows.cell(row, 0))));
  return words.mean() > kWordsInCell || (trial.score == 0 && trial.filled.back() >= trial.filled.size());
}

DelimiterChoice single_column(const std::vector<DelimiterTrial>& trials) {
  const auto splits = [&](char delimiter) {
    return std::ranges::any_of(trials,
                               [&](const auto& trial) { return trial.delimiter == delimiter && trial.splits(); });
  };
  const std::string_view unused = ",\t|;\x1F";
  DelimiterChoice choice{*std::ranges::find_if_not(unused, splits)};
  const auto rival = std::ranges::max_element(trials, {}, &DelimiterTrial::evenness);
  if (rival != trials.end() && rival->evenness >= 0.5) {
    const std::string name = delimiter_name(rival->delimiter);
    choice.note = "Read as one column, since the first line has no " + name + "; --delimiter " + name + " splits it.";
  }
  return choice;
}

}  // namespace

DelimiterChoice detect_delimiter(const std::string& text, char quote) {
  std::vector<DelimiterTrial> trials;
  for (const char delimiter : kDelimiters) {
    if (text.find(delimiter) != std::string::npos) trials.push_back(try_past_stray_quote(text, delimiter, quote));
  }
  std::ranges::stable_sort(trials, std::greater{}, &DelimiterTrial::score);
  if (trials.empty() || trials.front().score == 0) {
    DelimiterChoice choice = single_column(trials);
    choice.is_prose = is_running_text(try_delimiter(text, choice.delimiter, quote));
    return choice;
  }
  DelimiterChoice choice{trials.front().delimiter, is_running_text(trials.front()), is_spaced(trials.front())};
  if (trials.size() > 1 && trials[1].score == trials[0].score) {
    const std::string other = delimiter_name(trials[1].delimiter);
    choice.note = "Split at each " + delimiter_name(choice.delimiter) + ", though a " + other +
                  " fits as well; --delimiter " + other + " takes that.";
  }
  return choice;
}

}  // namespace autoprep
