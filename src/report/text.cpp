#include "report/text.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "plan/describe.hpp"
#include "plan/whole.hpp"

namespace autoprep {
namespace {

// Every line goes through here, so that no name or value reaches a terminal unescaped.
class TextOutline {
 public:
  void line(std::size_t depth, const std::string& text) {
    text_.append(2 * depth, ' ').append(printable(text)).append("\n");
  }
  void heading(const std::string& title) { text_.append("\n").append(title).append("\n"); }
  std::string finish() && { return std::move(text_); }

 private:
  std::string text_;
};

void outline_step(TextOutline& out, const Step& step, std::size_t number) {
  out.line(2, std::to_string(number) + ". " + describe(step.operation) + " (" + describe_certainty(step) + ")");
  if (info_of(step.operation).columns_from_data && !step.makes.empty()) {
    std::vector<std::string> names;
    names.reserve(step.makes.size());
    for (const ColumnSpec& column : step.makes) names.push_back(column.name);
    out.line(3, " makes " + describe_names(names));
  }
  for (const std::string& spelling : describe_spellings(step.makes)) out.line(3, " reads " + spelling);
  for (const std::string& spelling : describe_spellings(step.retypes)) out.line(3, " reads " + spelling);
  for (const StepAlternative& other : step.alternatives) {
    out.line(3, " runner-up: " + describe(other, "no such step") + " (" + describe_share(other.probability) + ")");
  }
}

void outline_table(TextOutline& out, const TablePlan& table) {
  if (!table.link_of.empty()) {
    return out.line(1, table.name + " (" + describe_place(table) + "): a link table of " +
                           describe_names(names_of(result_columns(table))));
  }
  out.line(1, table.name + " (" + describe_place(table) + "): " + counted(table.rows, "row") + ", " +
                  counted(table.columns.size(), "column") + (is_transformed(table) ? "" : ", left as it is"));
  for (const std::string& words : describe_reading(table)) out.line(2, "read: " + words);
  for (const std::string& note : describe_notes(table)) out.line(2, "note: " + note);
  if (table.sampled) out.line(2, "note: judged from a sample of its rows");
  for (std::size_t i = 0; i < table.steps.size(); ++i) outline_step(out, table.steps[i], i + 1);
  if (table.append) {
    out.line(2, std::to_string(table.steps.size() + 1) + ". " + describe(*table.append) + " (" +
                    describe_certainty(*table.append) + ")");
  }
  for (const StepAlternative& other : table.alternatives) {
    out.line(2, "not taken: " + describe(other, "no further step") + " (" + describe_share(other.probability) + ")");
  }
}

void outline_join(TextOutline& out, const Join& join) {
  out.line(1, describe(join.from, join.to) + ": " + describe_kind(join) + " (" + describe_certainty(join) + ")");
  // A plan that was written by hand has no evidence.
  if (join.evidence.rows > 0) {
    out.line(2, describe(join.evidence) + (join.overlooks.empty() ? "" : ", overlooking " + describe(join.overlooks)));
  }
  for (const JoinAlternative& other : join.alternatives) {
    out.line(2, "runner-up: " + describe(other.from, other.to) + " (" + describe_share(other.probability) + ")");
  }
}

void outline_unjoined(TextOutline& out, const Plan& plan) {
  std::vector<std::string> names;
  for (const TablePlan& table : plan.tables) {
    const auto touches = [&](const Join& join) { return join.from.table == table.name || join.to.table == table.name; };
    if (std::ranges::none_of(plan.joins, touches)) names.push_back(table.name);
  }
  if (!names.empty()) out.line(1, "Joined to nothing: " + describe_names(names, 12));
}

}  // namespace

std::string plan_as_text(const Plan& stored) {
  const Plan plan = whole_plan(stored);
  TextOutline out;
  const auto reshaped = std::ranges::count_if(plan.tables, is_transformed);
  out.line(0, counted(plan.tables.size(), "table") + ", " + (reshaped == 0 ? "none" : with_commas(reshaped)) +
                  " to transform, " + counted(plan.joins.size(), "join"));

  out.heading("Tables");
  for (const TablePlan& table : plan.tables) outline_table(out, table);
  if (!plan.joins.empty()) {
    out.heading("Joins");
    for (const Join& join : plan.joins) outline_join(out, join);
    outline_unjoined(out, plan);
  }
  if (!plan.skipped.empty()) out.heading("Skipped");
  for (const SkippedFile& file : plan.skipped) out.line(1, file.path + ": " + file.reason);
  if (!plan.warnings.empty()) out.heading("Warnings");
  for (const std::string& warning : plan.warnings) out.line(1, warning);
  if (!plan.search.mode.empty()) out.heading("Search: " + printable(describe(plan.search)));
  return std::move(out).finish();
}

}  // namespace autoprep
