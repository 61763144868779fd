#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

// Listing and finding a workbook's sheets, in the same words for every format.
namespace autoprep {

inline std::string skipped_sheet_note(const std::string& name, const std::string& reason) {
  return "sheet " + in_quotes(name) + ": skipped, since it " + reason + ".";
}

inline void check_sheet_count(std::size_t sheets) {
  if (sheets <= limits::kTables) return;
  throw InputError("the workbook has more than the limit of " + counted(limits::kTables, "sheet") + ". Split it.");
}

template <typename Named>
Named find_in_workbook(const std::vector<Named>& all, const std::string& name, const std::string& kind) {
  const auto found = std::ranges::find(all, name, &Named::name);
  if (found != all.end()) return *found;
  std::vector<std::string> names(all.size());
  std::ranges::transform(all, names.begin(), &Named::name);
  throw InputError("there is no " + kind + " " + in_quotes(name) + "." + suggest_name(name, names));
}

// Without a name, the first.
template <typename Named>
Named find_sheet(const std::vector<Named>& sheets, const std::string& name) {
  return name.empty() && !sheets.empty() ? sheets.front() : find_in_workbook(sheets, name, "sheet");
}

}  // namespace autoprep
