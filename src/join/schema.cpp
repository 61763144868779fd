#include "join/schema.hpp"

#include <algorithm>

namespace autoprep {

bool Schema::admits(const Link& link) const {
  if (root(link.from) == root(link.to) || referring_.contains(link.from)) return false;
  if (const auto known = between_.find(std::minmax(link.from.first, link.to.first)); known != between_.end()) {
    return known->second.to == link.to && known->second.from != link.from && !known->second.one_to_one;
  }
  return !reached(refers_to_, {link.to.first}).contains(link.from.first);
}

void Schema::add(const Link& link) {
  if (!link.one_to_one) {
    referring_.insert(link.from);
  } else if (root(link.from) != root(link.to)) {
    twins_.emplace(root(link.from), root(link.to));
  }
  between_.emplace(std::minmax(link.from.first, link.to.first), link);
  refers_to_[link.from.first].insert(link.to.first);
  referred_by_[link.to.first].insert(link.from.first);
}

bool Schema::is_second_route(const Link& link) const {
  const std::set<std::string> already = reached(refers_to_, reached(referred_by_, {link.from.first}));
  return std::ranges::any_of(reached(refers_to_, {link.to.first}),
                             [&](const std::string& table) { return already.contains(table); });
}

std::set<std::string> Schema::reached(const Edges& edges, std::set<std::string> tables) {
  for (std::vector<std::string> open(tables.begin(), tables.end()); !open.empty();) {
    const auto next = edges.find(open.back());
    open.pop_back();
    if (next == edges.end()) continue;
    for (const std::string& table : next->second) {
      if (tables.insert(table).second) open.push_back(table);
    }
  }
  return tables;
}

Schema::End Schema::root(End end) const {
  for (auto twin = twins_.find(end); twin != twins_.end(); twin = twins_.find(end)) end = twin->second;
  return end;
}

}  // namespace autoprep
