#pragma once

#include "ops/declaration.hpp"

namespace autoprep {

// Code    NOR    QUA         Code  Branch
// Branch  North  Quay   ->   NOR   North
//                            QUA   Quay
//
// The new header is the first column with its name on top, through unique_names.
struct Transpose {
  static constexpr OperatorInfo info{.name = "transpose",
                                     .kind = std::string_view("transpose"),
                                     .number = 3,
                                     .plan_version = 1,
                                     .reshapes = true,
                                     .only_first = true,
                                     .turn = 1,
                                     .batchwise = false,
                                     .needs_order = false,
                                     .columns_from_data = true,
                                     .multiplies_rows = false,
                                     .retypes = false};
  static constexpr ModelRecipe recipe{.trees = {160, 4, 0.1, 1, 0.4}, .weights = {4, 0.5, 0.2}};

  static void fields(auto& /*self*/, auto&& /*visit*/) {}

  Table run(const Table& table) const;
  std::vector<ColumnSpec> kept(const std::vector<ColumnSpec>& before) const;
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& planned) const;
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  Transpose settled() const { return *this; }
  Transpose completed(const Context& /*context*/) const { return *this; }
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const Transpose&) const = default;
};

}  // namespace autoprep
