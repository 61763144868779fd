// In a header of one row, each way of cutting a label out of the names is tried, and kept where the pieces form a grid.

#include <array>
#include <set>

#include "base/text.hpp"
#include "ops/proposing/name_pieces.hpp"
#include "ops/unpivot_groups/header_grids.hpp"

namespace autoprep {
namespace {

// The first ways take numbers and periods, which are always the label.
constexpr std::size_t kWaysByCounting = 4;
constexpr std::size_t kWaysToCut = 13;
constexpr double kLeastShareOfLabels = 0.6;

using Cuts = std::array<std::optional<Stretch>, kWaysToCut>;

Cuts ways_to_cut(std::string_view name) {
  const std::vector<NameWord> words = name_words(name);
  Cuts cuts;
  if (std::ranges::all_of(words, &NameWord::counts)) return cuts;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (!words[i].counts) continue;
    const bool goes_on = i > 0 && words[i - 1].counts;
    cuts[1] = Stretch{goes_on ? cuts[1]->start : words[i].start, words[i].end};
    if (!cuts[0] || cuts[0]->start == cuts[1]->start) cuts[0] = cuts[1];
    cuts[2] = words[i];
    if (!cuts[3]) cuts[3] = words[i];
  }
  for (std::size_t count = 1; count <= 3 && count < words.size(); ++count) {
    cuts[3 + count] = Stretch{0, words[count - 1].end};
    cuts[6 + count] = Stretch{words[words.size() - count].start, name.size()};
    if (count <= 2 && count + 1 < words.size()) cuts[9 + count] = words[count];
  }
  std::size_t gap = std::string_view::npos;
  for (const std::string_view separator : {" - ", ":", "|", "__", "(", ", "}) gap = std::min(gap, name.find(separator));
  if (gap != std::string_view::npos) cuts[12] = Stretch{0, gap};
  return cuts;
}

// Spellings that differ only in letter case become the first of them.
class FirstSpellings {
 public:
  const std::string& operator()(const std::string& text) {
    return known_.try_emplace(fold_case(text), text).first->second;
  }

