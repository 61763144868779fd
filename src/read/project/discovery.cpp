#include "read/project/discovery.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <set>
#include <system_error>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/io/byte_stream.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {
namespace {

namespace fs = std::filesystem;

const std::map<std::string, FileFormat> kReadableExtensions{
    {".csv", FileFormat::delimited},    {".tsv", FileFormat::delimited},    {".txt", FileFormat::delimited},
    {".tab", FileFormat::delimited},    {".psv", FileFormat::delimited},    {".xlsx", FileFormat::xlsx},
    {".xlsm", FileFormat::xlsx},        {".sqlite", FileFormat::sqlite},    {".sqlite3", FileFormat::sqlite},
    {".db", FileFormat::sqlite},        {".db3", FileFormat::sqlite},       {".json", FileFormat::json},
    {".jsonl", FileFormat::json_lines}, {".ndjson", FileFormat::json_lines}};

// Tables that can't be read, and what to convert them to.
const std::map<std::string, std::string> kConversions{
    {".xls", ".xlsx"}, {".xlsb", ".xlsx"},   {".ods", ".xlsx"}, {".numbers", ".xlsx"}, {".parquet", "CSV"},
    {".orc", "CSV"},   {".feather", "CSV"},  {".avro", "CSV"},  {".mdb", "CSV"},       {".accdb", "CSV"},
    {".dbf", "CSV"},   {".sas7bdat", "CSV"}, {".sav", "CSV"},   {".dta", "CSV"},       {".duckdb", "CSV"}};

constexpr std::array<std::string_view, 9> kDocumentNames{"readme", "license",      "licence",   "copying",   "notice",
                                                         "robots", "requirements", "changelog", "cmakelists"};

bool is_gzip_name(const fs::path& path) { return fold_case(path.extension().string()) == ".gz"; }

std::string table_extension(const fs::path& path) {
  return fold_case((is_gzip_name(path) ? path.stem() : path).extension().string());
}

bool is_hidden_name(const std::string& name) { return name.starts_with('.') || name == "__MACOSX"; }

// Empty if the file can't be read, which reading it in full will report.
std::string file_start(const fs::path& file) {
  constexpr std::size_t kBytes = 256;
  std::string start;
  try {
    ByteStream(file).read(start, kBytes);
  } catch (const InputError&) {
    start.clear();
  }
  return start;
}

// Files that have a table's extension and are known to be something else.
bool is_other_document(const fs::path& file, const std::string& extension) {
  const std::string stem = fold_case(without_extension(file.filename()).string());
  if (stem.starts_with("~$")) return true;
  if (extension == ".txt") return std::ranges::find(kDocumentNames, stem) != kDocumentNames.end();
  if (extension == ".db") {
    const std::string start = file_start(file);
    return !start.empty() && !start.starts_with("SQLite format 3");
  }
  if (extension != ".json") return false;
  std::string start = file_start(file);
  // A shell may have saved the plan as UTF-16.
  std::erase_if(start, [](char c) { return c <= ' '; });
  return stem == "autoprep" || start.find(R"("format":"autoprep-)") != std::string::npos;
}

bool matches_any(const std::vector<std::string>& globs, const std::vector<std::string>& names) {
  return std::ranges::any_of(globs, [&](std::string glob) {
    if (glob.starts_with("./")) glob.erase(0, 2);
    if (glob.starts_with("**/")) glob.erase(0, 3);
    if (glob.ends_with('/')) glob.pop_back();
    return std::ranges::any_of(names, [&](const std::string& name) {
      return fold_case(name) == fold_case(glob) || fnmatch(fold_case(glob).c_str(), fold_case(name).c_str(), 0) == 0;
    });
  });
}

// What a glob may call a file: any run of the steps in its path, or its name without the extension.
std::vector<std::string> glob_names(const fs::path& relative) {
  std::vector<std::string> names{without_extension(relative.filename()).string()};
  for (auto first = relative.begin(); first != relative.end(); ++first) {
    fs::path run;
    for (auto step = first; step != relative.end(); ++step) names.push_back((run /= *step).generic_string());
  }
  return names;
}

fs::path full_path(const fs::path& path) {
  const fs::path full = fs::absolute(path.empty() ? "." : path).lexically_normal();
  return full.has_filename() ? full : full.parent_path();
}

class FolderWalk {
 public:
  FolderWalk(fs::path root, const ReadOptions& options) : root_(std::move(root)), options_(options) {}

  void visit(const fs::path& path, bool is_named) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (!options_.exclude.empty() && path != root_ && matches_any(options_.exclude, glob_names(relative(path)))) {
      found_.excluded.push_back(relative(path));
    } else if (error == std::errc::too_many_symbolic_link_levels) {
      report(path, "is part of a loop of links. Remove the link.");
    } else if (fs::is_directory(status)) {
      visit_folder(path);
    } else {
      visit_file(path, is_named);
    }
  }

