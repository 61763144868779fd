#include "plan/hints.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "plan/describe.hpp"
#include "plan/hints_rules.hpp"
#include "plan/plan_json.hpp"

namespace autoprep {
namespace {

constexpr int kHintsVersion = 1;

// A value in the hints file, with the place that messages give for it.
class HintValue {
 public:
  HintValue(const nlohmann::ordered_json& json, std::string place) : json_(&json), place_(std::move(place)) {}

  const nlohmann::ordered_json& json() const { return *json_; }
  [[noreturn]] void refuse(const std::string& problem) const {
    throw InputError(place_.empty() ? problem : place_ + ": " + problem);
  }

  bool has(const std::string& field) const { return object().contains(field); }
  HintValue operator[](const std::string& field) const {
    if (!has(field)) refuse("the field " + in_quotes(field) + " is missing. Add it.");
    return {json_->at(field), place_.empty() ? field : place_ + "." + field};
  }
  void allow(const std::vector<std::string>& known) const {
    for (const std::string& field : fields()) {
      if (std::ranges::count(known, field) > 0) continue;
      refuse("there is no field " + in_quotes(field) + "." + suggest_name(field, known));
    }
  }
  std::vector<std::string> fields() const {
    std::vector<std::string> names;
    for (const auto& item : object().items()) names.push_back(item.key());
    return names;
  }
  // Of a field that holds a list; none if it is absent.
  std::vector<HintValue> items(const std::string& field) const {
    std::vector<HintValue> values;
    if (!has(field)) return values;
    const HintValue list = (*this)[field];
    if (!list.json().is_array()) list.refuse("this must be a list, in [ and ].");
    for (const auto& item : list.json()) {
      values.emplace_back(item, list.place_ + "[" + std::to_string(values.size()) + "]");
    }
    return values;
  }
  std::string name() const {
    if (!json_->is_string() || json_->get_ref<const std::string&>().empty()) refuse("this must be a name, in quotes.");
    return json_->get<std::string>();
  }
  std::vector<std::string> names(const std::string& field) const {
    std::vector<std::string> result;
    std::set<std::string> seen;
    for (const HintValue& item : items(field)) {
      result.push_back(item.name());
      if (!seen.insert(result.back()).second) item.refuse(in_quotes(result.back()) + " is listed twice. Remove one.");
    }
    return result;
  }

 private:
  const nlohmann::ordered_json& object() const {
    if (!json_->is_object()) refuse("this must be an object, in { and }.");
    return *json_;
  }

