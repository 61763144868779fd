#pragma once

#include "ops/declaration.hpp"

namespace autoprep {

// Branch  Genre  Loans        Branch  Genre  Loans
// Quay    Crime  10      ->   Quay    Crime  10
//         Verse  2            Quay    Verse  2
//
// Result: the same columns, where a missing cell has the value above it.
struct FillDown {
  static constexpr OperatorInfo info{.name = "fill_down",
                                     .kind = std::string_view("fill_down"),
                                     .number = 5,
                                     .plan_version = 2,
                                     .reshapes = true,
                                     .only_first = false,
                                     .turn = 2,
                                     .batchwise = true,
                                     .needs_order = true,
                                     .columns_from_data = false,
                                     .multiplies_rows = false,
                                     .retypes = false};
  static constexpr ModelRecipe recipe{.trees = {240, 4, 0.07, 1}, .weights = {2, 0.05, 0.007}};

  Names columns;

  static void fields(auto& self, auto&& visit) { visit({"columns", Field::reads}, self.columns); }

  Table run(const Table& table) const;
  Table run_on(const Table& batch, Carried& above) const;
  std::vector<ColumnSpec> kept(std::vector<ColumnSpec> before) const { return before; }
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& /*planned*/) const { return {}; }
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  FillDown settled() const { return *this; }
  FillDown completed(const Context& /*context*/) const { return *this; }
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const FillDown&) const = default;
};

}  // namespace autoprep
