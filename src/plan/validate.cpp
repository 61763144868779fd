#include "plan/validate.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "plan/whole.hpp"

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

  Names names() const { return names_of(columns_); }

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

using TableColumns = std::map<std::string, PlannedColumns>;

// Adds the table's link tables to `links`.
PlannedColumns validate_table(const TablePlan& table, const std::string& place, TableColumns& links) {
  if (table.name.empty()) reject_at(place + ".name", "a table's name can't be empty.");
  if (table.steps.size() > kMostSteps) reject_at(place + ".steps", "more than " + counted(kMostSteps, "step") + ".");
  PlannedColumns columns(table, place + ".columns");
  for (std::size_t i = 0; i < table.steps.size(); ++i) {
    validate_step(table.steps[i], columns, item_place(place + ".steps", i));
    if (const std::string link = link_table(table.steps[i].operation); !link.empty()) {
      PlannedColumns own = columns;
      own.advance(link_step(table.steps[i], columns.names()), item_place(place + ".steps", i));
      links.emplace(link, std::move(own));
    }
    columns.advance(table.steps[i], item_place(place + ".steps", i));
  }
  return columns;
}

const PlannedColumns& table_named_at(const std::string& name, const TableColumns& tables, const std::string& place) {
  const auto table = tables.find(name);
  if (table == tables.end()) {
    std::vector<std::string> names;
    names.reserve(tables.size());
    for (const auto& other : tables) names.push_back(other.first);
    reject_at(place, "the plan has no table " + in_quotes(name) + "." + suggest_name(name, names));
  }
  return table->second;
}

void validate_appends(const std::vector<Append>& appends, const TableColumns& tables) {
  std::set<std::string> parts;
  for (std::size_t i = 0; i < appends.size(); ++i) {
    const Append& append = appends[i];
    const std::string place = item_place("appends", i);
    if (append.tables.empty()) reject_at(place + ".tables", "an append needs at least one table.");
    if (append.labels.size() != append.tables.size()) reject_at(place + ".labels", "there must be one for each table.");
    if (std::ranges::count(append.labels, "") > 0) reject_at(place + ".labels", "a label can't be empty.");
    if (tables.contains(append.name))
      reject_at(place + ".name", "a table is called " + in_quotes(append.name) + " too.");
    for (const std::string& part : append.tables) {
      table_named_at(part, tables, place + ".tables");
      if (!parts.insert(part).second) reject_at(place + ".tables", in_quotes(part) + " is a part of two appends.");
    }
    if (append.pattern &&
        (append.pattern->path.starts_with('/') || std::ranges::count(split_at(append.pattern->path, "/"), "..") > 0)) {
      reject_at(place + ".pattern", "the path leads out of the project.");
    }
  }
}

// The parts of an append share their link table, and no other two tables share a name.
void add_whole_tables(const Plan& plan, TableColumns links, TableColumns& tables) {
  if (links.empty() && plan.appends.empty()) return;
  for (const TablePlan& table : whole_plan(plan).tables) {
    if (!table.append && table.link_of.empty()) continue;
    const auto link = links.find(table.name);
    const PlannedColumns columns =
        link != links.end() ? link->second
                            : PlannedColumns({.name = table.name, .columns = result_columns(table)}, "appends");
    if (!tables.emplace(table.name, columns).second)
      reject_at("tables", "two tables are called " + in_quotes(table.name) + ".");
  }
}

void validate_join_end(const JoinEnd& end, const TableColumns& tables, const std::string& place) {
  const PlannedColumns& table = table_named_at(end.table, tables, place + ".table");
  if (end.columns.empty()) reject_at(place + ".columns", "a join needs at least one column.");
  table.require(end.columns, place + ".columns");
}

}  // namespace

void validate_plan(const Plan& plan) {
  if (plan.tables.size() > limits::kTables) reject_at("tables", "more than " + counted(limits::kTables, "table") + ".");
  TableColumns tables;
  TableColumns links;
  for (std::size_t i = 0; i < plan.tables.size(); ++i) {
    const TablePlan& table = plan.tables[i];
    if (!tables.emplace(table.name, validate_table(table, item_place("tables", i), links)).second) {
      reject_at(item_place("tables", i), "two tables are called " + in_quotes(table.name) + ".");
    }
  }
  validate_appends(plan.appends, tables);
  add_whole_tables(plan, std::move(links), tables);
  for (std::size_t i = 0; i < plan.joins.size(); ++i) {
    const Join& join = plan.joins[i];
    const std::string place = item_place("joins", i);
    validate_join_end(join.from, tables, place + ".from");
    validate_join_end(join.to, tables, place + ".to");
    if (join.from.columns.size() != join.to.columns.size()) reject_at(place, "both sides need as many columns.");
  }
}

}  // namespace autoprep
