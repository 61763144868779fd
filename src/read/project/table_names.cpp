#include "read/project/table_names.hpp"

#include <algorithm>
#include <filesystem>
#include <unordered_map>

#include "base/text.hpp"
#include "read/io/file_names.hpp"
#include "table/table.hpp"

namespace autoprep {
namespace {

// From the shortest to the fullest: Sales, Book_Sales, 2023_Book_Sales, 2023_Book_xlsx_Sales.
std::vector<std::string> name_choices(const Source& source, const std::string& part) {
  const std::string ending = part.empty() ? "" : "_" + part;
  std::vector<std::string> choices;
  if (!part.empty()) choices.push_back(part);
  const std::filesystem::path bare = without_extension(source.path);
  std::string name;
  for (auto step = bare.end(); step != bare.begin();) {
    name.insert(0, (--step)->string() + (name.empty() ? "" : "_"));
    choices.push_back(name + ending);
  }
  std::string extension = source.path.substr(bare.string().size());
  std::ranges::replace(extension, '.', '_');
  choices.push_back(name + extension + ending);
  return choices;
}

std::string without_blanks(std::string text) {
  std::erase(text, ' ');
  return text;
}

}  // namespace

std::vector<std::string> table_names(const std::vector<Source>& sources, const std::vector<std::string>& titles) {
  std::vector<std::vector<std::string>> choices(sources.size());
  for (std::size_t at = 0; at < sources.size(); ++at) {
    const Source& source = sources[at];
    // The key of a JSON file's only list, such as "data", says less than the file's name.
    const bool is_whole_file = source.format == "json" && std::ranges::count(sources, source.path, &Source::path) == 1;
    const std::string part = is_whole_file ? "" : source.table.empty() ? source.sheet : source.table;
    choices[at] = name_choices(source, at < titles.size() && !titles[at].empty() ? titles[at] : part);
  }
  std::vector<std::size_t> taken(sources.size());
  std::vector<std::string> names(sources.size());
  for (bool changed = true; changed;) {
    std::unordered_map<std::string, std::vector<std::size_t>> users;
    for (std::size_t at = 0; at < names.size(); ++at) {
      names[at] = collapse_space(choices[at][taken[at]]);
      users[fold_case(names[at])].push_back(at);
    }
    changed = false;
    for (const auto& [name, rivals] : users) {
      if (rivals.size() == 1) continue;
      // Folders and workbooks tell rivals apart first; the extension is the last resort.
      const auto spare = [&](std::size_t at) { return choices[at].size() - 1 - taken[at]; };
      const bool any_has_path = std::ranges::any_of(rivals, [&](std::size_t at) { return spare(at) > 1; });
      for (const std::size_t at : rivals) {
        if (spare(at) <= (any_has_path ? 1U : 0U)) continue;
        ++taken[at];
        changed = true;
      }
    }
  }
  names = unique_names(names);
  // Blanks in a row don't tell two tables apart, but they are part of a name.
  for (std::size_t at = 0; at < names.size(); ++at) {
    const std::string_view own = trim(choices[at][taken[at]]);
    if (without_blanks(std::string(own)) == without_blanks(names[at])) names[at] = own;
  }
  return names;
}

}  // namespace autoprep
