#include "ops/split_rows/list_features.hpp"

#include <algorithm>
#include <map>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

using Lists = std::vector<std::vector<std::string_view>>;

constexpr std::string_view kSingleThingWords =
    " name nome nombre nom address addr adresse direccion endereco street location place city title description desc "
    "comment note remark text summary review message body url link path file date time company occupation question "
    "definition overview source coordinate geo point label ";
constexpr std::string_view kListWords = " list tag genre keyword skill cast category language topic amenity feature ";
constexpr std::string_view kContinuingWords =
    " and or but which who with the a an in of as for to that inc ltd llc jr sr co corp plc etc e y et und ";

void add_count_features(const Lists& lists, StepFeatures& row) {
  Moments count, several;
  std::vector<std::size_t> counts;
  for (const auto& items : lists) {
    count.add(static_cast<double>(items.size()));
    several.add(items.size() > 1);
    if (items.size() > 1) counts.push_back(items.size());
  }
  row.add("several_items", several.mean());
  row.add("lists_seen", std::min<std::size_t>(counts.size(), 12));
  row.add("mean_items", count.mean());
  row.add("most_items", std::min(count.high(), 12.0), kRaises);
  row.add("item_count_spread", count.spread());
  row.add("commonest_item_count", commonest(counts).second, kLowers);
}

// In a list, the same item turns up first in one cell and later in another. In an address, each place has its own.
void add_mixing_features(const Lists& lists, StepFeatures& row) {
  struct Uses {
    std::size_t first = 0, later = 0, last = 0, earlier = 0, alone = 0;
  };
  std::map<std::string_view, Uses> uses;
  std::size_t all = 0;
  for (const auto& items : lists) {
    for (std::size_t i = 0; i < items.size(); ++i, ++all) {
      Uses& own = uses[items[i]];
      ++(i == 0 ? own.first : own.later);
      ++(i + 1 == items.size() ? own.last : own.earlier);
      own.alone += items.size() == 1;
    }
  }
  std::size_t later = 0, later_also_first = 0, later_also_alone = 0, earlier = 0, earlier_also_last = 0, firsts = 0,
              laters = 0;
  for (const auto& [item, own] : uses) {
    later += own.later;
    later_also_first += own.first > 0 ? own.later : 0;
    later_also_alone += own.alone > 0 ? own.later : 0;
    earlier += own.earlier;
    earlier_also_last += own.last > 0 ? own.earlier : 0;
    firsts += own.first > 0;
    laters += own.later > 0;
  }
  row.add("item_variety", ratio(uses.size(), all));
  row.add("later_also_first", ratio(later_also_first, later), kRaises);
  row.add("later_also_alone", ratio(later_also_alone, later), kRaises);
  row.add("earlier_also_last", ratio(earlier_also_last, earlier), kRaises);
  row.add("first_variety_gap", ratio(firsts, lists.size()) - ratio(laters, later));
}

void add_item_features(const Lists& lists, StepFeatures& row) {
  Moments length, words, numbers, continues, stops, broken, same_shape, same_case, length_step, thousands;
  for (const auto& items : lists) {
    for (std::size_t i = 0; i < items.size() && items.size() > 1; ++i) {
      const std::string_view item = items[i];
      length.add(std::log2(static_cast<double>(item.size())));
      words.add(static_cast<double>(std::min<std::ptrdiff_t>(1 + std::ranges::count(item, ' '), 12)));
      numbers.add(is_digit(item.front()));
      broken.add(std::ranges::count(item, '(') != std::ranges::count(item, ')') ||
                 item.find_first_of("{}<>=\"") != std::string_view::npos);
      if (i == 0) continue;
      std::string opening(item.substr(0, item.find_first_of(" .")));
      std::ranges::transform(opening, opening.begin(), to_lower);
      continues.add(opening.size() < 6 && is_one_of(opening, kContinuingWords) && item != "A" && item != "E");
      same_shape.add(value_shape(item) == value_shape(items[0]));
      same_case.add(is_lower(item.front()) == is_lower(items[0].front()) &&
                    is_digit(item.front()) == is_digit(items[0].front()));
      length_step.add(std::log2(ratio(item.size(), items[0].size())));
      thousands.add(item.size() >= 3 && is_digit(items[i - 1].back()) && item.find_first_not_of("0123456789") >= 3 &&
                    (item.size() == 3 || !is_digit(item[3])));
    }
    if (!items.empty()) stops.add(items.back().ends_with('.'));
  }
  row.add("item_length", length.mean());
  row.add("item_length_spread", length.spread());
  row.add("item_words", words.mean());
  row.add("item_numbers", numbers.mean());
  row.add("items_continue", continues.mean(), kLowers);
  row.add("full_stops", stops.mean(), kLowers);
  row.add("items_broken", broken.mean(), kLowers);
  row.add("items_shaped_alike", same_shape.mean(), kRaises);
  row.add("items_start_alike", same_case.mean(), kRaises);
  row.add("later_length_gap", std::abs(length_step.mean()), kLowers);
  row.add("items_like_thousands", thousands.mean(), kLowers);
}

// People split the list that a table is about, and leave alone one among dozens of columns.
void add_prominence_features(const Table& table, const Column& list, StepFeatures& row) {
  double length = 0;
  for (const Column& column : table.columns) length += column.profile().mean_length;
  row.add("share_of_text", list.profile().mean_length / length, kRaises);
  row.add("filled", ratio(list.profile().filled, list.size()), kRaises);
}

bool is_plural_name(std::string_view name) {
  const std::vector<std::string> words = split_words(name);
  return std::ranges::any_of(words, [](const std::string& word) {
    return word == "s" || (word.size() > 2 && word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("us"));
  });
}

}  // namespace

std::vector<KeyHash> item_keys(const Column& column, const SplitRows& split) {
  constexpr std::size_t kProbedItems = 48;
  std::vector<KeyHash> keys;
  for (const std::string_view cell : sample_values(column, kProbedItems)) {
    for (const std::string_view item : split.items_of(cell)) keys.push_back(key_hash(item));
  }
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  keys.resize(std::min(keys.size(), kProbedItems));
  return keys;
}

void add_list_features(const TableTraits& traits, std::size_t position, const SplitRows& split, StepFeatures& row) {
  const Column& column = traits.whole.columns[position];
  const Name& name = traits.context.state().column_names[position];
  Lists lists;
  for (const std::string_view cell : sample_values(column, kSampledLists)) lists.push_back(split.items_of(cell));
  add_count_features(lists, row);
  add_mixing_features(lists, row);
  add_item_features(lists, row);
  add_prominence_features(traits.whole, column, row);
  row.add("delimiter", split.delimiter.front());
  row.add("bracketed", !split.strip.empty());
  row.add("plural_name", is_plural_name(column.name()), kRaises);
  row.add("name_says_list", has_one_of(name.words, kListWords), kRaises);
  row.add("name_says_one_thing", has_one_of(name.words, kSingleThingWords), kLowers);
  row.add("cell_uniqueness", column.profile().uniqueness);
  row.add_global(
      [items = item_keys(column, split), cells = first_keys(column, 24)](const Context& context, FeatureRow& global) {
        const double whole = context.best_holder(cells).share;
        global.add("global_items_as_values", context.best_holder(items).share - whole, kRaises);
        global.add("global_cells_as_values", whole);
      });
}

}  // namespace autoprep
