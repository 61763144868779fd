// The mix of generated examples: how often each Undoing is tried on a real case, and how often its table stands alone.

#include "train/generate/generate.hpp"

#include <algorithm>

#include "ops/append/cases.hpp"
#include "ops/fill_down/cases.hpp"
#include "ops/pivot/cases.hpp"
#include "ops/split_rows/cases.hpp"
#include "ops/subtitles/cases.hpp"
#include "ops/transpose/cases.hpp"
#include "ops/unpivot/cases.hpp"
#include "ops/unpivot_groups/cases.hpp"
#include "train/generate/undo.hpp"
#include "train/generate/variations.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostTablesInExample = 6;

std::vector<std::string> tidy_tables(const Example& example, Random& random) {
  std::vector<std::string> names;
  for (const Table& table : example.tables) {
    if (is_tidy(example, table) && table.columns.size() <= 60) names.push_back(table.name);
  }
  random.shuffle(names);
  return names;
}

// Drops tables until `most` are left, those that nothing changed and that join no changed one first.
void keep_around_changes(Example& example, std::size_t most) {
  const auto distance = [&](const Table& table) {
    const auto links = [&](const TrueJoin& join) {
      return (join.from.table == table.name && example.changed.contains(join.to.table)) ||
             (join.to.table == table.name && example.changed.contains(join.from.table));
    };
    return example.changed.contains(table.name) ? 0 : std::ranges::any_of(example.truth.joins, links) ? 1 : 2;
  };
  std::ranges::stable_sort(example.tables, {}, distance);
  for (; example.tables.size() > most; example.tables.pop_back()) {
    keep_joins_on(example, example.tables.back().name, {});
    example.truth.tables.erase(example.tables.back().name);
  }
}

// The source with the first table that allows it undone.
std::optional<Example> undone(const Example& source, Undoing undoing, Random& random) {
  Example example = source;
  for (const std::string& table : tidy_tables(example, random)) {
    if (undoing(example, table, random)) return example;
  }
  return std::nullopt;
}

// A star's tables are the entities, the years, a fact of one measure and a fact of several.
Example undone_star(Example star, Random& random) {
  const std::vector<Table> tables = star.tables;
  if (random.chance(0.85)) bury_key(star, tables[3].name, random);
  if (random.chance(0.7)) melt(star, tables[3].name, random);
  if (random.chance(0.7)) cross_by_column(star, tables[2].name, random);
  if (random.chance(0.7)) turn_sideways(star, tables[0].name, random);
  return star;
}

// Labels written once and subtitles are most often met in a cross-tab.
template <Undoing Untidy>
bool in_crosstab(Example& example, const std::string& table, Random& random) {
  Example crossed = example;
  if (!cross_by_period(crossed, table, random) || !Untidy(crossed, table, random)) return false;
  example = std::move(crossed);
  return true;
}

// The shapes beyond the paper's, each with its near miss. A single table is drawn on less often than a project.
std::vector<Example> untidy_examples(const Example& source, Random& random) {
  std::vector<Example> examples;
  const double share = source.tables.size() > 1 ? 1 : 0.4;
  for (const Undoing undoing : {write_labels_once,  write_labels_once, write_heads_once, in_crosstab<write_labels_once>,
                                leave_gaps,         add_rare_remarks,  write_subtitles,  in_crosstab<write_subtitles>,
                                empty_some_records, add_lists,         add_lists,        glue_unlike_cells,
                                repeat_in_groups,   repeat_in_groups,  repeat_in_roles,  cut_into_parts,
                                cut_into_parts,     make_twins,        make_twins,       make_twins}) {
    std::optional<Example> example = random.chance(share) ? undone(source, undoing, random) : std::nullopt;
    if (!example) continue;
    keep_around_changes(*example, example->changed.size() + (random.chance(0.3) ? 0 : kMostTablesInExample));
    examples.push_back(std::move(*example));
  }
  return examples;
}

// Real composite keys come in roles, in chains and in tiny tables.
template <Undoing First>
bool then_composite(Example& example, const std::string& table, Random& random) {
  Example changed = example;
  if (!First(changed, table, random)) return false;
  std::vector<TrueJoin> joins = changed.truth.joins;
  random.shuffle(joins);
  for (const TrueJoin& join : joins) {
    if (!changed.changed.contains(join.from.table) || !make_key_composite(changed, join.to.table, random)) continue;
    example = std::move(changed);
    return true;
  }
  return false;
}

// A large schema is drawn on more often. These teach joins alone, and that numbered references are no cross-tab.
std::vector<Example> join_examples(const Example& source, std::initializer_list<Undoing> undoings, Random& random) {
  constexpr std::size_t kTablesForADraw = 8;
  std::vector<Example> examples;
  for (std::size_t drawn = 0; source.truth.judge_joins && drawn < source.tables.size(); drawn += kTablesForADraw) {
    for (const Undoing undoing : undoings) {
      std::optional<Example> example = undone(source, undoing, random);
      if (!example) continue;
      keep_around_changes(*example, example->changed.size() + 2 * kMostTablesInExample);
      for (auto& [name, table] : example->truth.tables)
        table = {.steps = table.steps, .judges_reshaping = undoing == hide_reference && table.judges_reshaping};
      examples.push_back(std::move(*example));
    }
  }
  return examples;
}

