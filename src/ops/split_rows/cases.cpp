#include "ops/split_rows/cases.hpp"

#include "base/text.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

bool could_be_items(const Column& column) {
  const Profile& profile = column.profile();
  const auto is_bare = [](std::string_view text) { return text.find_first_of(",;|/+\n") == std::string_view::npos; };
  return (column.type() == ValueType::text || (column.type() == ValueType::integer && !is_measure(column))) &&
         profile.distinct >= 4 && profile.mean_length < 32 && std::ranges::all_of(sample_values(column, 300), is_bare);
}

std::string plural_of(const std::string& name, Random& random) {
  if (random.chance(0.3)) return name;
  if (random.chance(0.35))
    return random.one_of({"Tags", "Genre", "Cast", "Skills", "Keywords", "Options", "Selected", "Answer", "Items",
                          "Members", "List", "Which apply?"});
  return name + random.one_of({"s", "s", "s", "(s)", " list"});
}

void keep_first_columns(Table& table, std::size_t most) {
  while (table.columns.size() > most) table.columns.pop_back();
}

}  // namespace

bool add_lists(Example& example, const std::string& name, Random& random) {
  Table table = some_rows(table_named(example, name), random.chance(0.5) ? random.between(4, 20) : 120, random);
  const Table& other = example.tables[random.below(example.tables.size())];
  const Positions sources = columns_where(other, could_be_items);
  if (sources.empty()) return false;
  const Column source = other.columns[random.pick(sources)];
  const std::vector<std::string_view> items = sample_values(source, random.chance(0.5) ? random.between(4, 25) : 600);
  const std::string delimiter =
      source.type() == ValueType::integer
          ? random.one_of({", ", ";", "|", "; "})
          : random.one_of({", ", ", ", ", ", ", ", ",", "; ", ";", "|", " | ", "\n", " / ", "/", " + "});
  // Some lists are cut off at a length that most of them reach.
  const bool is_cut_off = random.chance(0.25);
  const double another = is_cut_off ? 0.85 + 0.149 * random.unit() : 0.15 + 0.75 * random.unit();
  const std::size_t most_items = std::min(is_cut_off ? random.between(3, 6) : 20, items.size() - 1);
  // Codes and people mostly turn up once, where genres recur.
  const bool recur = items.size() < 40 || random.chance(0.4);
  std::size_t unused = 0;
  const double blank = random.chance(0.3) ? 0.4 * random.unit() : 0;
  const bool sorted = random.chance(0.4);
  const bool bracketed = delimiter == ", " && random.chance(0.1);
  Cells cells(table.rows());
  for (std::string& cell : cells) {
    Names own;
    do {
      const std::string item(items[recur ? random.below(random.between(1, items.size())) : unused++ % items.size()]);
      if (std::ranges::count(own, item) == 0) own.push_back(item);
    } while (own.size() < most_items && random.chance(another));
    if (sorted) std::ranges::sort(own);
    if (!random.chance(blank)) cell = bracketed ? "['" + join_texts(own, "', '") + "']" : join_texts(own, delimiter);
  }
  std::erase_if(table.columns, [&](const Column& column) { return column.name() == source.name(); });
  if (table.columns.empty()) return false;
  keep_first_columns(table, random.between(1, 12));
  const std::string header = unused_name(plural_of(source.name(), random), table.column_names());
  table.columns.insert(table.columns.begin() + static_cast<std::ptrdiff_t>(random.between(1, table.columns.size())),
                       column_of(header, cells));
  put_untidy(example, std::move(table),
             SplitRows{{header}, bracketed ? "," : std::string(delimiter == "\n" ? delimiter : trim(delimiter))});
  return true;
}

bool glue_unlike_cells(Example& example, const std::string& name, Random& random) {
  Table table = some_rows(table_named(example, name), random.between(8, 120), random);
  if (random.chance(0.7)) keep_first_columns(table, random.between(3, 12));
  Positions glued = random.some(columns_where(table, could_be_items), random.between(2, 3));
  if (glued.size() < 2) return false;
  random.shuffle(glued);
  const std::string delimiter = random.one_of({", ", ", ", ", ", "/", " / ", "|", " | "});
  const double whole = random.chance(0.6) ? 1 : 0.3 + 0.7 * random.unit();
  Cells cells(table.rows());
  for (std::size_t row = 0; row < cells.size(); ++row) {
    Names own;
    for (const std::size_t i : glued) {
      if (!table.columns[i][row].empty() && (own.empty() || random.chance(whole)))
        own.emplace_back(table.columns[i][row]);
    }
    cells[row] = join_texts(own, delimiter);
  }
  table.columns[glued.front()] = column_of(table.columns[glued.front()].name(), cells);
  put_untidy(example, std::move(table), std::nullopt);
  return true;
}

}  // namespace autoprep
