#pragma once

#include <vector>

#include "base/positions.hpp"
#include "ops/declaration.hpp"
#include "ops/proposing/heading.hpp"

namespace autoprep {

// Which of some columns are the sum of others in nearly all rows. An unpivot leaves out only what adds up in every row,
// so these have a row that doesn't, or stand far from their terms.
class LooseSums {
 public:
  LooseSums(const std::vector<const Column*>& columns, const Positions& picked_rows);

  // Those that add up a run of neighbours, or any two columns.
  Names sums() const;
  bool has_sum_of_two() const;

 private:
  bool sums_a_run(std::size_t total) const;
  bool sums_a_pair(std::size_t total) const;
  bool may_be_term(std::size_t total, std::size_t term) const;
  bool is_near(std::size_t total, double sum) const;
  bool is_mostly_sum(std::size_t total, const Positions& terms) const;

  Names names_;
  std::vector<Heading> headings_;
  std::vector<std::vector<double>> amounts_;  // By column, then row.
  std::vector<double> sums_;
};

}  // namespace autoprep
