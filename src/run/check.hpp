#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "plan/plan.hpp"
#include "run/survey.hpp"

// Holds a plan against today's data. docs/review.md lists the findings.
namespace autoprep {

// How far a match rate may fall, as a share of the rows.
inline constexpr double kDefaultTolerance = 0.01;

struct Finding {
  std::string_view kind;  // Such as "missing_column".
  bool fails = true;      // Otherwise only worth a mention.
  std::string message;
  bool is_excused = false;  // It would fail, had the plan seen every row.
};

// One table or one join.
struct Checked {
  std::string name;
  std::vector<Finding> findings;
  bool skipped = false;  // A join that couldn't be counted, for a fault that its table's findings give.

  bool failed() const;
};

// In the plan's order.
struct CheckResult {
  std::vector<Checked> tables;
  std::vector<Checked> joins;

  bool failed() const;
};

CheckResult check_plan(const Plan& plan, const Survey& survey, double tolerance = kDefaultTolerance);

}  // namespace autoprep
