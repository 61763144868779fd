#include "hints/hints.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "hints/rules.hpp"
#include "plan/describe.hpp"
#include "plan/json_node.hpp"
#include "plan/plan_json.hpp"

namespace autoprep {
namespace {

constexpr int kHintsVersion = 1;

std::vector<std::string> hint_fields(const JsonNode& node) {
  if (!node.json().is_object()) node.fail("this must be an object, in { and }.");
  std::vector<std::string> names;
  for (const auto& item : node.json().items()) names.push_back(item.key());
  return names;
}

// Unlike a plan's, a hint's unknown field is refused: a misspelt hint would otherwise do nothing, without a word.
void allow_fields(const JsonNode& node, const std::vector<std::string>& known) {
  for (const std::string& field : hint_fields(node)) {
    if (std::ranges::count(known, field) > 0) continue;
    node.fail("there is no field " + in_quotes(field) + "." + suggest_name(field, known));
  }
}

std::string hinted_name(const JsonNode& node) {
  if (node.text().empty()) node.fail("a name can't be empty.");
  return node.text();
}

// None if the field is absent.
std::vector<std::string> hinted_names(const JsonNode& node, const std::string& field) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const JsonNode& item : node.items(field)) {
    names.push_back(hinted_name(item));
    if (!seen.insert(names.back()).second) item.fail(in_quotes(names.back()) + " is listed twice. Remove one.");
  }
  return names;
}

std::string hinted_op(const JsonNode& step) {
  const std::vector<std::string> known{"unpivot", "pivot", "transpose", "derive"};
  std::string op = hinted_name(step.at("op"));
  if (std::ranges::count(known, op) == 0) step.fail("there is no op " + in_quotes(op) + "." + suggest_name(op, known));
  return op;
}

void allow_expression_fields(const JsonNode& expression) {
  allow_fields(expression, {"op", "column", "text", "input", "delimiter", "index", "start", "length", "parts"});
  if (expression.find("input")) allow_expression_fields(expression.at("input"));
  for (const JsonNode& part : expression.items("parts")) allow_expression_fields(part);
}

Unpivot hinted_unpivot(const JsonNode& step) {
  Unpivot unpivot{.columns = hinted_names(step, "columns")};
  if (step.find("all_but")) unpivot.all_but = hinted_names(step, "all_but");
  if (step.find("name_column")) unpivot.name_column = hinted_name(step.at("name_column"));
  if (step.find("value_column")) unpivot.value_column = hinted_name(step.at("value_column"));
  if (unpivot.columns.empty() && !unpivot.all_but) step.fail(R"(an unpivot needs "columns" or "all_but". Add one.)");
  for (const std::string& kept : unpivot.all_but.value_or(std::vector<std::string>{})) {
    if (std::ranges::count(unpivot.columns, kept) == 0) continue;
    step.fail(in_quotes(kept) + R"( is in both "columns" and "all_but". Remove it from one.)");
  }
  return unpivot;
}

// A step may be copied from a plan, so what a plan adds to it is allowed, and has no effect.
Operation hinted_step(const JsonNode& step) {
  const auto allow = [&](std::vector<std::string> fields) {
    fields.insert(fields.end(), {"op", "probability", "makes", "pinned", "alternatives"});
    allow_fields(step, fields);
  };
  const std::string op = hinted_op(step);
  if (op == "transpose") {
    allow({});
    return Transpose{};
  }
  if (op == "derive") {
    allow({"column", "expression"});
    hinted_name(step.at("column"));
    allow_expression_fields(step.at("expression"));
    try {
      return operation_from_json(step.json());
    } catch (const InputError& error) {
      step.fail(error.what());
    }
  }
  if (step.find("name_column") && step.find("value_column") &&
      hinted_name(step.at("name_column")) == hinted_name(step.at("value_column"))) {
    step.fail(R"("name_column" and "value_column" are the same. Change one.)");
  }
  if (op == "pivot") {
    allow({"name_column", "value_column"});
    return Pivot{hinted_name(step.at("name_column")), hinted_name(step.at("value_column"))};
  }
  allow({"columns", "all_but", "name_column", "value_column"});
  return hinted_unpivot(step);
}

TableHints hinted_table(const JsonNode& table) {
  allow_fields(table, {"leave_alone", "pin", "forbid"});
  TableHints hints;
  if (const auto flag = table.find("leave_alone")) hints.leave_alone = flag->flag();
  for (const JsonNode& step : table.items("pin")) hints.pinned.push_back(hinted_step(step));
  for (const JsonNode& step : table.items("forbid")) {
    allow_fields(step, {"op", "columns"});
    hints.forbidden.push_back({hinted_op(step), hinted_names(step, "columns")});
  }
  return hints;
}

JoinHint hinted_join(const JsonNode& join) {
  allow_fields(join, {"from", "to", "cardinality", "probability", "origin", "evidence", "overlooks", "alternatives"});
  const auto read_end = [](const JsonNode& end) {
    allow_fields(end, {"table", "columns"});
    return JoinEnd{hinted_name(end.at("table")), hinted_names(end, "columns")};
  };
  JoinHint hint{read_end(join.at("from")), read_end(join.at("to"))};
  if (!hint.from.columns.empty() && !hint.to.columns.empty() && hint.from.columns.size() != hint.to.columns.size()) {
    join.fail(describe(hint.from, hint.to) + " has ends of different lengths. Give both as many columns.");
  }
  return hint;
}

void read_hinted_joins(const JsonNode& joins, Hints& hints) {
  allow_fields(joins, {"pin", "forbid"});
  for (const JsonNode& join : joins.items("pin")) {
    const JoinHint& hint = hints.pinned_joins.emplace_back(hinted_join(join));
    if (hint.from.columns.empty() || hint.to.columns.empty()) {
      join.fail(R"(a pinned join needs "columns" at both ends. Add them.)");
    }
    if (hint.from == hint.to) join.fail(describe(hint.from) + " is joined to itself. Change one end.");
  }
  for (const JsonNode& join : joins.items("forbid")) hints.forbidden_joins.push_back(hinted_join(join));
}

ReadOverrides hinted_reading(const JsonNode& file) {
  allow_fields(file, {"encoding", "delimiter", "header_row", "decimal", "date_order"});
  ReadOverrides overrides;
  for (const std::string& setting : hint_fields(file)) {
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
  allow_fields(root, {"format", "version", "tables", "joins", "files"});
  Hints hints;
  if (root.find("tables")) {
    for (const std::string& name : hint_fields(root.at("tables")))
      hints.tables[name] = hinted_table(root.at("tables").at(name));
  }
  if (root.find("joins")) read_hinted_joins(root.at("joins"), hints);
  if (root.find("files")) {
    for (const std::string& path : hint_fields(root.at("files")))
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

}  // namespace autoprep
