#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/text.hpp"
#include "report/parts.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

// A class of report.css.
std::string tint_class(Tint tint) {
  constexpr std::array kClasses{"", "derived", "headers", "names", "values"};
  return kClasses.at(static_cast<std::size_t>(tint));
}

// A column takes its colour from the first step that reads it, and from the last that makes it.
StepPaint paint_steps(const TablePlan& table, const Stage& read, const Stage& result) {
  std::set<std::string> known(read.columns.begin(), read.columns.end());
  for (const Step& step : table.steps) {
    for (const std::string& name : columns_in_role(step.operation, Field::makes)) known.insert(name);
  }
  if (table.append) known.insert(table.append->label_column);
  PaintedColumns shown{read.columns, result.columns, result.columns};
  std::erase_if(shown.fresh, [&](const std::string& name) { return known.contains(name); });
  StepPaint paints;
  for (const Step& step : table.steps) {
    StepPaint own = std::visit([&](const auto& op) { return op.paint(shown); }, step.operation);
    paints.before.merge(own.before);
    own.after.merge(paints.after);
    paints.after = std::move(own.after);
  }
  if (table.append) paints.after[table.append->label_column] = {.cells = Tint::derived};
  return paints;
}

// As many columns as fit: the first and the last of each colour, then the second of each, and so on.
std::vector<std::size_t> previewed_columns(const Stage& stage, TablePaint& paint, std::size_t most) {
  std::map<ColumnPaint, std::vector<std::size_t>> by_paint;
  for (std::size_t i = 0; i < stage.columns.size(); ++i) by_paint[paint[stage.columns[i]]].push_back(i);
  std::set<std::size_t> shown;
  // A gap takes as much room as the one column that it would hide.
  const std::size_t wanted = stage.columns.size() <= most + 1 ? stage.columns.size() : most;
  for (std::size_t round = 0; shown.size() < wanted; ++round) {
    for (const auto& [colour, columns] : by_paint) {
      if (round == 0 && colour != ColumnPaint{}) shown.insert(columns.back());
      if (round < columns.size() && (round == 0 || shown.size() < wanted)) shown.insert(columns[round]);
    }
  }
  return {shown.begin(), shown.end()};
}

bool looks_numeric(const Stage& stage, std::size_t column) {
  return std::ranges::all_of(
      stage.head, [&](const auto& row) { return row[column].empty() || is_numeric(cell_type(row[column])); });
}

Markup preview_cell(std::string_view tag, const std::string& classes, const std::string& text) {
  constexpr std::size_t kSurelyFits = 14;
  return Markup::element(tag, {{"class", std::string(trim(classes))}, {"title", text.size() > kSurelyFits ? text : ""}},
                         text);
}

Markup preview_grid(const std::string& label, const Stage& stage, TablePaint paint, std::size_t most_columns) {
  Markup header;
  std::vector<Markup> rows(stage.head.size());
  const auto add_gap = [&](std::size_t hidden) {
    if (hidden == 0) return;
    header += styled("th", "gap", "+" + with_commas(hidden));
    for (Markup& row : rows) row += styled("td", "gap", "…");
  };
  std::size_t next = 0;
  for (const std::size_t column : previewed_columns(stage, paint, most_columns)) {
    add_gap(column - next);
    next = column + 1;
    const ColumnPaint& colour = paint[stage.columns[column]];
    const std::string alignment = looks_numeric(stage, column) ? " number" : "";
    header += preview_cell("th", tint_class(colour.header) + alignment, stage.columns[column]);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::string& text = stage.head[row][column];
      rows[row] += preview_cell("td", text.empty() ? "" : tint_class(colour.cells) + alignment, text);
    }
  }
  add_gap(stage.columns.size() - next);

  Markup grid = on_a_line(styled("tr", "", header));
  for (const Markup& row : rows) grid += on_a_line(styled("tr", "", row));
  const std::string size = counted(stage.rows, "row") + ", " + counted(stage.columns.size(), "column");
  return styled("figure", "",
                styled("figcaption", "", styled("b", "", label) + " " + size) +
                    styled("div", "scroll", styled("table", "grid", grid)));
}

}  // namespace

Markup table_preview(const TablePlan& table, const TableSurvey& survey) {
  constexpr std::size_t kColumnsAlone = 10;
  constexpr std::size_t kColumnsSideBySide = 6;
  if (!survey.read) return {};
  if (!is_transformed(table) || !survey.result) return preview_grid("As read", *survey.read, {}, kColumnsAlone);
  const StepPaint paints = paint_steps(table, *survey.read, *survey.result);
  return styled("div", "pair",
                preview_grid("Before", *survey.read, paints.before, kColumnsSideBySide) + styled("span", "arrow", "→") +
                    preview_grid("After", *survey.result, paints.after, kColumnsSideBySide));
}

}  // namespace autoprep
