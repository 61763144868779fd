#include "read/project/stream.hpp"

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/sniff.hpp"
#include "read/formats/open_grid.hpp"
#include "read/layout/body.hpp"
#include "read/layout/marks.hpp"
#include "read/project/load.hpp"
#include "read/project/odd_cells.hpp"
#include "read/project/short_header.hpp"
#include "read/project/value_formats.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

using PlannedFormats = std::unordered_map<std::string, const ValueFormat*>;

std::filesystem::path path_in_project(const std::filesystem::path& root, const std::string& path) {
  const std::filesystem::path relative(path);
  if (relative.is_absolute() || std::ranges::count(relative, "..") > 0 || path.find('\0') != std::string::npos) {
    throw InputError("the path leads out of the project. Make it relative to the project's folder, without \"..\".");
  }
  return root / relative;
}

// Exports gain and lose title lines. If the planned row has none of the planned names, they are looked for nearby.
void follow_moved_header(const Grid& grid, const PlannedFormats& planned, Layout& layout,
                         std::vector<std::string>& notes) {
  constexpr std::uint32_t kFurthestMove = 50;
  const auto names_found = [&](const Layout& tried) {
    return static_cast<std::size_t>(
        std::ranges::count_if(header_cells(grid.head(), grid.merged(), tried),
                              [&](const std::string& cell) { return planned.contains(collapse_space(cell)); }));
  };
  const std::size_t named = planned.size() - std::min(planned.size(), layout.unnamed_columns.size());
  if (layout.header_rows == 0 || named == 0 || names_found(layout) * 2 > named) return;
  Layout tried = layout;
  const std::size_t end = std::min(grid.head().rows(), std::size_t{layout.skip_rows} + kFurthestMove);
  for (tried.skip_rows = 0; tried.skip_rows < end; ++tried.skip_rows) {
    if (names_found(tried) * 2 <= named) continue;
    notes.push_back("The header is now in row " + std::to_string(tried.skip_rows + 1) + ", not " +
                    std::to_string(layout.skip_rows + 1) + ".");
    layout = tried;
    return;
  }
}

// An export may come without its rows of wording and ids. Records then stand where those stood, and must not be lost.
void follow_shortened_header(const Grid& grid, const std::vector<ColumnSpec>& planned, Layout& layout,
                             std::vector<std::string>& notes) {
  const std::uint32_t before = std::exchange(layout.header_rows, header_rows_above_records(grid, layout, planned));
  if (layout.header_rows < before) {
    notes.push_back("The header now has " + counted(layout.header_rows, "row") + ", not " + std::to_string(before) +
                    ".");
  }
}

std::vector<ColumnSpec> current_columns(const RowBlock& head, const Frame& frame, const Source& source,
                                        const PlannedFormats& planned, std::vector<std::string>& notes) {
  // A new column is likely to be spelled as the old ones are.
  FormatOptions options = format_options(source, {});
  options.withheld_marks = std::ranges::any_of(planned, [](const auto& column) {
    return is_numeric(column.second->type) && !std::ranges::all_of(column.second->missing, spells_missing);
  });
  for (const std::string& name : frame.names) {
    const auto found = planned.find(name);
    if (found != planned.end() && found->second->type == ValueType::number)
      options.likely_decimal = found->second->decimal;
  }
  RowList rows = filled_rows(head, frame.first_data_row);
  std::erase_if(rows, [&](std::uint32_t row) { return repeats_header(frame, head, row); });
  std::vector<ColumnSpec> columns;
  std::vector<ColumnSpec> added;
  for (std::size_t at = 0; at < frame.columns.size(); ++at) {
    const auto found = planned.find(frame.names[at]);
    if (found != planned.end()) {
      columns.push_back({frame.names[at], *found->second});
    } else {
      columns.push_back({frame.names[at], source_format(raw_column(head, rows, frame.columns[at]), source, options)});
      added.push_back(columns.back());
    }
  }
  std::ranges::move(ambiguity_notes(added), std::back_inserter(notes));
  return columns;
}

// Adds the planned columns of flags whose numbers are there today, and returns where in the grid those are.
std::vector<std::uint32_t> add_flag_specs(const Frame& frame, const std::vector<ColumnSpec>& planned,
                                          std::vector<ColumnSpec>& columns) {
  std::vector<std::uint32_t> flagged;
  for (const ColumnSpec& flags : planned) {
    const auto numbers = flags.flags_of.empty() ? frame.names.end() : std::ranges::find(frame.names, flags.flags_of);
    if (numbers == frame.names.end()) continue;
    if (std::ranges::count(frame.names, flags.name) > 0) {
      throw InputError("it now has a column " + in_quotes(flags.name) +
                       ", which the plan makes from flags. Predict again.");
    }
    flagged.push_back(frame.columns[numbers - frame.names.begin()]);
    columns.push_back(flags);
  }
  return flagged;
}

// Every cell gets its own entry in the dictionary: looking for equal ones would cost more than it saves.
Column plain_batch_column(const DataRows& data, std::uint32_t column, const ColumnSpec& spec, std::uint64_t& misfits) {
  // But days repeat, and are slow to read.
  if (spec.format.type == ValueType::date && !spec.format.plain) {
    Column dates = respell(raw_column(data.block.rows, data.kept, column), spec.format, &misfits);
    dates.spec = spec;
    return dates;
  }
  auto dictionary = std::make_shared<Dictionary>();
  std::vector<Code> codes;
  codes.reserve(data.kept.size());
  std::string scratch;
  for (const std::uint32_t row : data.kept) {
    const std::string_view cell = data.block.rows.cell(row, column);
    const std::optional<std::string_view> plain = plain_value(cell, spec.format, scratch);
    if (!plain) ++misfits;
    const std::string_view text = plain.value_or(cell);
    codes.push_back(text.empty() ? kMissing : dictionary->add(text));
  }
  return {spec, std::move(dictionary), std::move(codes)};
}

