#pragma once

#include <span>

#include "plan/plan.hpp"

namespace autoprep {

// The plan as a person thinks of it: one table for each append, in the place of its parts and with their joins, and one
// for each link table.
Plan whole_plan(const Plan& plan);

// A table's columns after all its steps, from the plan alone.
std::vector<ColumnSpec> result_columns(const TablePlan& table);

// The tables that a table of a whole plan is read from: its parts, or itself.
std::span<const TablePlan> parts_of(const TablePlan& table);

// Whether anything is done to a table of a whole plan.
inline bool is_transformed(const TablePlan& table) { return table.append || !table.steps.empty(); }

// An append's columns as the plans of its parts give them.
std::vector<ColumnSpec> columns_of_parts(const std::vector<TablePlan>& parts, const std::string& label_column);

// The label as a constant, which a part gets where a join needs it.
bool derives_label(const Step& step, const Append& append);

// 2 if a reader of version 1 would get it wrong.
int version_needed(const Source& source);
int version_needed(const Plan& plan);

Place place_of(const Source& source);
Names names_of(const std::vector<ColumnSpec>& columns);

}  // namespace autoprep
