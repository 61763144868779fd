// Whole projects that the corpus has too few of, put together from one real table's values.

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "join/pieces.hpp"
#include "ops/generating/periods.hpp"
#include "table/profile.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

Example empty_example(const Example& source) { return {{}, {source.truth.repository}, source.fold}; }

Table rows_of(const Table& table, const Positions& rows) { return table.take({rows.begin(), rows.end()}); }

// A row for each entity and year, with a wandering value for each measure.
Table yearly_fact(const std::string& name, const Column& entities, const Periods& years,
                  const std::vector<Column>& measures, Random& random) {
  const Positions some = random.some(positions_between(0, entities.size()),
                                     random.chance(0.6) ? entities.size() : random.between(1, entities.size()));
  Cells keys, periods;
  std::vector<Cells> values(measures.size());
  for (const std::size_t entity : some) {
    for (const std::string& year : years.labels) {
      keys.emplace_back(entities[entity]);
      periods.push_back(year);
      for (std::size_t i = 0; i < measures.size(); ++i) {
        const double level = numeric_value(measures[i][entity]).value_or(1);
        values[i].push_back(
            number_text((level + 1) * (0.85 + 0.3 * random.unit()), measures[i].type() == ValueType::integer ? 0 : 2));
      }
    }
  }
  Table table{name, {column_of(entities.name(), keys), column_of(years.name, periods)}};
  if (random.chance(0.5)) std::swap(table.columns[0], table.columns[1]);
  for (std::size_t i = 0; i < measures.size(); ++i) table.columns.push_back(column_of(measures[i].name(), values[i]));
  return table;
}

Table year_dimension(const Periods& years, Random& random) {
  Table table{random.one_of({"Date", "Years", "Calendar", "Periods", "dim_time"}),
              {column_of(years.name, years.labels)}};
  Cells flags, counts;
  for (std::size_t i = 0; i < years.labels.size(); ++i) {
    flags.push_back(random.one_of({"Yes", "No"}));
    counts.push_back(std::to_string(random.between(250, 254)));
  }
  table.columns.push_back(column_of(random.one_of({"Closed", "Audited", "Election"}), flags));
  if (random.chance(0.7))
    table.columns.push_back(column_of(random.one_of({"Working days", "Target", "Weeks open"}), counts));
  return table;
}

// Short codes for labels: their first letters, with a number where those repeat.
Column codes_for(const Column& labels, const std::string& name) {
  Cells codes;
  for (const std::string& label : cells_of(labels)) {
    std::string code(substring_of(fold_accents(label), 0, 3));
    std::ranges::transform(code, code.begin(), [](char c) {
      return is_lower(c) ? to_upper(c) : is_digit(c) || !is_ascii(c) ? c : 'X';
    });
    if (std::ranges::count(codes, code) > 0)
      code = std::string(substring_of(code, 0, 1)) + std::to_string(10 + codes.size());
    codes.push_back(code);
  }
  return column_of(name, codes);
}

// One list's spelling of a name, in one column or two.
std::vector<Cells> listed_names(const Cells& names, std::size_t style, Random& random) {
  std::vector<Cells> columns(style == 1 ? 2 : 1);
  const std::string title = random.one_of({"Dr. ", "The ", "Gov. ", "St. ", "Mr "});
  const std::string domain = random.one_of({"@example.org", "@mail.example.com", ""});
  const std::string kind = random.one_of({"County", "Province", "Ltd", "Office", "District"});
  const double irregular = 0.3 * random.unit() * random.unit();
  const double often = random.chance(0.5) ? 1 : 0.4 + 0.6 * random.unit();
  for (const std::string& name : names) {
    const std::string first(split_piece(name, " ", 0));
    const std::string last(split_piece(name, " ", -1));
    const std::string year = std::to_string(random.between(1850, 2010));
    const std::vector<std::string> spellings{
        name,
        first,
        join_texts({last, first}, ", "),
        fold_case(std::string(substring_of(first, 0, 1)).append(last)).append(domain),
        fold_case(join_texts({first, last}, ".")) + domain,
        join_texts({first, std::string(1, static_cast<char>('A' + random.below(26))) + ".", last}, " "),
        title + name,
        random.chance(often) ? join_texts({name, " (", year, ")"}, "") : name,
        random.chance(often) ? join_texts({name, random.one_of({"North", "Lakeside", "Upper Vale", "NE"})}, ", ")
                             : name,
        join_texts({std::to_string(columns[0].size() + 1), name}, ". "),
        in_quotes(name),
        name + " " + (random.chance(often) ? kind : random.one_of({"Region", "City", "Free Area"})),
        random.chance(often) ? join_texts({name, "[", std::to_string(random.below(30)), "]"}, "") : name};
    // Lists are kept by hand, and some entries follow no rule.
    columns[0].push_back(random.chance(irregular) ? spellings[style] + "s" : spellings[style]);
    if (style == 1) columns[1].push_back(last);
  }
  return columns;
}

}  // namespace

