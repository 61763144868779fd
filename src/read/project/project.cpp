#include "read/project/project.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/phrases.hpp"
#include "base/progress.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "read/project/compact_dates.hpp"
#include "read/project/date_order.hpp"
#include "read/project/discovery.hpp"
#include "read/project/like_tables.hpp"
#include "read/project/load.hpp"
#include "read/project/table_names.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kFewFiles = 20;

struct FileOutcome {
  LoadedFile loaded;
  std::string error;
};

void require_table_limit(std::size_t count) {
  if (count <= limits::kTables) return;
  throw InputError("the project has " + counted(count, "table") + ", and the limit is " + with_commas(limits::kTables) +
                   ". Choose some with --include or --exclude, or give several projects to `autoprep batch`.");
}

void require_overridden_files(const Discovery& found, const ReadOptions& options) {
  if (options.file_overrides.empty()) return;
  std::vector<std::string> paths;
  for (const FoundFile& file : found.files) paths.push_back(file.relative);
  for (const auto& entry : options.file_overrides) {
    const std::string& path = entry.first;
    const auto covers = [&](const std::string& excluded) {
      return path == excluded || path.starts_with(excluded + "/");
    };
    if (std::ranges::find(paths, path) != paths.end() || std::ranges::any_of(found.excluded, covers)) continue;
    throw InputError("read options are set for " + in_quotes(path) + ", which is no file of the project." +
                     suggest_name(path, paths));
  }
}

void skip_or_refuse(SkippedFile problem, const ReadOptions& options, Project& project) {
  if (!options.skip_unreadable) {
    throw InputError(problem.path + ": " + problem.reason + " To go on without it, use --skip-unreadable.");
  }
  project.skipped.push_back(std::move(problem));
}

bool are_tiny(const std::vector<FoundFile>& files) {
  constexpr std::uintmax_t kTinyBytes = 16'000;
  std::uintmax_t bytes = 0;
  return std::ranges::all_of(files, [&](const FoundFile& file) {
    std::error_code error;
    bytes += std::filesystem::file_size(file.path, error);
    return !error && bytes <= kTinyBytes;
  });
}

std::vector<FileOutcome> load_files(const std::vector<FoundFile>& files, const ReadOptions& options) {
  std::vector<FileOutcome> outcomes(files.size());
  // Files after one that ends the run need not be read. The error reported is always the first in order.
  std::atomic<std::size_t> fatal = files.size();
  Progress progress("Reading");
  std::mutex progress_lock;
  std::size_t started = 0;
  parallel_for(files.size(), [&](std::size_t at) {
    if (at > fatal) return;
    // Among a few files, the long ones show their own progress.
    if (files.size() > kFewFiles) {
      const std::scoped_lock held(progress_lock);
      progress.update("file " + with_commas(++started) + " of " + with_commas(files.size()));
    }
    try {
      outcomes[at].loaded = load_file(files[at], options);
    } catch (const InputError& error) {
      outcomes[at].error = error.what();
      if (!options.skip_unreadable && files[at].is_included) fatal = at;
    }
  });
  return outcomes;
}

void name_tables(std::vector<LoadedTable>& tables) {
  std::vector<Source> sources;
  sources.reserve(tables.size());
  std::vector<std::string> titles;
  titles.reserve(tables.size());
  for (const LoadedTable& loaded : tables) {
    sources.push_back(loaded.source);
    titles.push_back(loaded.title);
  }
  const std::vector<std::string> names = table_names(sources, titles);
  for (std::size_t at = 0; at < tables.size(); ++at) {
    tables[at].table.name = names[at];
    std::vector<DeclaredKey> keys;
    for (DeclaredKey& key : tables[at].declared_keys) {
      const auto target = std::ranges::find_if(sources, [&](const Source& other) {
        return other.path == sources[at].path && fold_case(other.table) == fold_case(key.to_table);
      });
      if (target == sources.end()) continue;
      key.to_table = names[target - sources.begin()];
      keys.push_back(std::move(key));
    }
    tables[at].declared_keys = std::move(keys);
  }
}

std::string format_titles() {
  std::vector<std::string> titles;
  for (const FileFormat& format : file_formats()) {
    if (!format.title.empty()) titles.emplace_back(format.title);
  }
  return listed_with_and(titles);
}

[[noreturn]] void refuse_empty_project(const std::vector<std::filesystem::path>& paths, const ReadOptions& options,
                                       const Project& project) {
  std::string message = join_texts({paths.begin(), paths.end()}, ", ") + ": no table was found. ";
  if (!project.skipped.empty()) {
    message += project.skipped.front().path + ": " + project.skipped.front().reason;
  } else if (!options.include.empty() || !options.exclude.empty()) {
    message += "Check --include and --exclude.";
  } else {
    message += project.warnings.empty() ? "autoprep reads " + format_titles() + " files." : project.warnings.front();
  }
  throw InputError(message);
}

}  // namespace

Project read_project(const std::vector<std::filesystem::path>& paths, const ReadOptions& options) {
  const Discovery found = discover_files(paths, options);
  require_table_limit(found.files.size());
  require_overridden_files(found, options);
  Project project{.warnings = found.warnings, .root = project_root(paths)};
  for (const SkippedFile& problem : found.problems) skip_or_refuse(problem, options, project);

  const WorkingAlone alone(are_tiny(found.files));
  std::vector<FileOutcome> outcomes = load_files(found.files, options);
  std::vector<LoadedTable> tables;
  for (std::size_t at = 0; at < outcomes.size(); ++at) {
    const FoundFile& file = found.files[at];
    FileOutcome& outcome = outcomes[at];
    if (!outcome.error.empty() && file.is_included) {
      skip_or_refuse({file.relative, outcome.error}, options, project);
    } else if (!outcome.error.empty()) {
      project.warnings.push_back(file.relative + ": not searched for included sheets: " + outcome.error);
    }
    for (const std::string& warning : outcome.loaded.warnings)
      project.warnings.push_back(file.relative + ": " + warning);
    std::ranges::move(outcome.loaded.tables, std::back_inserter(tables));
  }
  if (tables.empty()) refuse_empty_project(paths, options, project);
  require_table_limit(tables.size());

  name_tables(tables);
  settle_compact_dates(tables);
  settle_by_like_tables(tables);
  settle_date_orders(tables);
  std::size_t cells = 0;
  for (LoadedTable& loaded : tables) {
    cells += loaded.table.rows() * loaded.table.columns.size();
    std::ranges::move(ambiguity_notes(loaded.table.specs()), std::back_inserter(loaded.source.notes));
    project.tables.push_back(std::move(static_cast<ProjectTable&>(loaded)));
  }
  // The text of the files took several times the room of their tables.
  constexpr std::size_t kManyCells = 2'000'000;
  if (cells > kManyCells) release_freed_memory();
  return project;
}

}  // namespace autoprep
