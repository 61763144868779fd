#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "run/check.hpp"

namespace autoprep {

// What a target asks of the data beyond what all do.
struct TargetNeeds {
  bool no_blank_lines = false;
  bool strict_rows = false;  // Of one length, and no repeat of the header.
  bool no_merged_rows = false;
  bool fixed_columns = false;  // Even of a staged table.
  bool fixed_labels = false;   // Of a pivot or transpose.
  bool exact_names = false;    // In all parts of an append.
  bool full_keys = false;
  bool unique_keys = false;
};

struct CheckedTarget {
  std::string name;
  TargetNeeds needs;
  std::map<std::string, bool> own_readings;  // As in an Export.
  Plan exported;                             // Whole, and without the parts that are new.
};

void add_target_findings(const std::filesystem::path& root, const Plan& whole, const Survey& survey,
                         const CheckedTarget& target, CheckResult& result);

}  // namespace autoprep
