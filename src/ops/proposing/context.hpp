#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/positions.hpp"
#include "table/catalog.hpp"

namespace autoprep {

// One state of a table, among the states that the other tables are taken to have. The paper's global features come from
// here.
class Context {
 public:
  struct Holder {
    std::optional<ColumnRef> at;
    double share = 0;  // Of the keys asked for.
  };

  // Forms past the end of `visible` are hidden.
  Context(const Catalog& catalog, std::size_t state, const std::vector<bool>& visible)
      : catalog_(catalog), state_(catalog[state]), visible_(visible) {}

  const Catalog& catalog() const { return catalog_; }
  const TableState& state() const { return state_; }
  // What a step runs on: the table, or one of its parts.
  const Table& table() const { return state_.lead_part ? *state_.lead_part : state_.table; }
  // The same columns, with the rows of all parts.
  Table whole() const;

  // The other table's column that holds the most of these keys; of equals, the most unique.
  Holder best_holder(std::span<const KeyHash> keys) const;
  // The largest share of these keys among one other table's column names.
  double header_overlap(std::span<const KeyHash> keys) const;
  // The largest share of a column's values in one column of another table, as a mean over some of this table's.
  double mean_domain_overlap(const Positions& columns) const;

 private:
  bool sees(std::size_t state) const {
    return state < visible_.size() && visible_[state] && catalog_[state].owner != state_.owner;
  }

  const Catalog& catalog_;
  const TableState& state_;
  const std::vector<bool>& visible_;
};

}  // namespace autoprep
