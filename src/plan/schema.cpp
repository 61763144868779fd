// schema.json, with the operators and the file formats filled in from their lists.

#include "plan/schema.hpp"

#include <nlohmann/json.hpp>

#include "base/embedded.hpp"
#include "base/text.hpp"
#include "plan/plan_json.hpp"
#include "plan/plan_names.hpp"
#include "read/formats/formats.hpp"

namespace autoprep {
namespace {

using SchemaJson = nlohmann::ordered_json;

SchemaJson value_schema(const std::string& /*name*/) { return {{"$ref", "#/$defs/name"}}; }
SchemaJson value_schema(const Names& /*names*/) { return {{"$ref", "#/$defs/names"}, {"minItems", 1}}; }
SchemaJson value_schema(const std::optional<Names>& /*names*/) { return {{"$ref", "#/$defs/names"}}; }
SchemaJson value_schema(const NameRows& /*rows*/) { return {{"$ref", "#/$defs/name_rows"}}; }
SchemaJson value_schema(const Expression& /*expression*/) { return {{"$ref", "#/$defs/expression"}}; }

// Operators that share a field's name share its entry, and so must give it the same kind of value.
void describe_operators(SchemaJson& schema) {
  std::vector<std::string_view> without_fields;
  for (const Operation& operation : all_operators()) {
    std::vector<std::string> required;
    for_each_field(operation, [&](const Field& field, const auto& value) {
      SchemaJson& entry = schema["properties"][field.name];
      if (entry.is_null()) entry = value_schema(value);
      if (!field.about.empty())
        entry["description"] = trim(entry.value("description", "").append(" ").append(field.about));
      if (field.needed != Field::never) required.emplace_back(field.name);
    });
    if (required.empty()) {
      without_fields.push_back(operation_name(operation));
    } else {
      schema["anyOf"].push_back(
          {{"properties", {{"op", {{"const", operation_name(operation)}}}}}, {"required", required}});
    }
  }
  without_fields.push_back(kNoOperationName);
  schema["anyOf"].push_back({{"properties", {{"op", {{"enum", without_fields}}}}}});
}

}  // namespace

std::string plan_schema() {
  SchemaJson schema = SchemaJson::parse(embedded_file("src/plan/schema.json"));
  SchemaJson& parts = schema["$defs"];
  describe_operators(parts["operation"]);
  parts["step"]["properties"]["op"]["enum"] = operator_names();
  parts["source"]["properties"]["format"]["enum"] = format_names();
  return format_json(schema);
}

}  // namespace autoprep
