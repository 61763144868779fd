#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ops/step.hpp"

// The right steps and joins of a project.
namespace autoprep {

struct TrueStep {
  Operation operation;
  std::vector<std::string> either{};  // Columns that an unpivot may take or leave.
};

struct TrueTable {
  std::vector<TrueStep> steps;
  std::vector<std::vector<TrueStep>> or_steps;
  bool judges_tidying = false;  // The labels also say where a fill down, subtitles or a split is wrong.
  bool is_stored = false;  // It is a model's own copy, whose lists may have link tables that the labels don't show.
  bool judges_reshaping = true;  // False only where a generated table would teach nothing new about the paper's steps.
  bool judges_groups = false;    // But about groups of columns.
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
  std::optional<std::vector<std::set<std::string>>> appends{};  // Each one's parts; nothing if they are not judged.
};

}  // namespace autoprep
