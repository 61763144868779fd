#include "export/folder.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

// A line for each file that was written: its hash, a blank and its path.
constexpr std::string_view kListOfFiles = ".autoprep-export";

using FileHashes = std::map<std::string, std::string>;

bool is_plain_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(std::filesystem::symlink_status(path, ignored));
}

// Git may have changed the line ends.
std::string hash_of_lines(std::string_view text) { return short_hash(replace_all(text, "\r", "")); }

FileHashes listed_files(const std::filesystem::path& folder) {
  FileHashes hashes;
  const std::string list = is_plain_file(folder / kListOfFiles) ? read_file(folder / kListOfFiles) : "";
  for (const std::string_view line : split_at(list, "\n")) {
    const std::size_t gap = line.find(' ');
    if (gap == std::string_view::npos) continue;
    const std::filesystem::path path(trim(line.substr(gap)));
    if (path.is_relative() && std::ranges::count(path, "..") == 0) hashes[path.string()] = line.substr(0, gap);
  }
  return hashes;
}

// Under a name that neither Power BI nor dbt loads.
std::string set_aside(const std::filesystem::path& file) {
  const std::string text = read_file(file);
  const std::string copy = file.string() + "." + short_hash(text) + ".old";
  write_file(copy, text);
  return printable(file.string() + " may hold changes of yours, so a copy is kept as " + copy);
}

// Older releases kept no list. Their tables are known by the code that reads them.
bool is_unlisted_table(const std::filesystem::path& file) {
  if (!is_plain_file(file) || (file.extension() != ".tmdl" && file.extension() != ".sql")) return false;
  const std::string text = read_file(file);
  const bool is_query = text.find("Source = fnRead") != std::string::npos;
  return is_query || text.find("FROM {{ source('files', '" + file.stem().string() + "') }}\n") != std::string::npos;
}

FileHashes unlisted_tables(const std::filesystem::path& folder) {
  FileHashes tables;
  for (const std::string place : {"definition/tables/", "models/"}) {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder / place, ignored)) {
      if (is_unlisted_table(entry.path())) tables[place + entry.path().filename().string()];
    }
  }
  return tables;
}

}  // namespace

std::vector<std::string> write_folder(const std::filesystem::path& folder, const std::vector<ExportedFile>& files) {
  const bool has_list = is_plain_file(folder / kListOfFiles);
  const FileHashes earlier = has_list ? listed_files(folder) : unlisted_tables(folder);
  const auto is_ours = [&](const std::string& path) {
    // Another target's files may share the folder.
    const auto is_beside = [&](const ExportedFile& file) {
      return *std::filesystem::path(file.path).begin() == *std::filesystem::path(path).begin();
    };
    return std::ranges::any_of(files, is_beside);
  };
  std::vector<std::string> warnings;
  std::string list;
  for (const auto& [path, hash] : earlier) {
    if (!is_plain_file(folder / path)) continue;
    if (!is_ours(path)) {
      list += join_texts({hash, " ", path, "\n"}, "");
      continue;
    }
    const bool stays = std::ranges::count(files, path, &ExportedFile::path) > 0;
    if (hash_of_lines(read_file(folder / path)) != hash && (has_list || !stays))
      warnings.push_back(set_aside(folder / path));
    if (std::error_code error; !stays && !std::filesystem::remove(folder / path, error))
      throw InputError("can't remove " + (folder / path).string() + ": " + error.message() + ". Remove it yourself.");
  }
  // A report is begun once, and is then the user's.
  const bool is_begun = std::ranges::any_of(files, [&](const ExportedFile& file) {
    return file.is_a_start && file.path.ends_with(".pbir") && is_plain_file(folder / file.path);
  });
  for (const ExportedFile& file : files) {
    if (file.is_a_start && is_begun) continue;
    make_folder((folder / file.path).parent_path());
    write_file(folder / file.path, file.text);
    if (!file.is_a_start) list += hash_of_lines(file.text) + " " + file.path + "\n";
  }
  write_file(folder / kListOfFiles, list);
  return warnings;
}

}  // namespace autoprep
