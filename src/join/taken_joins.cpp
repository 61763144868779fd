#include "join/taken_joins.hpp"

#include <algorithm>

namespace autoprep {
namespace {

bool share_a_column(const TakenJoins::End& a, const TakenJoins::End& b) {
  return std::ranges::find_first_of(a.second, b.second) != a.second.end();
}

bool is_within(const TakenJoins::End& a, const TakenJoins::End& b) {
  return std::ranges::all_of(a.second, [&](const std::string& name) { return std::ranges::count(b.second, name) > 0; });
}

// For two joins between the same tables.
bool stand_together(const TakenJoins::Link& a, const TakenJoins::Link& b) {
  if (a.to.first == b.to.first) return a.to == b.to && !is_within(a.from, b.from);
  return !(a.one_to_one && b.one_to_one) && !share_a_column(a.from, b.to) && !share_a_column(a.to, b.from);
}

}  // namespace

bool TakenJoins::admits(const Link& link) const {
  if (root(link.from) == root(link.to) || referring_.contains(link.from)) return false;
  const auto known = between_.find(std::minmax(link.from.first, link.to.first));
  return known == between_.end() ||
         std::ranges::all_of(known->second, [&](const Link& other) { return stand_together(link, other); });
}

void TakenJoins::add(const Link& link) {
  if (!link.one_to_one) {
    referring_.insert(link.from);
  } else if (root(link.from) != root(link.to)) {
    twins_.emplace(root(link.from), root(link.to));
  }
  between_[std::minmax(link.from.first, link.to.first)].push_back(link);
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
