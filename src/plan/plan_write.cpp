// A plan as JSON. Optional fields are left out where they are empty or false.

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "plan/plan_json.hpp"
#include "plan/plan_names.hpp"
#include "plan/source_json.hpp"
#include "plan/step_json.hpp"
#include "plan/whole.hpp"

namespace autoprep {
namespace {

using nlohmann::ordered_json;

template <typename Item, typename Write>
ordered_json write_list(const std::vector<Item>& items, Write write) {
  ordered_json list = ordered_json::array();
  for (const Item& item : items) list.push_back(write(item));
  return list;
}

template <typename Item, typename Write>
void write_list_if_any(ordered_json& json, const char* field, const std::vector<Item>& items, Write write) {
  if (!items.empty()) json[field] = write_list(items, write);
}

ordered_json write_step_alternative(const StepAlternative& alternative) {
  ordered_json json{{"op", kNoOperationName}};
  if (alternative.operation) json = write_operation(*alternative.operation);
  json["probability"] = to_four_places(alternative.probability);
  return json;
}

ordered_json write_step(const Step& step) {
  ordered_json json = write_operation(step.operation);
  json["probability"] = to_four_places(step.probability);
  if (step.pinned) json["pinned"] = true;
  write_list_if_any(json, "makes", step.makes, column_to_json);
  write_list_if_any(json, "retypes", step.retypes, column_to_json);
  write_list_if_any(json, "alternatives", step.alternatives, write_step_alternative);
  return json;
}

ordered_json write_table_plan(const TablePlan& table) {
  ordered_json json{{"name", table.name}, {"source", source_to_json(table.source)}, {"rows", table.rows}};
  if (table.sampled) json["sampled"] = true;
  json["columns"] = write_list(table.columns, column_to_json);
  json["steps"] = write_list(table.steps, write_step);
  write_list_if_any(json, "alternatives", table.alternatives, write_step_alternative);
  return json;
}

ordered_json write_join_end(const JoinEnd& end) { return {{"table", end.table}, {"columns", end.columns}}; }

ordered_json write_join_alternative(const JoinAlternative& alternative) {
  return {{"from", write_join_end(alternative.from)},
          {"to", write_join_end(alternative.to)},
          {"probability", to_four_places(alternative.probability)}};
}

ordered_json write_join(const Join& join) {
  ordered_json json{{"from", write_join_end(join.from)},
                    {"to", write_join_end(join.to)},
                    {"cardinality", cardinality_name(join.cardinality)},
                    {"probability", to_four_places(join.probability)}};
  if (join.origin != JoinOrigin::predicted) json["origin"] = kJoinOriginNames.at(static_cast<std::size_t>(join.origin));
  if (join.secondary) json["secondary"] = true;
  if (join.evidence != JoinEvidence{}) {
    json["evidence"] = {{"rows", join.evidence.rows}, {"matched", join.evidence.matched}};
    if (join.evidence.blank) json["evidence"]["blank"] = *join.evidence.blank;
    if (join.evidence.blank_keys > 0) json["evidence"]["blank_keys"] = join.evidence.blank_keys;
    if (join.evidence.estimated) json["evidence"]["estimated"] = true;
  }
  write_list_if_any(json, "overlooks", join.overlooks, leniency_name);
  write_list_if_any(json, "alternatives", join.alternatives, write_join_alternative);
  return json;
}

ordered_json write_search_report(const SearchReport& search) {
  return {{"mode", search.mode},
          {"solver", search.solver},
          {"depth", search.depth},
          {"rounds", search.rounds},
          {"cost", to_four_places(search.cost)},
          {"proven_optimal", search.proven_optimal},
          {"kou_fell_back", search.kou_fell_back}};
}

ordered_json write_pattern(const PartPattern& pattern) {
  ordered_json json{{"path", pattern.path}};
  if (!pattern.part.empty()) json["part"] = pattern.part;
  if (pattern.numbered) json["numbered"] = true;
  if (!pattern.except.empty()) json["except"] = pattern.except;
  return json;
}

ordered_json write_append(const Append& append) {
  ordered_json json{{"name", append.name}, {"tables", append.tables}};
  if (!append.label_column.empty()) json["label_column"] = append.label_column;
  json["probability"] = to_four_places(append.probability);
  if (append.pinned) json["pinned"] = true;
  json["labels"] = append.labels;
  if (append.pattern) json["pattern"] = write_pattern(*append.pattern);
  write_list_if_any(json, "columns", append.columns, column_to_json);
  return json;
}

ordered_json write_skipped_file(const SkippedFile& file) { return {{"path", file.path}, {"reason", file.reason}}; }

}  // namespace

// Adding zero turns -0 into 0.
double to_four_places(double value) { return std::round(value * 1e4) / 1e4 + 0.0; }

ordered_json plan_to_json(const Plan& plan) {
  ordered_json json{{"format", kPlanFormat}, {"version", version_needed(plan)}};
  if (!plan.models.empty()) json["models"] = plan.models;
  json["tables"] = write_list(plan.tables, write_table_plan);
  json["joins"] = write_list(plan.joins, write_join);
  write_list_if_any(json, "appends", plan.appends, write_append);
  if (plan.search != SearchReport{}) json["search"] = write_search_report(plan.search);
  write_list_if_any(json, "skipped", plan.skipped, write_skipped_file);
  if (!plan.warnings.empty()) json["warnings"] = plan.warnings;
  return json;
}

std::string format_plan(const Plan& plan) { return format_json(plan_to_json(plan)); }

std::string_view cardinality_name(Cardinality cardinality) {
  return kCardinalityNames.at(static_cast<std::size_t>(cardinality));
}

std::string_view leniency_name(Leniency leniency) { return kLeniencyNames.at(static_cast<std::size_t>(leniency)); }

}  // namespace autoprep
