#include "export/target_check.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "plan/describe.hpp"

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
  if (changes.notes_gone) faults.emplace_back("its notes are gone");
  return faults;
}

void check_reading(const TablePlan& table, const TableSurvey& survey, const CheckedTarget& target, bool finds_header,
                   Checked& checked) {
  for (const std::string& fault : reading_faults(table, survey.changes, finds_header, target.needs)) {
    checked.findings.push_back(
        {kExportFinding, true, "the " + target.name + " export can't read " + table.source.path + ": " + fault});
  }
}

// `check` itself excuses a few odd rows in a table that was sampled. An engine doesn't.
void excuse_nothing(std::string_view kind, Checked& checked) {
  for (Finding& finding : checked.findings) finding.fails |= finding.kind == kind && finding.is_excused;
}

}  // namespace

void add_target_findings(const Plan& whole, const Survey& survey, const CheckedTarget& target, CheckResult& result) {
  for (std::size_t i = 0; i < whole.tables.size(); ++i) {
    const TablePlan& table = whole.tables[i];
    excuse_nothing("changed_type", result.tables[i]);
    const auto reading = target.own_readings.find(table.name);
    if (reading == target.own_readings.end() || !table.link_of.empty()) continue;
    if (!table.append) check_reading(table, survey.tables[i], target, reading->second, result.tables[i]);
    for (std::size_t part = 0; part < table.parts.size(); ++part)
      check_reading(table.parts[part], survey.tables[i].parts[part], target, reading->second, result.tables[i]);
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
