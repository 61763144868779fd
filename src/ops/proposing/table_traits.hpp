#pragma once

#include <span>
#include <vector>

#include "base/positions.hpp"
#include "ops/proposing/context.hpp"
#include "ops/proposing/heading.hpp"
#include "ops/proposing/step_features.hpp"
#include "ops/proposing/total_columns.hpp"

namespace autoprep {

// What the proposals for one table have in common.
struct TableTraits {
  explicit TableTraits(const Context& table_context);

  const Context& context;
  const Table& table;
  Table whole;  // As the context gives it.
  RowPick pick;
  std::vector<Heading> headings;
  TotalColumns totals;
  std::vector<double> like_next;  // column_likeness of each column and the next; unknown if one is empty.
  StepFeatures features;          // Of the table as a whole: its size, its grain and the paper's global features.
};

bool names_key_or_period(const Name& name);
// Whether a column holds numbers that someone might sum, rather than keys or periods.
bool holds_amounts(const TableTraits& traits, std::size_t position);

// 0 to 1: how alike two columns' values are, in type, pattern and range.
double column_likeness(const Column& a, const Column& b);

// How much these column names look like the values of one column, and how far they are values in another table.
void add_heading_features(const TableTraits& traits, const Positions& columns, StepFeatures& row);
// How much a column's values look like column names, and how far they are names or values in another table.
void add_label_features(const TableTraits& traits, const Column& labels, StepFeatures& row);

std::vector<KeyHash> heading_keys(const TableTraits& traits, const Positions& columns);

}  // namespace autoprep