  Discovery finish() && {
    std::ranges::stable_sort(found_.files, {}, &FoundFile::relative);
    const auto same_path = [](const FoundFile& a, const FoundFile& b) { return a.relative == b.relative; };
    found_.files.erase(std::unique(found_.files.begin(), found_.files.end(), same_path), found_.files.end());
    return std::move(found_);
  }

 private:
  std::string relative(const fs::path& path) const { return path.lexically_relative(root_).generic_string(); }

  void report(const fs::path& path, std::string reason) {
    found_.problems.push_back({path == root_ ? path.filename().string() : relative(path), std::move(reason)});
  }

  void visit_folder(const fs::path& folder) {
    std::error_code error;
    const fs::path real = fs::canonical(folder, error);
    // A link to a folder that holds one being walked leads back here, however far up it starts.
    const auto lies_within = [&](const fs::path& open) {
      return !open.lexically_relative(real).string().starts_with("..");
    };
    if (!error && std::ranges::any_of(open_folders_, lies_within)) {
      return report(folder, "is a link to a folder that holds it, which makes a loop. Remove the link.");
    }
    if (!error && !seen_folders_.insert(real).second) return;
    std::vector<std::pair<bool, fs::path>> entries;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
      std::error_code ignored;
      if (!is_hidden_name(entry->path().filename().string())) entries.emplace_back(entry->is_symlink(ignored), *entry);
    }
    if (error) return report(folder, "the folder can't be read: " + error.message() + ". Check its permissions.");
    // Links last, so that a folder that has two paths goes by its own.
    std::ranges::sort(entries);
    open_folders_.push_back(real);
    for (const auto& entry : entries) visit(entry.second, false);
    open_folders_.pop_back();
  }

  void visit_file(const fs::path& path, bool is_named) {
    const std::string extension = table_extension(path);
    const auto conversion = kConversions.find(extension);
    if (!is_named && !kReadableExtensions.contains(extension) && conversion == kConversions.end()) return;
    FoundFile file{path, relative(path), format_of(path), is_gzip_name(path), !is_named && extension == ".txt"};
    file.is_included = options_.include.empty() || matches_any(options_.include, glob_names(file.relative));
    if (!file.is_included && file.format != FileFormat::xlsx && file.format != FileFormat::sqlite) {
      found_.excluded.push_back(file.relative);
    } else if (valid_utf8_length(file.relative) < file.relative.size()) {
      std::ranges::replace_if(file.relative, std::not_fn(is_ascii), '?');
      found_.problems.push_back({file.relative, "its name is not UTF-8, so a plan can't hold it. Rename the file."});
    } else if (is_other_document(path, extension)) {
      return;
    } else if (conversion != kConversions.end()) {
      found_.warnings.push_back(file.relative + ": skipped, since " + extension +
                                " files can't be read. Convert it to " + conversion->second + ".");
    } else {
      found_.files.push_back(std::move(file));
    }
  }

  fs::path root_;
  const ReadOptions& options_;
  Discovery found_;
  std::vector<fs::path> open_folders_;
  std::set<fs::path> seen_folders_;
};

}  // namespace

FileFormat format_of(const fs::path& path) {
  const auto known = kReadableExtensions.find(table_extension(path));
  return known == kReadableExtensions.end() ? FileFormat::delimited : known->second;
}

fs::path without_extension(const fs::path& path) {
  fs::path bare = path;
  if (is_gzip_name(bare)) bare.replace_extension();
  return bare.replace_extension();
}

fs::path project_root(const std::vector<fs::path>& paths) {
  fs::path root;
  for (const fs::path& path : paths) {
    std::error_code ignored;
    const fs::path folder = fs::is_directory(path, ignored) ? full_path(path) : full_path(path).parent_path();
    if (root.empty()) root = folder;
    while (*folder.lexically_relative(root).begin() == "..") root = root.parent_path();
  }
  return root;
}

Discovery discover_files(const std::vector<fs::path>& paths, const ReadOptions& options) {
  FolderWalk walk(project_root(paths), options);
  for (const fs::path& path : paths) {
    std::error_code error;
    if (fs::symlink_status(path, error).type() == fs::file_type::not_found) {
      throw InputError(path.string() + ": there is no such file or folder. Check the path.");
    }
    walk.visit(full_path(path), true);
  }
  return std::move(walk).finish();
}

std::vector<fs::path> project_files(const std::vector<fs::path>& paths, const ReadOptions& options) {
  std::vector<fs::path> files;
  for (FoundFile& file : discover_files(paths, options).files) files.push_back(std::move(file.path));
  return files;
}

bool is_part_chosen(const FoundFile& file, const Part& part, const ReadOptions& options) {
  std::vector<std::string> names;
  for (const std::string& own : {part.sheet, part.table}) {
    if (own.empty()) continue;
    names.push_back(own);
    for (const std::string& path : {file.relative, file.path.filename().string()}) {
      for (const char* separator : {"/", ":"}) names.emplace_back(path).append(separator).append(own);
    }
  }
  return (file.is_included || matches_any(options.include, names)) && !matches_any(options.exclude, names);
}

}  // namespace autoprep