std::optional<Example> invent_star(const Example& source, const Table& whole, Random& random) {
  const Table table =
      rows_of(whole, positions_between(0, std::min(whole.rows(), random.between(3, random.chance(0.7) ? 8 : 30))));
  const Positions labels =
      columns_where(table, [](const Column& c) { return is_label(c) && c.profile().digit_share < 0.3; });
  std::vector<Column> measures;
  for (const Table& other : source.tables) {
    for (const std::size_t i : columns_where(other, is_measure)) {
      if (other.rows() >= table.rows()) measures.push_back(other.columns[i]);
    }
  }
  if (labels.empty() || measures.size() < 3) return std::nullopt;
  random.shuffle(measures);
  const Column& label = table.columns[random.pick(labels)];
  const Column code = codes_for(label, random.one_of({"Code", "Code", "Abbr", "Short", "Key"}));
  Table entities{random.chance(0.5) ? label.name() : table.name, {code, label}};
  for (const std::size_t i :
       random.some(columns_where(table, [&](const Column& c) { return !is_unique(c); }), random.between(1, 3))) {
    entities.columns.push_back(table.columns[i]);
  }
  const Periods years = invent_years(random, random.between(3, 6));
  const Table calendar = year_dimension(years, random);
  const auto many = static_cast<std::ptrdiff_t>(std::min(measures.size(), random.between(3, 5)));
  Example example = empty_example(source);
  for (const Table& part :
       {entities, calendar, yearly_fact(measures.back().name(), label, years, {measures.back()}, random),
        yearly_fact(random.one_of({"Figures", "Results", "Stats", "Finance"}), code, years,
                    {measures.begin(), measures.begin() + many}, random)}) {
    put_table(example, part);
  }
  if (example.tables.size() < 4) return std::nullopt;
  for (const auto& [fact, key] : {std::pair(2, &label), std::pair(3, &code)}) {
    const std::string& name = example.tables[fact].name;
    example.truth.joins.push_back({{name, {key->name()}}, {entities.name, {key->name()}}});
    example.truth.joins.push_back({{name, {years.name}}, {calendar.name, {years.name}}});
  }
  return example;
}

std::optional<Example> invent_lists(const Example& source, const Table& whole, Random& random) {
  const Table table = rows_of(whole, positions_between(0, std::min(whole.rows(), random.between(15, 150))));
  const Positions labels = columns_where(table, [](const Column& c) {
    return c.type() == ValueType::text && c.profile().uniqueness > 0.85 && c.profile().digit_share < 0.1 &&
           c.profile().filled == c.size() && c.profile().mean_length < 45;
  });
  if (labels.empty() || table.rows() < 12) return std::nullopt;
  const std::size_t label = random.pick(labels);
  const Column& names = table.columns[label];
  // The first styles take a name apart, which needs two words.
  const std::size_t first_style = share_holding(sample_values(names, 64), " ") > 0.9 ? 1 : 6;
  std::array<std::size_t, 2> styles{random.chance(0.5) ? 0 : random.between(6, 12), random.between(first_style, 12)};
  if (styles[1] < 6) styles[0] = random.below(2);
  if (styles[0] == styles[1]) return std::nullopt;
  if (random.chance(0.15)) styles = {0, 0};

  Positions others = columns_where(table, [&](const Column& c) { return c.name() != names.name(); });
  random.shuffle(others);
  // Two lists of the same things often state one fact twice. If it is unique, a join on it is no mistake.
  const bool shares_a_fact = random.chance(0.5) && !others.empty();
  const bool fact_is_key = shares_a_fact && table.columns[others.back()].profile().uniqueness >= 0.95;
  std::array<TrueEnd, 2> facts;
  Example example = empty_example(source);
  std::array<TrueEnd, 2> ends{{{random.one_of({"list_a", "left", "current", table.name.c_str()})},
                               {random.one_of({"list_b", "right", "archive", "export"})}}};
  for (std::size_t side = 0; side < 2; ++side) {
    Table list{ends[side].table};
    for (const Cells& cells : listed_names(cells_of(names), styles[side], random)) {
      const std::string header =
          random.chance(0.3) ? names.name() : random.one_of({"Name", "Title", "Entry", "Who", "Member", "Holder"});
      list.columns.push_back(column_of(styles[side] == 1 ? (list.columns.empty() ? "First" : "Last") : header, cells));
      ends[side].columns.push_back(list.columns.back().name());
    }
    for (std::size_t i = side; i < std::min<std::size_t>(others.size(), 8); i += 2)
      list.columns.push_back(table.columns[others[i]]);
    if (shares_a_fact) {
      // One list may be out of date, so the names match better.
      Cells cells = cells_of(table.columns[others.back()]);
      for (std::string& cell : cells) cell += fact_is_key && side == 1 && random.chance(0.2) ? " (old)" : "";
      list.columns.push_back(column_of(random.one_of({"Note", "Detail", "Info"}), cells));
      facts[side] = {list.name, {list.columns.back().name()}};
    }
    if (random.chance(0.3)) random.shuffle(list.columns);
    Positions rows =
        random.some(positions_between(0, table.rows()), random.between(table.rows() * 3 / 10, table.rows() * 11 / 10));
    if (random.chance(0.6)) random.shuffle(rows);
    list = rows_of(list, rows);
    if (random.chance(0.5)) {
      // A rank or row number, which matches the other list's by chance.
      Cells numbers;
      while (numbers.size() < rows.size()) numbers.push_back(std::to_string(numbers.size() + 1));
      list.columns.insert(list.columns.begin(), column_of(random.one_of({"#", "No.", "Rank", "Order"}), numbers));
    }
    ends[side].derived = styles[side] != 0;
    put_table(example, std::move(list));
  }
  example.truth.joins.push_back({ends[0], ends[1], true});
  if (fact_is_key) example.truth.unjudged.push_back({facts[0], facts[1]});
  return example;
}

}  // namespace autoprep
