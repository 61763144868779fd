#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// The best plain join of each pair of states, each state and each column: its probability times how fully it matches.
class BestPlainJoins {
 public:
  explicit BestPlainJoins(const std::vector<JoinCandidate>& plain);

  double between(std::size_t a, std::size_t b) const { return best(pairs_, std::minmax(a, b)); }
  double of_state(std::size_t state) const { return best(states_, state); }
  double of_column(ColumnRef at) const { return best(columns_, at); }

 private:
  template <typename Map>
  static double best(const Map& map, const typename Map::key_type& key) {
    const auto found = map.find(key);
    return found == map.end() ? 0 : found->second;
  }

  std::map<std::pair<std::size_t, std::size_t>, double> pairs_;
  std::map<std::size_t, double> states_;
  std::map<ColumnRef, double> columns_;
};

// What the derive model sees: all that the join model does, the programs, and what joins without them.
void add_derived_features(const Catalog& catalog, const BestPlainJoins& best_plain,
                          std::vector<JoinCandidate>& candidates);

}  // namespace autoprep
