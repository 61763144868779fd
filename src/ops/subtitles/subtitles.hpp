#pragma once

#include "ops/declaration.hpp"

namespace autoprep {

// Genre  Loans        Genre  Loans  Branch
// Quay           ->   Crime  10     Quay
// Crime  10           Verse  2      Quay
// Verse  2
//
// A heading is a row with a value in `columns` or `also_in`, and in no other column. Of several in a row, the last goes
// to `name_column`, the one before it to the last of `outer_columns`, and so on. Result: the other rows, with the outer
// columns and the name column last.
struct Subtitles {
  static constexpr OperatorInfo info{.name = "subtitles",
                                     .kind = std::string_view("subtitles"),
                                     .number = 6,
                                     .plan_version = 2,
                                     .reshapes = true,
                                     .only_first = false,
                                     .turn = 1,
                                     .batchwise = true,
                                     .needs_order = true,
                                     .columns_from_data = false,
                                     .multiplies_rows = false,
                                     .retypes = true};
  static constexpr ModelRecipe recipe{.trees = {120, 4, 0.1, 1}, .weights = {2, 0.25, 0.05}};

  Names columns;
  std::string name_column;
  Names also_in{};
  Names outer_columns{};
  Names drop{};  // Those that hold nothing but headings.

  static void fields(auto& self, auto&& visit) {
    visit({"columns", Field::reads}, self.columns);
    visit({"also_in", Field::reads, Field::never, "Further columns that hold subtitles."}, self.also_in);
    visit({"drop", Field::drops, Field::never}, self.drop);
    visit({"outer_columns", Field::makes, Field::never, "For nested subtitles, the outermost first."},
          self.outer_columns);
    visit({"name_column", Field::makes, Field::in_plans}, self.name_column);
  }

  // `also_in`, then `columns`.
  Names holders() const;
  // `outer_columns`, then `name_column`.
  Names levels() const;

  Table run(const Table& table) const;
  Table run_on(const Table& batch, Carried& headings) const;
  std::vector<ColumnSpec> kept(std::vector<ColumnSpec> before) const;
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& /*planned*/) const { return {}; }
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  Subtitles settled() const;
  Subtitles completed(const Context& context) const;
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const Subtitles&) const = default;
};

// Each row's heading, trimmed; empty for a record.
std::vector<std::string_view> heading_texts(const Table& table, const Names& holders);

}  // namespace autoprep
