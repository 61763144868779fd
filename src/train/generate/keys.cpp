// Spoils the keys of true joins as real sources do, for the derive and join models to learn from.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/text.hpp"
#include "join/pieces.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"
#include "train/generate/true_keys.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

using Respelling = std::function<std::string(const std::string& key, std::size_t row)>;

std::string capitals_of(const std::string& name, std::size_t count) {
  std::string letters;
  for (const char c : fold_accents(name)) {
    if (is_lower(c) && letters.size() < count) letters += to_upper(c);
  }
  return letters.empty() ? "K" : letters;
}

std::string zero_padded(const std::string& key, std::size_t width) {
  return std::ranges::all_of(key, is_digit) ? std::string(width - std::min(width, key.size()), '0') + key : key;
}

// A separator that the keys don't hold themselves.
std::string separator_for(const Column& key, Random& random) {
  std::string separator = random.one_of({"-", "-", "_", "/", "|", " - ", ":", " ", "#", ".", ", ", " | "});
  return share_holding(sample_values(key, 64), separator) > 0 ? random.one_of({"|", " | ", "~", "::"}) : separator;
}

// One of the ways in which a key ends up inside a longer text.
Respelling burial(const Table& table, const Column& key, Random& random) {
  const std::string separator = separator_for(key, random);
  const std::string tag = capitals_of(random.chance(0.85) ? key.name() : table.name, random.between(1, 4));
  const std::size_t width = key.type() == ValueType::integer && random.chance(0.5)
                                ? number_text(key.profile().high, 0).size() + random.below(3)
                                : 0;
  const std::string joint = key.type() == ValueType::integer && random.chance(0.4) ? "" : separator;
  const Positions others = columns_where(table, [&](const Column& c) {
    return c.name() != key.name() && c.profile().filled == c.size() && c.type() != ValueType::number &&
           c.profile().mean_length < 30 && share_holding(sample_values(c, 64), separator) == 0;
  });
  const Column other = others.empty() ? column_of("", Cells(table.rows(), "X")) : table.columns[random.pick(others)];
  const auto beside = [other](std::size_t row) { return std::string(other[row]); };
  const bool is_tagged = random.chance(0.5);
  const std::string year_tag = random.one_of({"CY", "FY", "Y", "P", "No", ""});
  if (key.type() == ValueType::date && random.chance(0.5)) {
    return [](const std::string& k, std::size_t row) {
      return k + " " + std::to_string(10 + row % 9) + ":" + std::to_string(10 + row * 7 % 50) + ":00";
    };
  }
  switch (random.below(10)) {
    case 0:
    case 1:
      return [=](const std::string& k, std::size_t) { return tag + joint + zero_padded(k, width); };
    case 2:
      return [=](const std::string& k, std::size_t) { return zero_padded(k, width) + joint + tag; };
    case 3:
      return [=](const std::string& k, std::size_t row) { return k + separator + beside(row); };
    case 4:
      return [=](const std::string& k, std::size_t row) { return beside(row) + separator + zero_padded(k, width); };
    case 5:
      return [=](const std::string& k, std::size_t row) { return beside(row) + " (" + k + ")"; };
    case 6:
      return [=](const std::string& k, std::size_t row) { return beside(row) + separator + year_tag + k; };
    case 7:
      return [=](const std::string& k, std::size_t row) {
        return join_texts({tag, zero_padded(k, width), std::to_string(1001 + row)}, separator);
      };
    case 8:
      return [=](const std::string& k, std::size_t row) {
        return std::to_string(2021 + row % 3) + separator + k + separator + zero_padded(std::to_string(row), 4);
      };
    default:
      return [=](const std::string& k, std::size_t row) {
        return (is_tagged ? tag : "") + zero_padded(k, width) + (key.profile().length_spread == 0 ? "" : separator) +
               std::to_string(1001 + row);
      };
  }
}

Column buried(const Table& table, const Column& key, const std::string& name, Random& random) {
  const Respelling respelling = burial(table, key, random);
  Cells cells = cells_of(key);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    if (!cells[row].empty()) cells[row] = respelling(std::string(trim(cells[row])), row);
  }
  return column_of(name, cells);
}

