#include "ops/unpivot/cases.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/derive/expression.hpp"
#include "ops/generating/periods.hpp"
#include "ops/proposing/heading.hpp"
#include "ops/reshaping.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostCrosstabRows = 120;

struct Crosstab {
  Table table;  // The columns that identify a row.
  std::vector<std::string> names;
  std::vector<Cells> cells;
};

// Adds the crossed columns, and at times a total, gaps or a trailing note.
void put_crosstab(Example& example, Crosstab tab, Random& random) {
  const std::size_t rows = tab.table.rows();
  const double gaps = random.chance(0.3) ? 0.5 * random.unit() : 0;
  const std::string gap = random.one_of({"", "", "", "0", "-"});
  std::vector<double> totals(rows);
  const std::size_t first = tab.table.columns.size();
  for (std::size_t i = 0; i < tab.names.size(); ++i) {
    for (std::size_t row = 0; row < rows; ++row) {
      if (random.chance(gaps)) tab.cells[i][row] = gap;
      totals[row] += numeric_value(tab.cells[i][row]).value_or(0);
    }
    tab.table.columns.push_back(column_of(tab.names[i], tab.cells[i]));
  }
  const std::vector<std::string> names = unique_names(tab.table.column_names());
  Cells last(rows);
  if (random.chance(0.25)) {
    std::ranges::transform(totals, last.begin(),
                           [](double total) { return number_text(total, total == std::floor(total) ? 0 : 2); });
    tab.table.columns.push_back(
        column_of(random.one_of({"Total", "Grand Total", "TOTAL", "Summe", "Total geral", "Year total"}), last));
  } else if (random.chance(0.12)) {
    for (std::string& note : last) note = random.one_of({"", "", "estimate", "revised"});
    tab.table.columns.push_back(column_of(random.one_of({"Notes", "Comment", "Source", "Status"}), last));
  }
  const auto moved = names.begin() + static_cast<std::ptrdiff_t>(first);
  put_table(example, std::move(tab.table), {{Unpivot{{moved, names.end()}}}});
}

Positions keys_and_categories(const Example& example, const Table& table, std::size_t most_values) {
  return columns_where(table, [&](const Column& column) {
    const Profile& profile = column.profile();
    const bool is_key = is_joined(example, table.name, column.name());
    return profile.distinct >= 3 && profile.distinct <= static_cast<double>(most_values) && profile.uniqueness < 0.6 &&
           profile.mean_length < 40 &&
           (is_key || column.type() == ValueType::text || is_dated(column.type()) ||
            Name(column.name()).letters == "year");
  });
}

// Sums a measure by one column across and others down.
Crosstab cross(const Table& table, const Positions& down, const Column& across, const Column& measure, Random& random) {
  Table keys{table.name};
  for (const std::size_t position : down) keys.columns.push_back(table.columns[position]);
  const auto groups = group_rows(keys.columns, table.rows());
  std::vector<std::uint32_t> firsts;
  std::vector<std::string> names;
  std::map<std::string, std::map<std::uint32_t, double>> sums;
  for (std::uint32_t row = 0; row < table.rows(); ++row) {
    if (groups[row] >= kMostCrosstabRows || across[row].empty()) continue;
    if (groups[row] >= firsts.size()) firsts.resize(groups[row] + 1, row);
    if (!sums.contains(std::string(across[row]))) names.emplace_back(across[row]);
    sums[std::string(across[row])][groups[row]] += numeric_value(measure[row]).value_or(0);
  }
  if (random.chance(0.6))
    std::ranges::sort(names, {},
                      [](const std::string& name) { return std::pair(numeric_value(name).value_or(0), name); });
  Crosstab tab{keys.take(firsts), names};
  const bool fill = random.chance(0.4);
  for (const std::string& name : names) {
    Cells& cells = tab.cells.emplace_back(firsts.size());
    for (std::uint32_t row = 0; row < cells.size(); ++row) {
      const auto sum = sums[name].find(row);
      if (sum == sums[name].end() && !fill) continue;
      const double value =
          sum != sums[name].end() ? sum->second : numeric_value(measure[random.below(table.rows())]).value_or(0);
      cells[row] = number_text(value, measure.type() == ValueType::integer ? 0 : 2);
    }
  }
  return tab;
}