  const nlohmann::ordered_json* json_;
  std::string place_;
};

// JSON lets the later of two equal fields win, which would drop a hint without a word.
void refuse_repeated_fields(std::string_view text) {
  using Event = nlohmann::ordered_json::parse_event_t;
  std::vector<std::set<std::string>> open;
  std::ignore = nlohmann::ordered_json::parse(
      text,
      [&](int /*depth*/, Event event, const nlohmann::ordered_json& value) {
        if (event == Event::object_start) open.emplace_back();
        if (event == Event::object_end) open.pop_back();
        if (event == Event::key && !open.back().insert(value.get<std::string>()).second) {
          throw InputError("the field " + in_quotes(value.get<std::string>()) + " is given twice. Merge the two.");
        }
        return true;
      },
      /*allow_exceptions=*/false);
}

std::string hinted_op(const HintValue& step) {
  const std::vector<std::string> known{"unpivot", "pivot", "transpose", "derive"};
  std::string op = step["op"].name();
  if (std::ranges::count(known, op) == 0)
    step.refuse("there is no op " + in_quotes(op) + "." + suggest_name(op, known));
  return op;
}

void allow_expression_fields(const HintValue& expression) {
  expression.allow({"op", "column", "text", "input", "delimiter", "index", "start", "length", "parts"});
  if (expression.has("input")) allow_expression_fields(expression["input"]);
  for (const HintValue& part : expression.items("parts")) allow_expression_fields(part);
}

Unpivot hinted_unpivot(const HintValue& step) {
  Unpivot unpivot{.columns = step.names("columns")};
  if (step.has("all_but")) unpivot.all_but = step.names("all_but");
  if (step.has("name_column")) unpivot.name_column = step["name_column"].name();
  if (step.has("value_column")) unpivot.value_column = step["value_column"].name();
  if (unpivot.columns.empty() && !unpivot.all_but) step.refuse(R"(an unpivot needs "columns" or "all_but". Add one.)");
  for (const std::string& kept : unpivot.all_but.value_or(std::vector<std::string>{})) {
    if (std::ranges::count(unpivot.columns, kept) == 0) continue;
    step.refuse(in_quotes(kept) + R"( is in both "columns" and "all_but". Remove it from one.)");
  }
  return unpivot;
}

// A step may be copied from a plan, so what a plan adds to it is allowed, and has no effect.
Operation hinted_step(const HintValue& step) {
  const auto allow = [&](std::vector<std::string> fields) {
    fields.insert(fields.end(), {"op", "probability", "makes", "pinned", "alternatives"});
    step.allow(fields);
  };
  const std::string op = hinted_op(step);
  if (op == "transpose") {
    allow({});
    return Transpose{};
  }
  if (op == "derive") {
    allow({"column", "expression"});
    step["column"].name();
    allow_expression_fields(step["expression"]);
    try {
      return operation_from_json(step.json());
    } catch (const InputError& error) {
      step.refuse(error.what());
    }
  }
  if (step.has("name_column") && step.has("value_column") &&
      step["name_column"].name() == step["value_column"].name()) {
    step.refuse(R"("name_column" and "value_column" are the same. Change one.)");
  }
  if (op == "pivot") {
    allow({"name_column", "value_column"});
    return Pivot{step["name_column"].name(), step["value_column"].name()};
  }
  allow({"columns", "all_but", "name_column", "value_column"});
  return hinted_unpivot(step);
}

TableHints hinted_table(const HintValue& table) {
  table.allow({"leave_alone", "pin", "forbid"});
  TableHints hints;
  if (table.has("leave_alone")) {
    const HintValue flag = table["leave_alone"];
    if (!flag.json().is_boolean()) flag.refuse("this must be true or false.");
    hints.leave_alone = flag.json().get<bool>();
  }
  for (const HintValue& step : table.items("pin")) hints.pinned.push_back(hinted_step(step));
  for (const HintValue& step : table.items("forbid")) {
    step.allow({"op", "columns"});
    hints.forbidden.push_back({hinted_op(step), step.names("columns")});
  }
  return hints;
}

JoinHint hinted_join(const HintValue& join) {
  join.allow({"from", "to", "cardinality", "probability", "origin", "evidence", "overlooks", "alternatives"});
  const auto read_end = [](const HintValue& end) {
    end.allow({"table", "columns"});
    return JoinEnd{end["table"].name(), end.names("columns")};
  };
  JoinHint hint{read_end(join["from"]), read_end(join["to"])};
  if (!hint.from.columns.empty() && !hint.to.columns.empty() && hint.from.columns.size() != hint.to.columns.size()) {
    join.refuse(describe(hint.from, hint.to) + " has ends of different lengths. Give both as many columns.");
  }
  return hint;
}

void read_hinted_joins(const HintValue& joins, Hints& hints) {
  joins.allow({"pin", "forbid"});
  for (const HintValue& join : joins.items("pin")) {
    const JoinHint& hint = hints.pinned_joins.emplace_back(hinted_join(join));
    if (hint.from.columns.empty() || hint.to.columns.empty()) {
      join.refuse(R"(a pinned join needs "columns" at both ends. Add them.)");
    }
    if (hint.from == hint.to) join.refuse(describe(hint.from) + " is joined to itself. Change one end.");
  }
  for (const HintValue& join : joins.items("forbid")) hints.forbidden_joins.push_back(hinted_join(join));
}

ReadOverrides hinted_reading(const HintValue& file) {
  file.allow({"encoding", "delimiter", "header_row", "decimal", "date_order"});
  ReadOverrides overrides;
  for (const std::string& setting : file.fields()) {
    const HintValue value = file[setting];
    if (!value.json().is_string() && !value.json().is_number_integer()) {
      value.refuse("this must be text in quotes, or a whole number.");
    }
    try {
      set_override(overrides, setting,
                   value.json().is_string() ? value.json().get<std::string>() : value.json().dump());
    } catch (const UsageError& error) {
      value.refuse(error.what());
    }
  }
  return overrides;
}

void require_hints_version(const HintValue& root) {
  if (root.has("format") && root["format"].json() != "autoprep-hints") {
    root["format"].refuse(R"(this is no hints file, whose format is "autoprep-hints". Give another file.)");
  }
  if (!root.has("version")) root.refuse(R"(the version is missing. Add "version": 1.)");
  const HintValue version = root["version"];
  if (version.json() == kHintsVersion) return;
  version.refuse(version.json().is_number_integer() && version.json() > kHintsVersion
                     ? "these hints are for a newer autoprep; this one reads version 1. Upgrade autoprep."
                     : "this must be the number 1.");
}

Hints read_hints(const HintValue& root) {
  require_hints_version(root);
  root.allow({"format", "version", "tables", "joins", "files"});
  Hints hints;
  if (root.has("tables")) {
    for (const std::string& name : root["tables"].fields()) hints.tables[name] = hinted_table(root["tables"][name]);
  }
  if (root.has("joins")) read_hinted_joins(root["joins"], hints);
  if (root.has("files")) {
    for (const std::string& path : root["files"].fields()) hints.files[path] = hinted_reading(root["files"][path]);
  }
  return hints;
}

}  // namespace

Hints parse_hints(std::string_view text, const std::string& origin) {
  const nlohmann::ordered_json json = parse_json(text, origin);
  try {
    refuse_repeated_fields(text);
    Hints hints = read_hints({json, ""});
    refuse_contradictions(hints);
    hints.origin = origin;
    return hints;
  } catch (const InputError& error) {
    throw InputError(origin + ": " + printable(error.what()));
  }
}

}  // namespace autoprep
