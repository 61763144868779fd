#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "table/key_index.hpp"
#include "table/lexicon.hpp"
#include "table/row_pick.hpp"
#include "table/table.hpp"
#include "table/words.hpp"
#include "words/meaning.hpp"

namespace autoprep {

// A table of the project at one point of its preparation: as read, or after some reshaping steps.
struct TableState {
  std::size_t owner = 0;  // Which table of the project.
  Table table;
  Name name;
  RowPick pick;
  Meaning meaning;  // Of the core of its name.
  std::vector<Name> column_names;
  std::vector<Meaning> meanings;  // Of their cores.
  std::vector<Lexicon::Leaning> leanings;
  std::vector<double> uniquenesses;
  std::vector<KeyHash> header_keys;  // Sorted.
  // Of a table that is put together from parts: the one that shows their shape. Its columns come first in `table`.
  std::optional<Table> lead_part{};

  // Copies of whole rows say nothing about a schema, so these count each row once.
  double different_rows() const;
  double uniqueness(const Column& column) const;
};

struct ColumnRef {
  std::size_t state = 0;
  std::size_t column = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 trips over the generated comparison with 0.
  auto operator<=>(const ColumnRef&) const = default;
};

struct ColumnHit {
  ColumnRef at;
  std::size_t keys = 0;
};

// Every state of a project's tables, with their columns indexed by value.
class Catalog {
 public:
  // The first states are the tables as read.
  Catalog(const std::vector<Table>& tables, const Lexicon& lexicon);

  std::size_t add(std::size_t owner, Table table);
  void set_lead_part(std::size_t state, Table part) { states_[state].lead_part = std::move(part); }
  std::size_t size() const { return states_.size(); }
  std::size_t owners() const { return owners_; }
  const TableState& operator[](std::size_t state) const { return states_[state]; }
  const Column& column(ColumnRef at) const { return states_[at.state].table.columns[at.column]; }
  const Name& name(ColumnRef at) const { return states_[at.state].column_names[at.column]; }
  const Meaning& meaning(ColumnRef at) const { return states_[at.state].meanings[at.column]; }
  double uniqueness(ColumnRef at) const { return states_[at.state].uniquenesses[at.column]; }
  const Lexicon& lexicon() const { return lexicon_; }

  // The columns of other owners that hold some of the keys.
  std::vector<ColumnHit> holders(std::span<const KeyHash> keys, std::size_t except_owner) const;
  // The states that have some of the keys among their column names, as hits on items.
  std::vector<KeyIndex::Hit> headed_by(std::span<const KeyHash> keys) const { return headers_.probe(keys); }

 private:
  std::size_t index(TableState added);

  const Lexicon& lexicon_;
  std::size_t owners_;
  std::deque<TableState> states_;
  std::vector<ColumnRef> indexed_;
  KeyIndex values_;
  KeyIndex headers_;
};

// The first of a column's keys in hash order: a fair sample, and the same part of the range for every column.
std::span<const KeyHash> first_keys(const Column& column, std::size_t most);

}  // namespace autoprep
