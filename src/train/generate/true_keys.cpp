#include "train/generate/true_keys.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

bool has_plain_key(Example& example, const TrueEnd& end) {
  if (end.derived || end.columns.size() != 1 || std::ranges::count(example.tables, end.table, &Table::name) == 0)
    return false;
  const Table& table = table_named(example, end.table);
  return is_tidy(example, table) && table.find(end.columns.front()) &&
         table.at(end.columns.front()).profile().distinct >= 3;
}

bool is_sound(const Column& from, const Column& to) {
  return is_unique(to) && measure_overlap(from, to).row_match > 0.6;
}

std::vector<std::string_view> first_values(const Column& column, std::size_t most) {
  std::vector<std::string_view> values;
  for (std::size_t row = 0; row < column.size() && values.size() < most; ++row) {
    if (!column[row].empty()) values.push_back(column[row]);
  }
  return values;
}

}  // namespace

Cells drawn_from(const Column& values, std::size_t rows, double narrow, Random& random) {
  std::vector<std::string_view> pool = sample_values(values, 2'000);
  if (random.chance(narrow)) {
    // The first rows are often a kind of their own, as the staff are among all people.
    pool = random.chance(0.5) ? random.some(pool, random.between(1, 4)) : first_values(values, random.between(1, 12));
  }
  const double gaps = random.chance(0.35) ? 0.9 * random.unit() : 0;
  Cells cells(rows);
  for (std::size_t row = 0; row < rows; ++row) cells[row] = row > 0 && random.chance(gaps) ? "" : random.pick(pool);
  return cells;
}

Cells counting_to(std::size_t last) {
  Cells cells(last);
  for (std::size_t i = 0; i < last; ++i) cells[i] = std::to_string(i + 1);
  return cells;
}

void replace_key(Example& example, const std::string& name, const std::string& key, std::vector<Column> parts) {
  Table table = table_named(example, name);
  const auto place = table.columns.erase(table.columns.begin() + static_cast<std::ptrdiff_t>(table.find(key).value()));
  const auto position = place - table.columns.begin();
  std::vector<std::string> names;
  names.reserve(parts.size());
  for (Column& part : parts) names.push_back(part.spec.name = unused_name(part.name(), table.column_names()));
  table.columns.insert(table.columns.begin() + position, parts.begin(), parts.end());
  for_each_end(example, name, [&](TrueEnd& end) {
    if (end.columns == std::vector{key}) end = {name, names, true};
  });
  put_table(example, std::move(table));
}

std::vector<TrueJoin> plain_joins_at(Example& example, const std::string& table) {
  std::vector<TrueJoin> joins = example.truth.joins;
  std::erase_if(joins, [&](const TrueJoin& join) {
    return (join.from.table != table && join.to.table != table) || !has_plain_key(example, join.from) ||
           !has_plain_key(example, join.to) ||
           !is_sound(table_named(example, join.from.table).at(join.from.columns.front()),
                     table_named(example, join.to.table).at(join.to.columns.front()));
  });
  return joins;
}

std::optional<TrueJoin> pick_reference(Example& example, const std::string& table, Random& random) {
  std::vector<TrueJoin> joins = plain_joins_at(example, table);
  std::erase_if(joins, [&](const TrueJoin& join) {
    std::size_t uses = 0;
    for_each_end(example, table,
                 [&](const TrueEnd& end) { uses += std::ranges::count(end.columns, join.from.columns[0]); });
    return join.from.table != table || join.one_to_one || uses > 1 ||
           is_dated(table_named(example, join.to.table).at(join.to.columns.front()).type());
  });
  return joins.empty() ? std::nullopt : std::optional(random.pick(joins));
}

std::string in_style_of(const Table& table, const std::string& phrase, const std::string& name) {
  const std::string all = join_texts(table.column_names(), "");
  const bool has_capitals = is_upper(all.front());
  const std::string gap = all.find('_') != std::string::npos ? "_" : all.find(' ') != std::string::npos ? " " : "";
  std::vector<std::string> words = split_words(phrase + " " + name);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (has_capitals || (gap.empty() && i > 0)) words[i].front() = to_upper(words[i].front());
  }
  return unused_name(join_texts(words, gap), table.column_names());
}

void rename_column(Example& example, const TrueEnd& end, const std::string& wanted) {
  Table table = table_named(example, end.table);
  const auto position = table.find(end.columns.front());
  if (!position) return;
  const std::string name = table.columns[*position].spec.name = unused_name(wanted, table.column_names());
  for_each_end(example, end.table,
               [&](TrueEnd& other) { std::ranges::replace(other.columns, end.columns.front(), name); });
  put_table(example, std::move(table));
}

void rename_table(Example& example, const std::string& name, const std::string& wanted) {
  if (!example.truth.tables.try_emplace(wanted, example.truth.tables[name]).second) return;
  example.truth.tables.erase(name);
  table_named(example, name).name = wanted;
  for (std::vector<TrueJoin>* joins : {&example.truth.joins, &example.truth.unjudged}) {
    for (TrueJoin& join : *joins) {
      for (TrueEnd* end : {&join.from, &join.to}) end->table = end->table == name ? wanted : end->table;
    }
  }
}

}  // namespace autoprep