// As a report shows a reference: "4 - Lisbon". Nothing if the key's table has no label.
std::optional<Column> labelled(const Column& reference, const Table& keyed, const Column& key, Random& random) {
  const Positions labels = columns_where(keyed, [&](const Column& c) { return is_label(c) && c.name() != key.name(); });
  if (labels.empty()) return std::nullopt;
  std::map<KeyHash, std::string> label_of;
  for (std::size_t row = 0; row < key.size(); ++row) label_of[key_hash(key[row])] = keyed.columns[labels.front()][row];
  const std::string separator = random.one_of({" - ", " - ", " | ", ": ", " "});
  Cells cells = cells_of(reference);
  for (std::string& cell : cells) {
    if (!cell.empty()) cell += separator + label_of[key_hash(cell)];
  }
  return column_of(reference.name(), cells);
}

// The key in two columns, cut at a separator or at a fixed place; none if it can't be.
std::vector<Column> spread(const Column& key, Random& random) {
  const auto values = sample_values(key, 64);
  std::string_view separator;
  for (const std::string_view mark : {"_", " ", "-"}) {
    if (share_holding(values, mark) > 0.95) separator = mark;
  }
  const Profile& profile = key.profile();
  if (is_dated(key.type()) || (separator.empty() && (profile.length_spread > 0 || profile.mean_length < 5))) return {};
  const std::size_t fixed =
      separator.empty() ? random.between(1, static_cast<std::size_t>(profile.mean_length) - 2) : 0;
  Cells heads, tails;
  for (const std::string& cell : cells_of(key)) {
    const std::size_t cut = std::min(cell.size(), separator.empty() ? fixed : cell.find(separator));
    heads.push_back(cell.substr(0, cut));
    tails.push_back(cell.substr(std::min(cell.size(), cut + separator.size())));
  }
  const std::string names = random.one_of({" 1| 2", " prefix| number", " part A| part B", ".1|.2", " group| item"});
  const std::string stem = random.chance(0.7) ? key.name() : random.one_of({"Ref", "Code", "Part"});
  return {column_of(stem + std::string(split_piece(names, "|", 0)), heads),
          column_of(stem + std::string(split_piece(names, "|", 1)), tails)};
}

}  // namespace

bool bury_key(Example& example, const std::string& name, Random& random) {
  const std::vector<TrueJoin> joins = plain_joins_at(example, name);
  if (joins.empty()) return false;
  const TrueJoin join = random.pick(joins);
  const bool is_referring = join.from.table == name;
  if (!is_referring && random.chance(0.5)) return false;
  const Table table = table_named(example, name);
  const Column& key = table.at((is_referring ? join.from : join.to).columns.front());
  const std::uint64_t seed = random.below(SIZE_MAX);
  Random cut(seed);
  if (std::vector<Column> parts = spread(key, cut); !parts.empty() && random.chance(0.35)) {
    if (is_referring && random.chance(0.3)) {
      // Spread alike on both sides, it is a composite key.
      Random same_cut(seed);
      std::vector<Column> other = spread(table_named(example, join.to.table).at(join.to.columns.front()), same_cut);
      if (!other.empty()) replace_key(example, join.to.table, join.to.columns.front(), std::move(other));
    }
    replace_key(example, name, key.name(), std::move(parts));
    return true;
  }
  const std::string label =
      random.chance(0.4)    ? key.name()
      : random.chance(0.35) ? key.name() + random.one_of({" ref", " label", "_text", " info"})
                            : random.one_of({"Ref", "Reference", "Line-ID", "Entry", "Label", "Record", "Tag", "Key"});
  const Table& keyed = table_named(example, join.to.table);
  std::optional<Column> text;
  if (is_referring && random.chance(0.15)) text = labelled(key, keyed, keyed.at(join.to.columns.front()), random);
  if (!text) text = buried(table, key, label, random);
  text->spec.name = label;
  replace_key(example, name, key.name(), {*text});
  return true;
}

