#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// The best plain join of each pair of states, each state and each column: its probability times how fully it matches.
class BestPlainJoins {
 public:
  BestPlainJoins(const Catalog& catalog, const std::vector<JoinCandidate>& plain);

  double between(std::size_t a, std::size_t b) const { return best(pairs_, std::minmax(a, b)); }
  double of_state(std::size_t state) const { return best(states_, state); }
  double of_column(ColumnRef at) const { return best(columns_, at); }
  // Whether sure joins lead from one state to the other.
  bool connects(std::size_t a, std::size_t b) const { return schemas_[a] == schemas_[b]; }
  // Of the sure joins, those in the state's schema.
  std::size_t joins_around(std::size_t state) const { return joins_in_[schemas_[state]]; }

 private:
  template <typename Map>
  static double best(const Map& map, const typename Map::key_type& key) {
    const auto found = map.find(key);
    return found == map.end() ? 0 : found->second;
  }

  std::map<std::pair<std::size_t, std::size_t>, double> pairs_;
  std::map<std::size_t, double> states_;
  std::map<ColumnRef, double> columns_;
  std::vector<std::size_t> schemas_;  // By state.
  std::vector<std::size_t> joins_in_;
};

// What the derive model sees: all that the join model does, the programs, and what joins without them.
void add_derived_features(const Catalog& catalog, const BestPlainJoins& best_plain,
                          std::vector<JoinCandidate>& candidates);

}  // namespace autoprep