// The crossed table, with the truth's joins already moved to it.
std::optional<Crosstab> cross_own_column(Example& example, const std::string& name, Random& random) {
  const Table table = table_named(example, name);
  const Positions measures =
      columns_where(table, [&](const Column& c) { return is_measure(c) && !is_joined(example, name, c.name()); });
  const Positions crossable = keys_and_categories(example, table, 40);
  if (measures.empty() || crossable.empty()) return std::nullopt;
  const std::size_t across = random.pick(crossable);
  Positions down = keys_and_categories(example, table, 400);
  std::erase(down, across);
  if (down.empty()) return std::nullopt;
  down = random.some(down, random.chance(0.55) ? 1 : random.between(2, 3));
  Crosstab tab = cross(table, down, table.columns[across], table.columns[random.pick(measures)], random);
  if (tab.names.size() < 3 || tab.table.rows() < 3) return std::nullopt;

  std::vector<std::string> kept = tab.table.column_names();
  kept.emplace_back(kAttributeColumn);
  for_each_end(example, name, [&](TrueEnd& end) {
    std::ranges::replace(end.columns, table.columns[across].name(), std::string(kAttributeColumn));
  });
  keep_joins_on(example, name, kept);
  return tab;
}

// Cells for one row: a wander from a level, or draws from the content's own values.
Cells invented_row(const Column& content, std::size_t width, double drift, double scatter, Random& random) {
  Cells cells(width);
  const auto draw = [&] { return std::string(content[random.below(content.size())]); };
  double value = numeric_value(draw()).value_or(1) * std::pow(10, scatter * random.unit());
  for (std::string& cell : cells) {
    value *= 1 + drift * (random.unit() - 0.45);
    cell = drift == 0 ? draw() : number_text(value, content.type() == ValueType::integer ? 0 : 2);
  }
  return cells;
}

// What a report does to its numbers: columns of different sizes or of zeros, series that start late, units and marks in
// the cells, and remarks in place of some.
void roughen(std::vector<Cells>& columns, Random& random) {
  const double size_gap = random.chance(0.6) ? 4 * random.unit() * random.unit() : 0;
  const double idle = random.chance(0.1) ? 0.3 : 0;
  const bool starts_late = random.chance(0.2);
  const double marked = random.chance(0.15) ? random.unit() : 0;
  const std::string mark = random.one_of({"*", " (e)", " kg", "k", " p", "M"});
  const double remarked_columns = random.chance(0.25) ? 0.25 : 0;
  const std::string remark = random.one_of({"closed", "see note", "<0.1", "pending", "no data yet"});
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const double remarked = random.chance(remarked_columns) ? random.unit() : 0;
    const double scale = random.chance(idle) ? 0 : std::pow(10, size_gap * random.unit());
    const double absent = starts_late ? 1.1 - ratio(2 * i, columns.size()) : 0;
    for (std::string& cell : columns[i]) {
      const auto value = numeric_value(cell);
      if (value && scale != 1) cell = number_text(*value * scale, cell.find('.') == std::string::npos ? 0 : 2);
      if (value && random.chance(marked)) cell += mark;
      if (random.chance(remarked)) cell = remark;
      if (random.chance(absent)) cell.clear();
    }
  }
}