void note_changes(const Layout& planned, const Layout& today, const BodySummary& body, ReadingChanges& changes) {
  const LeftOut& left_out = body.left_out;
  changes.header_moved = today.skip_rows != planned.skip_rows;
  changes.header_shortened = today.header_rows != planned.header_rows;
  changes.blank_rows = left_out.blank.count() > 0;
  changes.repeated_headers = left_out.repeated_headers.count() > 0;
  changes.uneven_rows = !body.is_even;
  changes.total_gone = planned.total_row && left_out.totals.count() == 0;
  const auto opening = [](const std::optional<FirstNote>& note) {
    return note ? replace_all(note->text, " ", "").substr(0, FirstNote::kTellingLetters) : "";
  };
  const bool are_other_notes = planned.first_note && opening(planned.first_note) != opening(body.first_note);
  changes.notes_gone = planned.footnotes && (left_out.footnotes.count() == 0 || are_other_notes);
}

StreamSummary stream_source(const std::filesystem::path& file, const std::string& name, Source source,
                            const std::vector<ColumnSpec>& columns, const std::function<SerialTask(Table)>& on_batch) {
  PlannedFormats planned;
  for (const ColumnSpec& column : columns) {
    if (column.flags_of.empty()) planned.emplace(column.name, &column.format);
  }
  StreamSummary summary;
  const bool is_text = source.is_delimited();
  if (const std::string now = is_text ? current_encoding(file, source.dialect) : "";
      is_text && now != source.dialect.encoding) {
    summary.notes.push_back("The text was read as " + now + ", since it is no longer " + source.dialect.encoding + ".");
    source.dialect.encoding = summary.changes.encoding = now;
  }
  if (source.range) {
    Source whole = source;
    whole.range.reset();
    whole.layout = {};
    follow_marks(open_grid(file, whole), source);
  }
  Grid grid = open_grid(file, source);
  if (source.layout.proven_totals) grid.hold_all();
  const Layout as_planned = source.layout;
  follow_moved_header(grid, planned, source.layout, summary.notes);
  follow_shortened_header(grid, columns, source.layout, summary.notes);
  const Frame frame = make_frame(grid, source.layout);
  if (frame.columns.empty()) throw InputError("is empty. Export the table again.");
  if (const auto note = source.range ? check_title(*source.range, frame.titles) : std::nullopt)
    summary.notes.push_back(*note);
  summary.columns = current_columns(grid.head(), frame, source, planned, summary.notes);
  const std::vector<std::uint32_t> flagged = add_flag_specs(frame, columns, summary.columns);
  summary.misfits.resize(summary.columns.size());

  const auto on_rows = [&](const std::shared_ptr<const DataRows>& data) -> SerialTask {
    Table batch{name};
    std::vector<std::uint64_t> misfits(summary.columns.size());
    for (std::size_t at = 0; at < frame.columns.size(); ++at) {
      batch.columns.push_back(plain_batch_column(*data, frame.columns[at], summary.columns[at], misfits[at]));
    }
    for (const std::uint32_t column : flagged) {
      batch.columns.push_back(
          flags_column(raw_column(data->block.rows, data->kept, column), summary.columns[batch.columns.size()]));
    }
    return [&summary, own = std::move(misfits), task = on_batch(std::move(batch))] {
      std::ranges::transform(summary.misfits, own, summary.misfits.begin(), std::plus{});
      if (task) task();
    };
  };
  const BodySummary body = scan_body(grid, frame, source, {}, "Reading " + source.path, on_rows);
  if (body.stray_rows.count() > 0) {
    throw InputError(body.stray_rows.places() + ": a value lies outside the table's columns. Put values that hold " +
                     "the delimiter in quotes, or predict again to take the column in.");
  }
  summary.rows = body.rows;
  summary.changes.merged_rows = frame.has_merged_rows;
  note_changes(as_planned, source.layout, body, summary.changes);
  std::ranges::move(body.left_out.notes(), std::back_inserter(summary.notes));
  if (source.layout.proven_totals && body.left_out.proven_totals.count() == 0) {
    summary.notes.emplace_back(
        "The plan leaves out rows that add up others, and none does now. If a total is still there, it is kept as "
        "data.");
  }
  if (is_text && !source.range) std::ranges::move(ragged_warnings(body), std::back_inserter(summary.notes));
  return summary;
}

// Carries the consumer's own error past the place where the file's name is added.
struct ConsumerFailure {
  std::exception_ptr error;
};

template <typename Call>
auto as_consumer(const Call& call) {
  try {
    return call();
  } catch (const InputError&) {
    throw ConsumerFailure{std::current_exception()};
  }
}

}  // namespace

StreamSummary stream_table(const std::filesystem::path& root, const std::string& name, const Source& source,
                           const std::vector<ColumnSpec>& planned, const std::function<SerialTask(Table)>& on_batch) {
  const auto consume = [&](Table batch) -> SerialTask {
    return [task = as_consumer([&] { return on_batch(std::move(batch)); })] {
      if (task) as_consumer(task);
    };
  };
  try {
    return stream_source(path_in_project(root, source.path), name, source, planned, consume);
  } catch (const ConsumerFailure& failure) {
    std::rethrow_exception(failure.error);
  } catch (const InputError& error) {
    throw InputError(source.path + ": " + part_prefix(source) + error.what());
  }
}

}  // namespace autoprep
