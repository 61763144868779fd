#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "ops/step.hpp"

// A case's truth.json: what its author did. docs/training.md describes the file.
namespace autoprep {

// How a key names the two columns that an unpivot makes.
inline constexpr const char* kAttributeColumn = "@attribute";
inline constexpr const char* kValueColumn = "@value";

struct TrueStep {
  Operation operation;
  std::vector<std::string> either{};  // Columns that an unpivot may take or leave.
};

struct TrueTable {
  std::vector<TrueStep> steps;
  std::vector<std::vector<TrueStep>> or_steps;
};

// A table and the raw columns behind a key; without columns, the whole table.
struct TrueEnd {
  std::string table;
  std::vector<std::string> columns{};
  bool derived = false;
};

struct TrueJoin {
  TrueEnd from;
  TrueEnd to;
  bool one_to_one = false;
};

struct Truth {
  std::string repository;
  std::map<std::string, TrueTable> tables;
  bool judge_joins = true;
  std::vector<TrueJoin> joins;
  std::vector<TrueJoin> unjudged;  // These count neither way.
  std::set<std::string> may_unpivot;
};

struct Case {
  std::filesystem::path folder;
  Truth authored;
  Truth reviewed;  // With the corrections of the case's review, if it has one.

  std::filesystem::path tables() const { return folder / "tables"; }
};

// The cases of a corpus, in the order of their names. Throws InputError, also if there are none.
std::vector<Case> read_corpus(const std::filesystem::path& corpus);

}  // namespace autoprep
