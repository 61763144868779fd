#pragma once

#include "ops/declaration.hpp"
#include "ops/derive/expression.hpp"

namespace autoprep {

// Entry             Entry       Year
// QUA/FY2024   ->   QUA/FY2024  2024
//
// Result: all columns, then the new one. It is proposed together with the join that needs it, in
// join/derived_joins.cpp.
struct Derive {
  static constexpr OperatorInfo info{.name = "derive",
                                     .kind = std::string_view("derive"),
                                     .number = 4,
                                     .plan_version = 1,
                                     .reshapes = false,
                                     .only_first = false,
                                     .turn = 1,
                                     .batchwise = true,
                                     .needs_order = false,
                                     .columns_from_data = false,
                                     .multiplies_rows = false,
                                     .retypes = false};
  static constexpr ModelRecipe recipe{.trees = {240, 6, 0.08, 1, 0.4}, .weights = {2, 0.8, 0.6}};

  std::string column;
  Expression expression;

  static void fields(auto& self, auto&& visit) {
    visit({"column", Field::makes, Field::always, "The column that a derive adds."}, self.column);
    visit({"expression", Field::reads}, self.expression);
  }

  Table run(const Table& table) const;
  std::vector<ColumnSpec> kept(std::vector<ColumnSpec> before) const;
  bool works_on(const std::string& name) const;
  ColumnChanges on_column_changes(const Names& planned) const;
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  Derive settled() const { return *this; }
  Derive completed(const Context& /*context*/) const { return *this; }

  bool operator==(const Derive&) const = default;
};

}  // namespace autoprep
