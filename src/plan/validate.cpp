#include "plan/validate.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/phrases.hpp"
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
    if (hides_its_columns(step)) complete_ = false;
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

void validate_step(const Step& step, const PlannedColumns& columns, const std::string& place) {
  const Operation& operation = step.operation;
  // Plans whose lists overlap have always opened, and must go on doing so.
  if (const auto clash = find_clash(operation); clash && !clash->in_lists) {
    reject_at(place, clash->first_field + " and " + clash->second_field + " must differ.");
  }
  for (const FieldColumns& own : columns_by_field(operation)) {
    const std::string field_place = place + "." + own.field.name;
    if (own.field.role == Field::reads && own.is_list && own.names.empty()) {
      reject_at(field_place, with_article(operation_name(operation)) + " needs at least one column.");
    }
    if (own.field.role != Field::makes) columns.require(own.names, field_place);
  }
  const Names made = columns_in_role(operation, Field::makes);
  if (info_of(operation).columns_from_data || step.makes.empty()) return;
  if (!std::ranges::equal(step.makes, made, {}, &ColumnSpec::name)) {
    reject_at(place + ".makes", "must name the step's new columns: " + join_texts(made, ", ") + ".");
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
