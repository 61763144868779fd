#include "run/apply.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "run/csv_output.hpp"
#include "run/new_parts.hpp"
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

bool has_own_part_files(const TablePlan& table, const ApplyOptions& options) {
  return table.append && table.link_of.empty() && !options.combined_only;
}

std::vector<std::filesystem::path> output_paths(const Plan& whole, const std::filesystem::path& folder,
                                                const ApplyOptions& options) {
  std::vector<std::filesystem::path> paths;
  std::map<std::string, std::string> owners;
  const auto add = [&](const TablePlan& table) {
    paths.push_back(folder / output_file_name(table.name));
    const auto owner = owners.emplace(fold_case(paths.back().filename().string()), table.name);
    if (owner.second) return;
    throw InputError(paths.back().string() + ": the tables " + in_quotes(owner.first->second) + " and " +
                     in_quotes(table.name) + " would share this file where case is ignored. Rename one in the plan.");
  };
  for (const TablePlan& table : whole.tables) {
    add(table);
    if (has_own_part_files(table, options)) std::ranges::for_each(table.parts, add);
  }
  return paths;
}

// The tables as they are read: without link tables, and with each append put together from what its parts have then.
Plan as_read(Plan whole) {
  std::erase_if(whole.tables, [](const TablePlan& table) { return !table.link_of.empty(); });
  for (TablePlan& table : whole.tables) {
    if (!table.append) continue;
    std::vector<TablePlan> parts = table.parts;
    for (TablePlan& part : parts) part.steps.clear();
    table.append->columns = columns_of_parts(parts, table.append->label_column);
  }
  return whole;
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
    const ColumnChanges changes = column_changes(table);
    warn(changes.new_column_fails ? counted(added.size(), "new column") + ", which " + std::string(changes.new_column) +
                                        ": " + first_few_names(added) + ". Predict again."
                                  : counted(added.size(), "new column") + " taken in: " + first_few_names(added) + ".");
    const auto drops_totals = [](const Step& step) {
      return !is_tidying(step.operation) && !columns_in_role(step.operation, Field::drops).empty();
    };
    if (changes.takes_all_but && std::ranges::any_of(table.steps, drops_totals))
      warn(
          "the plan leaves out only the totals that it names, so a new one counts twice. `autoprep check` looks for "
          "them.");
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

// A table's file, while its batches come.
class TableFile {
 public:
  TableFile(AtomicFile& file, bool formula_guard) : file_(file), formula_guard_(formula_guard) {}

  // May run on any thread; what it returns must run in the order of the rows.
  SerialTask take(const Table& batch) {
    return [this, names = batch.column_names(), count = batch.rows(), body = csv_rows(batch, formula_guard_)] {
      if (!std::exchange(started_, true)) write(csv_header(names, formula_guard_));
      write(body);
      rows += count;
    };
  }

  std::uint64_t rows = 0;
  std::uint64_t guarded = 0;

 private:
  void write(const CsvText& text) {
    file_.write(text.bytes);
    guarded += text.guarded;
  }

  AtomicFile& file_;
  bool formula_guard_;
  bool started_ = false;
};

class TableWriter {
 public:
  TableWriter(const Plan& plan, std::filesystem::path root, std::filesystem::path folder, const ApplyOptions& options)
      : plan_(plan), root_(std::move(root)), folder_(std::move(folder)), options_(options) {}

  void write(const TablePlan& table) {
    AtomicFile& file = open(table);
    TableFile whole(file, options_.formula_guard);
    if (table.append) {
      for (std::size_t i = 0; i < table.parts.size(); ++i) write_part(table, i, whole);
    } else {
      run(table, [&](const Table& batch) { return whole.take(batch); });
    }
    set_aside(file);
    ++result_.tables;
    result_.rows += whole.rows;
    for (const std::string& remark : table.append ? table.append->remarks : Names()) warn(table, remark + ".");
    for (const std::string& fault : table.append ? table.append->faults : Names()) warn(table, fault + ".");
    if (whole.guarded > 0) {
      result_.warnings.push_back(output_file_name(table.name) + ": " + counted(whole.guarded, "cell") +
                                 " that a spreadsheet would run as a formula got an apostrophe in front. "
                                 "--no-formula-guard leaves such cells as they are.");
    }
  }

  ApplyResult commit() && {
    for (AtomicFile& file : files_) file.close();
    for (AtomicFile& file : files_) file.commit();
    return std::move(result_);
  }

 private:
  AtomicFile& open(const TablePlan& table) { return files_.emplace_back(folder_ / output_file_name(table.name)); }
  void set_aside(AtomicFile& file) const {
    if (files_.size() > kOpenOutputs) file.close();
  }
  void warn(const TablePlan& table, const std::string& what) {
    result_.warnings.push_back("table " + in_quotes(table.name) + ": " + what);
  }

  void write_part(const TablePlan& table, std::size_t i, TableFile& whole) {
    const Append& append = table.append.value();
    std::optional<TableFile> own;
    if (has_own_part_files(table, options_)) own.emplace(open(table.parts[i]), options_.formula_guard);
    const auto take = [&](const Table& batch) -> SerialTask {
      return [first = own ? own->take(batch) : SerialTask(), second = whole.take(rows_of_whole(append, i, batch))] {
        if (first) first();
        second();
      };
    };
    const Names left_out = columns_left_out(append, run(table.parts[i], take, true));
    if (own) set_aside(files_.back());
    if (left_out.empty()) return;
    warn(table, "it has no place for " + first_few_names(left_out) + " of its part " + in_quotes(table.parts[i].name) +
                    ". Predict again.");
  }

  // Returns the result's columns. A link table's own table has spoken for their source.
  Names run(const TablePlan& planned, const std::function<SerialTask(const Table&)>& take, bool is_part = false) {
    TablePlan table = planned;
    if (options_.raw) table.steps.clear();
    Names columns;
    const auto on_batch = [&](Table batch) -> SerialTask {
      SerialTask write_rows = take(batch);
      return [&, rows = std::move(batch), task = std::move(write_rows)] {
        if (columns.empty() && !options_.raw && planned.link_of.empty()) require_join_columns(plan_, planned, rows);
        if (columns.empty()) columns = rows.column_names();
        task();
      };
    };
    StreamSummary summary =
        run_table(root_, table, on_batch, [&](const Table& batch) { require_source_columns(planned, batch.specs()); });
    // What is as planned in each of many parts would bury what is not.
    if (is_part)
      std::erase_if(summary.notes,
                    [&](const std::string& note) { return std::ranges::count(planned.source.notes, note) > 0; });
    if (planned.link_of.empty()) warn_about_source(planned, summary, result_.warnings);
    return columns;
  }

  const Plan& plan_;
  std::filesystem::path root_;
  std::filesystem::path folder_;
  const ApplyOptions& options_;
  std::deque<AtomicFile> files_;
  ApplyResult result_;
};

}  // namespace

ApplyResult write_tables(const Plan& plan, const std::filesystem::path& project, const std::filesystem::path& folder,
                         const ApplyOptions& options) {
  const std::filesystem::path root = existing_root(project);
  const Plan today = with_new_parts(plan, root, folder);
  const Plan whole = options.raw ? as_read(whole_plan(today)) : whole_plan(today);
  const auto outputs = output_paths(whole, folder, options);
  // Made first, because a path such as new/../project means nothing until then.
  const OutputFolder made(folder);
  refuse_overwrite(outputs, plan_inputs(today, root));
  refuse_overwrite(outputs, options.also_read);

  TableWriter writer(today, root, folder, options);
  for (const TablePlan& table : whole.tables) writer.write(table);
  return std::move(writer).commit();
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