bool glue_keys(Example& example, const std::string& name, Random& random) {
  std::vector<TrueJoin> joins = plain_joins_at(example, name);
  std::erase_if(joins, [&](const TrueJoin& join) { return join.from.table != name; });
  joins = random.some(joins, 2);
  if (joins.size() < 2 || joins[0].from.columns == joins[1].from.columns) return false;
  const Column first = table_named(example, name).at(joins[0].from.columns.front());
  const Column second = table_named(example, name).at(joins[1].from.columns.front());
  const std::string separator =
      separator_for(first.profile().mean_length > second.profile().mean_length ? first : second, random);
  Cells cells = cells_of(first);
  for (std::size_t row = 0; row < cells.size(); ++row) cells[row].append(separator).append(second[row]);
  const std::string wanted =
      random.chance(0.5) ? first.name() + separator + second.name() : random.one_of({"Ref", "Key", "Code", "Combined"});
  const std::string glued = unused_name(wanted, table_named(example, name).column_names());
  replace_key(example, name, second.name(), {});
  replace_key(example, name, first.name(), {column_of(glued, cells)});
  for_each_end(example, name, [&](TrueEnd& end) {
    if (end.derived && end.columns.empty()) end.columns = {glued};
  });
  return true;
}

bool decorate_bystander(Example& example, const std::string& name, Random& random) {
  Table table = table_named(example, name);
  const Positions bystanders = columns_where(table, [&](const Column& c) {
    return c.type() == ValueType::integer && c.profile().distinct >= 3 && c.profile().high < 5000 &&
           !is_joined(example, name, c.name());
  });
  if (bystanders.empty() || example.tables.size() < 2) return false;
  Column& column = table.columns[random.chance(0.6) ? bystanders.front() : random.pick(bystanders)];
  column = buried({name, {column}}, column, column.name(), random);
  put_table(example, std::move(table));
  return true;
}

bool match_by_chance(Example& example, const std::string& name, Random& random) {
  Table stranger = some_rows(table_named(example, name), random.chance(0.3) ? 12 : random.between(4, 60), random);
  const Column key = stranger.columns.front();
  if (!is_unique(key) || !Name(key.name()).marks_key) return false;
  std::set<std::string> partners{name};
  for (const TrueJoin& join : example.truth.joins) {
    if (join.to.table == name || join.from.table == name) partners.insert({join.from.table, join.to.table});
  }
  std::vector<Table> others = example.tables;
  std::erase_if(others, [&](const Table& table) { return partners.contains(table.name); });
  if (others.empty()) return false;
  Table host = random.pick(others);
  const Positions bystanders = columns_where(host, [&](const Column& c) {
    const Name own(c.name());
    return !is_joined(example, host.name, c.name()) && !own.marks_key && name_likeness(own, Name(name)) < 0.5;
  });
  if (bystanders.empty() || !is_tidy(example, host)) return false;

  Cells ids(stranger.rows()), numbers(host.rows());
  for (std::size_t row = 0; row < ids.size(); ++row) ids[row] = std::to_string(row + 1);
  for (std::string& number : numbers) number = random.pick(ids);
  stranger.columns.front() = column_of(key.name(), ids);
  Column& column = host.columns[random.pick(bystanders)];
  column = column_of(column.name(), numbers);
  if (random.chance(0.8)) column = buried(host, column, column.name(), random);
  for (const std::string& partner : partners) {
    keep_joins_on(example, partner, {});
    example.truth.tables.erase(partner);
  }
  example.tables = std::move(others);
  put_table(example, std::move(host));
  put_table(example, std::move(stranger));
  return true;
}

bool rename_keys(Example& example, const std::string& name, Random& random) {
  const std::size_t convention = random.below(5);
  bool renamed = false;
  for (const TrueJoin& join : plain_joins_at(example, name)) {
    const std::string entity = join_texts(Name(join.to.table).core, "_");
    if (join.from.table != name || entity.empty()) continue;
    const std::array<std::pair<std::string, std::string>, 5> names{
        {{entity + "_id", "id"},
         {"fk_" + entity, "pk_" + entity},
         {entity, random.one_of({"Code", "ID", "Key"})},
         {"cod_" + entity.substr(0, 4), "id_" + entity},
         {random.one_of({"Ref", "Item", "Owner", "Kind"}), join.to.columns.front()}}};
    rename_column(example, join.from, names[convention].first);
    if (convention < 4) rename_column(example, join.to, names[convention].second);
    renamed = true;
  }
  return renamed;
}

}  // namespace autoprep
