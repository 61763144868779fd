#include "read/layout/body.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "base/progress.hpp"
#include "read/layout/footnotes.hpp"
#include "read/layout/proven_totals.hpp"
#include "read/layout/remarks.hpp"
#include "read/layout/totals.hpp"

namespace autoprep {
namespace {

// Short rows are padded to the table's width, so a small block can stand for very many cells.
constexpr std::size_t kFreeBlockCells = 16'000'000;

struct SiftedBlock {
  std::shared_ptr<DataRows> data;
  BodySummary summary;
};

// Decides which rows of a block are data.
class RowSieve {
 public:
  RowSieve(const Frame& frame, const Source& source, const BodyRules& rules)
      : frame_(frame),
        layout_(source.layout),
        discovers_(rules.discovers),
        notes_from_(rules.notes_from),
        first_row_(source.range ? source.range->cells.first_row : 0),
        has_table_below_(source.range && source.range->next_header),
        running_totals_(frame.columns),
        starts_data_(first_bytes_of_data(frame)) {}

  // Subtotals need the sums of all rows above them, so then the blocks must be sifted in order.
  bool is_serial() const { return layout_.subtotals; }

  SiftedBlock sift(Block block, std::size_t index, bool is_last) {
    SiftedBlock sifted{std::make_shared<DataRows>(DataRows{std::move(block), {}, index, is_last})};
    DataRows& data = *sifted.data;
    LeftOut& left_out = sifted.summary.left_out;
    keep_filled_rows(data, left_out);
    if (is_last) drop_footnotes(data, sifted.summary);
    if (is_serial()) {
      drop_totals(running_totals_, is_last, data, left_out);
    } else if (is_last || (discovers_ && index == 0)) {
      TotalFinder finder(frame_.columns);
      drop_totals(finder, is_last, data, left_out);
    }
    if (index == 0 && is_last) drop_proven_totals(data, left_out);
    if (data.kept.size() * frame_.columns.size() > kFreeBlockCells + data.block.rows.bytes()) {
      throw InputError("row " + std::to_string(data.block.first_row + data.kept.back() + 1) + ": the table has " +
                       counted(frame_.columns.size(), "column") + ", but its rows hold only a few cells, which is " +
                       "past the limit on padding. Remove the stray cells far to the right.");
    }
    check_widths(data, sifted.summary);
    return with_empty_values(std::move(sifted));
  }

 private:
  // A printed report starts each page with its titles, and then the header.
  bool repeats_title(const RowBlock& rows, std::size_t row) const {
    const auto is_title = [&](std::size_t at) { return std::ranges::count(frame_.titles, leading_cell(rows, at)) > 0; };
    if (frame_.titles.empty() || !is_title(row)) return false;
    const RowList below = filled_rows(rows, row + 1, frame_.titles.size());
    const auto after_titles = std::ranges::find_if_not(below, is_title);
    return after_titles != below.end() && repeats_header(frame_, rows, *after_titles);
  }

  // In a table of one column, "" is how a row with a missing value differs from a blank line.
  bool is_empty_value(const Block& block, std::uint32_t row) const {
    return frame_.columns.back() == 0 && block.first_row + row >= frame_.first_data_row &&
           block.rows.is_one_quoted_cell(row) && is_blank_row(block.rows, row);
  }

  // Added last, because the search for totals and notes takes filled rows only.
  SiftedBlock with_empty_values(SiftedBlock sifted) const {
    if (frame_.columns.back() > 0) return sifted;
    DataRows& data = *sifted.data;
    const auto filled = std::ssize(data.kept);
    for (std::uint32_t row = 0; row < data.block.rows.rows(); ++row) {
      if (is_empty_value(data.block, row)) data.kept.push_back(row);
    }
    std::ranges::inplace_merge(data.kept, data.kept.begin() + filled);
    sifted.summary.rows = data.kept.size();
    return sifted;
  }

  bool names_nothing(std::uint64_t header_row) const {
    return !layout_.header_levels.empty() && std::ranges::count(layout_.header_levels, header_row) == 0;
  }

  // In a single column, anything may be a value.
  bool drops(bool planned) const { return planned || (discovers_ && frame_.columns.size() > 1); }

  // One byte tells most records from blank rows, rules, comments, titles and headers.
  bool is_plainly_data(const RowBlock& rows, std::uint32_t row) const {
    const std::string_view first = rows.cell(row, 0);
    return !first.empty() && starts_data_[static_cast<unsigned char>(first.front())];
  }

