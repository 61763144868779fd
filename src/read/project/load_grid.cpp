// Finds the tables of one grid, and reads each.

#include <algorithm>
#include <array>
#include <atomic>
#include <optional>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/formats/open_grid.hpp"
#include "read/io/file_names.hpp"
#include "read/layout/body.hpp"
#include "read/layout/find_tables.hpp"
#include "read/layout/marks.hpp"
#include "read/layout/proven_totals.hpp"
#include "read/project/load.hpp"
#include "read/project/sample.hpp"
#include "read/project/short_header.hpp"
#include "read/project/sketch.hpp"

namespace autoprep {
namespace {

// Other readers strip the blanks around a header's cells, and leave all other white space in the names.
bool has_plain_spacing(const RowBlock& header) {
  for (std::size_t column = 0; column < header.width(0); ++column) {
    std::string_view cell = header.cell(0, column);
    while (cell.starts_with(' ')) cell.remove_prefix(1);
    while (cell.ends_with(' ')) cell.remove_suffix(1);
    if (cell != collapse_space(cell)) return false;
  }
  return true;
}

// About 8 MB of text. A table of more blocks is sampled.
constexpr std::size_t kWholeBlocks = 32;

template <typename Item>
void append_all(std::vector<Item>& to, const std::vector<Item>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

// Reads one table whose header is known, and records in its source what there is to leave out.
class TableLoader {
 public:
  TableLoader(const FoundFile& file, const ReadOverrides& overrides, Source source, const BodyRules& rules)
      : file_(file), overrides_(overrides), source_(std::move(source)), rules_(rules) {}

  // Gives nothing if there is no column. `grid` is the source's, and `watch` sees the blocks of the first pass.
  std::optional<LoadedTable> load(Grid grid, RowsHandler watch = {}) {
    for (;; grid = open_grid(file_.path, source_), watch = {}) {
      if (holds_all_) grid.hold_all();
      const Frame frame = make_frame(grid, source_.layout);
      if (frame.columns.empty()) return std::nullopt;
      if (auto table = scan(grid, frame, watch)) return table;
    }
  }

  std::vector<std::string> warnings;

 private:
  // Gives nothing if the rows called for another layout, and so for another pass.
  std::optional<LoadedTable> scan(Grid& grid, const Frame& frame, const RowsHandler& watch) {
    const bool is_long = grid.has_blocks(kWholeBlocks + 1);
    RowSample sample(frame, !is_long);
    std::optional<KeySketcher> sketcher;
    if (is_long) sketcher.emplace(grid.head(), frame, format_options(source_, overrides_));
    std::atomic<bool> may_have_total = false;
    const auto on_rows = [&](const std::shared_ptr<const DataRows>& data) -> SerialTask {
      if (rules_.discovers && (data->index == 0) != data->is_last && !data->kept.empty() &&
          outweighs(data->block.rows, data->is_last ? data->kept.back() : data->kept.front(), data->kept)) {
        may_have_total = true;
      }
      return [tasks = std::array{sample.take(data), sketcher ? sketcher->take(*data) : SerialTask(),
                                 watch ? watch(data) : SerialTask()}] {
        for (const SerialTask& task : tasks) {
          if (task) task();
        }
      };
    };
    const BodySummary body = scan_body(grid, frame, source_, rules_, "Reading " + source_.path, on_rows);
    // A proof needs all the rows at once.
    holds_all_ |= may_have_total && !is_long;
    if (widen_layout(frame, body) || (may_have_total && !is_long)) return std::nullopt;
    LoadedTable loaded;
    loaded.table.columns = sample.raw_columns();
    if (record_left_out(frame, body, loaded.table.columns) || shorten_header(loaded.table.columns)) return std::nullopt;
    if (may_have_total)
      warnings.emplace_back(
          "its first or last row may be a total, which can't be proven in so long a table. If it is one, remove it.");
    record_findings(frame, body);

    loaded.undecided = make_plain(loaded.table.columns, source_, overrides_);
    if (sketcher) sketcher->attach(loaded.table.columns);
    if (loaded.table.rows() < body.rows) loaded.table.sampled_from = body.rows;
    loaded.source = source_;
    return loaded;
  }

  // True if the pass that was just made doesn't hold for the new layout.
  bool widen_layout(const Frame& frame, const BodySummary& body) {
    Layout& layout = source_.layout;
    layout.unnamed_columns = frame.unnamed;
    layout.unnamed_columns.insert(layout.unnamed_columns.end(), body.stray_columns.begin(), body.stray_columns.end());
    const bool found_subtotals = !layout.subtotals && body.left_out.subtotals.count() > 0;
    layout.subtotals |= found_subtotals;
    return !body.stray_columns.empty() || (found_subtotals && body.blocks > 1);
  }

  // Likewise. A note or a total may have cells in columns that the table lacks.
  bool record_left_out(const Frame& frame, const BodySummary& body, const std::vector<Column>& columns) {
    Layout& layout = source_.layout;
    const LeftOut& left_out = body.left_out;
    const bool is_first_time = layout.blank_columns.empty();
    for (std::size_t at = 0; at < columns.size() && is_first_time; ++at) {
      const bool is_empty = columns[at].dictionary().size() == 1 && columns[at].size() == body.rows;
      if (is_empty && std::erase(layout.unnamed_columns, frame.columns[at]) > 0)
        layout.blank_columns.push_back(frame.columns[at]);
    }
    if (is_first_time && !layout.blank_columns.empty()) return true;
    layout.total_row = left_out.totals.count() > 0;
    layout.footnotes = body.first_note.has_value();
    layout.first_note = body.first_note;
    layout.proven_totals = left_out.proven_totals.count() > 0;
    layout.rule_lines = left_out.rule_lines.count() > 0;
    layout.comment_lines = left_out.comment_lines.count() > 0;
    return false;
  }

  // Likewise. A last row of the header that fits the columns' types is a record, now as when the plan is run.
  bool shorten_header(std::vector<Column> columns) {
    if (!has_describing_rows(source_.layout)) return false;
    Source noted = source_;
    make_plain(columns, noted, overrides_);
    const std::uint32_t rows =
        header_rows_above_records(open_grid(file_.path, source_), source_.layout, Table{{}, columns}.specs());
    return std::exchange(source_.layout.header_rows, rows) != rows;
  }

  void record_findings(const Frame& frame, const BodySummary& body) {
    const Layout& layout = source_.layout;
    if (layout.header_rows == 0 && !overrides_.header_row) {
      source_.notes.push_back("No header was found, since the first row looks like data; --header-row " +
                              std::to_string(layout.skip_rows + 1) + " makes it the header.");
    } else if (layout.header_levels.size() > 1) {
      source_.notes.push_back("The header's " + counted(layout.header_levels.size(), "row") + ", from row " +
                              std::to_string(layout.skip_rows + 1) + ", were joined; --header-row takes one alone.");
    }
    if (!frame.gaps.empty()) source_.notes.push_back("Left out " + counted(frame.gaps.size(), "blank column") + ".");
    const std::size_t dropped = body.left_out.blank.count() + body.left_out.repeated_headers.count();
    if (rules_.discovers || dropped > 0) append_all(source_.notes, body.left_out.notes());
    if (const RowTally& sums = body.left_out.kept_sums; sums.count() > 0 && rules_.discovers) {
      warnings.push_back(part_prefix(source_) + sums.places() +
                         ": kept as data, but the numbers add up those of other rows. Leave such rows out of a sum.");
    }
    if (!source_.is_delimited()) {
      source_.plain_body = !source_.sheet.empty() && !frame.has_merged_rows;
      return;
    }
    if (!source_.range) append_all(warnings, ragged_warnings(body));
    const bool is_strict = source_.dialect.has_standard_cells() && body.quirks.is_strict() && body.is_even &&
                           body.left_out.repeated_headers.count() == 0 &&
                           layout == Layout{.skip_rows = layout.skip_rows} && !source_.range &&
                           frame.heading.width(0) == frame.columns.size() && has_plain_spacing(frame.heading);
    source_.regular = is_strict && source_.dialect.is_standard() && dropped == 0 && layout.skip_rows == 0;
    source_.plain_body = is_strict && !source_.regular;
  }

  const FoundFile& file_;
  const ReadOverrides& overrides_;
  Source source_;
  BodyRules rules_;
  bool holds_all_ = false;
};

class GridLoader {
 public:
  GridLoader(const FoundFile& file, const ReadOverrides& overrides, const Source& source,
             std::vector<std::string>& warnings)
      : file_(file), overrides_(overrides), source_(source), warnings_(warnings) {}

  std::vector<LoadedTable> load_known() {
    TableLoader loader(file_, overrides_, source_, {});
    keep(loader.load(open_grid(file_.path, source_)), loader);
    return std::move(tables_);
  }

  std::vector<LoadedTable> search(std::uint32_t first_row) {
    if (const auto given = overrides_.header_row) {
      given_ = {.skip_rows = *given > 0 ? *given - 1 : first_row, .header_rows = *given > 0 ? 1U : 0U};
    }
    Source whole = source_;
    whole.layout = given_.value_or(Layout());
    Grid grid = open_grid(file_.path, whole);
    if (file_.format->parts == FileFormat::Parts::sheets && holds_only_notes(grid.head(), source_.sheet)) return {};
    if (given_ && given_->skip_rows >= grid.head().rows() && grid.head().rows() > 0) {
      throw InputError("the header is set to row " + std::to_string(given_->skip_rows + 1) + ", but there are only " +
                       counted(grid.head().rows(), "row") + ". Correct --header-row.");
    }
    if (!grid.has_blocks(3)) grid.hold_all();
    const bool is_held = !grid.has_blocks(2);
    Excerpt excerpt{.merged = grid.merged(), .looks = grid.looks()};
    const BlockPlace head{0, true, is_held};
    excerpt.append(excerpt_of(grid.head(), head, first_row), head);
    std::vector<FoundTable> found = tables_in(excerpt);
    if (is_held && found.size() == 1) {
      load_found(found.front(), std::move(grid));
      return std::move(tables_);
    }
    if (!is_held) {
      // Most long files are one table with nothing below it, and are done after this one pass.
      const FoundTable assumed{found.front().range ? Layout() : found.front().layout};
      excerpt = {.merged = grid.merged(), .looks = grid.looks()};
      TableLoader loader(file_, overrides_, source_of(assumed), {.discovers = true});
      auto table = loader.load(std::move(grid), excerpt_taker(excerpt, first_row));
      found = tables_in(excerpt);
      if (found == std::vector{assumed}) {
        keep(std::move(table), loader);
        return std::move(tables_);
      }
    }
    for (FoundTable& table : found) {
      if (table.range) count_look_alikes(open_grid(file_.path, source_), table.title, *table.range);
      load_found(table, open_grid(file_.path, source_of(table)));
    }
    if (tables_.size() > 1) name_after_titles();
    return std::move(tables_);
  }

 private:
  static RowsHandler excerpt_taker(Excerpt& excerpt, std::uint32_t first_row) {
    return [&excerpt, first_row](const std::shared_ptr<const DataRows>& data) -> SerialTask {
      const BlockPlace place{data->block.first_row, data->index == 0, data->is_last};
      if (!place.is_first && !place.is_last && data->kept.size() == data->block.rows.rows()) return {};
      return [&excerpt, place, own = excerpt_of(data->block.rows, place, first_row)] { excerpt.append(own, place); };
    };
  }

  std::vector<FoundTable> tables_in(const Excerpt& excerpt) const {
    return given_ ? std::vector{table_under(*given_, excerpt)} : find_tables(excerpt);
  }

  Source source_of(const FoundTable& table) const {
    Source source = source_;
    source.layout = table.layout;
    source.range = table.range;
    return source;
  }

  void load_found(const FoundTable& found, Grid grid) {
    TableLoader loader(file_, overrides_, source_of(found), {true, found.notes_from});
    auto table = loader.load(std::move(grid));
    if (table) table->title = found.title;
    keep(std::move(table), loader);
  }

  void keep(std::optional<LoadedTable> table, const TableLoader& loader) {
    append_all(warnings_, loader.warnings);
    if (table) tables_.push_back(std::move(*table));
  }

  // A table without a title of its own goes by its sheet or file, and its number there.
  void name_after_titles() {
    const std::string grid = source_.sheet.empty() ? without_extension(file_.path.filename()).string() : source_.sheet;
    std::multiset<std::string> titles;
    for (const LoadedTable& table : tables_) titles.insert(fold_case(table.title));
    for (std::size_t nth = 0; nth < tables_.size(); ++nth) {
      std::string& title = tables_[nth].title;
      if (title.empty() || titles.count(fold_case(title)) > 1)
        title = (title.empty() ? grid : title) + " " + std::to_string(nth + 1);
    }
  }

  const FoundFile& file_;
  const ReadOverrides& overrides_;
  const Source& source_;
  std::vector<std::string>& warnings_;
  std::optional<Layout> given_;  // By --header-row.
  std::vector<LoadedTable> tables_;
};

}  // namespace

std::vector<LoadedTable> load_grid(const FoundFile& file, const ReadOverrides& overrides, const Source& source,
                                   std::optional<std::uint32_t> first_row, std::vector<std::string>& warnings) {
  GridLoader loader(file, overrides, source, warnings);
  return first_row ? loader.search(*first_row) : loader.load_known();
}

}  // namespace autoprep
