// A plan from JSON. Unknown fields are passed over, so that a later release may add some within a version.

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "plan/json_node.hpp"
#include "plan/plan_json.hpp"
#include "plan/plan_names.hpp"
#include "plan/source_json.hpp"
#include "plan/step_json.hpp"
#include "plan/validate.hpp"
#include "read/formats/formats.hpp"

namespace autoprep {
namespace {

template <typename Parse>
auto parse_each(const std::vector<JsonNode>& nodes, Parse parse) {
  std::vector<decltype(parse(nodes.front()))> items;
  items.reserve(nodes.size());
  for (const JsonNode& node : nodes) items.push_back(parse(node));
  return items;
}

// Adds the place to the errors of a parser that doesn't know it.
template <typename Parse>
auto parse_in_place(const JsonNode& node, Parse parse) {
  try {
    return parse(node.json());
  } catch (const InputError& error) {
    node.fail(error.what());
  }
}

bool parse_flag(const JsonNode& node, const char* field) {
  const auto flag = node.find(field);
  return flag && flag->flag();
}

double parse_probability(const JsonNode& node) {
  const auto field = node.find("probability");
  if (!field) return 1;
  if (field->number() < 0 || field->number() > 1) field->fail("expected a number from 0 to 1.");
  return field->number();
}

ColumnSpec parse_column_spec(const JsonNode& node) { return parse_in_place(node, column_from_json); }

StepAlternative parse_step_alternative(const JsonNode& node) {
  StepAlternative alternative;
  if (node.at("op").text() != kNoOperationName) alternative.operation = parse_operation(node, StepDocument::plan);
  alternative.probability = parse_probability(node);
  return alternative;
}

Step parse_step(const JsonNode& node) {
  Step step{parse_operation(node, StepDocument::plan)};
  step.probability = parse_probability(node);
  step.makes = parse_each(node.items("makes"), parse_column_spec);
  step.retypes = parse_each(node.items("retypes"), parse_column_spec);
  step.pinned = parse_flag(node, "pinned");
  step.alternatives = parse_each(node.items("alternatives"), parse_step_alternative);
  return step;
}

// A source that is only a path leaves the rest to the file's extension and the table's name.
Source parse_table_source(const JsonNode& node, const std::string& table) {
  Source source = parse_in_place(node, source_from_json);
  if (node.json().size() > 1) return source;
  const FileFormat::Parts parts = format_named(source.format).parts;
  if (parts == FileFormat::Parts::sheets) source.sheet = table;
  if (parts == FileFormat::Parts::tables) source.table = table;
  if (fold_case(source.path).ends_with(".tsv")) source.dialect.delimiter = '\t';
  return source;
}

TablePlan parse_table_plan(const JsonNode& node) {
  TablePlan table;
  table.name = node.at("name").text();
  table.source = parse_table_source(node.at("source"), table.name);
  if (const auto rows = node.find("rows")) table.rows = rows->count();
  table.columns = parse_each(node.at("columns").items(), parse_column_spec);
  table.sampled = parse_flag(node, "sampled");
  table.steps = parse_each(node.at("steps").items(), parse_step);
  table.alternatives = parse_each(node.items("alternatives"), parse_step_alternative);
  return table;
}

JoinEnd parse_join_end(const JsonNode& node) {
  JoinEnd end{node.at("table").text()};
  if (const auto columns = node.find("columns")) end.columns = columns->texts();
  return end;
}

JoinAlternative parse_join_alternative(const JsonNode& node) {
  JoinAlternative alternative;
  alternative.from = parse_join_end(node.at("from"));
  alternative.to = parse_join_end(node.at("to"));
  alternative.probability = parse_probability(node);
  return alternative;
}

JoinEvidence parse_join_evidence(const JsonNode& node) {
  JoinEvidence evidence{node.at("rows").count(), node.at("matched").count(), parse_flag(node, "estimated")};
  if (const auto blank = node.find("blank")) evidence.blank = blank->count();
  if (const auto blank = node.find("blank_keys")) evidence.blank_keys = blank->count();
  if (evidence.matched > evidence.rows) node.fail("more rows are matched than there are.");
  return evidence;
}

Join parse_planned_join(const JsonNode& node) {
  Join join;
  join.from = parse_join_end(node.at("from"));
  join.to = parse_join_end(node.at("to"));
  join.cardinality = static_cast<Cardinality>(node.at("cardinality").choice(kCardinalityNames));
  join.probability = parse_probability(node);
  if (const auto origin = node.find("origin")) join.origin = static_cast<JoinOrigin>(origin->choice(kJoinOriginNames));
  join.secondary = parse_flag(node, "secondary");
  if (const auto evidence = node.find("evidence")) join.evidence = parse_join_evidence(*evidence);
  join.overlooks = parse_each(node.items("overlooks"),
                              [](const JsonNode& name) { return static_cast<Leniency>(name.choice(kLeniencyNames)); });
  join.alternatives = parse_each(node.items("alternatives"), parse_join_alternative);
  return join;
}

PartPattern parse_pattern(const JsonNode& node) {
  PartPattern pattern{node.at("path").name()};
  if (const auto part = node.find("part")) pattern.part = part->text();
  pattern.numbered = parse_flag(node, "numbered");
  if (const auto except = node.find("except")) pattern.except = except->texts();
  return pattern;
}

Append parse_append(const JsonNode& node) {
  Append append{node.at("name").name()};
  append.labels = append.tables = node.at("tables").distinct_names();
  if (const auto column = node.find("label_column")) append.label_column = column->text();
  if (const auto labels = node.find("labels")) append.labels = labels->texts();
  if (const auto pattern = node.find("pattern")) append.pattern = parse_pattern(*pattern);
  append.columns = parse_each(node.items("columns"), parse_column_spec);
  append.probability = parse_probability(node);
  append.pinned = parse_flag(node, "pinned");
  return append;
}

SearchReport parse_search_report(const JsonNode& node) {
  SearchReport search;
  if (const auto mode = node.find("mode")) search.mode = mode->text();
  if (const auto solver = node.find("solver")) search.solver = solver->text();
  if (const auto depth = node.find("depth")) search.depth = depth->integer();
  if (const auto rounds = node.find("rounds")) search.rounds = rounds->integer();
  if (const auto cost = node.find("cost")) search.cost = cost->number();
  search.proven_optimal = parse_flag(node, "proven_optimal");
  search.kou_fell_back = parse_flag(node, "kou_fell_back");
  return search;
}

SkippedFile parse_skipped_file(const JsonNode& node) {
  SkippedFile file{node.at("path").text()};
  file.reason = node.at("reason").text();
  return file;
}

Plan parse_whole_plan(const JsonNode& node) {
  Plan plan;
  if (const auto models = node.find("models")) plan.models = models->text();
  plan.tables = parse_each(node.at("tables").items(), parse_table_plan);
  plan.joins = parse_each(node.at("joins").items(), parse_planned_join);
  plan.appends = parse_each(node.items("appends"), parse_append);
  if (const auto search = node.find("search")) plan.search = parse_search_report(*search);
  plan.skipped = parse_each(node.items("skipped"), parse_skipped_file);
  if (const auto warnings = node.find("warnings")) plan.warnings = warnings->texts();
  return plan;
}

// Version 1 has no ranges and drops no totals, and passes over fields of those names as over any other.
void pass_over_later_fields(Plan& plan) {
  for (TablePlan& table : plan.tables) {
    table.source.range.reset();
    for (Step& step : table.steps) {
      if (auto* unpivot = std::get_if<Unpivot>(&step.operation)) unpivot->drop.clear();
    }
  }
}

void require_plan_format(const nlohmann::ordered_json& json, const std::string& origin) {
  if (!json.contains("format") || json["format"] != kPlanFormat) {
    throw InputError(origin + ": not a plan, as it lacks \"format\": " + in_quotes(kPlanFormat) +
                     ". Make one with `autoprep predict`.");
  }
  if (json.contains("version") && json["version"].is_number() && json["version"] > kNewestPlanVersion) {
    throw InputError(origin + ": the plan is of version " + json["version"].dump() + ", newer than the version " +
                     std::to_string(kNewestPlanVersion) +
                     " that this autoprep reads. Upgrade autoprep, or predict again.");
  }
}

}  // namespace

Plan parse_plan(std::string_view text, const std::string& origin) {
  const nlohmann::ordered_json json = parse_json(text, origin);
  require_plan_format(json, origin);
  try {
    const JsonNode root(json);
    if (root.at("version").count() < 1) root.at("version").fail("there is no such version.");
    Plan plan = parse_whole_plan(root);
    if (root.at("version").count() == 1) pass_over_later_fields(plan);
    validate_plan(plan);
    return plan;
  } catch (const InputError& error) {
    throw InputError(origin + ": " + error.what() + " Correct the plan, or make a new one with `autoprep predict`.");
  }
}

}  // namespace autoprep
