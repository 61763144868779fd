#pragma once

#include "ops/declaration.hpp"

namespace autoprep {

// Book  Genres             Book  Genres
// B1    Crime; Verse  ->   B1    Crime
//                          B1    Verse
//
// Result: the other columns, then the item. A row without any item stays, with a missing one. With `into`, the table
// stays as it is, and a link table of that name gets the key and each item.
struct SplitRows {
  static constexpr OperatorInfo info{.name = "split_rows",
                                     .kind = std::string_view("split_rows"),
                                     .number = 8,
                                     .plan_version = 2,
                                     .reshapes = true,
                                     .only_first = false,
                                     .turn = 4,
                                     .batchwise = true,
                                     .needs_order = false,
                                     .columns_from_data = false,
                                     .multiplies_rows = true,
                                     .retypes = false};
  static constexpr ModelRecipe recipe{.trees = {300, 4, 0.06, 1}, .weights = {2, 0.05, 0.005}};

  Names columns;
  std::string delimiter;
  std::string name_column{};
  std::string strip{};
  std::string into{};
  Names key{};  // Without `into`, this is set only in the step that as_link gives.

  static void fields(auto& self, auto&& visit) {
    visit({"columns", Field::reads}, self.columns);
    visit({"delimiter", Field::says, Field::in_plans, "What stands between a list's items."}, self.delimiter);
    visit({"strip", Field::says, Field::never, "Brackets and quotes to take off both ends of each item."}, self.strip);
    visit({"into", Field::says, Field::never, "The name of a link table that takes the items."}, self.into);
    visit({"key", Field::keeps, Field::never, "The columns by which a link table refers to its table."}, self.key);
    visit({"name_column", Field::makes, Field::never}, self.name_column);
  }

  // The step that turns a table of these columns into the link table.
  SplitRows as_link(const Names& table_columns) const;
  // Trimmed, and without the empty ones.
  std::vector<std::string_view> items_of(std::string_view cell) const;

  Table run(const Table& table) const;
  std::vector<ColumnSpec> kept(std::vector<ColumnSpec> before) const;
  bool works_on(const std::string& column) const;
  ColumnChanges on_column_changes(const Names& /*planned*/) const { return {}; }
  std::string in_words() const;
  StepPaint paint(const PaintedColumns& shown) const;
  SplitRows settled() const;
  SplitRows completed(const Context& context) const;
  static std::vector<Proposal> propose(const TableTraits& traits);

  bool operator==(const SplitRows&) const = default;
};

}  // namespace autoprep
