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
                                     .number = 3,
                                     .reshapes = true,
                                     .only_first = true,
                                     .batchwise = false,
                                     .columns_from_data = true,
                                     .multiplies_rows = false};
  static constexpr ModelRecipe recipe{.trees = {120, 4, 0.12, 1}, .weights = {4, 0.5, 0.2}};

  static void fields(auto& /*self*/, auto&& /*visit*/) {}

  Table run(const Table& table) const;
  std::vector<ColumnSpec> kept(const std::vector<ColumnSpec>& before) const;
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& planned) const;
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  Transpose completed(const Context& /*context*/) const { return *this; }
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const Transpose&) const = default;
};

}  // namespace autoprep
