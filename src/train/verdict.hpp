#pragma once

#include <compare>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "ops/generating/truth.hpp"

// When a step or a join counts as the author's. Training labels and the figures of `eval` both come from here.
namespace autoprep {

using FoldedNames = std::set<std::string>;

// A join's end as the truth knows it: a table and the raw columns behind the key.
struct RawEnd {
  std::string table;
  FoldedNames columns;

  bool operator==(const RawEnd&) const = default;
  bool operator<(const RawEnd& other) const { return std::tie(table, columns) < std::tie(other.table, other.columns); }
};

RawEnd raw_end(const TrueEnd& end);

// The raw columns behind each column that a table's steps make.
class Lineage {
 public:
  Lineage() = default;
  explicit Lineage(const std::vector<Step>& steps);
  FoldedNames behind(const std::vector<std::string>& columns) const;

 private:
  std::map<std::string, FoldedNames> made_;
};

// It is the same kind of step and reads the same columns, whatever it calls its new ones.
bool is_true_step(const TrueStep& truth, const Operation& operation, const Lineage& lineage);

// Whether a table's labels say anything about such a step.
bool is_judged(const TrueTable& table, const Operation& operation);

// Keys that the author tied one to one stand for each other.
class JoinVerdicts {
 public:
  explicit JoinVerdicts(const Truth& truth);
  bool is_same(const TrueJoin& join, const RawEnd& a, const RawEnd& b) const;

 private:
  RawEnd root(RawEnd end) const;

  std::map<RawEnd, RawEnd> twins_;
};

// Whether one of the pairs names both ends, or their tables.
bool is_listed(const std::vector<TrueJoin>& pairs, const RawEnd& a, const RawEnd& b);

}  // namespace autoprep