std::vector<Example> schema_examples(const Example& source, Random& random) {
  return join_examples(source,
                       {add_roles, add_roles, narrow_reference, keep_few_rows, make_key_composite, make_key_composite,
                        copy_attributes, add_tallies, rename_keys, qualify_tables, refer_back, add_audit_columns,
                        match_by_chance, add_pairings, add_subtypes, hide_reference, then_composite<add_roles>,
                        then_composite<make_key_composite>, then_composite<keep_few_rows>},
                       random);
}

// References that little speaks for, and matches by chance that look like them.
std::vector<Example> faint_examples(const Example& source, Random& random) {
  return join_examples(source, {add_encounters, add_marks, add_staff, add_staff, repeat_some_keys, match_by_chance},
                       random);
}

std::vector<Example> named_examples(const Example& source, Random& random) {
  constexpr Undoing kByName = refer_by_full_name;
  return join_examples(source, {kByName, kByName, kByName, kByName}, random);
}

// Single tables have the widest range of words, so these are made from them too.
std::vector<Example> worded_examples(const Example& source, Random& random) {
  std::vector<Example> examples;
  for (const Undoing undoing : {keep_measures, keep_measures, cross_by_names, turn_sideways, list_side_by_side}) {
    std::optional<Example> example = undone(source, undoing, random);
    if (!example) continue;
    keep_around_changes(*example, 1);
    examples.push_back(std::move(*example));
  }
  return examples;
}

std::vector<Example> span_examples(const Example& source, Random& random) {
  std::vector<Example> examples;
  for (const std::string& name : random.some(tidy_tables(source, random), 1)) {
    if (auto spans = invent_spans(source, *std::ranges::find(source.tables, name, &Table::name), random))
      examples.push_back(std::move(*spans));
  }
  return examples;
}

std::vector<Example> raw_examples(const Example& source, Random& random) {
  // Tables that were labelled one by one have enough real cases of the paper's steps among them.
  const auto is_labelled = [](const auto& table) { return table.second.judges_tidying && !table.second.is_stored; };
  if (std::ranges::any_of(source.truth.tables, is_labelled)) return {};
  std::vector<Example> examples;
  const auto add = [&](std::optional<Example> example, double alone) {
    if (!example) return;
    keep_around_changes(*example, random.chance(alone) ? 1 : kMostTablesInExample);
    examples.push_back(std::move(*example));
  };
  for (const Undoing undoing : {cross_by_period, cross_by_period, turn_sideways, turn_sideways, make_statement, melt,
                                melt, leave_unpivoted, leave_unpivoted}) {
    add(undone(source, undoing, random), 0.35);
  }
  // Within a project, authors mostly leave a cross-tab by categories as it is, unless its names are the keys of a
  // table.
  for (const Undoing undoing : {cross_by_column, cross_by_column, cross_by_names, cross_by_names}) {
    auto example = undone(source, undoing, random);
    const bool joins = example && is_joined(*example, *example->changed.begin(), kAttributeColumn);
    add(std::move(example), joins ? 0.1 : 0.75);
  }
  for (const Undoing undoing : {glue_keys, bury_key, bury_key, bury_key, decorate_bystander, match_by_chance}) {
    if (source.truth.judge_joins) add(undone(source, undoing, random), 0);
  }
  std::size_t stars = 0;
  std::size_t lists = 0;
  for (const std::string& name : tidy_tables(source, random)) {
    const Table& table = *std::ranges::find(source.tables, name, &Table::name);
    if (auto star = stars < 2 ? invent_star(source, table, random) : std::nullopt) {
      examples.push_back(undone_star(std::move(*star), random));
      ++stars;
    }
    for (int attempt = 0; attempt < 4 && lists < 4; ++attempt) {
      auto pair = invent_lists(source, table, random);
      lists += pair.has_value();
      add(std::move(pair), 0);
    }
  }
  for (const std::string& name : source.tables.size() > 1 ? random.some(tidy_tables(source, random), 1) : Names()) {
    if (auto monthly = invent_monthly(source, *std::ranges::find(source.tables, name, &Table::name), random))
      examples.push_back(std::move(*monthly));
  }
  return examples;
}

}  // namespace

std::vector<Example> generate_examples(const Example& source, std::uint64_t seed) {
  std::vector<Example> examples;
  Random seeds(seed);
  for (const auto make : {raw_examples, untidy_examples, schema_examples, worded_examples, span_examples,
                          varied_examples, faint_examples, named_examples}) {
    // Each family draws on its own, so that a change to one leaves the others' examples as they were.
    Random random(seeds.below(SIZE_MAX));
    std::ranges::move(make(source, random), std::back_inserter(examples));
  }
  return examples;
}

}  // namespace autoprep
