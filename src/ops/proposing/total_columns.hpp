#pragma once

#include <vector>

#include "base/positions.hpp"
#include "ops/declaration.hpp"
#include "ops/proposing/heading.hpp"

namespace autoprep {

// The columns that are the sum of others in every row.
class TotalColumns {
 public:
  TotalColumns(const Table& table, const std::vector<Heading>& headings);

  // Whether the column adds up some of these, and nothing else.
  bool adds_up(std::size_t column, const Positions& columns) const;
  // The names of the other columns that do.
  Names totals_of(const Positions& columns) const;

 private:
  Positions terms_along(std::size_t total, std::ptrdiff_t stride) const;
  bool is_proven(std::size_t total, const Positions& terms) const;
  double tolerance(std::size_t total, double sum) const;

  const Table& table_;
  std::vector<bool> headed_;  // As a total.
  std::vector<Positions> terms_;
};

}  // namespace autoprep
