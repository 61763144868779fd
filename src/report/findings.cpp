#include "report/findings.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "plan/describe.hpp"
#include "report/markup.hpp"

namespace autoprep {
namespace {

constexpr const char* kJoinNotCounted = "not counted, because one of its tables or columns is at fault";

std::size_t count_findings(const CheckResult& result, bool failing) {
  std::size_t count = 0;
  for (const auto* group : {&result.tables, &result.joins}) {
    for (const Checked& checked : *group) count += std::ranges::count(checked.findings, failing, &Finding::fails);
  }
  return count;
}

std::string checked_as_text(const std::string& noun, const Checked& checked) {
  if (checked.findings.empty() && !checked.skipped) return {};
  std::string text = noun + " " + printable(checked.name) + "\n";
  for (const Finding& finding : checked.findings) {
    text.append(finding.fails ? "  FAIL  " : "  note  ").append(printable(finding.message)).append("\n");
  }
  if (checked.skipped) text.append("  skip  ").append(kJoinNotCounted).append("\n");
  return text;
}

nlohmann::ordered_json checked_as_json(const Checked& checked) {
  auto findings = nlohmann::ordered_json::array();
  for (const Finding& finding : checked.findings) {
    findings.push_back(
        {{"kind", finding.kind}, {"severity", finding.fails ? "failure" : "note"}, {"message", finding.message}});
  }
  const char* status = checked.skipped ? "skipped" : checked.failed() ? "failed" : "passed";
  return {{"name", checked.name}, {"status", status}, {"findings", findings}};
}

// CI servers show one failure for a test case, so it holds all the reasons.
Markup checked_as_junit(const std::string& suite, const Checked& checked) {
  Markup reasons;
  Markup notes;
  for (const Finding& finding : checked.findings) (finding.fails ? reasons : notes) += on_a_line(finding.message);
  Markup content;
  if (checked.skipped) content += Markup::element("skipped", {{"message", kJoinNotCounted}});
  if (checked.failed()) {
    const Finding& first = *std::ranges::find(checked.findings, true, &Finding::fails);
    content += Markup::element("failure", {{"type", std::string(first.kind)}, {"message", first.message}}, reasons);
  }
  if (!notes.empty()) content += Markup::element("system-out", {}, notes);
  return on_a_line(Markup::element("testcase", {{"classname", suite}, {"name", checked.name}}, content));
}

Markup junit_suite(const std::string& name, const std::vector<Checked>& group) {
  Markup cases = on_a_line({});
  for (const Checked& checked : group) cases += checked_as_junit(name, checked);
  return on_a_line(Markup::element("testsuite",
                                   {{"name", name},
                                    {"tests", std::to_string(group.size())},
                                    {"failures", std::to_string(std::ranges::count_if(group, &Checked::failed))},
                                    {"errors", "0"},
                                    {"skipped", std::to_string(std::ranges::count_if(group, &Checked::skipped))}},
                                   cases));
}

}  // namespace

std::string check_verdict(const CheckResult& result) {
  const std::size_t notes = count_findings(result, false);
  const std::string scope = counted(result.tables.size(), "table") + " and " + counted(result.joins.size(), "join");
  if (!result.failed()) {
    return "The plan fits the data: " + scope + " checked" + (notes == 0 ? "." : ", " + counted(notes, "note") + ".");
  }
  return "The plan does not fit the data: " + counted(count_findings(result, true), "failure") + " in " + scope + ".";
}

std::string findings_as_text(const CheckResult& result) {
  std::string text;
  for (const Checked& table : result.tables) text += checked_as_text("Table", table);
  for (const Checked& join : result.joins) text += checked_as_text("Join", join);
  text.append(text.empty() ? "" : "\n").append(check_verdict(result)).append("\n");
  if (result.failed()) text += "Correct the data or, if the change is meant, make a new plan with autoprep predict.\n";
  return text;
}

std::string findings_as_json(const CheckResult& result, const Survey& survey) {
  auto tables = nlohmann::ordered_json::array();
  for (std::size_t i = 0; i < result.tables.size(); ++i) {
    tables.push_back(checked_as_json(result.tables[i]));
    if (const auto& read = survey.tables[i].read) tables.back()["rows"] = read->rows;
  }
  auto joins = nlohmann::ordered_json::array();
  for (std::size_t i = 0; i < result.joins.size(); ++i) {
    joins.push_back(checked_as_json(result.joins[i]));
    if (const auto& counts = survey.joins[i]) {
      joins.back()["rows"] = counts->evidence.rows;
      joins.back()["matched"] = counts->evidence.matched;
      joins.back()["blank"] = counts->evidence.blank.value_or(0);
      joins.back()["unmatched_examples"] = counts->unmatched.examples;
    }
  }
  const nlohmann::ordered_json json{
      {"format", "autoprep-check"}, {"version", 1}, {"passed", !result.failed()}, {"tables", tables}, {"joins", joins}};
  return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

std::string findings_as_junit(const CheckResult& result) {
  const Markup suites =
      on_a_line({}) + junit_suite("autoprep.tables", result.tables) + junit_suite("autoprep.joins", result.joins);
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" +
         on_a_line(Markup::element("testsuites", {{"name", "autoprep check"}}, suites)).source();
}

}  // namespace autoprep
