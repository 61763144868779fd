#include "report/report.hpp"

#include <algorithm>

#include "base/embedded.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "plan/describe.hpp"
#include "report/findings.hpp"
#include "report/parts.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

Markup page_part(const std::string& file) { return Markup::verbatim(embedded_file("src/report/" + file)); }

constexpr std::string_view kJoinHeader =
    "<tr><th>Join</th><th>Confidence</th><th>Match rate</th><th>Unmatched keys</th></tr>\n";

Markup report_section(const std::string& id, const Markup& heading, const Markup& content) {
  if (content.empty()) return {};
  return on_a_line(Markup::element("section", {{"id", id}}, styled("div", "heading", heading) + content));
}

Markup page_link(const std::string& anchor, const Markup& content) {
  return Markup::element("a", {{"href", "#" + anchor}}, content);
}

Markup certainty_badge(double probability, const std::string& words) {
  return styled("span", probability < kDoubtfulBelow ? "badge doubtful" : "badge", words);
}

Markup runner_up_line(const std::string& label, const std::string& words, double probability) {
  return styled("p", "aside", label + ": " + words + " (" + describe_share(probability) + ")");
}

Markup finding_lines(const Checked& checked) {
  Markup lines;
  for (const Finding& finding : checked.findings) {
    lines += styled("p", finding.fails ? "finding failed" : "finding", finding.message);
  }
  return lines;
}

Markup report_summary(const Plan& plan, const CheckResult& check, const std::string& title) {
  const auto reshaped = std::ranges::count_if(plan.tables, is_transformed);
  const auto doubtful =
      std::ranges::count_if(plan.joins, [](const Join& join) { return join.probability < kDoubtfulBelow; });
  Markup links = page_link("schema", counted(plan.tables.size(), "table"));
  if (reshaped > 0) links += page_link("transformed", with_commas(reshaped) + " transformed");
  if (!plan.joins.empty()) {
    links += page_link("joins", counted(plan.joins.size(), "join") +
                                    (doubtful == 0 ? "" : ", " + with_commas(doubtful) + " doubtful"));
  }
  if (!plan.skipped.empty() || !plan.warnings.empty()) {
    links += page_link("warnings", counted(plan.skipped.size() + plan.warnings.size(), "warning"));
  }
  Markup faults;
  const auto list_faults = [&](const std::vector<Checked>& group, std::string (*anchor)(std::size_t)) {
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (group[i].failed()) faults += styled("li", "", page_link(anchor(i), group[i].name));
    }
  };
  list_faults(check.tables, table_anchor);
  list_faults(check.joins, join_anchor);
  const Markup verdict = Markup(check_verdict(check)) + (faults.empty() ? Markup() : styled("ul", "", faults));
  return styled("header", "",
                styled("h1", "", title) + styled("nav", "", links) +
                    styled("div", check.failed() ? "verdict failed" : "verdict", verdict));
}

Markup column_chips(const TablePlan& table) {
  const std::vector<ColumnSpec> columns = result_columns(table);
  Markup chips;
  for (const ColumnSpec& column : columns) {
    chips +=
        styled("li", "", Markup(column.name + " ") + styled("small", "", std::string(type_name(column.format.type))));
  }
  return styled("details", "", styled("summary", "", "Columns and types") + styled("ul", "chips", chips));
}

Markup step_items(const TablePlan& table) {
  Markup items;
  for (const Step& step : table.steps) {
    Markup item = Markup(describe(step.operation) + " ") + certainty_badge(step.probability, describe_certainty(step));
    for (const std::string& spelling : describe_spellings(step.makes))
      item += styled("p", "aside", "Read: " + spelling);
    for (const StepAlternative& other : step.alternatives) {
      item += runner_up_line("Runner-up", describe(other, "no such step"), other.probability);
    }
    items += styled("li", "", item);
  }
  if (table.append && table.link_of.empty()) {
    items += styled("li", "",
                    Markup(describe(*table.append) + " ") +
                        certainty_badge(table.append->probability, describe_certainty(*table.append)));
  }
  return items.empty() ? items : styled("ol", "", items);
}

Markup table_card(const TablePlan& table, const TableSurvey& survey, const Checked& checked, std::size_t index) {
  Markup content = styled("h3", "", Markup(table.name + " ") + styled("small", "", describe_place(table)));
  for (const std::string& words : describe_reading(table)) content += styled("p", "aside", "Read: " + words);
  for (const std::string& note : describe_notes(table)) content += styled("p", "aside", "Note: " + note);
  content += finding_lines(checked) + step_items(table);
  for (const StepAlternative& other : table.alternatives) {
    content += runner_up_line("Not taken", describe(other, "no further step"), other.probability);
  }
  if (!is_transformed(table)) {
    content += styled("details", "", styled("summary", "", "First rows") + table_preview(table, survey));
  } else {
    content += table_preview(table, survey);
  }
  return on_a_line(
      Markup::element("article", {{"class", "card"}, {"id", table_anchor(index)}}, content + column_chips(table)));
}