 private:
  std::map<std::string, std::string> known_;
};

// A block of columns that is repeated has no number the first time: Item, Qty, Item_2, Qty_2.
void add_unnumbered_group(const Table& table, const Positions& columns, HeaderGrid& grid) {
  std::set<std::string> measures;
  for (const HeaderGrid::Cell& cell : grid.cells) {
    if (cell.labels.front().size() > 3 || cell.labels.front() == "1" ||
        !std::ranges::all_of(cell.labels.front(), is_digit))
      return;
    measures.insert(cell.measure);
  }
  for (const std::size_t i : columns) {
    if (measures.contains(table.columns[i].name())) grid.cells.push_back({i, {"1"}, table.columns[i].name()});
  }
  std::ranges::sort(grid.cells, {}, &HeaderGrid::Cell::column);
}

// "Sales Q1" and "Sales Q2" are one measure, and two columns can't have the same parts.
bool is_sound_grid(const HeaderGrid& grid) {
  std::set<std::string> measures;
  std::set<std::pair<Names, std::string>> parts;
  for (const HeaderGrid::Cell& cell : grid.cells) {
    measures.insert(cell.measure);
    parts.emplace(cell.labels, cell.measure);
  }
  std::set<std::uint64_t> stems;
  for (const std::string& measure : measures) stems.insert(read_heading(measure).stem);
  return stems.size() > 1 && parts.size() == grid.cells.size();
}

// For each of the largest sets of labels that a measure has, the measures that have most of them and no others.
std::vector<HeaderGrid> whole_grids(const HeaderGrid& pieces) {
  constexpr std::size_t kMostLabelSets = 4;
  using LabelSet = std::set<std::string_view>;
  std::map<std::string_view, std::size_t> uses;
  for (const HeaderGrid::Cell& cell : pieces.cells) ++uses[cell.labels.front()];
  std::map<std::string_view, LabelSet> labels_of;
  for (const HeaderGrid::Cell& cell : pieces.cells) {
    // The last period may have a budget, but no actual yet.
    const std::string& label = cell.labels.front();
    if (uses[label] > 1 || std::ranges::all_of(name_words(label), &NameWord::counts))
      labels_of[cell.measure].insert(label);
  }
  std::set<LabelSet> distinct;
  for (const auto& [measure, labels] : labels_of) {
    if (labels.size() >= 2) distinct.insert(labels);
  }
  std::vector<LabelSet> sets(distinct.begin(), distinct.end());
  std::ranges::stable_sort(sets, std::greater(), &LabelSet::size);
  sets.resize(std::min(sets.size(), kMostLabelSets));
  std::vector<HeaderGrid> grids;
  for (const LabelSet& labels : sets) {
    std::set<std::string_view> measures;
    for (const auto& [measure, own] : labels_of) {
      const bool is_period = read_heading(*labels.begin()).period != Period::none;
      const bool has_most = own.size() >= 2 && (is_period || ratio(own.size(), labels.size()) >= kLeastShareOfLabels);
      if (has_most && std::ranges::includes(labels, own)) measures.insert(measure);
    }
    if (measures.size() < 2) continue;
    HeaderGrid& grid = grids.emplace_back();
    std::ranges::copy_if(pieces.cells, std::back_inserter(grid.cells), [&](const HeaderGrid::Cell& cell) {
      return measures.contains(cell.measure) && labels.contains(cell.labels.front());
    });
  }
  return grids;
}

// The labels are those pieces under which the columns stay alike or, failing that, of which there are more.
void turn_grid(const TableTraits& traits, HeaderGrid& grid) {
  constexpr double kClearDifference = 0.1;
  std::set<std::string> labels, measures;
  for (const HeaderGrid::Cell& cell : grid.cells) {
    labels.insert(cell.labels.front());
    measures.insert(cell.measure);
  }
  const double gain = likeness_in_grid(traits, grid, false).mean() - likeness_in_grid(traits, grid, true).mean();
  if (gain < -kClearDifference || (!(gain > kClearDifference) && labels.size() >= measures.size())) return;
  for (HeaderGrid::Cell& cell : grid.cells) std::swap(cell.labels.front(), cell.measure);
}

}  // namespace

std::vector<HeaderGrid> grids_in_names(const TableTraits& traits, const Positions& columns) {
  if (columns.size() < 4) return {};
  std::array<HeaderGrid, kWaysToCut> pieces;
  FirstSpellings spelled;
  for (const std::size_t i : columns) {
    const std::string& name = traits.table.columns[i].name();
    const Cuts cuts = traits.headings[i].unnamed || traits.totals.adds_up(i, columns) ? Cuts() : ways_to_cut(name);
    for (std::size_t way = 0; way < kWaysToCut; ++way) {
      if (!cuts[way]) continue;
      const std::string label = name_within(name, *cuts[way]);
      const std::string measure = name_without(name, *cuts[way]);
      if (!label.empty() && !measure.empty()) pieces[way].cells.push_back({i, {spelled(label)}, spelled(measure)});
    }
  }
  std::vector<HeaderGrid> grids;
  std::set<Positions> seen;
  for (std::size_t way = 0; way < kWaysToCut; ++way) {
    if (way < kWaysByCounting) add_unnumbered_group(traits.table, columns, pieces[way]);
    if (pieces[way].cells.size() < 4) continue;
    for (HeaderGrid& grid : whole_grids(pieces[way])) {
      if (!seen.insert(grid.columns()).second) continue;
      if (way >= kWaysByCounting) turn_grid(traits, grid);
      // "Total Budget" is no group, whether or not it adds up.
      std::erase_if(grid.cells, [](const HeaderGrid::Cell& cell) { return read_heading(cell.labels.front()).total; });
      if (grid.cells.size() >= 4 && is_sound_grid(grid)) grids.push_back(std::move(grid));
    }
  }
  return grids;
}

}  // namespace autoprep
