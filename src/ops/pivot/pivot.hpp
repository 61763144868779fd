#pragma once

#include "ops/declaration.hpp"

namespace autoprep {

// Branch  Measure  Amount        Branch  Budget  Staff
// Quay    Budget   900      ->   Quay    900     7
// Quay    Staff    7
//
// Result: the other columns, then one for each name (through unique_names). Rows and names keep the order in which
// they first appear. A missing value in another column identifies a row like any value; a missing name is an error.
struct Pivot {
  static constexpr OperatorInfo info{.name = "pivot",
                                     .kind = std::string_view("pivot"),
                                     .number = 2,
                                     .plan_version = 1,
                                     .reshapes = true,
                                     .only_first = false,
                                     .turn = 3,
                                     .batchwise = false,
                                     .needs_order = false,
                                     .columns_from_data = true,
                                     .multiplies_rows = false,
                                     .retypes = false};
  static constexpr ModelRecipe recipe{.trees = {140, 4, 0.1, 1, 0.4}, .weights = {4, 0.3, 0.01}};

  std::string name_column;
  std::string value_column;

  static void fields(auto& self, auto&& visit) {
    visit({"name_column", Field::reads}, self.name_column);
    visit({"value_column", Field::reads}, self.value_column);
  }

  Table run(const Table& table) const;
  std::vector<ColumnSpec> kept(std::vector<ColumnSpec> before) const;
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& planned) const;
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  Pivot settled() const { return *this; }
  Pivot completed(const Context& /*context*/) const { return *this; }
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const Pivot&) const = default;
};

}  // namespace autoprep