  static std::array<bool, 256> first_bytes_of_data(const Frame& frame) {
    std::array<bool, 256> starts{};
    if (frame.columns.front() != 0 || !frame.titles.empty()) return starts;
    for (char byte = '0'; byte <= 'z'; ++byte)
      starts[static_cast<unsigned char>(byte)] = is_digit(byte) || is_letter(byte);
    for (std::size_t level = 0; level < frame.heading.rows(); ++level) {
      const std::string_view name = frame.heading.cell(level, 0);
      if (!name.empty()) starts[static_cast<unsigned char>(name.front())] = false;
    }
    return starts;
  }

  void keep_filled_rows(DataRows& data, LeftOut& left_out) const {
    const Block& block = data.block;
    data.kept.reserve(block.rows.rows());
    for (std::uint32_t row = 0; row < block.rows.rows(); ++row) {
      const std::uint64_t place = block.first_row + row;
      if (place < first_row_) continue;
      if (place >= frame_.first_data_row && is_plainly_data(block.rows, row)) {
        data.kept.push_back(row);
        continue;
      }
      if (is_blank_row(block.rows, row)) {
        if (!is_empty_value(block, row)) left_out.blank.add(block, row);
      } else if (place < frame_.first_data_row) {
        if (place < layout_.skip_rows) {
          left_out.titles.add(block, row, true);
        } else if (names_nothing(place - layout_.skip_rows)) {
          left_out.describing_headers.add(block, row, true);
        }
      } else if (drops(layout_.rule_lines) && is_rule_line(block.rows, row)) {
        left_out.rule_lines.add(block, row);
      } else if (drops(layout_.comment_lines) && is_comment_line(block.rows, row)) {
        left_out.comment_lines.add(block, row, true);
      } else if (repeats_header(frame_, block.rows, row) || repeats_title(block.rows, row)) {
        left_out.repeated_headers.add(block, row);
      } else {
        data.kept.push_back(row);
      }
    }
  }

  std::size_t start_of_notes(const DataRows& data) const {
    const RowBlock& rows = data.block.rows;
    if (discovers_) {
      const auto is_data = [&](std::uint32_t row) { return !notes_from_ || data.block.first_row + row < *notes_from_; };
      return std::ranges::partition_point(data.kept, is_data) - data.kept.begin();
    }
    if (!layout_.footnotes) return data.kept.size();
    return layout_.first_note ? find_planned_notes(rows, data.kept, *layout_.first_note)
                              : find_footnotes(rows, data.kept);
  }

  void drop_footnotes(DataRows& data, BodySummary& summary) const {
    const std::size_t start = start_of_notes(data);
    const bool any = start < data.kept.size();
    LeftOut& left_out = summary.left_out;
    RowTally& tally = !any ? left_out.kept_footnotes : has_table_below_ ? left_out.between_tables : left_out.footnotes;
    for (std::size_t nth = any ? start : find_footnotes(data.block.rows, data.kept); nth < data.kept.size(); ++nth) {
      tally.add(data.block, data.kept[nth], true);
    }
    if (any)
      summary.first_note = {row_look(data.block.rows, data.kept[start]),
                            static_cast<std::uint32_t>(data.kept.size() - start)};
    data.kept.resize(start);
  }

  // Only where the block is the whole table. A plan that expects none reports them, and keeps them.
  void drop_proven_totals(DataRows& data, LeftOut& left_out) const {
    const auto has_sum_formula = [&](std::uint32_t row) { return frame_.looks && frame_.looks->of(row).sums; };
    ProvenTotals proven = prove_totals(data.block.rows, data.kept, frame_.columns, has_sum_formula);
    const bool dropped = drops(layout_.proven_totals);
    if (!dropped) {
      proven.doubtful.insert(proven.doubtful.end(), proven.totals.begin(), proven.totals.end());
      std::ranges::sort(proven.doubtful);
      proven.totals.clear();
    }
    for (const std::uint32_t row : proven.totals) left_out.proven_totals.add(data.block, row, true);
    for (const std::uint32_t row : proven.doubtful) left_out.kept_sums.add(data.block, row, true);
    std::erase_if(data.kept, [&](std::uint32_t row) { return std::ranges::binary_search(proven.totals, row); });
  }

  void drop_totals(TotalFinder& finder, bool is_last, DataRows& data, LeftOut& left_out) const {
    const std::vector<RowVerdict> verdicts = finder.judge(data.block.rows, data.kept, is_last);
    const bool expects_total =
        discovers_ ? std::ranges::count(verdicts, RowVerdict::closing_total) > 0 : layout_.total_row;
    RowList kept;
    for (std::size_t nth = 0; nth < verdicts.size(); ++nth) {
      const RowVerdict verdict = verdicts[nth];
      // Where the plan expects a total, its label is proof enough.
      const bool goes = verdict == RowVerdict::doubtful   ? expects_total
                        : verdict == RowVerdict::subtotal ? layout_.subtotals || discovers_
                                                          : verdict == RowVerdict::closing_total && expects_total;
      if (!goes) kept.push_back(data.kept[nth]);
      if (verdict == RowVerdict::data) continue;
      RowTally& dropped = verdict == RowVerdict::subtotal ? left_out.subtotals : left_out.totals;
      (goes ? dropped : left_out.kept_totals).add(data.block, data.kept[nth], true);
    }
    data.kept = std::move(kept);
  }

