#include "export/parts_as_one.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "export/respelling.hpp"
#include "plan/whole.hpp"

namespace autoprep {
namespace {

bool can_list_parts(const TablePlan& whole, const PartPattern& pattern, const Plan& plan, Listing listing) {
  const bool in_one_folder = pattern.path.find('/', pattern.path.find('*')) == std::string::npos;
  if (listing == Listing::nowhere || (listing == Listing::in_one_folder && !in_one_folder)) return false;
  const auto is_stranger = [&](const TablePlan& part) {
    return pattern.label_of(place_of(part.source)) &&
           std::ranges::count(whole.parts, part.source, &TablePlan::source) == 0;
  };
  const auto has_stranger = [&](const TablePlan& table) { return std::ranges::any_of(parts_of(table), is_stranger); };
  return std::ranges::count(pattern.path, '*') == 1 && pattern.part.empty() && pattern.except.empty() &&
         std::ranges::none_of(plan.tables, has_stranger);
}

// The label may have been edited, and then is not what the engine would take from the path.
bool labels_follow_pattern(const TablePlan& whole, const Append& append, const PartPattern& pattern) {
  return std::ranges::equal(whole.parts, append.labels, {}, [&](const TablePlan& part) {
    return pattern.label_of(place_of(part.source)).value_or("");
  });
}

// Adds a part's columns. False if one format can't read a column in all parts, or its name differs in letter case.
bool merge_columns(std::vector<ColumnSpec>& all, const std::vector<ColumnSpec>& own) {
  for (const ColumnSpec& column : own) {
    auto known = std::ranges::find(all, column.name, &ColumnSpec::name);
    if (known == all.end()) {
      if (std::ranges::count(names_of(all), fold_case(column.name), fold_case) > 0) return false;
      all.push_back(column);
    } else if (known->format != column.format && (needs_respelling(*known) || needs_respelling(column))) {
      const std::optional<ValueFormat> common = common_format({*known, column});
      if (!common) return false;
      known->format = *common;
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

std::variant<TablePlan, std::string> parts_as_one(const TablePlan& whole, const Plan& plan, const Engine& engine) {
  const Append& append = whole.append.value();
  if (!append.pattern || !can_list_parts(whole, *append.pattern, plan, engine.lists_parts) ||
      !labels_follow_pattern(whole, append, *append.pattern)) {
    return "it can't find just its parts by their names";
  }
  TablePlan one{.name = whole.name, .source = whole.source, .steps = whole.steps};
  for (const TablePlan& part : whole.parts) {
    std::vector<Step> steps = part.steps;
    std::erase_if(steps, [&](const Step& step) { return derives_label(step, append); });
    if (!part.source.regular || part.source.dialect != one.source.dialect)
      return "its parts aren't all strict CSV of one kind";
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
  return one;
}

}  // namespace autoprep
