#include "read/project/discovery.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <system_error>

#include "base/error.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "read/io/encoding.hpp"
#include "read/io/file_names.hpp"

namespace autoprep {
namespace {

namespace fs = std::filesystem;

bool is_hidden_name(const std::string& name) { return name.starts_with('.') || name == "__MACOSX"; }

bool is_other_document(const fs::path& file, const FileFormat& format) {
  const bool is_office_lock = file.filename().string().starts_with("~$");
  return is_office_lock || (format.is_something_else != nullptr && format.is_something_else(file));
}

bool matches_any(const std::vector<std::string>& globs, const std::vector<std::string>& names) {
  return std::ranges::any_of(globs, [&](std::string glob) {
    if (glob.starts_with("./")) glob.erase(0, 2);
    if (glob.starts_with("**/")) glob.erase(0, 3);
    if (glob.ends_with('/')) glob.pop_back();
    return std::ranges::any_of(names, [&](const std::string& name) {
      return fold_case(name) == fold_case(glob) || matches_glob(fold_case(glob), fold_case(name));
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
    const std::string conversion(conversion_for(path));
    if (!is_named && format_by_extension(path) == nullptr && conversion.empty()) return;
    FoundFile file{path, relative(path), &format_by_content(path), is_gzip_name(path),
                   !is_named && extension == ".txt"};
    file.is_included = options_.include.empty() || matches_any(options_.include, glob_names(file.relative));
    if (!file.is_included && file.format->parts == FileFormat::Parts::none) {
      found_.excluded.push_back(file.relative);
    } else if (valid_utf8_length(file.relative) < file.relative.size()) {
      std::ranges::replace_if(file.relative, std::not_fn(is_ascii), '?');
      found_.problems.push_back({file.relative, "its name is not UTF-8, so a plan can't hold it. Rename the file."});
    } else if (is_other_document(path, *file.format)) {
      return;
    } else if (!conversion.empty()) {
      found_.warnings.push_back(file.relative + ": skipped, since " + extension +
                                " files can't be read. Convert it to " + conversion + ".");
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