  void check_widths(const DataRows& data, BodySummary& summary) const {
    const RowBlock& rows = data.block.rows;
    const std::size_t width = frame_.columns.back() + 1;
    const std::size_t header_width = frame_.heading.rows() == 0 ? width : frame_.heading.width(0);
    for (const std::uint32_t row : data.kept) {
      if (rows.width(row) == width && width == header_width && frame_.gaps.empty()) continue;
      summary.is_even = false;
      if (rows.width(row) < std::min(width, header_width)) summary.short_rows.add(data.block, row);
      const std::vector<std::uint32_t> filled = filled_columns(rows, row);
      if (filled.back() >= header_width) summary.long_rows.add(data.block, row);
      bool strays = false;
      for (const std::uint32_t column : filled) {
        if (column < width && !std::ranges::binary_search(frame_.gaps, column)) continue;
        summary.stray_columns.insert(column);
        strays = true;
      }
      if (strays) summary.stray_rows.add(data.block, row);
    }
    summary.rows = data.kept.size();
    summary.quirks = data.block.quirks;
    summary.ends_short = !data.kept.empty() && data.kept.back() + 1 == rows.rows() &&
                         rows.width(data.kept.back()) < std::min(width, header_width);
  }

  const Frame& frame_;
  const Layout& layout_;
  bool discovers_;
  std::optional<std::uint32_t> notes_from_;
  std::uint32_t first_row_;
  bool has_table_below_;
  TotalFinder running_totals_;
  std::array<bool, 256> starts_data_;
};

void add_summary(BodySummary& summary, const BodySummary& later) {
  summary.rows += later.rows;
  summary.left_out.add(later.left_out);
  summary.quirks.add(later.quirks);
  summary.short_rows.add(later.short_rows);
  summary.long_rows.add(later.long_rows);
  summary.stray_rows.add(later.stray_rows);
  summary.stray_columns.insert(later.stray_columns.begin(), later.stray_columns.end());
  summary.is_even &= later.is_even;
  summary.ends_short = later.ends_short;
  summary.first_note = later.first_note;
  ++summary.blocks;
}

std::string progress_state(const Grid& grid, std::size_t blocks) {
  const std::optional<double> share = grid.share_read();
  return share ? std::to_string(static_cast<int>(*share * 100)) + "%" : "about " + with_commas(blocks) + " MB";
}

}  // namespace

BodySummary scan_body(Grid& grid, const Frame& frame, const Source& source, const BodyRules& rules,
                      const std::string& label, const RowsHandler& on_rows) {
  RowSieve sieve(frame, source, rules);
  BodySummary summary;
  Progress progress(label);
  std::size_t taken = 0;
  const auto deliver = [&](SiftedBlock sifted) -> SerialTask {
    return [&summary, own = std::move(sifted.summary), finish = on_rows(sifted.data)] {
      add_summary(summary, own);
      if (finish) finish();
    };
  };
  const auto next = [&]() -> ParallelTask {
    BlockJob job = grid.take();
    if (!job) return {};
    const bool is_last = !grid.has_blocks(1);
    const std::size_t index = taken++;
    progress.update(progress_state(grid, taken));
    if (sieve.is_serial()) return [&, sifted = sieve.sift(job(), index, is_last)] { return deliver(sifted); };
    return [&, make = std::move(job), index, is_last] { return deliver(sieve.sift(make(), index, is_last)); };
  };
  // A small table doesn't pay for a pipeline.
  if (grid.has_blocks(3)) {
    ordered_pipeline(next);
  } else {
    next()()();
  }
  return summary;
}

std::vector<std::string> ragged_warnings(const BodySummary& body) {
  std::vector<std::string> warnings;
  if (body.long_rows.count() > 0) {
    warnings.push_back(body.long_rows.places() +
                       ": more cells than the header has; they are kept in unnamed columns. If a value holds the "
                       "delimiter, put it in quotes.");
  }
  if (body.short_rows.count() == 1 && body.ends_short && body.quirks.open_end) {
    warnings.push_back(
        body.short_rows.places() +
        ": the last row lacks cells and a line end, so the file may be truncated. If so, copy it again.");
  } else if (body.short_rows.count() > 0) {
    warnings.push_back(body.short_rows.places() + ": fewer cells than the header has; the last ones count as missing.");
  }
  return warnings;
}

}  // namespace autoprep