// A cross-tab of some of the table's labels against these names, with cells like the content's.
bool put_invented(Example& example, const std::string& name, const Cells& names, const Column& content,
                  Random& random) {
  const Table table = table_named(example, name);
  Positions labels = columns_where(table, [&](const Column& c) {
    return (!is_numeric(c.type()) && c.profile().distinct > 1 && c.profile().mean_length < 50) ||
           is_joined(example, name, c.name()) || (is_unique(c) && !is_measure(c));
  });
  if (labels.empty()) return false;
  labels = random.some(labels, random.chance(0.5) ? 1 : random.between(2, 7));
  // At times another measure stays beside the crossed columns.
  for (const std::size_t extra : random.some(columns_where(table, is_measure), random.chance(0.2) ? 1 : 0)) {
    if (std::ranges::count(labels, extra) == 0) labels.push_back(extra);
  }
  Table keys{name};
  for (const std::size_t position : labels) keys.columns.push_back(table.columns[position]);
  if (random.chance(0.1)) keys.columns.front().spec.name = "Column1";
  std::vector<std::uint32_t> rows;
  const auto groups = group_rows(keys.columns, table.rows());
  const std::size_t most_rows = random.chance(0.3) ? random.between(2, 25) : kMostCrosstabRows;
  for (std::uint32_t row = 0; row < table.rows() && rows.size() < most_rows; ++row) {
    if (groups[row] == rows.size()) rows.push_back(row);
  }
  if (rows.size() < 2) return false;

  Crosstab tab{keys.take(rows), names, std::vector<Cells>(names.size())};
  const double drift = is_numeric(content.type()) && random.chance(0.7) ? 0.02 + random.unit() * random.unit() : 0;
  const double scatter = random.chance(0.4) ? 3 * random.unit() : 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Cells cells = invented_row(content, names.size(), drift, scatter, random);
    for (std::size_t i = 0; i < names.size(); ++i) tab.cells[i].push_back(cells[i]);
  }
  roughen(tab.cells, random);
  keep_joins_on(example, name, tab.table.column_names());
  // The invented names and cells may happen to match another table.
  for (const Table& other : example.tables) {
    for (const char* made : {kAttributeColumn, kValueColumn})
      example.truth.unjudged.push_back({{name, {made}}, {other.name}});
  }
  put_crosstab(example, std::move(tab), random);
  return true;
}

// Gives the columns from this one on the cells of a cross-tab, so that only their names tell them from one.
void make_alike(Table& table, std::size_t first, Random& random) {
  const Column content = table.columns[first];
  std::vector<Cells> cells(table.columns.size() - first);
  const double drift = random.chance(0.7) ? 0.02 + random.unit() * random.unit() : 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Cells own = invented_row(content, cells.size(), drift, 0, random);
    for (std::size_t i = 0; i < own.size(); ++i) cells[i].push_back(own[i]);
  }
  for (std::size_t i = 0; i < cells.size(); ++i)
    table.columns[first + i] = column_of(table.columns[first + i].name(), cells[i]);
}

// Ranges of a number, or the grades of a scale.
Cells invent_bands(Random& random) {
  Cells bands;
  if (random.chance(0.4)) {
    const std::string grades =
        random.one_of({"Strongly agree|Agree|Undecided|Disagree|Strongly disagree",
                       "Very poor|Poor|Fair|Good|Excellent", "Never|Rarely|Sometimes|Often|Always", "Low|Medium|High",
                       "Yes|No|Not sure", "Small|Medium|Large|Extra large"});
    for (int i = 0; !split_piece(grades, "|", i).empty(); ++i) bands.emplace_back(split_piece(grades, "|", i));
  } else {
    const std::size_t step = random.pick(std::vector<std::size_t>{5, 10, 15, 25, 100});
    const std::string unit = random.one_of({"", "", " years", "k", " kg", "%"});
    const std::string dash = random.one_of({"-", " - ", " to "});
    const auto edge = [&](std::size_t i) { return std::to_string(i * step); };
    const std::size_t last = random.between(3, 9);
    bands.push_back(join_texts({random.one_of({"<", "Under ", "Less than "}), edge(1), unit}, ""));
    for (std::size_t i = 1; i < last; ++i) bands.push_back(join_texts({edge(i), dash, edge(i + 1), unit}, ""));
    bands.push_back(join_texts({edge(last), unit, random.one_of({"+", " and over", " or more"})}, ""));
  }
  if (random.chance(0.3)) bands.push_back(random.one_of({"Unknown", "Not stated", "Other", "No answer"}));
  return bands;
}

// As in tables of statistics: "Games played" becomes GP, and "Minutes" M or MIN.
void abbreviate(std::string& name, Random& random) {
  const std::vector<std::string> words = split_words(name);
  std::string letters;
  for (const std::string& word : words)
    letters += substring_of(word, 0, words.size() > 1 ? 1 : static_cast<int>(random.between(1, 3)));
  std::ranges::transform(letters, letters.begin(), to_upper);
  if (!letters.empty()) name = letters;
}

}  // namespace

bool cross_by_column(Example& example, const std::string& table, Random& random) {
  auto tab = cross_own_column(example, table, random);
  if (tab) put_crosstab(example, std::move(*tab), random);
  return tab.has_value();
}

bool cross_by_period(Example& example, const std::string& name, Random& random) {
  const Table& table = table_named(example, name);
  const Positions measures = columns_where(table, is_measure);
  if (measures.empty()) return false;
  const Column measure = table.columns[random.pick(measures)];
  return put_invented(example, name, invent_periods(random, measure.name()).labels, measure, random);
}

