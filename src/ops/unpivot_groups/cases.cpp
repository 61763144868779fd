#include "ops/unpivot_groups/cases.hpp"

#include <cmath>

#include "base/text.hpp"
#include "ops/generating/periods.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

struct GroupedSheet {
  Table table;  // What identifies a row, to begin with.
  std::vector<Column> measures;
};

std::optional<GroupedSheet> sheet_with_measures(const Table& whole, bool only_numbers, Random& random) {
  const Table source = some_rows(whole, random.chance(0.5) ? random.between(3, 15) : 80, random);
  const Positions measures = random.some(
      columns_where(source,
                    [&](const Column& c) {
                      return c.name() != source.columns.front().name() && std::ranges::none_of(c.name(), is_digit) &&
                             (is_measure(c) ||
                              (!only_numbers && c.profile().distinct >= 2 && c.profile().mean_length < 40));
                    }),
      random.chance(0.6) ? 2 : random.between(3, 4));
  if (measures.empty() || (measures.size() < 2 && !only_numbers)) return std::nullopt;
  GroupedSheet sheet{{source.name}};
  const std::size_t most_kept = random.chance(0.6) ? random.between(1, 2) : 6;
  for (std::size_t i = 0; i < source.columns.size(); ++i) {
    if (std::ranges::count(measures, i) > 0) {
      sheet.measures.push_back(source.columns[i]);
    } else if (sheet.table.columns.size() < most_kept) {
      sheet.table.columns.push_back(source.columns[i]);
    }
  }
  if (only_numbers && (measures.size() < 2 || random.chance(0.3))) {
    const std::string pair =
        random.one_of({"Budget Actual", "Plan Actual", "Target Actual", "Ist Soll", "In Out", "Male Female",
                       "Forecast Actual", "Debit Credit", "Online Store", "Imports Exports"});
    sheet.measures = {sheet.measures.front(), sheet.measures.front()};
    for (const int i : {0, 1}) sheet.measures[i].spec.name = split_at(pair, " ")[i];
  }
  return sheet;
}

// A number stays near its row's, and any other value is drawn anew. Rows past their `lengths` are empty.
Cells cells_like(const Column& measure, bool by_row, std::size_t group, const Positions& lengths, Random& random) {
  Cells cells(measure.size());
  for (std::size_t row = 0; row < cells.size(); ++row) {
    if (group >= lengths[row]) continue;
    cells[row] = measure[by_row ? row : random.below(cells.size())];
    const std::optional<double> value = is_measure(measure) ? numeric_value(cells[row]) : std::nullopt;
    if (value)
      cells[row] = number_text(*value * (0.7 + 0.6 * random.unit()), measure.type() == ValueType::integer ? 0 : 2);
  }
  return cells;
}

// Returns the names of the new columns.
Names add_groups(GroupedSheet& sheet, const Cells& labels, bool thins_out, bool has_levels, Random& random) {
  const bool label_first = random.chance(has_levels ? 0.85 : 0.45);
  const bool side_by_side = has_levels ? label_first : random.chance(0.65);
  const bool by_row = !thins_out && random.chance(0.6);
  const std::string gap =
      has_levels ? " " : random.one_of({" ", " ", "_", "_", " - ", is_digit(labels.front().front()) ? "" : " "});
  Positions lengths(sheet.table.rows(), labels.size());
  for (std::size_t& length : lengths) length = thins_out ? random.between(1, length) : length;
  Names names;
  for (std::size_t i = 0; i < labels.size() * sheet.measures.size(); ++i) {
    const std::size_t group = side_by_side ? i / sheet.measures.size() : i % labels.size();
    const Column& measure = sheet.measures[side_by_side ? i % sheet.measures.size() : i / labels.size()];
    const Names levels = label_first ? Names{labels[group], measure.name()} : Names{measure.name(), labels[group]};
    Column& column = sheet.table.columns.emplace_back(
        column_of(names.emplace_back(join_texts(levels, gap)), cells_like(measure, by_row, group, lengths, random)));
    if (has_levels) column.spec.levels = levels;
  }
  return names;
}

