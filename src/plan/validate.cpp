#include "plan/validate.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostSteps = 100;

[[noreturn]] void reject_at(const std::string& place, const std::string& problem) {
  throw InputError(place + ": " + problem);
}

std::string item_place(const std::string& list, std::size_t index) { return list + "[" + std::to_string(index) + "]"; }

// A table's columns at some point in its steps.
class PlannedColumns {
 public:
  PlannedColumns(const TablePlan& table, const std::string& place)
      : table_(table.name), complete_(!table.columns.empty()) {
    assign(table.columns, place);
  }

  void require(const std::vector<std::string>& wanted, const std::string& place) const {
    for (const std::string& name : wanted) {
      if (!complete_ || names_.contains(name)) continue;
      reject_at(place, "table " + in_quotes(table_) + " has no column " + in_quotes(name) + "." +
                           suggest_name(name, {names_.begin(), names_.end()}));
    }
  }

  void advance(const Step& step, const std::string& place) {
    if (!is_row_wise(step.operation) && step.makes.empty()) complete_ = false;
    assign(columns_after(columns_, step), place);
  }

 private:
  void assign(std::vector<ColumnSpec> columns, const std::string& place) {
    if (columns.size() > limits::kColumns) reject_at(place, "more than " + counted(limits::kColumns, "column") + ".");
    columns_ = std::move(columns);
    names_.clear();
    for (const ColumnSpec& column : columns_) {
      if (column.name.empty()) reject_at(place, "a column's name can't be empty.");
      if (!names_.insert(column.name).second)
        reject_at(place, "two columns are called " + in_quotes(column.name) + ".");
    }
  }

  std::string table_;
  bool complete_;  // False where only the data can tell the columns, as after a pivot without `makes`.
  std::vector<ColumnSpec> columns_;
  std::set<std::string> names_;
};

void validate_makes(const Step& step, const std::vector<std::string>& names, const std::string& place) {
  if (step.makes.empty() || std::ranges::equal(step.makes, names, {}, &ColumnSpec::name)) return;
  reject_at(place + ".makes", "must name the step's new columns: " + join_texts(names, ", ") + ".");
}

void validate_step(const Step& step, const PlannedColumns& columns, const std::string& place) {
  if (const auto* unpivot = std::get_if<Unpivot>(&step.operation)) {
    if (unpivot->columns.empty()) reject_at(place + ".columns", "an unpivot needs at least one column.");
    columns.require(unpivot->columns, place + ".columns");
    if (unpivot->all_but) columns.require(*unpivot->all_but, place + ".all_but");
    validate_makes(step, {unpivot->name_column, unpivot->value_column}, place);
  } else if (const auto* pivot = std::get_if<Pivot>(&step.operation)) {
    if (pivot->name_column == pivot->value_column) reject_at(place, "name_column and value_column must differ.");
    columns.require({pivot->name_column, pivot->value_column}, place);
  } else if (const auto* derive = std::get_if<Derive>(&step.operation)) {
    columns.require(columns_of(derive->expression), place + ".expression");
    validate_makes(step, {derive->column}, place);
  }
}

PlannedColumns validate_table(const TablePlan& table, const std::string& place) {
  if (table.name.empty()) reject_at(place + ".name", "a table's name can't be empty.");
  if (table.steps.size() > kMostSteps) reject_at(place + ".steps", "more than " + counted(kMostSteps, "step") + ".");
  PlannedColumns columns(table, place + ".columns");
  for (std::size_t i = 0; i < table.steps.size(); ++i) {
    validate_step(table.steps[i], columns, item_place(place + ".steps", i));
    columns.advance(table.steps[i], item_place(place + ".steps", i));
  }
  return columns;
}

void validate_join_end(const JoinEnd& end, const std::map<std::string, PlannedColumns>& tables,
                       const std::string& place) {
  const auto table = tables.find(end.table);
  if (table == tables.end()) {
    std::vector<std::string> names;
    names.reserve(tables.size());
    for (const auto& other : tables) names.push_back(other.first);
    reject_at(place + ".table", "the plan has no table " + in_quotes(end.table) + "." + suggest_name(end.table, names));
  }
  if (end.columns.empty()) reject_at(place + ".columns", "a join needs at least one column.");
  table->second.require(end.columns, place + ".columns");
}

}  // namespace

void validate_plan(const Plan& plan) {
  if (plan.tables.size() > limits::kTables) reject_at("tables", "more than " + counted(limits::kTables, "table") + ".");
  std::map<std::string, PlannedColumns> tables;
  for (std::size_t i = 0; i < plan.tables.size(); ++i) {
    const TablePlan& table = plan.tables[i];
    if (!tables.emplace(table.name, validate_table(table, item_place("tables", i))).second) {
      reject_at(item_place("tables", i), "two tables are called " + in_quotes(table.name) + ".");
    }
  }
  for (std::size_t i = 0; i < plan.joins.size(); ++i) {
    const Join& join = plan.joins[i];
    const std::string place = item_place("joins", i);
    validate_join_end(join.from, tables, place + ".from");
    validate_join_end(join.to, tables, place + ".to");
    if (join.from.columns.size() != join.to.columns.size()) reject_at(place, "both sides need as many columns.");
  }
}

}  // namespace autoprep
