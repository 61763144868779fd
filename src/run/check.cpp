#include "run/check.hpp"

#include <algorithm>
#include <set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "plan/describe.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

// How much further a match rate may fall below one that the plan only estimated.
constexpr double kEstimateMargin = 0.05;

std::string such_as(const OddRows& tally) {
  constexpr std::size_t kShown = 3;
  std::vector<std::string> examples = tally.examples;
  examples.resize(std::min(examples.size(), kShown));
  return examples.empty() ? "" : ", such as " + describe_names(examples);
}

// A few odd rows in a table that was sampled, and is as long as it was, may have been there all along.
Finding odd_rows_finding(std::string_view kind, const std::string& message, double share, const TablePlan& table,
                         const TableSurvey& survey, double tolerance) {
  const bool excused = table.sampled && survey.read->rows == table.rows && share <= tolerance;
  return {kind, !excused, message + (table.sampled ? "; the plan was made from a sample of this table" : ""), excused};
}

class TableChecker {
 public:
  TableChecker(const TablePlan& table, const TableSurvey& survey, double tolerance)
      : table_(table), survey_(survey), tolerance_(tolerance), checked_{table.name} {}

  Checked run() && {
    if (survey_.gone) {
      add("missing_table", true, "the file " + table_.source.path + " is missing");
    } else if (!survey_.read) {
      add("unreadable_table", true, survey_.error);
    } else {
      check_source(*survey_.read);
      if (!survey_.result) add("failed_step", true, survey_.error);
      if (survey_.result && !table_.steps.empty()) check_result(*survey_.result);
    }
    return std::move(checked_);
  }

 private:
  void add(std::string_view kind, bool fails, std::string message) {
    checked_.findings.push_back({kind, fails, std::move(message)});
  }

  void add_new_columns(const std::vector<std::string>& names, const std::string& remark, bool fails = false) {
    if (names.empty()) return;
    add("new_column", fails, (names.size() == 1 ? "new column " : "new columns ") + describe_names(names) + remark);
  }

  void add_missing_column(const std::string& name, const std::string& remark, const std::vector<std::string>& added) {
    add("missing_column", true,
        "the column " + in_quotes(name) + " is missing" + remark +
            (added.empty() ? "" : "." + suggest_name(name, added)));
  }

  void check_source(const Stage& read) {
    const std::vector<std::string> planned = names_of(table_.columns);
    const std::vector<std::string> added = names_without(read.columns, planned);
    const ColumnChanges changes = column_changes(table_);
    for (const std::string& name : names_without(planned, read.columns)) {
      if (!changes.lost_column.empty() && changes.may_come_and_go(name)) {
        add("missing_column", false,
            "the column " + in_quotes(name) + " is gone, so " + std::string(changes.lost_column));
      } else {
        add_missing_column(name, "", added);
      }
      settled_.insert(name);
    }
    add_new_columns(added, changes.new_column.empty() ? "" : ", which " + std::string(changes.new_column),
                    changes.new_column_fails);
    settled_.insert(added.begin(), added.end());
    check_types(table_.columns, read, "");
    for (const std::string& note : names_without(survey_.notes, table_.source.notes)) add("reading", false, note);
    for (const std::string& name : survey_.totals.taken_in) {
      add("new_total", true,
          "the new column " + in_quotes(name) +
              " adds up others, so the unpivot counts them twice. Predict again, or add it to the step's \"drop\"");
    }
    for (const std::string& name : survey_.totals.unproven) {
      add("dropped_total", false,
          "the column " + in_quotes(name) + " is left out as a total, but the figures don't show it to be one");
    }
    if (read.rows == 0 && table_.rows > 0) {
      add("empty_table", false, "the table is empty; it had " + counted(table_.rows, "row"));
    }
  }

  void check_result(const Stage& result) {
    const std::vector<ColumnSpec> columns = result_columns(table_);
    const std::vector<std::string> planned = names_of(columns);
    const std::vector<std::string> said(settled_.begin(), settled_.end());
    const std::vector<std::string> added = names_without(names_without(result.columns, planned), said);
    for (const std::string& name : names_without(names_without(planned, result.columns), said)) {
      add_missing_column(name, " after the steps", added);
    }
    if (std::ranges::none_of(table_.steps, hides_its_columns)) add_new_columns(added, " after the steps");
    for (const Step& step : table_.steps) {
      if (!link_table(step.operation).empty()) continue;
      check_types(step.makes, result, " that the " + std::string(operation_name(step.operation)) + " makes");
      check_types(step.retypes, result, ", without its subtitles,");
    }
  }

  void check_types(const std::vector<ColumnSpec>& planned, const Stage& stage, const std::string& remark) {
    for (const ColumnSpec& column : planned) {
      const std::string was = "the column " + in_quotes(column.name) + remark + " was planned as " +
                              std::string(type_name(column.format.type));
      if (const auto misfits = stage.misfits.find(column.name); misfits != stage.misfits.end()) {
        const OddRows& tally = misfits->second;
        const std::string message =
            was + ", but has " + counted(tally.rows, "value") + " of another kind" + such_as(tally);
        checked_.findings.push_back(
            odd_rows_finding("changed_type", message, ratio(tally.rows, stage.rows), table_, survey_, tolerance_));
      } else if (const auto narrowed = stage.narrowed.find(column.name); narrowed != stage.narrowed.end()) {
        add("changed_type", false,
            was + ", and now holds only " + std::string(type_name(narrowed->second)) + " values");
      }
    }
  }

