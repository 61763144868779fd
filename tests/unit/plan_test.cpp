#include <catch2/catch.hpp>
#include <tuple>

#include "base/error.hpp"
#include "base/files.hpp"
#include "plan/plan_json.hpp"
#include "run/csv_output.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

std::string stored_plan_text(const std::string& name) {
  return read_file(AUTOPREP_SOURCE_DIR "/tests/fixtures/plan-v1/" + name + ".json");
}

std::string plan_refusal(const std::string& text) {
  try {
    parse_plan(text, "p.json");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string stored_plan_with(const std::string& from, const std::string& to) {
  std::string text = stored_plan_text("every-field");
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("a stored plan of version 1 opens whole and is written back unchanged") {
  const std::string text = stored_plan_text("every-field");
  const Plan plan = parse_plan(text, "p.json");
  CHECK(format_plan(plan) == text);

  const TablePlan& sales = plan.tables.at(0);
  CHECK(sales.source.dialect.delimiter == ';');
  CHECK(sales.columns.at(1).format.date_order == DateOrder::dmy);
  CHECK(sales.steps.at(0).operation == Operation(Unpivot{{"2023", "2024"}, "Year", "Sales", {{"Column1", "Opened"}}}));
  CHECK(sales.steps.at(0).alternatives.at(0) == StepAlternative{std::nullopt, 0.02});
  CHECK(describe(std::get<Derive>(sales.steps.at(1).operation).expression) ==
        R"(concatenate("S-", substring([Column1], 1, 3), substring(split([Column1], "/", -1), -2)))");
  CHECK(plan.joins.at(0).evidence == JoinEvidence{9'000'000, 8'900'000, true});
  CHECK(plan.joins.at(0).overlooks == std::vector{Leniency::padding, Leniency::letter_case, Leniency::unicode_form,
                                                  Leniency::number_spelling, Leniency::date_spelling});
  CHECK(plan.joins.at(1).cardinality == Cardinality::one_to_one);
  CHECK(plan.joins.at(1).origin == JoinOrigin::declared);
  CHECK(plan.search == SearchReport{"precise", "refined", 2, 3, 0.6296, true, true});
}

TEST_CASE("a plan needs only its fixed fields, and may hold unknown ones") {
  const Plan plan = parse_plan(stored_plan_text("fixed-fields"), "p.json");
  CHECK(parse_plan(format_plan(plan), "p.json") == plan);
  CHECK(result_columns(plan.tables.at(2)).back().name == "Loans");
  CHECK(plan_refusal(stored_plan_with(R"("rows": 12)", R"("rows": 12, "owner": {"team": 7})")) == "accepted");
}

TEST_CASE("a source that is only a path follows its extension and the table's name") {
  const auto source_at = [](const std::string& path) {
    const std::string text = stored_plan_with(R"("Owners.json", "format": "json")", '"' + path + '"');
    return parse_plan(text, "p.json").tables.at(4).source;
  };
  CHECK(source_at("a.csv").dialect.delimiter == ',');
  CHECK(source_at("a.TSV").dialect.delimiter == '\t');
  CHECK(source_at("a.xlsx").sheet == "Owners");
  CHECK(source_at("a.sqlite").table == "Owners");
}

TEST_CASE("probabilities are written with four decimals") {
  Plan plan;
  plan.joins.push_back({.probability = 0.123456789});
  CHECK_THAT(format_plan(plan), Catch::Contains("\"probability\": 0.1235\n"));
}

TEST_CASE("a malformed plan's error names the place") {
  const std::vector<std::tuple<std::string, std::string, std::string>> faults{
      {R"("rows": 12)", R"("rows": -12)", "tables[2].rows: expected a whole number that is not negative, found -12."},
      {R"("rows": 12)", R"("rows": 1, "rows": 2)", "tables[2].rows: the field is given twice."},
      {R"("rows": 12)", R"("rows": 1e999)", "not valid JSON: number overflow."},
      {R"("rows": 12)", R"("rows": )", "not valid JSON: parse error at line 93"},
      {R"("version": 1)", R"("version": 0)", "version: there is no such version."},
      {R"("version": 1)", R"("version": "1")", "version: expected a whole number"},
      {R"("op": "unpivot")", R"("op": "melt")", R"(tables[0].steps[0].op: "melt" is not one of unpivot,)"},
      {R"("name_column": "Year",)", "", R"(tables[0].steps[0]: the field "name_column" is missing.)"},
      {R"("name_column": "Year")", R"("name_column": "Period")", "tables[0].steps[0].makes: must name the step's"},
      {R"("value_column": "Value")", R"("value_column": "Measure")", "tables[2].steps[0]: name_column and value_"},
      {R"("delimiter": "/")", R"("delimiter": "")", "tables[0].steps[1].expression.parts[2].input.delimiter: a "},
      {R"("start": -2)", R"("start": -2147483648)", "tables[0].steps[1].expression.parts[2].start: expected a whole"},
      {R"("length": 3)", R"("length": -3)", "tables[0].steps[1].expression.parts[1].length: a length can't be"},
      {R"({"column": "Column1"})", R"({"column": "2023"})", R"(tables[0].steps[1].expression: table "Sales" has no)"},
      {R"("type": "boolean")", R"("type": "truth")", "tables[1].steps[0].makes[1]: "},
      {R"("name": "Owners")", R"("name": "Visits")", R"(tables[4]: two tables are called "Visits".)"},
      {R"("name": "At")", R"("name": "Shop")", R"(tables[3].columns: two columns are called "Shop".)"},
      {"0.9125", "91.25", "joins[0].probability: expected a number from 0 to 1."},
      {"8900000", "9900000", "joins[0].evidence: more rows are matched than there are."},
      {R"(["Shop", "Year"])", R"(["Shop"])", "joins[0]: both sides need as many columns."},
      {R"({"table": "Owners")", R"({"table": "Owner")",
       R"(joins[1].from.table: the plan has no table "Owner". Did you mean "Owners"?)"},
  };
  for (const auto& [from, to, message] : faults) {
    CHECK_THAT(plan_refusal(stored_plan_with(from, to)), Catch::StartsWith("p.json: " + message));
  }
}

TEST_CASE("a plan's nesting and size are limited") {
  CHECK_THAT(plan_refusal(std::string(1'000'000, '[')), Catch::Contains("past the limit of 64 levels of nesting"));
  std::string many = "[";
  for (int i = 0; i < 4'000'000; ++i) many += "0,";
  CHECK_THAT(plan_refusal(many), Catch::Contains("past the limit of 4,000,000 values"));

  const auto refusal_at_depth = [](int depth) {
    std::string nested = R"({"text": "S-"})";
    for (int i = 2; i < depth; ++i) nested.insert(0, R"({"op": "substring", "start": 0, "input": )").append("}");
    return plan_refusal(stored_plan_with(R"({"text": "S-"})", nested));
  };
  CHECK(refusal_at_depth(32) == "accepted");
  CHECK_THAT(refusal_at_depth(33), Catch::Contains("an expression may be at most 32 levels deep"));
}

TEST_CASE("the formula guard tells formulas from signed quantities") {
  for (const char* cell : {"=SUM(A1)", "@cmd|' /C calc'!A0", "+A1", "-A1", "-2+3", "-2*3", "-1-SUM(A1)", "-(A1)",
                           "\t=1", "\r=1", " =1", "+cmd|x", "-1 &A1", "-1,A1", "-1e+A1", "- note", "＝A1"}) {
    INFO(cell);
    CHECK(looks_like_formula(cell));
  }
  for (const char* cell : {"", "-", "+", "=", "@", "--", "-5", "-.5", "+1.5e+10", "-1.5E-10", "-5%", "-5 kg", "-$5.00",
                           "+44 20 7946 0000", "+1 (555) 010-0000", "-05:00", "a=b", "x@example.org", " -5"}) {
    INFO(cell);
    CHECK_FALSE(looks_like_formula(cell));
  }
}

TEST_CASE("every table's name gives its own plain file name") {
  CHECK(output_file_name("Growth % 2024: Köln") == "Growth % 2024: Köln.csv");
  CHECK(output_file_name("a/b") != output_file_name("a_b"));
  CHECK(output_file_name("a/b") != output_file_name("a\\b"));
  CHECK_THAT(output_file_name("../up"), Catch::StartsWith("_._up-"));
  const std::string long_name(1000, 'x');
  CHECK(output_file_name(long_name).size() <= 255);
  CHECK(output_file_name(long_name) != output_file_name(long_name + "y"));
}

}  // namespace autoprep