bool cross_by_names(Example& example, const std::string& name, Random& random) {
  std::vector<Column> texts, contents;
  for (const Table& table : example.tables) {
    for (const Column& column : is_tidy(example, table) ? table.columns : std::vector<Column>()) {
      const Profile& profile = column.profile();
      const bool is_text = column.type() == ValueType::text && profile.mean_length < 40;
      if (is_text && profile.distinct >= 3) texts.push_back(column);
      if (is_measure(column) || (is_text && profile.distinct >= 2 && profile.distinct <= 8 && random.chance(0.4)))
        contents.push_back(column);
    }
  }
  if (texts.empty() || contents.empty()) return false;
  const Column source = random.pick(texts);
  const auto values = sample_values(source, random.chance(0.6) ? random.between(3, 10) : random.between(8, 50));
  Cells names(values.begin(), values.end());
  if (random.chance(0.5)) std::ranges::sort(names);
  if (random.chance(0.2)) {
    const std::string stem =
        random.one_of({"Q", "Question ", "Check_", "Test ", "Item", "Store ", "Trial ", "Sample_", "Option "});
    for (std::size_t i = 0; i < names.size(); ++i) names[i] = stem + std::to_string(i + 1);
  }
  if (random.chance(0.12)) names = invent_bands(random);
  // Programs write members as they write the names of measures.
  if (random.chance(0.12)) {
    for (std::string& member : names) member = join_texts(split_words(member), "_");
  }
  return put_invented(example, name, names, random.pick(contents), random);
}

bool list_side_by_side(Example& example, const std::string& name, Random& random) {
  const Table& source = table_named(example, name);
  const Positions labels = columns_where(source, is_label);
  const std::size_t lists = random.between(3, 8);
  const std::size_t rows = std::min(source.rows() / lists, random.between(3, 12));
  if (labels.empty() || rows < 3 || !random.chance(0.3)) return false;
  const Cells members = cells_of(source.columns[random.pick(labels)]);
  const std::string stem = random.one_of({"Team ", "Class ", "Pool ", "Batch ", "Set ", "Shift ", "Table "});
  const char first = random.chance(0.5) ? 'A' : '1';
  Table table{name};
  for (auto next = members.begin(); table.columns.size() < lists; next += static_cast<std::ptrdiff_t>(rows)) {
    table.columns.push_back(column_of(stem + static_cast<char>(first + table.columns.size()),
                                      {next, next + static_cast<std::ptrdiff_t>(rows)}));
  }
  keep_joins_on(example, name, {});
  const Unpivot unpivot{table.column_names()};
  put_table(example, std::move(table), {{unpivot}});
  return true;
}

bool keep_measures(Example& example, const std::string& name, Random& random) {
  const Table source = table_named(example, name);
  const Positions measures = columns_where(source, [](const Column& c) {
    const bool is_flag = c.type() == ValueType::integer && c.profile().low == 0 && c.profile().high == 1;
    return (is_measure(c) || is_flag) && !read_heading(c.name()).numbered;
  });
  const Positions labels = columns_where(source, [](const Column& c) {
    return !is_numeric(c.type()) && c.profile().distinct > 2 && c.profile().mean_length < 50;
  });
  if (measures.size() < 2 || labels.empty()) return false;
  Table table{name};
  for (const std::size_t position : random.some(labels, random.chance(0.7) ? 1 : 3))
    table.columns.push_back(source.columns[position]);
  const std::size_t count = random.between(2, std::min<std::size_t>(measures.size(), 16));
  const std::size_t first = random.below(measures.size() - count + 1);
  const std::size_t label_count = table.columns.size();
  for (std::size_t i = first; i < first + count; ++i) table.columns.push_back(source.columns[measures[i]]);
  if (random.chance(0.15)) {
    for (std::size_t i = label_count; i < table.columns.size(); ++i) abbreviate(table.columns[i].spec.name, random);
  } else if (random.chance(0.4)) {
    make_alike(table, label_count, random);
  }
  keep_joins_on(example, name, table.column_names());
  put_table(example, some_rows(table, random.chance(0.6) ? random.between(4, 25) : kMostCrosstabRows, random));
  return true;
}

}  // namespace autoprep
