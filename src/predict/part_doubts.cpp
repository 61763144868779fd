#include "predict/part_doubts.hpp"

#include <map>
#include <set>

#include "base/text.hpp"
#include "ops/append/copies.hpp"
#include "ops/proposing/heading.hpp"
#include "plan/describe.hpp"

namespace autoprep {
namespace {

using Doubts = std::vector<std::string>;

void add_copies(const std::vector<Table>& parts, Doubts& doubts) {
  Names copied;
  for (const std::size_t i : copies_among(parts, positions_between(0, parts.size()))) copied.push_back(parts[i].name);
  if (copied.empty()) return;
  doubts.push_back("most rows of " + describe_names(copied, 4) +
                   " are in another part too, and so count twice. Leave a copy out with --exclude.");
}

// One part more or less a column is usual. Two columns that never meet are likely one, renamed.
void add_renamed_columns(const std::vector<Table>& parts, Doubts& doubts) {
  std::map<std::string, std::pair<std::string, std::size_t>> uses;
  for (const Table& part : parts) {
    for (const Column& column : part.columns)
      ++uses.try_emplace(fold_case(column.name()), column.name(), 0).first->second.second;
  }
  Names partial;
  for (const auto& [key, use] : uses) {
    if (use.second < parts.size() && read_heading(use.first).period == Period::none) partial.push_back(use.first);
  }
  const auto has_all = [&](const Table& part) {
    const Names own = part.column_names();
    return std::ranges::all_of(partial,
                               [&](const std::string& name) { return find_in_any_case(own, name).has_value(); });
  };
  if (std::ranges::any_of(parts, has_all)) return;
  doubts.push_back(describe_names(partial, 4) +
                   " are each in only some parts, and blank in the others. If they mean the same, give them one name.");
}

void add_decimal_marks(const std::vector<Table>& parts, Doubts& doubts) {
  std::map<std::string, std::set<char>> marks;
  std::set<std::string> guessed;
  for (const Table& part : parts) {
    for (const Column& column : part.columns) {
      const ValueFormat& format = column.spec.format;
      const bool is_guess = is_numeric(format.type) && format.ambiguous;
      if (format.type == ValueType::number || is_guess) marks[column.name()].insert(format.decimal);
      if (is_guess) guessed.insert(column.name());
    }
  }
  for (const std::string& name : guessed) {
    if (marks[name].size() < 2) continue;
    doubts.push_back("its parts were read with different decimal marks in column " + in_quotes(name) +
                     ", and some fit either. Set the mark with --decimal.");
  }
}

void add_currencies(const std::vector<Table>& parts, Doubts& doubts) {
  std::map<std::string, std::set<std::string>> signs;
  for (const Table& part : parts) {
    for (const Column& column : part.columns) {
      if (!column.spec.format.currency.empty()) signs[column.name()].insert(column.spec.format.currency);
    }
  }
  for (const auto& [name, own] : signs) {
    if (own.size() < 2) continue;
    doubts.push_back(
        "column " + in_quotes(name) + " is in " + describe_names({own.begin(), own.end()}, 4) +
        " in different parts, so a sum mixes currencies. Convert it, or forbid the append in autoprep.json.");
  }
}

void add_tables_left_out(const Table& part, const std::vector<Whole>& wholes, Doubts& doubts) {
  Names alike;
  for (const Whole& other : wholes) {
    if (!other.append && other.table.column_names() == part.column_names()) alike.push_back(other.table.name);
  }
  if (alike.empty()) return;
  doubts.push_back("it leaves out " + describe_names(alike, 4) +
                   ", with the same columns as its parts. To change that, pin the append in autoprep.json.");
}

}  // namespace

std::vector<std::string> doubts_about_parts(const std::vector<Whole>& wholes) {
  Doubts all;
  for (const Whole& whole : wholes) {
    if (!whole.append) continue;
    Doubts doubts;
    add_copies(whole.parts.tables, doubts);
    add_renamed_columns(whole.parts.tables, doubts);
    add_decimal_marks(whole.parts.tables, doubts);
    add_currencies(whole.parts.tables, doubts);
    if (!whole.append->pinned) add_tables_left_out(whole.parts.tables.front(), wholes, doubts);
    for (const std::string& doubt : doubts) all.push_back("table " + in_quotes(whole.table.name) + ": " + doubt);
  }
  return all;
}

}  // namespace autoprep