Markup join_end_label(const JoinEnd& end) {
  return styled("span", "end", styled("b", "", end.table) + " " + styled("span", "", join_texts(end.columns, " + ")));
}

Markup match_rate_cell(const Join& join, const JoinEvidence& evidence) {
  if (evidence.rows == 0) return styled("p", "aside", describe(evidence));
  const double rate = ratio(evidence.matched, evidence.all_rows());
  const Markup filled =
      Markup::element("i", {{"style", "width:" + std::to_string(static_cast<int>(rate * 100)) + "%"}});
  return styled("div", "rate", styled("span", "bar", filled) + styled("b", "", describe_share(rate))) +
         styled("p", "aside",
                describe(evidence) + (join.overlooks.empty() ? "" : ", overlooking " + describe(join.overlooks)));
}

Markup unmatched_cell(const OddRows& unmatched) {
  if (unmatched.rows == 0) return styled("p", "aside", "none");
  Markup chips;
  for (const std::string& key : unmatched.examples) chips += styled("li", "", key);
  return styled("ul", "chips", chips) +
         styled("p", "aside",
                (unmatched.wants_examples() ? "in " : "the first few, of ") + counted(unmatched.rows, "row"));
}

Markup join_row(const Join& join, const std::optional<JoinSurvey>& counts, const Checked& checked, std::size_t index) {
  Markup ends = join_end_label(join.from) + styled("span", "arrow", " → ") + join_end_label(join.to) +
                styled("p", "aside", describe_kind(join));
  for (const JoinAlternative& other : join.alternatives) {
    ends += runner_up_line("Runner-up", describe(other.from, other.to), other.probability);
  }
  const Markup cells =
      styled("td", "", ends + finding_lines(checked)) +
      styled("td", "", certainty_badge(join.probability, describe_certainty(join))) +
      styled("td", "", counts ? match_rate_cell(join, counts->evidence) : styled("p", "aside", "not counted")) +
      styled("td", "", counts ? unmatched_cell(counts->unmatched) : Markup());
  return on_a_line(Markup::element("tr", {{"id", join_anchor(index)}, {"class", join_standing(join, checked)}}, cells));
}

Markup join_list(const Plan& plan, const Survey& survey, const CheckResult& check) {
  if (plan.joins.empty()) return {};
  Markup rows = Markup::verbatim(kJoinHeader);
  for (const char* standing : {"failed", "doubtful", ""}) {
    for (std::size_t i = 0; i < plan.joins.size(); ++i) {
      if (join_standing(plan.joins[i], check.joins[i]) != standing) continue;
      rows += join_row(plan.joins[i], survey.joins[i], check.joins[i], i);
    }
  }
  return styled("div", "card scroll", styled("table", "joins", rows));
}

Markup warning_list(const Plan& plan) {
  Markup lines;
  for (const SkippedFile& file : plan.skipped)
    lines += styled("p", "finding", "Skipped " + file.path + ": " + file.reason);
  for (const std::string& warning : plan.warnings) lines += styled("p", "finding", warning);
  return lines.empty() ? lines : styled("div", "card", lines);
}

}  // namespace

std::string plan_as_report(const Plan& plan, const Survey& survey, const CheckResult& check, const std::string& title) {
  Markup transformed;
  Markup untouched;
  for (std::size_t i = 0; i < plan.tables.size(); ++i) {
    const TablePlan& table = plan.tables[i];
    (is_transformed(table) ? transformed : untouched) += table_card(table, survey.tables[i], check.tables[i], i);
  }
  const auto heading = [](const char* words, const Markup& legend = {}) { return styled("h2", "", words) + legend; };
  const Markup body =
      report_summary(plan, check, title) +
      report_section("schema", heading("Schema", page_part("schema_legend.html")),
                     styled("div", "card scroll", schema_diagram(plan, survey, check))) +
      report_section("transformed", heading("Transformed tables", page_part("paint_legend.html")), transformed) +
      report_section("joins", heading("Joins"), join_list(plan, survey, check)) +
      report_section("untouched", heading("Tables left as they are"), untouched) +
      report_section("warnings", heading("Warnings"), warning_list(plan)) +
      styled("footer", "",
             "Made by autoprep." + (plan.search.mode.empty() ? "" : " Search: " + describe(plan.search) + "."));
  // The head's policy keeps the page from running or fetching anything, whatever a table holds.
  const Markup page = page_part("head.html") + on_a_line(styled("title", "", title + " · autoprep")) +
                      on_a_line(styled("style", "", on_a_line({}) + page_part("report.css"))) +
                      on_a_line(styled("body", "", body));
  return page.source() + "</html>\n";
}

}  // namespace autoprep
