#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "read/project/stream.hpp"
#include "run/changed_totals.hpp"
#include "run/survey_tally.hpp"

// Exact counts of a plan on today's data, which `check` judges and `report` shows.
namespace autoprep {

// A table as read, or after its steps.
struct Stage {
  std::vector<std::string> columns;
  std::uint64_t rows = 0;
  std::vector<std::vector<std::string>> head;  // The first rows, with long cells cut.
  std::map<std::string, OddRows> misfits;      // By column: the cells that aren't of the planned type.
  std::map<std::string, ValueType> narrowed;   // Columns that were planned as text, and now hold only another type.
};

struct TableSurvey {
  std::optional<Stage> read;       // Nothing if the table can't be read.
  std::optional<Stage> result;     // Nothing if, besides, a step fails.
  std::string error;               // Why either is absent.
  std::vector<std::string> notes;  // What the reader left out or did differently.
  ChangedTotals totals;
  ReadingChanges changes;
  bool gone = false;               // The file isn't there.
  std::vector<TableSurvey> parts;  // Of an append, which is read as its first part but with the rows of all.
};

struct JoinSurvey {
  JoinEvidence evidence;
  OddRows unmatched;
  // Rows that repeat a key, at each end that the cardinality says is unique.
  OddRows repeats_from;
  OddRows repeats_to;
};

// In the plan's order. A join has no counts if one of its tables or columns is not to be had.
struct Survey {
  std::vector<TableSurvey> tables;
  std::vector<std::optional<JoinSurvey>> joins;
};

// Takes a whole plan. Streams every table, and holds only the hashes of distinct keys. What is wrong with a table is
// part of the result.
Survey survey_project(const std::filesystem::path& root, const Plan& plan);

}  // namespace autoprep
