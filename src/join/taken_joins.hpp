#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace autoprep {

// The joins taken so far, and the rules for taking another.
class TakenJoins {
 public:
  // A table's number and the columns of a key.
  using End = std::pair<std::size_t, std::vector<std::string>>;
  struct Link {
    End from;
    End to;
    bool one_to_one = false;
  };

  explicit TakenJoins(std::size_t tables) : refers_to_(tables), referred_by_(tables) {}

  // A join has to add something. A foreign key refers to one key, and keys already tied one to one, however indirectly,
  // need no further join. Two tables meet again only by another role of the same key, or the other way round.
  bool admits(const Link& link) const;
  void add(const Link& link);

  // Whether the join would open a second route from some table to another, which BI tools can't follow.
  bool is_second_route(const Link& link) const;

 private:
  using Edges = std::vector<std::vector<std::size_t>>;
  static std::vector<std::size_t> reached(const Edges& edges, std::vector<std::size_t> tables);
  End root(End end) const;

  std::map<End, End> twins_;
  std::set<End> referring_;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Link>> between_;
  Edges refers_to_;
  Edges referred_by_;
};

}  // namespace autoprep
