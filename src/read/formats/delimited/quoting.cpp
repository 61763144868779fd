#include "read/formats/delimited/quoting.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/blocks.hpp"
#include "read/formats/delimited/split_rows.hpp"
#include "read/formats/delimited/stray_quotes.hpp"
#include "read/grid/cells.hpp"

namespace autoprep {
namespace {

// The share of rows that have the commonest width.
double share_of_even_rows(const RowBlock& rows) {
  std::vector<std::size_t> widths;
  for (const std::size_t row : filled_rows(rows)) widths.push_back(rows.width(row));
  return commonest(widths).second;
}

std::size_t count_wording_below_header(const RowBlock& rows) {
  std::size_t count = 0;
  for (std::size_t row = 1; row < rows.rows(); ++row) {
    for (std::size_t column = 0; column < rows.width(row); ++column)
      count += is_wording(rows.cell(row, column)) ? 1 : 0;
  }
  return count;
}

// What speaks against reading a file in a dialect. The counts are SIZE_MAX if a quote is not closed.
struct QuotingFaults {
  std::size_t misplaced_quotes = 0;
  std::size_t changes_of_width = 0;
  bool cuts_single_quotes = false;
  bool keeps_double_quotes = false;  // Around a cell.
};

QuotingFaults find_quoting_faults(const std::filesystem::path& file, const Dialect& dialect) {
  QuotingFaults faults;
  try {
    const auto blocks = open_delimited(file, dialect);
    std::size_t width = 0;
    while (const BlockJob job = blocks->next()) {
      const Block block = job();
      faults.misplaced_quotes += block.quirks.stray_quotes;
      faults.cuts_single_quotes |= cuts_single_quotes(block.rows);
      for (std::size_t row = 0; row < block.rows.rows(); ++row) {
        if (std::exchange(width, block.rows.width(row)) != block.rows.width(row)) ++faults.changes_of_width;
        for (std::size_t column = 0; column < width; ++column) {
          const std::string_view cell = block.rows.cell(row, column);
          faults.keeps_double_quotes |= cell.starts_with('"') && cell.ends_with('"');
        }
      }
    }
  } catch (const QuoteInDoubt&) {
    return {SIZE_MAX, SIZE_MAX};
  }
  return faults;
}

}  // namespace

bool uses_backslash_escapes(const std::string& text, Dialect dialect) {
  if (text.find(std::string{'\\', dialect.quote}) == std::string::npos) return false;
  const auto is_sound = [&](bool escapes) {
    dialect.backslash_escapes = escapes;
    return split_rows(text, dialect).quirks.stray_quotes == 0;
  };
  return !is_sound(false) && is_sound(true);
}

bool may_use_single_quotes(const std::string& text) {
  for (std::size_t at = text.find('\''); at != std::string::npos; at = text.find('\'', at + 1)) {
    if (at == 0 || (!is_letter(text[at - 1]) && !is_digit(text[at - 1]))) return true;
  }
  return false;
}

bool uses_single_quotes(const std::string& text, Dialect single, const Dialect& usual) {
  single.backslash_escapes = uses_backslash_escapes(text, single);
  const SplitText with = split_rows(text, single);
  const SplitText without = split_rows(text, usual);
  if (with.quoted_cells <= without.quoted_cells || with.loose_quotes * 4 > with.quoted_cells) return false;
  // The sample may end inside a cell, but not long before its end.
  if (with.unclosed_quote && with.rows.rows() * 2 < without.rows.rows()) return false;
  const double gain = share_of_even_rows(with.rows) - share_of_even_rows(without.rows);
  if (gain != 0) return gain > 0;
  // Where the rows are as even either way, a few cells in quotes are quotations.
  return with.quoted_cells > 1 && with.quoted_cells * 10 >= count_wording_below_header(with.rows) * 9;
}

std::optional<std::string> settle_quotes(const std::filesystem::path& file, Dialect& dialect, bool is_quote_set) {
  dialect.is_tentative = false;
  const QuotingFaults faults = find_quoting_faults(file, dialect);
  if (!dialect.backslash_escapes && faults.misplaced_quotes > 0) {
    Dialect escaped = dialect;
    escaped.backslash_escapes = true;
    if (find_quoting_faults(file, escaped).misplaced_quotes < faults.misplaced_quotes) dialect = escaped;
  }
  if (is_quote_set) return std::nullopt;
  if (faults.cuts_single_quotes && dialect.delimiter != '\'') {
    Dialect single = dialect;
    single.quote = '\'';
    const QuotingFaults left = find_quoting_faults(file, single);
    if (left.changes_of_width < faults.changes_of_width && !left.keeps_double_quotes) {
      dialect = single;
      return "single quotes were taken to enclose cells, since the rows are more even so. --quote overrules this.";
    }
  }
  TextStream stream(file, dialect);
  LineReader lines(stream);
  StrayQuoteRewriter strays(dialect);
  for (std::string row; !lines.line().empty(); row.clear()) strays.rewrite(lines, row);
  if (strays.count() == 0) return std::nullopt;
  dialect.stray_quotes = true;
  const std::string others = strays.count() > 1 ? " and " + counted(strays.count() - 1, "later line") : "";
  return "line " + std::to_string(strays.first_stray_line()) + others +
         ": a quote opens a cell but was read as text, since the rows are even without it. Remove it, or overrule this "
         "with --quote.";
}

}  // namespace autoprep
