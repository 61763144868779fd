#include "ops/subtitles/subtitles.hpp"

#include "base/error.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "ops/reshaping.hpp"

namespace autoprep {
namespace {

void require_only_headings(const Table& records, const std::string& name) {
  const Column& column = records.at(name);
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (column[row].empty()) continue;
    throw InputError("table " + in_quotes(records.name) + ": column " + in_quotes(name) +
                     " is to hold only subtitles, but " + in_quotes(column[row]) +
                     " stands in a row with other values. Correct that row, or predict again.");
  }
}

}  // namespace

std::vector<std::string_view> heading_texts(const Table& table, const Names& holders) {
  std::vector<std::string_view> texts(table.rows());
  for (const std::string& name : holders) {
    const Column& column = table.at(name);
    for (std::size_t row = 0; row < texts.size(); ++row) {
      if (texts[row].empty()) texts[row] = trim(column[row]);
    }
  }
  for (const Column& column : table_without(table, holders).columns) {
    for (std::size_t row = 0; row < texts.size(); ++row) {
      if (column.codes()[row] != kMissing) texts[row] = {};
    }
  }
  return texts;
}

Names Subtitles::holders() const {
  Names names = also_in;
  names.insert(names.end(), columns.begin(), columns.end());
  return names;
}

Names Subtitles::levels() const {
  Names names = outer_columns;
  names.push_back(name_column);
  return names;
}

Table Subtitles::run(const Table& table) const {
  Carried headings;
  return run_on(table, headings);
}

// `headings` holds each level's, and then those that no record has followed yet.
Table Subtitles::run_on(const Table& batch, Carried& headings) const {
  const Names made = levels();
  if (headings.empty()) headings.resize(made.size());
  const std::vector<std::string_view> texts = heading_texts(batch, holders());
  std::vector<ColumnBuilder> builders(made.size());
  std::vector<std::uint32_t> records;
  for (std::uint32_t row = 0; row < texts.size(); ++row) {
    if (!texts[row].empty()) {
      headings.emplace_back(texts[row]);
      continue;
    }
    for (std::size_t level = made.size(); level > 0 && headings.size() > made.size(); headings.pop_back()) {
      headings[--level] = headings.back();
    }
    headings.resize(made.size());
    for (std::size_t level = 0; level < made.size(); ++level) builders[level].add(headings[level]);
    records.push_back(row);
  }
  Table result = batch.take(records);
  for (const std::string& name : drop) require_only_headings(result, name);
  result = table_without(std::move(result), drop);
  for (std::size_t level = 0; level < made.size(); ++level) {
    result.columns.push_back(std::move(builders[level]).finish({made[level]}));
  }
  return result;
}

std::vector<ColumnSpec> Subtitles::kept(std::vector<ColumnSpec> before) const {
  return specs_without(std::move(before), drop);
}

bool Subtitles::works_on(const std::string& column) const { return std::ranges::count(holders(), column) > 0; }

std::string Subtitles::in_words() const {
  const std::string words = "move the subtitles in " + describe_names(holders());
  return name_column.empty() ? words : words + " into " + describe_names(levels());
}

StepPaint Subtitles::paint(const PaintedColumns& /*shown*/) const {
  StepPaint paint;
  for (const std::string& name : holders()) paint.before[name] = {.cells = Tint::derived};
  for (const std::string& name : levels()) paint.after[name] = {.cells = Tint::derived};
  return paint;
}

Subtitles Subtitles::settled() const {
  if (columns.size() != 1) throw InputError(R"(subtitles take one column in "columns". List others in "also_in".)");
  if (!std::ranges::all_of(drop, [&](const std::string& name) { return works_on(name); })) {
    throw InputError(R"(subtitles can drop only columns that hold them. Shorten "drop".)");
  }
  return *this;
}

}  // namespace autoprep
