#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ops/derive/expression.hpp"
#include "table/catalog.hpp"

namespace autoprep {

// A concatenation over one state's columns that spells values of a column elsewhere.
struct Concatenation {
  Expression program;
  ColumnRef target;
};

// The values of a project's text columns in sorted order, which serves as a trie: a row's cells and their pieces are
// strung together only while they spell the beginning of some value.
class ValueTrie {
 public:
  struct Entry {
    std::string text;  // Folded.
    std::uint32_t target = 0;
  };
  struct Target {
    ColumnRef at;
    std::string start;  // What all its values begin and end with, and its entries leave out.
    std::string end;
  };

  ValueTrie(const Catalog& catalog, const std::vector<ColumnRef>& columns);

  // The programs that several of the table's rows agree on, for the targets that are `wanted`.
  std::vector<Concatenation> find(const Table& table, const Positions& rows,
                                  const std::function<bool(ColumnRef)>& wanted) const;

 private:
  void add(const std::vector<std::string_view>& values, Target target);

  std::vector<Entry> entries_;
  std::vector<Target> targets_;
};

}  // namespace autoprep
