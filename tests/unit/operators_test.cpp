// What follows from an operator's declaration, for every operator in the list.

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "plan/schema.hpp"
#include "plan/step_json.hpp"
#include "plan/validate.hpp"

namespace autoprep {
namespace {

// Gives each field a column that is named after it.
struct FieldFiller {
  void operator()(const Field& field, std::string& name) const { name = field.name; }
  void operator()(const Field& field, Names& names) const { names = {field.name}; }
  void operator()(const Field& field, std::optional<Names>& names) const { names = Names{field.name}; }
  void operator()(const Field& field, Expression& value) const { value = Expression::column(field.name); }
  void operator()(const Field& /*field*/, NameRows& rows) const { rows = {{"label", "value_columns"}}; }
};

Operation filled_operator() {
  Operation operation = GENERATE(from_range(all_operators()));
  for_each_field(operation, FieldFiller{});
  if (auto* subtitles = std::get_if<Subtitles>(&operation)) subtitles->drop = subtitles->also_in;
  return operation;
}

Operation step_from(const nlohmann::ordered_json& json, StepDocument document) {
  return parse_operation(JsonNode(json), document);
}

}  // namespace

TEST_CASE("what is written of a step is read back from a plan and from hints") {
  const Operation operation = filled_operator();
  nlohmann::ordered_json json = write_operation(operation);
  CAPTURE(json.dump());
  CHECK(step_from(json, StepDocument::plan) == operation);
  CHECK(step_from(json, StepDocument::hints) == operation);
  json["later"] = 1;
  CHECK(step_from(json, StepDocument::plan) == operation);
  CHECK_THROWS_WITH(step_from(json, StepDocument::hints), Catch::Contains(R"(there is no field "later")"));
}

TEST_CASE("a truth file gives only what a reshaping step reads") {
  const Operation operation = filled_operator();
  const nlohmann::ordered_json json = write_operation(operation);
  if (!info_of(operation).reshapes) {
    CHECK_THROWS_AS(step_from(json, StepDocument::truth), InputError);
    return;
  }
  const Operation truth = step_from(json, StepDocument::truth);
  CHECK(columns_in_role(truth, Field::reads) == columns_in_role(operation, Field::reads));
  for (const std::string& name : columns_in_role(truth, Field::makes)) CHECK(name.empty());
}

TEST_CASE("the schema gives each field of a step its kind of value") {
  const nlohmann::ordered_json json = write_operation(filled_operator());
  const auto described = nlohmann::ordered_json::parse(plan_schema()).at("$defs").at("operation").at("properties");
  for (const auto& [name, value] : json.items()) {
    if (name == "op") continue;
    const std::string kind = value.is_array() ? "names" : value.is_object() ? "expression" : "name";
    CHECK(described.at(name).at("$ref") == "#/$defs/" + (kind == "names" && value[0].is_array() ? "name_rows" : kind));
  }
}

TEST_CASE("a plan is refused if its table lacks any column that a step names") {
  const Operation operation = filled_operator();
  TablePlan table{.name = "T", .columns = {{"other"}}, .steps = {{operation}}};
  for (const Field::Role role : {Field::reads, Field::keeps, Field::drops}) {
    for (const std::string& name : columns_in_role(operation, role)) {
      if (std::ranges::count(table.columns, name, &ColumnSpec::name) == 0) table.columns.push_back({name});
    }
  }
  CHECK_NOTHROW(validate_plan({.tables = {table}}));
  for (std::size_t i = 1; i < table.columns.size(); ++i) {
    TablePlan lacking = table;
    lacking.columns[i].name = "renamed";
    CHECK_THROWS_WITH(validate_plan({.tables = {lacking}}), Catch::Contains("no column \"" + table.columns[i].name));
  }
}

TEST_CASE("a column in both lists of an unpivot is a slip in hints, and stays in place in a stored plan") {
  const Unpivot both{{"A", "B"}, "Name", "Value", Names{"A"}};
  CHECK_THROWS_WITH(step_from(write_operation(both), StepDocument::hints), Catch::Contains(R"("A" is in both)"));
  const Step stored{step_from(write_operation(both), StepDocument::plan)};
  CHECK_NOTHROW(validate_plan({.tables = {{.name = "T", .columns = {{"A"}, {"B"}}, .steps = {stored}}}}));
  const Table result = run_step(make_table("T", {"A", "B"}, {{"x", "1"}}), stored);
  CHECK(result.column_names() == Names{"A", "Name", "Value"});
  CHECK(result.rows() == 1);
}

}  // namespace autoprep
