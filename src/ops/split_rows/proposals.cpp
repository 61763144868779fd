// A split is proposed for a text column in which some cells hold a delimiter. It makes a link table where more rows
// would multiply amounts: the table's own, or those of a table that refers to it.

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposing/naming.hpp"
#include "ops/proposing/proposal.hpp"
#include "ops/split_rows/list_features.hpp"
#include "table/key_map.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// The likeliest first: a cell with semicolons often has commas within its items.
constexpr std::array<std::string_view, 6> kListDelimiters{";", "|", ",", "\n", "/", "+"};
constexpr double kLeastShareOfLists = 0.05;
constexpr std::size_t kColumnsOfKeys = 8;

std::optional<SplitRows> split_for(const Column& column) {
  const std::vector<std::string_view> cells = sample_values(column, kSampledLists);
  std::array<double, kListDelimiters.size()> holders{};
  std::size_t bracketed = 0;
  for (const std::string_view cell : cells) {
    for (std::size_t i = 0; i < holders.size(); ++i)
      holders[i] += cell.find(kListDelimiters[i]) != std::string_view::npos;
    bracketed += (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('{') && cell.ends_with('}'));
  }
  const double most = std::ranges::max(holders);
  if (most < 2 || ratio(most, cells.size()) < kLeastShareOfLists) return std::nullopt;
  const auto chosen = std::ranges::find_if(holders, [&](double count) { return count >= 0.7 * most; });
  return SplitRows{{column.name()},
                   std::string(kListDelimiters[chosen - holders.begin()]),
                   column.name(),
                   ratio(bracketed, cells.size()) > 0.8 ? "[]{}'\"" : ""};
}

bool are_unique_together(const Table& table, const Positions& columns) {
  const RowKeys keys(table, columns);
  KeyMap<bool> seen;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (keys[row] != kMissingKey && std::exchange(seen.at(keys[row]), true)) return false;
  }
  return seen.size() > 0;
}

// Columns that tell all the rows with a list apart: one if there is one, and one that is named as a key first.
Positions key_columns(const TableTraits& traits, std::size_t list) {
  const Table& table = traits.whole;
  Positions usable = positions_between(0, std::min(table.columns.size(), 2 * kColumnsOfKeys));
  std::erase_if(usable, [&](std::size_t i) {
    const Column& column = table.columns[i];
    if (i == list || column.type() == ValueType::number || holds_amounts(traits, i)) return true;
    for (std::size_t row = 0; row < table.rows() && column.profile().filled < table.rows(); ++row) {
      if (column[row].empty() && !table.columns[list][row].empty()) return true;
    }
    return false;
  });
  std::stable_partition(usable.begin(), usable.end(),
                        [&](std::size_t i) { return traits.context.state().column_names[i].marks_key; });
  for (const std::size_t i : usable) {
    if (table.columns[i].profile().uniqueness == 1) return {i};
  }
  usable.resize(std::min(usable.size(), kColumnsOfKeys));
  for (std::size_t second = 1; second < usable.size() && !table.sampled_from; ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      const Column& a = table.columns[usable[first]];
      const Column& b = table.columns[usable[second]];
      if (a.profile().distinct * b.profile().distinct < static_cast<double>(table.rows())) continue;
      if (are_unique_together(table, {usable[first], usable[second]})) return {usable[first], usable[second]};
    }
  }
  return {};
}

bool needs_link_table(const TableTraits& traits, const Positions& key) {
  const auto is_amount = [&](std::size_t i) { return holds_amounts(traits, i); };
  if (std::ranges::any_of(positions_between(0, traits.whole.columns.size()), is_amount)) return true;
  if (key.size() != 1) return false;
  const Column& own = traits.whole.columns[key.front()];
  const Catalog& catalog = traits.context.catalog();
  return std::ranges::any_of(
      catalog.holders(first_keys(own, 24), traits.context.state().owner), [&](const ColumnHit& hit) {
        const Name& name = traits.context.state().column_names[key.front()];
        const bool named_alike =
            name_likeness(catalog.name(hit.at), name.core.empty() ? traits.context.state().name : name) > 0.5;
        return (named_alike || own.type() == ValueType::text) &&
               measure_overlap(catalog.column(hit.at), own).containment > 0.8;
      });
}

std::string link_name(const TableTraits& traits, const std::string& list) {
  Names taken;
  const Catalog& catalog = traits.context.catalog();
  for (std::size_t table = 0; table < catalog.owners(); ++table) taken.push_back(catalog[table].table.name);
  return unused_name(traits.whole.name + " " + list, taken);
}

Names names_at(const Table& table, const Positions& columns) {
  Names names;
  for (const std::size_t i : columns) names.push_back(table.columns[i].name());
  return names;
}

// The item is called as the key that it joins is, if it joins one.
std::string item_name(const TableTraits& traits, const Column& list, const SplitRows& split) {
  const Context::Holder holder = traits.context.best_holder(item_keys(list, split));
  if (!holder.at || holder.share < 0.8 || traits.context.catalog().column(*holder.at).type() != ValueType::text)
    return list.name();
  const std::string name = name_after(traits.context.catalog(), *holder.at);
  return unused_name(name, traits.whole.column_names()) == name ? name : list.name();
}

}  // namespace

std::vector<Proposal> SplitRows::propose(const TableTraits& traits) {
  constexpr std::size_t kMostLists = 24;
  std::vector<Proposal> proposals;
  for (std::size_t i = 0; i < traits.whole.columns.size() && proposals.size() < kMostLists; ++i) {
    const Column& column = traits.whole.columns[i];
    std::optional<SplitRows> split = column.type() == ValueType::text ? split_for(column) : std::nullopt;
    if (!split) continue;
    const Positions own_key = key_columns(traits, i);
    if (needs_link_table(traits, own_key)) {
      split->into = link_name(traits, column.name());
      split->key = names_at(traits.whole, own_key);
    }
    split->name_column = item_name(traits, column, *split);
    add_list_features(traits, i, *split, proposals.emplace_back(Proposal{*split}).features);
  }
  return proposals;
}

SplitRows SplitRows::completed(const Context& context) const {
  if (columns.size() != 1) return settled();
  const TableTraits traits(context);
  const Column& list = traits.whole.at(columns.front());
  SplitRows step = *this;
  if (delimiter.empty()) {
    const std::optional<SplitRows> found = split_for(list);
    if (!found)
      throw InputError("column " + in_quotes(list.name()) + R"( holds no usual delimiter. Give "delimiter".)");
    step.delimiter = found->delimiter;
    if (strip.empty()) step.strip = found->strip;
  }
  if (!into.empty() && key.empty()) {
    step.key = names_at(traits.whole, key_columns(traits, &list - traits.whole.columns.data()));
    if (step.key.empty()) throw InputError(R"(no column tells the table's rows apart. Name some in "key".)");
  }
  return step.settled();
}

}  // namespace autoprep
