#include "report/box_layout.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <numeric>

namespace autoprep {
namespace {

constexpr int kBoxGap = 16;
constexpr int kGroupGap = 36;

// Each connected group of boxes spreads left and right from its busiest box, and the groups are stacked.
class BoxPlacer {
 public:
  using Boxes = std::vector<std::size_t>;

  BoxPlacer(const std::vector<int>& heights, const std::vector<BoxLink>& links)
      : heights_(heights), neighbours_(heights.size()), distance_(heights.size(), -1), places_(heights.size()) {
    for (const BoxLink& link : links) {
      if (link.from == link.to || std::ranges::count(neighbours_[link.from], link.to) > 0) continue;
      neighbours_[link.from].push_back(link.to);
      neighbours_[link.to].push_back(link.from);
    }
  }

  std::vector<BoxPlace> place() && {
    Boxes by_links(heights_.size());
    std::iota(by_links.begin(), by_links.end(), 0);
    std::ranges::stable_sort(by_links, std::greater{}, [&](std::size_t box) { return neighbours_[box].size(); });
    Boxes loose;
    for (const std::size_t hub : by_links) {
      if (neighbours_[hub].empty()) {
        loose.push_back(hub);
      } else if (distance_[hub] < 0) {
        place_group(hub);
      }
    }
    place_in_rows(loose);
    return std::move(places_);
  }

 private:
  void place_group(std::size_t hub) {
    const Boxes group = measure_distances(hub);
    choose_columns(group);
    constexpr int kSweeps = 8;
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      for (const int column : {2, 1, 3, 0, 4}) settle_column(group, column);
    }
    int left = INT_MAX;
    int top = INT_MAX;
    for (const std::size_t box : group) {
      left = std::min(left, places_[box].column);
      top = std::min(top, places_[box].top);
    }
    const int shift = bottom_ - top;
    for (const std::size_t box : group) {
      BoxPlace& place = places_[box];
      place = {place.column - left, place.top + shift};
      width_ = std::max(width_, place.column + 1);
      bottom_ = std::max(bottom_, place.top + heights_[box] + kGroupGap);
    }
  }

  // The hub's group, nearest first.
  Boxes measure_distances(std::size_t hub) {
    Boxes group{hub};
    distance_[hub] = 0;
    for (std::size_t i = 0; i < group.size(); ++i) {
      for (const std::size_t next : neighbours_[group[i]]) {
        if (distance_[next] >= 0) continue;
        distance_[next] = distance_[group[i]] + 1;
        group.push_back(next);
      }
    }
    return group;
  }

  // The parts that a group falls into without its hub, the largest first.
  std::vector<Boxes> branches_of(const Boxes& group) const {
    std::vector<bool> seen(heights_.size());
    seen[group.front()] = true;
    std::vector<Boxes> branches;
    for (const std::size_t start : group) {
      if (seen[start]) continue;
      seen[start] = true;
      Boxes& branch = branches.emplace_back(1, start);
      for (std::size_t i = 0; i < branch.size(); ++i) {
        for (const std::size_t next : neighbours_[branch[i]]) {
          if (!seen[next]) branch.push_back(next);
          seen[next] = true;
        }
      }
    }
    std::ranges::stable_sort(branches, std::greater{}, &Boxes::size);
    return branches;
  }

  // A branch goes to the emptier side, and one that is too long for the page turns back at its edge.
  void choose_columns(const Boxes& group) {
    constexpr int kLast = kDiagramColumns - 1;
    const std::vector<Boxes> branches = branches_of(group);
    const int farthest = distance_[group.back()];
    const int hub = branches.size() == 1 ? 0 : std::clamp(kLast - farthest, 1, kLast / 2);
    places_[group.front()].column = hub;
    std::array<std::size_t, 2> boxes_on_side{};
    for (const Boxes& branch : branches) {
      const bool left = boxes_on_side[1] < boxes_on_side[0];
      boxes_on_side.at(left ? 1 : 0) += branch.size();
      for (const std::size_t box : branch) {
        const int unfolded = std::abs(left ? hub - distance_[box] : hub + distance_[box]) % (2 * kLast);
        places_[box].column = unfolded <= kLast ? unfolded : 2 * kLast - unfolded;
      }
    }
  }

  int wanted_middle(std::size_t box) const {
    int sum = 0;
    for (const std::size_t other : neighbours_[box]) sum += places_[other].top + heights_[other] / 2;
    return sum / static_cast<int>(neighbours_[box].size());
  }

  // Moves each box towards its neighbours. Boxes that would overlap form a stack around their mean wish.
  void settle_column(const Boxes& group, int column) {
    std::vector<std::pair<int, std::size_t>> wishes;
    for (const std::size_t box : group) {
      if (places_[box].column == column) wishes.emplace_back(wanted_middle(box), box);
    }
    std::ranges::sort(wishes);
    struct Stack {
      int boxes;
      int height;
      long wished_tops;  // Summed over its boxes.
      int top() const { return static_cast<int>(wished_tops / boxes); }
    };
    std::vector<Stack> stacks;
    for (const auto& [middle, box] : wishes) {
      Stack stack{1, heights_[box] + kBoxGap, middle - heights_[box] / 2};
      for (; !stacks.empty() && stacks.back().top() + stacks.back().height > stack.top(); stacks.pop_back()) {
        const Stack& above = stacks.back();
        stack = {above.boxes + stack.boxes, above.height + stack.height,
                 above.wished_tops + stack.wished_tops - long{above.height} * stack.boxes};
      }
      stacks.push_back(stack);
    }
    auto wish = wishes.begin();
    for (const Stack& stack : stacks) {
      for (int i = 0, top = stack.top(); i < stack.boxes; ++i, ++wish) {
        places_[wish->second].top = top;
        top += heights_[wish->second] + kBoxGap;
      }
    }
  }

  void place_in_rows(const Boxes& boxes) {
    const int width = std::max(width_, kDiagramColumns - 1);
    int top = bottom_;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const int column = static_cast<int>(i) % width;
      if (column == 0) top = bottom_;
      places_[boxes[i]] = {column, top};
      bottom_ = std::max(bottom_, top + heights_[boxes[i]] + kBoxGap);
    }
  }

  const std::vector<int>& heights_;
  std::vector<Boxes> neighbours_;
  std::vector<int> distance_;  // In links from the group's hub.
  std::vector<BoxPlace> places_;
  int width_ = 0;
  int bottom_ = 0;
};

}  // namespace

std::vector<BoxPlace> place_boxes(const std::vector<int>& heights, const std::vector<BoxLink>& links) {
  return BoxPlacer(heights, links).place();
}

}  // namespace autoprep