// A total behind each group, as a pivot table writes them.
void add_group_totals(Table& table, std::size_t groups, std::size_t measures) {
  for (std::size_t end = table.columns.size(); groups > 0; --groups, end -= measures) {
    Cells totals;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      double total = 0;
      for (std::size_t i = end - measures; i < end; ++i) total += numeric_value(table.columns[i][row]).value_or(0);
      totals.push_back(number_text(total, total == std::floor(total) ? 0 : 2));
    }
    const std::string label = table.columns[end - 1].spec.levels.front();
    Column column = column_of(label + " Total", totals);
    column.spec.levels = {label, "Total"};
    table.columns.insert(table.columns.begin() + static_cast<std::ptrdiff_t>(end), std::move(column));
  }
}

void put_grouped(Example& example, Table table, std::vector<TrueStep> steps) {
  const std::string name = table.name;
  put_table(example, std::move(table), std::move(steps));
  example.truth.tables[name].judges_reshaping = false;
  example.truth.tables[name].judges_groups = true;
  example.truth.judge_joins = false;
}

}  // namespace

bool repeat_in_groups(Example& example, const std::string& name, Random& random) {
  const double kind = random.unit();
  const bool by_number = kind < 0.35;
  const bool by_member = kind > 0.7;
  std::optional<GroupedSheet> sheet = sheet_with_measures(table_named(example, name), !by_number, random);
  if (!sheet) return false;
  Cells labels = invent_periods(random).labels;
  labels.resize(std::min(labels.size(), random.between(2, 16)));
  if (by_number) {
    const std::string word = random.one_of({"", "", "", "", "Item ", "Order #", "Round "});
    labels.resize(random.between(2, 5));
    for (std::size_t i = 0; i < labels.size(); ++i) labels[i] = word + std::to_string(i + 1);
  } else if (by_member) {
    const Table& other = example.tables[random.below(example.tables.size())];
    const Positions texts = columns_where(other, [](const Column& c) {
      return c.type() == ValueType::text && c.profile().distinct >= 3 && c.profile().mean_length < 20;
    });
    if (texts.empty()) return false;
    const std::vector<std::string_view> members =
        sample_values(other.columns[random.pick(texts)], random.between(3, 10));
    labels.assign(members.begin(), members.end());
  }
  const bool has_levels = random.chance(by_member ? 0.6 : by_number ? 0.1 : 0.25);
  const Names moved = add_groups(*sheet, labels, by_number && random.chance(0.5), has_levels, random);
  std::vector<Column>& columns = sheet->table.columns;
  if (has_levels && !by_number && columns.back().spec.levels.front() == labels.back() && random.chance(0.35)) {
    add_group_totals(sheet->table, labels.size(), sheet->measures.size());
  } else if (columns.size() > moved.size() + 1 && random.chance(0.2)) {
    std::rotate(columns.begin(), columns.begin() + 1, columns.end());
  }
  if (unique_names(sheet->table.column_names()) != sheet->table.column_names()) return false;
  put_grouped(example, std::move(sheet->table), {{Unpivot{moved}}});
  return true;
}

bool repeat_in_roles(Example& example, const std::string& name, Random& random) {
  std::optional<GroupedSheet> sheet = sheet_with_measures(table_named(example, name), false, random);
  if (!sheet) return false;
  const std::string roles =
      random.one_of({"Billing Shipping", "Home Away", "Start End", "Min Max", "Origin Destination", "Buyer Seller",
                     "Customer Supplier", "Employee Manager", "Pickup Dropoff", "Sender Receiver", "Old New"});
  add_groups(*sheet, {std::string(split_at(roles, " ")[0]), std::string(split_at(roles, " ")[1])}, false,
             random.chance(0.2), random);
  put_grouped(example, std::move(sheet->table), {});
  return true;
}

}  // namespace autoprep
