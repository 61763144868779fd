#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ops/append/pattern.hpp"
#include "ops/step.hpp"
#include "read/project/project.hpp"
#include "read/source/source.hpp"

// What autoprep decided. docs/plan-format.md describes the JSON form.
namespace autoprep {

// Tables that are parts of one. They are put together after their steps, by column name.
struct Append {
  std::string name;
  Names tables;
  std::string label_column;  // May be empty.
  Names labels;              // One for each table.
  std::optional<PartPattern> pattern;
  std::vector<ColumnSpec> columns;  // Of the whole.
  double probability = 1;
  bool pinned = false;
  // On the parts that with_new_parts found. Never in a plan's file.
  std::vector<std::string> remarks{};
  std::vector<std::string> faults{};

  bool operator==(const Append&) const = default;
};

struct TablePlan {
  std::string name;
  Source source;
  std::uint64_t rows = 0;           // As read, before any step.
  std::vector<ColumnSpec> columns;  // Likewise.
  bool sampled = false;             // The steps were chosen from a sample of the rows.
  std::vector<Step> steps;
  std::vector<StepAlternative> alternatives;  // Further steps that were considered and not taken.

  // Only in what whole_plan gives. The members above are then those of the first part, but for `rows`.
  std::optional<Append> append{};
  std::vector<TablePlan> parts{};
  std::string link_of{};  // Of a link table: the table whose lists it takes.

  bool operator==(const TablePlan&) const = default;
};

struct JoinEnd {
  std::string table;
  std::vector<std::string> columns;

  bool operator==(const JoinEnd&) const = default;
};

enum class Cardinality : std::uint8_t { many_to_one, one_to_one, many_to_many };

// A difference in spelling that some of a join's matches overlook. Without any, plain text equality finds them all.
enum class Leniency : std::uint8_t { padding, letter_case, unicode_form, number_spelling, date_spelling };

struct JoinEvidence {
  std::uint64_t rows = 0;                // Rows of the referring table that hold a key.
  std::uint64_t matched = 0;             // Those that find it on the key side.
  bool estimated = false;                // From samples and sketches.
  std::optional<std::uint64_t> blank{};  // Its other rows, which hold none. Not every plan says.
  std::uint64_t blank_keys = 0;          // Rows of the key side that hold none.

  std::uint64_t all_rows() const { return rows + blank.value_or(0); }
  bool is_mostly_blank() const { return blank > rows; }

  bool operator==(const JoinEvidence&) const = default;
};

struct JoinAlternative {
  JoinEnd from;
  JoinEnd to;
  double probability = 0;

  bool operator==(const JoinAlternative&) const = default;
};

enum class JoinOrigin : std::uint8_t { predicted, declared, pinned };

struct Join {
  JoinEnd from;
  JoinEnd to;
  Cardinality cardinality = Cardinality::many_to_one;
  double probability = 1;
  JoinOrigin origin = JoinOrigin::predicted;
  JoinEvidence evidence;
  std::vector<Leniency> overlooks;
  std::vector<JoinAlternative> alternatives;
  bool secondary = false;  // Another join between the two tables is the main one.

  bool operator==(const Join&) const = default;
};

struct SearchReport {
  std::string mode;    // "precise" or "optimistic".
  std::string solver;  // "refined", "kou", "greedy" or "exact".
  int depth = 0;
  int rounds = 0;
  double cost = 0;  // -log of the tree's probability.
  bool proven_optimal = false;
  bool kou_fell_back = false;  // Kou's tree was invalid or worse than the greedy one.

  bool operator==(const SearchReport&) const = default;
};

struct Plan {
  std::string models;  // The identity of the models that made it.
  std::vector<TablePlan> tables;
  std::vector<Join> joins;
  std::vector<Append> appends;
  SearchReport search;
  std::vector<SkippedFile> skipped;
  std::vector<std::string> warnings;

  bool operator==(const Plan&) const = default;
};

}  // namespace autoprep
