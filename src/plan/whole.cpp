#include "plan/whole.hpp"

#include <algorithm>
#include <map>

#include "ops/append/parts.hpp"

namespace autoprep {
namespace {

std::vector<TablePlan> link_tables(const TablePlan& table) {
  std::vector<TablePlan> links;
  TablePlan so_far = table;
  so_far.steps.clear();
  so_far.alternatives.clear();
  for (const Step& step : table.steps) {
    if (link_table(step.operation).empty()) {
      so_far.steps.push_back(step);
      continue;
    }
    TablePlan& link = links.emplace_back(so_far);
    link.name = link_table(step.operation);
    link.link_of = table.name;
    link.steps.push_back(link_step(step, names_of(result_columns(so_far))));
  }
  return links;
}

TablePlan appended_table(Append append, std::vector<TablePlan> parts) {
  TablePlan whole = parts.front();
  whole.name = append.name;
  whole.rows = 0;
  for (const TablePlan& part : parts) {
    whole.rows += part.rows;
    whole.sampled = whole.sampled || part.sampled;
  }
  std::erase_if(whole.steps, [&](const Step& step) { return derives_label(step, append); });
  if (append.columns.empty()) append.columns = columns_of_parts(parts, append.label_column);
  whole.append = std::move(append);
  whole.parts = std::move(parts);
  return whole;
}

// The whole, and then its link tables, which are put together from those of the parts.
void add_appended_tables(const Append& append, const std::map<std::string, const TablePlan*>& tables, Plan& plan) {
  std::vector<TablePlan> parts;
  std::map<std::string, std::pair<Append, std::vector<TablePlan>>> links;
  for (std::size_t i = 0; i < append.tables.size(); ++i) {
    for (TablePlan& link : link_tables(parts.emplace_back(*tables.at(append.tables[i])))) {
      auto& [own, own_parts] =
          links.try_emplace(link.name, Append{.name = link.name, .pattern = append.pattern}, 0).first->second;
      own.labels.push_back(append.labels[i]);
      link.name = own.tables.emplace_back(append.tables[i]);
      link.link_of = append.name;
      own_parts.push_back(std::move(link));
    }
  }
  plan.tables.push_back(appended_table(append, std::move(parts)));
  for (auto& [name, link] : links) plan.tables.push_back(appended_table(std::move(link.first), std::move(link.second)));
}

// A referring table counts once, however many parts of the key side it joins.
JoinEvidence evidence_of_whole(const std::map<std::string, JoinEvidence>& by_table) {
  JoinEvidence whole;
  for (const auto& [table, own] : by_table) {
    whole.rows += own.rows;
    whole.matched += std::min(own.matched, own.rows);
    whole.estimated = whole.estimated || own.estimated;
    whole.blank_keys = std::max(whole.blank_keys, own.blank_keys);
    if (own.blank) whole.blank = whole.blank.value_or(0) + *own.blank;
  }
  return whole;
}

// A part without the key's column has no join of its own, and its rows are blank in the whole.
void add_parts_without_key(const TablePlan& whole, const std::map<std::string, JoinEvidence>& by_table,
                           JoinEvidence& evidence) {
  for (const TablePlan& part : whole.parts) {
    if (by_table.contains(part.name) || !evidence.blank) continue;
    const bool rows_are_known =
        std::ranges::none_of(part.steps, [](const Step& step) { return info_of(step.operation).reshapes; });
    evidence.blank = rows_are_known ? std::optional(*evidence.blank + part.rows) : std::nullopt;
  }
}

std::vector<Join> joins_of_wholes(const std::vector<Join>& joins, const std::vector<TablePlan>& tables) {
  std::map<std::string, const Append*> whole_of;
  for (const TablePlan& table : tables) {
    if (!table.append || !table.link_of.empty()) continue;
    for (const std::string& part : table.append->tables) whole_of[part] = &*table.append;
  }
  const auto move_to_whole = [&](JoinEnd& end) {
    const auto whole = whole_of.find(end.table);
    if (whole == whole_of.end()) return false;
    end.table = whole->second->name;
    const Names columns = names_of(whole->second->columns);
    for (std::string& name : end.columns) {
      if (const auto at = find_in_any_case(columns, name)) name = columns[*at];
    }
    return true;
  };
  std::vector<Join> wholes;
  std::map<std::size_t, std::map<std::string, JoinEvidence>> evidence;
  for (const Join& of_parts : joins) {
    Join join = of_parts;
    const bool from_moved = move_to_whole(join.from);
    const bool moved = move_to_whole(join.to) || from_moved;
    const auto is_same = [&](const Join& known) { return moved && known.from == join.from && known.to == join.to; };
    auto whole = std::ranges::find_if(wholes, is_same);
    if (whole == wholes.end()) whole = wholes.insert(whole, join);
    const auto [own, is_new] = evidence[whole - wholes.begin()].try_emplace(of_parts.from.table, join.evidence);
    if (!is_new) {
      own->second.matched += join.evidence.matched;
      own->second.blank_keys += join.evidence.blank_keys;
    }
    for (const Leniency leniency : join.overlooks) {
      if (std::ranges::count(whole->overlooks, leniency) == 0) whole->overlooks.push_back(leniency);
    }
  }
  for (const auto& [at, by_table] : evidence) {
    wholes[at].evidence = evidence_of_whole(by_table);
    const auto from = std::ranges::find(tables, wholes[at].from.table, &TablePlan::name);
    if (from != tables.end() && from->link_of.empty()) add_parts_without_key(*from, by_table, wholes[at].evidence);
  }
  return wholes;
}

}  // namespace

Plan whole_plan(const Plan& plan) {
  std::map<std::string, const TablePlan*> tables;
  for (const TablePlan& table : plan.tables) tables[table.name] = &table;
  std::map<std::string, const Append*> append_of;
  for (const Append& append : plan.appends) {
    for (const std::string& part : append.tables) append_of[part] = &append;
  }
  Plan whole{.models = plan.models, .search = plan.search, .skipped = plan.skipped, .warnings = plan.warnings};
  for (const TablePlan& table : plan.tables) {
    if (const auto append = append_of.find(table.name); append != append_of.end()) {
      if (append->second->tables.front() == table.name) add_appended_tables(*append->second, tables, whole);
      continue;
    }
    whole.tables.push_back(table);
    std::ranges::move(link_tables(table), std::back_inserter(whole.tables));
  }
  whole.joins = joins_of_wholes(plan.joins, whole.tables);
  return whole;
}

std::vector<ColumnSpec> result_columns(const TablePlan& table) {
  if (table.append) return table.append->columns;
  std::vector<ColumnSpec> columns = table.columns;
  for (const Step& step : table.steps) columns = columns_after(columns, step);
  return columns;
}

std::span<const TablePlan> parts_of(const TablePlan& table) {
  return table.append ? std::span(table.parts) : std::span(&table, 1);
}

std::vector<ColumnSpec> columns_of_parts(const std::vector<TablePlan>& parts, const std::string& label_column) {
  std::vector<ColumnSpec> columns;
  if (!label_column.empty()) columns.push_back({label_column});
  Names names = names_of(columns);
  for (const TablePlan& part : parts) {
    for (const ColumnSpec& column : result_columns(part)) {
      if (const auto at = find_in_any_case(names, column.name)) {
        columns[*at].format.type = covering_type(columns[*at].format.type, column.format.type);
      } else {
        columns.push_back({names.emplace_back(column.name), {.type = column.format.type}});
      }
    }
  }
  return columns;
}

bool derives_label(const Step& step, const Append& append) {
  const auto* derive = std::get_if<Derive>(&step.operation);
  return derive != nullptr && derive->column == append.label_column &&
         derive->expression.kind == Expression::Kind::text;
}

// A reader of version 1 would take the whole sheet or file for a table that is only a part of it.
int version_needed(const Source& source) {
  return source.range || (source.format == "json" && !source.table.empty()) ? 2 : 1;
}

int version_needed(const Plan& plan) {
  int version = 1;
  for (const TablePlan& table : plan.tables) {
    version = std::max(version, version_needed(table.source));
    for (const Step& step : table.steps) version = std::max(version, plan_version_of(step.operation));
  }
  return version;
}

Place place_of(const Source& source) { return {source.path, source.table.empty() ? source.sheet : source.table}; }

Names names_of(const std::vector<ColumnSpec>& columns) {
  Names names(columns.size());
  std::ranges::transform(columns, names.begin(), &ColumnSpec::name);
  return names;
}

}  // namespace autoprep
