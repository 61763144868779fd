#include "run/apply.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "run/csv_output.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

// Files that stay open vanish with a killed process, but only so many may be open.
constexpr std::size_t kOpenOutputs = 200;

// Makes a folder, and takes back those that it made if they stay empty.
class OutputFolder {
 public:
  explicit OutputFolder(const std::filesystem::path& path) {
    std::error_code ignored;
    for (auto above = path; above.has_relative_path(); above = above.parent_path()) {
      if (std::filesystem::symlink_status(above, ignored).type() != std::filesystem::file_type::not_found) break;
      made_.push_back(above);
    }
    make_folder(path);
  }
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder() {
    std::error_code ignored;
    for (const auto& path : made_) {
      if (std::filesystem::is_directory(path, ignored)) std::filesystem::remove(path, ignored);
    }
  }

 private:
  std::vector<std::filesystem::path> made_;
};

std::vector<std::filesystem::path> output_paths(const Plan& plan, const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> paths;
  std::map<std::string, std::string> owners;
  for (const TablePlan& table : plan.tables) {
    paths.push_back(folder / output_file_name(table.name));
    const auto owner = owners.emplace(fold_case(paths.back().filename().string()), table.name);
    if (owner.second) continue;
    throw InputError(paths.back().string() + ": the tables " + in_quotes(owner.first->second) + " and " +
                     in_quotes(table.name) + " would share this file where case is ignored. Rename one in the plan.");
  }
  return paths;
}

// The names in `columns` that `others` lacks.
std::vector<std::string> names_not_in(const std::vector<ColumnSpec>& columns, const std::vector<ColumnSpec>& others) {
  std::set<std::string_view> known;
  for (const ColumnSpec& other : others) known.insert(other.name);
  std::vector<std::string> names;
  for (const ColumnSpec& column : columns) {
    if (!known.contains(column.name)) names.push_back(column.name);
  }
  return names;
}

std::string first_few_names(const std::vector<std::string>& names) {
  constexpr std::size_t kShown = 5;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(names.size(), kShown); ++i) shown.push_back(in_quotes(names[i]));
  return join_texts(shown, ", ") +
         (names.size() > kShown ? " and " + with_commas(names.size() - kShown) + " more" : "");
}

std::string table_in_file(const TablePlan& table) { return table.source.path + ": table " + in_quotes(table.name); }

[[noreturn]] void refuse_missing_column(const TablePlan& table, const std::string& column,
                                        const std::vector<std::string>& candidates) {
  throw InputError(table_in_file(table) + " has no column " + in_quotes(column) + ", which the plan expects." +
                   suggest_name(column, candidates) + " Restore it, or make a new plan with `autoprep predict`.");
}

void require_source_columns(const TablePlan& table, const std::vector<ColumnSpec>& found) {
  const ColumnChanges changes = column_changes(table);
  for (const std::string& name : names_not_in(table.columns, found)) {
    if (!changes.may_come_and_go(name)) refuse_missing_column(table, name, names_not_in(found, table.columns));
  }
}

// A pivot or a transpose takes its columns from the data, so a key may be gone though the source's columns are all
// there.
void require_join_columns(const Plan& plan, const TablePlan& table, const Table& result) {
  for (const Join& join : plan.joins) {
    for (const JoinEnd* end : {&join.from, &join.to}) {
      if (end->table != table.name) continue;
      for (const std::string& name : end->columns) {
        if (!result.find(name)) refuse_missing_column(table, name, result.column_names());
      }
    }
  }
}

void warn_about_source(const TablePlan& table, const StreamSummary& summary, std::vector<std::string>& warnings) {
  const auto warn = [&](const std::string& what) { warnings.push_back(table_in_file(table) + ": " + what); };
  if (const auto added = names_not_in(summary.columns, table.columns); !added.empty() && !table.columns.empty()) {
    warn(counted(added.size(), "new column") + " taken in: " + first_few_names(added) + ".");
  }
  if (const auto gone = names_not_in(table.columns, summary.columns); !gone.empty()) {
    warn(counted(gone.size(), "column") + " gone since the plan was made: " + first_few_names(gone) + ".");
  }
  for (std::size_t i = 0; i < summary.misfits.size(); ++i) {
    if (summary.misfits[i] == 0) continue;
    warn(counted(summary.misfits[i], "cell") + " of column " + in_quotes(summary.columns[i].name) +
         " did not fit its type (" + std::string(type_name(summary.columns[i].format.type)) +
         ") and stayed as in the source.");
  }
  for (const std::string& note : summary.notes) warn(note);
}

void write_one_table(const Plan& plan, const TablePlan& planned, const std::filesystem::path& root,
                     const ApplyOptions& options, AtomicFile& file, ApplyResult& result) {
  TablePlan table = planned;
  if (options.raw) table.steps.clear();
  std::uint64_t guarded = 0;
  const auto write = [&](const CsvText& text) {
    file.write(text.bytes);
    guarded += text.guarded;
  };
  bool started = false;
  const auto format = [&](Table batch) -> SerialTask {
    CsvText text = csv_rows(batch, options.formula_guard);
    return [&, rows = std::move(batch), body = std::move(text)] {
      if (!std::exchange(started, true)) {
        if (!options.raw) require_join_columns(plan, planned, rows);
        write(csv_header(rows.column_names(), options.formula_guard));
      }
      write(body);
      result.rows += rows.rows();
    };
  };
  const auto inspect = [&](const Table& batch) { require_source_columns(planned, batch.specs()); };
  warn_about_source(planned, run_table(root, table, format, inspect), result.warnings);
  if (guarded > 0) {
    result.warnings.push_back(output_file_name(table.name) + ": " + counted(guarded, "cell") +
                              " that a spreadsheet would run as a formula got an apostrophe in front. "
                              "--no-formula-guard leaves such cells as they are.");
  }
}

}  // namespace

ApplyResult write_tables(const Plan& plan, const std::filesystem::path& project, const std::filesystem::path& folder,
                         const ApplyOptions& options) {
  const std::filesystem::path root = existing_root(project);
  const auto outputs = output_paths(plan, folder);
  // Made first, because a path such as new/../project means nothing until then.
  const OutputFolder made(folder);
  refuse_overwrite(outputs, plan_inputs(plan, root));
  refuse_overwrite(outputs, options.also_read);

  ApplyResult result;
  std::deque<AtomicFile> files;
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    write_one_table(plan, plan.tables[i], root, options, files.emplace_back(outputs[i]), result);
    if (i >= kOpenOutputs) files.back().close();
  }
  for (AtomicFile& file : files) file.close();
  for (AtomicFile& file : files) file.commit();
  return result;
}

std::filesystem::path existing_root(const std::filesystem::path& project) {
  if (!std::filesystem::exists(project)) {
    throw InputError(project.string() + ": there is no such folder. Name the folder that holds the plan's tables.");
  }
  return project_root({project});
}

std::vector<std::filesystem::path> plan_inputs(const Plan& plan, const std::filesystem::path& root) {
  std::vector<std::filesystem::path> paths;
  paths.reserve(plan.tables.size() + plan.skipped.size());
  for (const TablePlan& table : plan.tables) paths.push_back(root / table.source.path);
  for (const SkippedFile& file : plan.skipped) paths.push_back(root / file.path);
  return paths;
}

}  // namespace autoprep
