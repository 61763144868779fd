#pragma once

#include "ops/declaration.hpp"

namespace autoprep {

// How truth files name the two new columns.
inline constexpr const char* kAttributeColumn = "@attribute";
inline constexpr const char* kValueColumn = "@value";

// Branch  2023  2024        Branch  Year  Loans
// Quay    10    12     ->   Quay    2023  10
//                           Quay    2024  12
//
// Result: the other columns, then the name and the value. Each row's cells stay together, in the table's column order.
struct Unpivot {
  static constexpr OperatorInfo info{.name = "unpivot",
                                     .kind = std::string_view("unpivot"),
                                     .number = 1,
                                     .plan_version = 1,
                                     .reshapes = true,
                                     .only_first = false,
                                     .turn = 3,
                                     .batchwise = true,
                                     .needs_order = false,
                                     .columns_from_data = false,
                                     .multiplies_rows = true,
                                     .retypes = false};
  static constexpr ModelRecipe recipe{.trees = {600, 6, 0.035, 1, 0.2}, .weights = {2, 0.07, 0.02}};

  Names columns;
  std::string name_column;
  std::string value_column;
  // Where set, the step takes every column but these, so that next year's column is taken too.
  std::optional<Names> all_but;
  Names drop{};  // Totals, which would count once for each new row.

  static void fields(auto& self, auto&& visit) {
    visit({"columns", Field::reads, Field::in_plans, "The columns that an unpivot turns into rows."}, self.columns);
    visit({"all_but", Field::keeps, Field::never, "Where given, an unpivot takes every column but these."},
          self.all_but);
    visit({"drop", Field::drops, Field::never, "Columns that the step leaves out. Version 2."}, self.drop);
    visit({"name_column", Field::makes, Field::in_plans, "", kAttributeColumn}, self.name_column);
    visit({"value_column", Field::makes, Field::in_plans, "", kValueColumn}, self.value_column);
  }

  Table run(const Table& with_totals) const;
  std::vector<ColumnSpec> kept(std::vector<ColumnSpec> before) const;
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& planned) const;
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  Unpivot settled() const { return *this; }
  Unpivot completed(const Context& context) const;
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const Unpivot&) const = default;
};

}  // namespace autoprep
