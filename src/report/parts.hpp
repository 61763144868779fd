#pragma once

#include <string>
#include <string_view>

#include "report/markup.hpp"
#include "run/check.hpp"

// What the files that make the report share.
namespace autoprep {

// A step or join that is less likely than this is marked as doubtful.
inline constexpr double kDoubtfulBelow = 0.8;

inline std::string table_anchor(std::size_t index) { return "table-" + std::to_string(index + 1); }
inline std::string join_anchor(std::size_t index) { return "join-" + std::to_string(index + 1); }

// "failed", "doubtful" or nothing: the class that colours a join.
inline std::string join_standing(const Join& join, const Checked& checked) {
  return checked.failed() || checked.skipped ? "failed" : join.probability < kDoubtfulBelow ? "doubtful" : "";
}

Markup schema_diagram(const Plan& plan, const Survey& survey, const CheckResult& check);
// A table's first rows: before and after, with the moved cells coloured, if it has steps.
Markup table_preview(const TablePlan& table, const TableSurvey& survey);

}  // namespace autoprep
