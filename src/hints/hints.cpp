// Unlike a plan's, a hint's unknown field is refused: a misspelt hint would otherwise do nothing, without a word.

#include "hints/hints.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "hints/rules.hpp"
#include "plan/describe.hpp"
#include "plan/json_node.hpp"
#include "plan/plan_json.hpp"
#include "plan/step_json.hpp"

namespace autoprep {
namespace {

constexpr int kHintsVersion = 1;

// None if the field is absent.
std::vector<std::string> hinted_columns(const JsonNode& node) {
  const auto columns = node.find("columns");
  return columns ? columns->distinct_names() : std::vector<std::string>();
}

TableHints hinted_table(const JsonNode& table) {
  table.allow_only({"leave_alone", "pin", "forbid"});
  TableHints hints;
  if (const auto flag = table.find("leave_alone")) hints.leave_alone = flag->flag();
  for (const JsonNode& step : table.items("pin")) hints.pinned.push_back(parse_operation(step, StepDocument::hints));
  for (const JsonNode& step : table.items("forbid")) {
    step.allow_only({"op", "columns"});
    hints.forbidden.push_back(
        {std::string(operation_name(parse_operator(step, StepDocument::hints))), hinted_columns(step)});
  }
  return hints;
}

JoinHint hinted_join(const JsonNode& join) {
  join.allow_only(
      {"from", "to", "cardinality", "probability", "origin", "secondary", "evidence", "overlooks", "alternatives"});
  const auto read_end = [](const JsonNode& end) {
    end.allow_only({"table", "columns"});
    return JoinEnd{end.at("table").name(), hinted_columns(end)};
  };
  JoinHint hint{read_end(join.at("from")), read_end(join.at("to"))};
  if (const auto flag = join.find("secondary")) hint.secondary = flag->flag();
  if (!hint.from.columns.empty() && !hint.to.columns.empty() && hint.from.columns.size() != hint.to.columns.size()) {
    join.fail(describe(hint.from, hint.to) + " has ends of different lengths. Give both as many columns.");
  }
  return hint;
}

void read_hinted_joins(const JsonNode& joins, Hints& hints) {
  joins.allow_only({"pin", "forbid"});
  for (const JsonNode& join : joins.items("pin")) {
    const JoinHint& hint = hints.pinned_joins.emplace_back(hinted_join(join));
    if (hint.from.columns.empty() || hint.to.columns.empty()) {
      join.fail(R"(a pinned join needs "columns" at both ends. Add them.)");
    }
    if (hint.from == hint.to) join.fail(describe(hint.from) + " is joined to itself. Change one end.");
  }
  for (const JsonNode& join : joins.items("forbid")) hints.forbidden_joins.push_back(hinted_join(join));
}

void read_hinted_appends(const JsonNode& appends, Hints& hints) {
  appends.allow_only({"pin", "forbid"});
  for (const JsonNode& append : appends.items("pin")) {
    append.allow_only({"name", "tables", "label_column", "probability", "pinned", "labels", "pattern", "columns"});
    AppendHint& hint = hints.pinned_appends.emplace_back(AppendHint{append.at("tables").distinct_names()});
    if (hint.tables.size() < 2) append.at("tables").fail("an append needs at least two tables. Add another.");
    if (const auto name = append.find("name")) hint.name = name->name();
    if (const auto column = append.find("label_column")) hint.label_column = column->name();
  }
  for (const JsonNode& append : appends.items("forbid")) {
    append.allow_only({"tables"});
    std::ranges::move(append.at("tables").distinct_names(), std::back_inserter(hints.never_appended));
  }
}

ReadOverrides hinted_reading(const JsonNode& file) {
  file.allow_only({"encoding", "delimiter", "quote", "header_row", "decimal", "date_order"});
  ReadOverrides overrides;
  for (const std::string& setting : file.fields()) {
    const JsonNode value = file.at(setting);
    if (!value.json().is_string() && !value.json().is_number_integer()) {
      value.fail("this must be text in quotes, or a whole number.");
    }
    try {
      set_override(overrides, setting,
                   value.json().is_string() ? value.json().get<std::string>() : value.json().dump());
    } catch (const UsageError& error) {
      value.fail(error.what());
    }
  }
  return overrides;
}

void require_hints_version(const JsonNode& root) {
  if (root.find("format") && root.at("format").json() != "autoprep-hints") {
    root.at("format").fail(R"(this is no hints file, whose format is "autoprep-hints". Give another file.)");
  }
  if (!root.find("version")) root.fail(R"(the version is missing. Add "version": 1.)");
  const JsonNode version = root.at("version");
  if (version.json() == kHintsVersion) return;
  version.fail(version.json().is_number_integer() && version.json() > kHintsVersion
                   ? "these hints are for a newer autoprep; this one reads version 1. Upgrade autoprep."
                   : "this must be the number 1.");
}

Hints read_hints(const JsonNode& root) {
  require_hints_version(root);
  root.allow_only({"format", "version", "tables", "joins", "appends", "files"});
  Hints hints;
  if (root.find("tables")) {
    for (const std::string& name : root.at("tables").fields())
      hints.tables[name] = hinted_table(root.at("tables").at(name));
  }
  if (root.find("joins")) read_hinted_joins(root.at("joins"), hints);
  if (root.find("appends")) read_hinted_appends(root.at("appends"), hints);
  if (root.find("files")) {
    for (const std::string& path : root.at("files").fields())
      hints.files[path] = hinted_reading(root.at("files").at(path));
  }
  return hints;
}

}  // namespace

Hints parse_hints(std::string_view text, const std::string& origin) {
  const nlohmann::ordered_json json = parse_json(text, origin);
  try {
    Hints hints = read_hints(JsonNode(json));
    refuse_contradictions(hints);
    hints.origin = origin;
    return hints;
  } catch (const InputError& error) {
    throw InputError(origin + ": " + printable(error.what()));
  }
}

void respell_tables(Hints& hints, const Names& tables) {
  for (const std::string& table : tables) {
    const std::string collapsed = collapse_space(table);
    if (collapsed == table) continue;
    const auto respell = [&](std::string& name) {
      if (name == collapsed) name = table;
    };
    if (!hints.tables.contains(table) && hints.tables.contains(collapsed))
      hints.tables[table] = std::move(hints.tables.extract(collapsed).mapped());
    for (auto* joins : {&hints.pinned_joins, &hints.forbidden_joins}) {
      for (JoinHint& join : *joins) {
        respell(join.from.table);
        respell(join.to.table);
      }
    }
    for (AppendHint& append : hints.pinned_appends) std::ranges::for_each(append.tables, respell);
    std::ranges::for_each(hints.never_appended, respell);
  }
}

}  // namespace autoprep
