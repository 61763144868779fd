#include "export/parts_as_one.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "export/respelling.hpp"
#include "plan/whole.hpp"

namespace autoprep {
namespace {

bool can_list_parts(const TablePlan& whole, const PartPattern& pattern, const Plan& plan) {
  const auto is_stranger = [&](const TablePlan& part) {
    return pattern.label_of(place_of(part.source)) &&
           std::ranges::count(whole.parts, part.source, &TablePlan::source) == 0;
  };
  const auto has_stranger = [&](const TablePlan& table) { return std::ranges::any_of(parts_of(table), is_stranger); };
  return std::ranges::count(pattern.path + pattern.part, '*') == 1 && pattern.except.empty() &&
         std::ranges::none_of(plan.tables, has_stranger);
}

// The label may have been edited, and then is not what the engine would take from the path.
bool labels_follow_pattern(const TablePlan& whole, const Append& append, const PartPattern& pattern) {
  return std::ranges::equal(whole.parts, append.labels, {}, [&](const TablePlan& part) {
    return pattern.label_of(place_of(part.source)).value_or("");
  });
}

// The number of titles may differ for an engine that looks for the header.
bool is_laid_out_alike(const TablePlan& a, const TablePlan& b, bool by_sheet, const Engine& engine) {
  const auto way_to_read = [&](const TablePlan& part) {
    Source source = part.source;
    source.path.clear();
    std::erase_if(source.notes, [](const std::string& note) { return note != kTotalsRowNote; });
    source.regular = source.plain_body = false;
    if (engine.reads_layouts) source.layout.skip_rows = std::min(source.layout.skip_rows, 1U);
    if (by_sheet) source.sheet.clear();
    return std::pair(source, source.layout.header_rows == 1 ? Names() : names_of(part.columns));
  };
  return way_to_read(a) == way_to_read(b) && (!by_sheet || a.source.table.empty());
}

// Adds a part's columns. False if one format can't read a column in all parts, or its name differs in letter case.
bool merge_columns(std::vector<ColumnSpec>& all, const std::vector<ColumnSpec>& own) {
  for (const ColumnSpec& column : own) {
    auto known = std::ranges::find(all, column.name, &ColumnSpec::name);
    if (known == all.end()) {
      if (std::ranges::count(names_of(all), fold_case(column.name), fold_case) > 0) return false;
      all.push_back(column);
    } else if (const std::optional<ValueFormat> common = common_format({*known, column})) {
      const bool is_whole = known->format.type == ValueType::integer && column.format.type == ValueType::integer;
      known->format = *common;
      if (is_whole) known->format.type = ValueType::integer;
    } else if (is_spelled_plainly(*known) && is_spelled_plainly(column)) {
      known->format = {.type = covering_type(known->format.type, column.format.type)};
    } else {
      return false;
    }
  }
  return true;
}

// An unpivot of all but some columns is the same step in every part, whichever columns each has.
bool merge_step(Step& all, const Step& own) {
  Operation operation = own.operation;
  auto* unpivot = std::get_if<Unpivot>(&operation);
  const auto* known = std::get_if<Unpivot>(&all.operation);
  if (unpivot != nullptr && known != nullptr && unpivot->all_but) unpivot->columns = known->columns;
  return operation == all.operation && merge_columns(all.makes, own.makes);
}

}  // namespace

std::vector<ColumnSpec> columns_in_all(const std::vector<TablePlan>& parts) {
  std::vector<ColumnSpec> columns = parts.front().columns;
  for (const TablePlan& part : parts) {
    std::erase_if(columns, [&](const ColumnSpec& column) {
      return std::ranges::count(part.columns, column.name, &ColumnSpec::name) == 0;
    });
  }
  return columns;
}

std::variant<TablePlan, std::string> parts_as_one(const TablePlan& whole, const Plan& plan, const Engine& engine) {
  const Append& append = whole.append.value();
  if (!engine.lists_parts || !append.pattern || !can_list_parts(whole, *append.pattern, plan) ||
      !labels_follow_pattern(whole, append, *append.pattern)) {
    return "it can't find just its parts by their names";
  }
  const bool by_sheet = append.pattern->part.find('*') != std::string::npos;
  TablePlan one{.name = whole.name, .source = whole.source, .steps = whole.steps};
  one.source.plain_body = true;
  for (const TablePlan& part : whole.parts) {
    std::vector<Step> steps = part.steps;
    std::erase_if(steps, [&](const Step& step) { return derives_label(step, append); });
    if (!is_laid_out_alike(part, whole.parts.front(), by_sheet, engine)) return "its parts aren't all laid out alike";
    one.source.regular &= part.source.regular;
    one.source.plain_body &= part.source.regular || part.source.plain_body;
    if (!merge_columns(one.columns, part.columns)) return "its parts spell a column differently";
    if (!std::ranges::equal(one.steps, steps, merge_step)) return "its parts have different steps";
  }
  for (Step& step : one.steps) {
    const OperatorInfo& info = info_of(step.operation);
    if (!info.batchwise || info.needs_order) return "its " + std::string(info.name) + " has to run on each part alone";
    auto* unpivot = std::get_if<Unpivot>(&step.operation);
    if (unpivot != nullptr && unpivot->all_but && !append.label_column.empty())
      unpivot->all_but->push_back(append.label_column);
  }
  if (!append.label_column.empty()) one.columns.push_back({append.label_column});
  one.source.path = append.pattern->path;
  if (by_sheet) one.source.sheet = append.pattern->part;
  return one;
}

}  // namespace autoprep
