#include "read/project/load.hpp"

#include <algorithm>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/formats/open_grid.hpp"
#include "read/layout/body.hpp"
#include "read/layout/header.hpp"
#include "read/project/load_text.hpp"
#include "read/project/sample.hpp"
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

// Reads the table in one grid.
class TableLoader {
 public:
  TableLoader(const FoundFile& file, const ReadOverrides& overrides, Source source, std::vector<std::string>& warnings)
      : file_(file), overrides_(overrides), source_(std::move(source)), warnings_(warnings) {}

  // With `first_row`, the header is searched for from there on; without, it is known to be the first row and all
  // others to be data. Gives nothing if the grid holds no table.
  std::optional<LoadedTable> load(std::optional<std::uint32_t> first_row) {
    Layout& layout = source_.layout;
    const std::optional<std::uint32_t> given = first_row ? overrides_.header_row : std::nullopt;
    if (given) layout = {.skip_rows = *given > 0 ? *given - 1 : *first_row, .header_rows = *given > 0 ? 1U : 0U};
    Grid grid = open_grid(file_.path, source_);
    const bool is_sheet = file_.format->parts == FileFormat::Parts::sheets && first_row;
    if (is_sheet && holds_only_notes(grid.head())) return std::nullopt;
    if (given && layout.skip_rows >= grid.head().rows() && grid.head().rows() > 0) {
      throw InputError("the header is set to row " + std::to_string(*given) + ", but there are only " +
                       counted(grid.head().rows(), "row") + ". Correct --header-row.");
    }
    if (first_row && !given) layout = find_header(grid.head(), grid.merged(), *first_row);
    mode_ = first_row ? BodyMode::discover : BodyMode::repeat;
    layout.total_row = layout.footnotes = first_row.has_value();
    for (;;) {
      const Frame frame = make_frame(grid, layout);
      if (frame.columns.empty()) return std::nullopt;
      if (auto table = scan(grid, frame)) return table;
      grid = open_grid(file_.path, source_);
    }
  }

 private:
  // Gives nothing if rows further down called for another layout, and so for another pass.
  std::optional<LoadedTable> scan(Grid& grid, const Frame& frame) {
    const bool is_long = grid.has_blocks(kWholeBlocks + 1);
    RowSample sample(frame, !is_long);
    std::optional<KeySketcher> sketcher;
    if (is_long) sketcher.emplace(grid.head(), frame, format_options(source_, overrides_));
    const auto on_rows = [&](const std::shared_ptr<const DataRows>& data) -> SerialTask {
      return [held = sample.take(data), sketched = sketcher ? sketcher->take(*data) : SerialTask()] {
        if (held) held();
        if (sketched) sketched();
      };
    };
    const BodySummary body = scan_body(grid, frame, source_.layout, mode_, "Reading " + source_.path, on_rows);
    if (widen_layout(frame, body)) return std::nullopt;
    record_findings(frame, body);

    LoadedTable loaded;
    loaded.table.columns = sample.raw_columns();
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

  void record_findings(const Frame& frame, const BodySummary& body) {
    Layout& layout = source_.layout;
    layout.total_row = body.left_out.totals.count() > 0;
    layout.footnotes = body.left_out.footnotes.count() > 0;
    if (layout.header_rows == 0 && !overrides_.header_row) {
      source_.notes.push_back("No header was found, since the first row looks like data; --header-row " +
                              std::to_string(layout.skip_rows + 1) + " makes it the header.");
    } else if (layout.header_rows > 1) {
      source_.notes.push_back("The header's " + counted(layout.header_rows, "row") + ", from row " +
                              std::to_string(layout.skip_rows + 1) + ", were joined; --header-row takes one alone.");
    }
    if (!frame.gaps.empty()) source_.notes.push_back("Left out " + counted(frame.gaps.size(), "blank column") + ".");
    if (mode_ == BodyMode::discover || body.left_out.blank.count() + body.left_out.repeated_headers.count() > 0) {
      append_all(source_.notes, body.left_out.notes());
    }
    if (!source_.is_delimited()) return;
    append_all(warnings_, ragged_warnings(body));
    const std::size_t dropped = body.left_out.blank.count() + body.left_out.repeated_headers.count();
    source_.regular = source_.dialect.is_standard() && body.quirks.is_strict() && body.is_even && dropped == 0 &&
                      layout == Layout{} && frame.heading.width(0) == frame.columns.size() &&
                      has_plain_spacing(frame.heading);
  }

  const FoundFile& file_;
  const ReadOverrides& overrides_;
  Source source_;
  std::vector<std::string>& warnings_;
  BodyMode mode_ = BodyMode::discover;
};

LoadedFile load_parts(const FoundFile& file, const ReadOverrides& overrides, const ReadOptions& options) {
  const FileParts listed = file.format->list(file.path);
  LoadedFile loaded{.warnings = listed.notes};
  for (const Part& part : listed.parts) {
    if (!is_part_chosen(file, part, options)) continue;
    const Source source{.path = file.relative,
                        .format = std::string(file.format->name),
                        .gzipped = file.gzipped,
                        .sheet = part.sheet,
                        .table = part.table,
                        .notes = part.notes};
    try {
      TableLoader loader(file, overrides, source, loaded.warnings);
      if (auto table = loader.load(part.has_header ? std::nullopt : std::optional<std::uint32_t>(0))) {
        table->declared_keys = part.declared_keys;
        loaded.tables.push_back(std::move(*table));
      } else {
        loaded.warnings.push_back(part_prefix(source) + "skipped, since it is empty or holds only notes.");
      }
    } catch (const InputError& error) {
      throw InputError(part_prefix(source) + error.what());
    }
  }
  return loaded;
}

}  // namespace

std::vector<LoadedTable> load_grid(const FoundFile& file, const ReadOverrides& overrides, const Source& source,
                                   std::optional<std::uint32_t> first_row, std::vector<std::string>& warnings) {
  auto table = TableLoader(file, overrides, source, warnings).load(first_row);
  return table ? std::vector{std::move(*table)} : std::vector<LoadedTable>();
}

LoadedFile load_file(const FoundFile& file, const ReadOptions& options) {
  const ReadOverrides overrides = overrides_for(file.relative, options);
  // Only text has a dialect to detect first.
  return file.format->name == kDelimited ? load_delimited(file, overrides) : load_parts(file, overrides, options);
}

std::string part_prefix(const Source& source) {
  if (!source.table.empty()) return "table " + in_quotes(source.table) + ": ";
  return source.sheet.empty() ? "" : "sheet " + in_quotes(source.sheet) + ": ";
}

}  // namespace autoprep