  const TablePlan& table_;
  const TableSurvey& survey_;
  double tolerance_;
  Checked checked_;
  std::set<std::string> settled_;  // Columns whose coming or going is reported already.
};

// What is wrong with a link table's source is said of its own table.
Checked check_table(const TablePlan& table, const TableSurvey& survey, double tolerance) {
  if (!table.link_of.empty()) return {table.name, {}, !survey.result};
  if (!table.append) return TableChecker(table, survey, tolerance).run();
  Checked checked{table.name};
  for (const std::string& remark : table.append->remarks) checked.findings.push_back({"new_part", false, remark});
  for (const std::string& fault : table.append->faults) checked.findings.push_back({"new_part", true, fault});
  for (std::size_t i = 0; i < table.parts.size(); ++i) {
    const TableSurvey& own = survey.parts[i];
    std::vector<Finding> findings = TableChecker(table.parts[i], own, tolerance).run().findings;
    if (const Names lost = own.result ? columns_left_out(*table.append, own.result->columns) : Names(); !lost.empty()) {
      findings.push_back({"new_column", false, "the whole has no place for " + describe_names(lost)});
    }
    for (Finding& finding : findings) finding.message.insert(0, "part " + in_quotes(table.parts[i].name) + ": ");
    std::ranges::move(findings, std::back_inserter(checked.findings));
  }
  return checked;
}

// The share of blank keys varies by nature, so only a leap fails.
std::optional<Finding> check_blank_keys(const JoinEvidence& planned, const JoinEvidence& today) {
  constexpr double kLeap = 0.25;
  const auto share = [](const JoinEvidence& own) { return ratio(own.blank.value_or(0), own.all_rows()); };
  const bool leapt = planned.blank && share(today) > share(planned) + kLeap;
  // Where no row holds a key, the match rate says so.
  if (today.rows == 0) return std::nullopt;
  if (!leapt && (planned.blank || !today.is_mostly_blank())) return std::nullopt;
  return Finding{"blank_key", leapt,
                 "the key is blank in " + describe_share(share(today)) + " of the rows" +
                     (leapt ? ", and was in " + describe_share(share(planned)) : "") + ": " + describe(today)};
}

std::string rate_in_words(const JoinEvidence& evidence) {
  const auto tenths = static_cast<std::uint64_t>(1000 * ratio(evidence.matched, evidence.rows));
  return std::to_string(tenths / 10) + (tenths % 10 == 0 ? "" : "." + std::to_string(tenths % 10)) + "%";
}

std::optional<Finding> check_match_rate(const Join& join, const JoinSurvey& counts, const Stage& from,
                                        double tolerance) {
  constexpr double kRounding = 1e-12;
  const JoinEvidence& planned = join.evidence;
  const JoinEvidence& today = counts.evidence;
  const std::string state =
      describe(today) + (counts.unmatched.rows == 0 ? "" : ", and others don't" + such_as(counts.unmatched));
  if (planned.rows == 0) {
    if (counts.unmatched.rows == 0) return std::nullopt;
    return Finding{"match_rate", false, "the plan gives no match rate to compare with: " + state};
  }
  const double fall = ratio(planned.matched, planned.rows) - ratio(today.matched, today.rows);
  if (from.rows == 0 || fall <= tolerance + (planned.estimated ? kEstimateMargin : 0) + kRounding) return std::nullopt;
  return Finding{"match_rate", true,
                 "the match rate fell from " + std::string(planned.estimated ? "about " : "") + rate_in_words(planned) +
                     " to " + rate_in_words(today) + ": " + state};
}

Checked check_join(const Plan& plan, const Survey& survey, std::size_t index, double tolerance) {
  const Join& join = plan.joins[index];
  const std::optional<JoinSurvey>& counts = survey.joins[index];
  Checked checked{describe(join.from, join.to), {}, !counts};
  if (!counts) return checked;
  const auto number_of = [&](const JoinEnd& end) {
    return std::ranges::find(plan.tables, end.table, &TablePlan::name) - plan.tables.begin();
  };
  const auto check_unique = [&](const JoinEnd& end, const OddRows& repeats) {
    if (repeats.rows == 0) return;
    const TableSurvey& table = survey.tables[number_of(end)];
    const std::string message =
        "the key " + describe(end) + " is not unique: it repeats in " + counted(repeats.rows, "row") + such_as(repeats);
    checked.findings.push_back(odd_rows_finding("duplicate_key", message, ratio(repeats.rows, table.result->rows),
                                                plan.tables[number_of(end)], table, tolerance));
  };
  check_unique(join.from, counts->repeats_from);
  check_unique(join.to, counts->repeats_to);
  if (auto finding = check_match_rate(join, *counts, *survey.tables[number_of(join.from)].result, tolerance)) {
    checked.findings.push_back(std::move(*finding));
  }
  if (auto finding = check_blank_keys(join.evidence, counts->evidence)) checked.findings.push_back(std::move(*finding));
  return checked;
}

}  // namespace

bool Checked::failed() const { return std::ranges::any_of(findings, &Finding::fails); }

bool CheckResult::failed() const {
  return std::ranges::any_of(tables, &Checked::failed) || std::ranges::any_of(joins, &Checked::failed);
}

CheckResult check_plan(const Plan& plan, const Survey& survey, double tolerance) {
  CheckResult result;
  for (std::size_t i = 0; i < plan.tables.size(); ++i) {
    result.tables.push_back(check_table(plan.tables[i], survey.tables[i], tolerance));
  }
  for (std::size_t i = 0; i < plan.joins.size(); ++i) result.joins.push_back(check_join(plan, survey, i, tolerance));
  return result;
}

}  // namespace autoprep
