#include "join/taken_joins.hpp"

#include <algorithm>

namespace autoprep {

bool TakenJoins::admits(const Link& link) const {
  if (root(link.from) == root(link.to) || referring_.contains(link.from)) return false;
  if (const auto known = between_.find(std::minmax(link.from.first, link.to.first)); known != between_.end()) {
    return known->second.to == link.to && known->second.from != link.from && !known->second.one_to_one;
  }
  return std::ranges::count(reached(refers_to_, {link.to.first}), link.from.first) == 0;
}

void TakenJoins::add(const Link& link) {
  if (!link.one_to_one) {
    referring_.insert(link.from);
  } else if (root(link.from) != root(link.to)) {
    twins_.emplace(root(link.from), root(link.to));
  }
  between_.emplace(std::minmax(link.from.first, link.to.first), link);
  refers_to_[link.from.first].push_back(link.to.first);
  referred_by_[link.to.first].push_back(link.from.first);
}

bool TakenJoins::is_second_route(const Link& link) const {
  std::vector<bool> already(refers_to_.size());
  for (const std::size_t table : reached(refers_to_, reached(referred_by_, {link.from.first}))) already[table] = true;
  return std::ranges::any_of(reached(refers_to_, {link.to.first}), [&](std::size_t table) { return already[table]; });
}

std::vector<std::size_t> TakenJoins::reached(const Edges& edges, std::vector<std::size_t> tables) {
  std::vector<bool> seen(edges.size());
  for (const std::size_t table : tables) seen[table] = true;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    for (const std::size_t next : edges[tables[i]]) {
      if (!seen[next]) tables.push_back(next);
      seen[next] = true;
    }
  }
  return tables;
}

TakenJoins::End TakenJoins::root(End end) const {
  for (auto twin = twins_.find(end); twin != twins_.end(); twin = twins_.find(end)) end = twin->second;
  return end;
}

}  // namespace autoprep
