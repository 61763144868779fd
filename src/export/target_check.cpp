#include "export/target_check.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "export/new_spellings.hpp"
#include "plan/describe.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kExportFinding = "export";

// What `apply` copes with and the target's code doesn't.
Names reading_faults(const TablePlan& table, const ReadingChanges& changes, bool finds_header,
                     const TargetNeeds& needs) {
  Names faults;
  if (changes.header_moved && !finds_header) faults.emplace_back("the header has moved");
  if (changes.header_shortened) faults.emplace_back("the header has fewer rows");
  const bool is_followed = changes.encoding == "UTF-8" && !table.source.dialect.encoding.starts_with("UTF");
  if (!changes.encoding.empty() && !is_followed) faults.push_back("the text is now in " + changes.encoding);
  if (changes.blank_rows && needs.no_blank_lines) faults.emplace_back("it has a blank line");
  if (changes.repeated_headers && needs.strict_rows) faults.emplace_back("it repeats its header");
  if (changes.uneven_rows && needs.strict_rows) faults.emplace_back("its rows differ in length");
  if (changes.merged_rows && needs.no_merged_rows) faults.emplace_back("it has cells that are merged down");
  if (changes.total_gone) faults.emplace_back("its total row is gone");
  if (changes.notes_gone) faults.emplace_back("its notes are gone, or begin differently");
  return faults;
}

// What the code has no place for, as it is read or after the steps.
Names column_faults(const TablePlan& table, const TableSurvey& survey, bool is_staged, const TargetNeeds& needs) {
  if (!survey.result || !survey.read) return {};
  const bool takes_them = column_changes(table).takes_all_but && (is_staged || table.source.layout.header_rows <= 1);
  Names added = names_without(survey.read->columns, names_of(table.columns));
  if (takes_them || (is_staged && !needs.fixed_columns)) added.clear();
  if (added.empty() && (is_staged ? needs.fixed_columns : needs.fixed_labels))
    added = names_without(survey.result->columns, names_of(result_columns(table)));
  return added.empty() ? Names() : Names{"it has no place for " + describe_names(added)};
}

// Against the columns that the whole had when it was exported.
Names append_faults(const Append& exported, const TableSurvey& survey, bool is_staged, const TargetNeeds& needs) {
  Names faults;
  for (const TableSurvey& part : survey.parts) {
    for (const std::string& name : names_without(part.result.value_or(Stage()).columns, names_of(exported.columns))) {
      const bool is_new = !columns_left_out(exported, {name}).empty();
      const bool stops = is_new ? !is_staged || needs.fixed_columns : !is_staged && needs.exact_names;
      const std::string fault = "a part has the new column " + in_quotes(name);
      if (stops && std::ranges::count(faults, fault) == 0) faults.push_back(fault);
    }
  }
  return faults;
}

void add_faults(const TablePlan& table, const Names& faults, const CheckedTarget& target, Checked& checked) {
  for (const std::string& fault : faults) {
    checked.findings.push_back({kExportFinding, true,
                                "the " + target.name + " export can't read " +
                                    (table.append ? in_quotes(table.name) : table.source.path) + ": " + fault});
  }
}

void check_reading(const std::filesystem::path& root, const TablePlan& table, const TableSurvey& survey,
                   const CheckedTarget& target, bool finds_header, Checked& checked) {
  Names faults = reading_faults(table, survey.changes, finds_header, target.needs);
  if (survey.read) {
    for (const auto& [column, text] : new_spellings(root, table))
      faults.push_back("column " + in_quotes(column) + " has a new spelling, such as " + in_quotes(cut_short(text)));
  }
  add_faults(table, faults, target, checked);
}

// `check` itself excuses a few odd rows in a table that was sampled. An engine doesn't.
void excuse_nothing(std::string_view kind, Checked& checked) {
  for (Finding& finding : checked.findings) finding.fails |= finding.kind == kind && finding.is_excused;
}

}  // namespace

void add_target_findings(const std::filesystem::path& root, const Plan& whole, const Survey& survey,
                         const CheckedTarget& target, CheckResult& result) {
  for (std::size_t i = 0; i < whole.tables.size(); ++i) {
    const TablePlan& table = whole.tables[i];
    const TableSurvey& own = survey.tables[i];
    Checked& checked = result.tables[i];
    excuse_nothing("changed_type", checked);
    if (!table.link_of.empty()) continue;
    const auto reading = target.own_readings.find(table.name);
    const bool is_staged = reading == target.own_readings.end();
    const auto exported = std::ranges::find(target.exported.tables, table.name, &TablePlan::name);
    const std::optional<Append>& append = exported->append;
    add_faults(table,
               append ? append_faults(*append, own, is_staged, target.needs)
                      : column_faults(table, own, is_staged, target.needs),
               target, checked);
    if (is_staged) continue;
    if (!append) check_reading(root, table, own, target, reading->second, checked);
    for (std::size_t part = 0; part < table.parts.size(); ++part)
      check_reading(root, table.parts[part], own.parts[part], target, reading->second, checked);
  }
  for (std::size_t i = 0; i < whole.joins.size(); ++i) {
    const Join& join = whole.joins[i];
    if (target.needs.unique_keys) excuse_nothing("duplicate_key", result.joins[i]);
    const std::uint64_t blanks = survey.joins[i].value_or(JoinSurvey()).evidence.blank_keys;
    const bool has_one_side = join.cardinality != Cardinality::many_to_many && join.from.table != join.to.table;
    if (!target.needs.full_keys || !has_one_side || blanks == 0 || join.evidence.blank_keys > 0) continue;
    result.joins[i].findings.push_back({kExportFinding, true,
                                        "the key " + describe(join.to) + " is blank in " + counted(blanks, "row") +
                                            ", which Power BI refuses. Mend that, or predict and export again"});
  }
}

}  // namespace autoprep
