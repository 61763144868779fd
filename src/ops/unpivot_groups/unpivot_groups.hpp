#pragma once

#include "ops/unpivot/unpivot.hpp"

namespace autoprep {

// Branch  Jan Lent  Jan Lost  Feb Lent  Feb Lost        Branch  Month  Lent  Lost
// Quay    10        1         12        0          ->   Quay    Jan    10    1
//                                                       Quay    Feb    12    0
//
// Result: the other columns, the name columns and the value columns. A group without any value makes no row.
struct UnpivotGroups {
  static constexpr OperatorInfo info{.name = "unpivot_groups",
                                     .kind = std::string_view("unpivot"),
                                     .number = 7,
                                     .plan_version = 2,
                                     .reshapes = true,
                                     .only_first = false,
                                     .turn = 3,
                                     .batchwise = true,
                                     .needs_order = false,
                                     .columns_from_data = false,
                                     .multiplies_rows = true,
                                     .retypes = false};
  static constexpr ModelRecipe recipe{.trees = {300, 4, 0.06, 1}, .weights = {2, 0.05, 0.005}};

  // The columns that make one new row.
  struct Group {
    Names labels;   // For each name column.
    Names sources;  // For each value column; empty where the group has none.
  };

  Names columns;
  Names name_columns;
  Names value_columns;
  // For each of `columns`: its label for each name column, and then its value column.
  NameRows parts{};
  Names drop{};

  static void fields(auto& self, auto&& visit) {
    visit({"columns", Field::reads}, self.columns);
    visit({"drop", Field::drops, Field::never}, self.drop);
    visit({"name_columns", Field::makes, Field::in_plans, "", kAttributeColumn}, self.name_columns);
    visit({"value_columns", Field::makes, Field::in_plans, "", kValueColumn}, self.value_columns);
    visit({"parts", Field::says, Field::never, "For each column, its labels and then its value column."}, self.parts);
  }

  // In the order of their first columns.
  std::vector<Group> groups() const;
  // A header's parts, as far as the names of the value columns tell; empty if they don't.
  Names parts_of(std::string_view header) const;

  Table run(const Table& table) const;
  std::vector<ColumnSpec> kept(std::vector<ColumnSpec> before) const;
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& planned) const;
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  UnpivotGroups settled() const;
  UnpivotGroups completed(const Context& context) const;
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const UnpivotGroups&) const = default;
};

}  // namespace autoprep
