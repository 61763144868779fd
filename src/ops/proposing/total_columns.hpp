#pragma once

#include <optional>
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
  // How well some terms add up to a column in all rows.
  struct Fit {
    double digits = 0;        // That agree beyond what rounding explains, in all rows together.
    bool is_close = true;     // Even without allowing for rounding.
    double close_digits = 0;  // That agree then, in the rows with two or more terms that are not 0.
    std::size_t used_terms = 0;
  };

  void find_beside_their_terms();
  void find_standing_together();
  // Those from `first` on, if their terms follow each other from `start`.
  void find_subtotals(std::size_t first, std::size_t start);
  // The shortest run that fits the total, closely if one does.
  Positions terms_along(std::size_t total, std::size_t start, std::ptrdiff_t stride) const;
  Positions terms_if_they_fit(std::size_t total, std::size_t start, std::size_t most) const;
  bool is_proven(std::size_t total, const Positions& terms) const;
  std::optional<Fit> fit_of(std::size_t total, const Positions& terms) const;
  double tolerance(std::size_t total, double sum) const;
  double rounding(std::size_t total, const Positions& terms) const;

  const Table& table_;
  std::vector<Heading> headings_;
  std::vector<bool> headed_;  // As a total.
  std::vector<double> units_;
  std::vector<Positions> terms_;
};

}  // namespace autoprep
