#include "ops/proposing/table_traits.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposing/membership.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kGrainCells = 24;
// Longer tables are sampled in the corpus, so their length says nothing.
constexpr std::size_t kTellingRows = 150;

struct CellLook {
  int kind = 0;  // 0 for an empty cell.
  std::uint64_t shape = 0;
  double size = kUnknown;
  double length = kUnknown;
};

CellLook look_at(std::string_view text) {
  if (text.empty()) return {};
  const auto value = numeric_value(text);
  const bool date = value && text.size() >= 10 && text[4] == '-';
  const int kind = date ? 1 : value ? 2 : is_letter(text.front()) ? 3 : 4;
  return {kind, value_shape(text), kind == 2 ? std::log10(1 + std::abs(*value)) : kUnknown,
          std::log2(static_cast<double>(text.size()))};
}

// How alike neighbouring cells are, along one direction.
struct Grain {
  Moments kind, shape, size, length;

  void add(const CellLook& a, const CellLook& b) {
    if (a.kind == 0 || b.kind == 0) return;
    kind.add(a.kind == b.kind);
    shape.add(a.shape == b.shape);
    size.add(std::abs(a.size - b.size));
    length.add(std::abs(a.length - b.length));
  }
};

// A tidy table is alike down its columns, a sideways one along its rows, and a cross-tab both ways.
void add_grain_features(const Table& table, const Positions& rows, StepFeatures& row) {
  Grain down;
  Grain across;
  std::vector<CellLook> before;
  for (const std::size_t position : spread_out(positions_between(1, table.columns.size()), kGrainCells)) {
    std::vector<CellLook> cells;
    for (std::size_t i = 0; i < std::min(rows.size(), kGrainCells); ++i) {
      cells.push_back(look_at(table.columns[position][rows[i]]));
      if (i > 0) down.add(cells[i - 1], cells[i]);
      if (!before.empty()) across.add(before[i], cells[i]);
    }
    before = std::move(cells);
  }
  row.add("kind_down", down.kind.mean());
  row.add("kind_across", across.kind.mean());
  row.add("kind_grain", across.kind.mean() - down.kind.mean(), kRaises);
  row.add("shape_down", down.shape.mean());
  row.add("shape_across", across.shape.mean());
  row.add("shape_grain", across.shape.mean() - down.shape.mean(), kRaises);
  row.add("size_down", down.size.mean());
  row.add("size_across", across.size.mean());
  row.add("size_grain", down.size.mean() - across.size.mean());
  row.add("length_grain", down.length.mean() - across.length.mean());
}

void add_table_features(const TableTraits& traits, StepFeatures& row) {
  const Table& table = traits.table;
  const Positions columns = spread_out(positions_between(0, table.columns.size()), 48);
  const std::size_t rows = std::min(traits.pick.rows.size(), kTellingRows);
  Moments numeric;
  for (const std::size_t position : columns) numeric.add(is_numeric(table.columns[position].type()));
  // Someone who brings a single table has no joins in mind, and more likely wants it reshaped.
  row.add("alone", traits.context.catalog().owners() == 1, kRaises);
  row.add("rows", rows);
  row.add("columns", table.columns.size());
  row.add("column_row_ratio", ratio(table.columns.size(), rows));
  row.add("numeric_columns", numeric.mean());
  row.add("second_is_numeric", table.columns[1].profile().numeric_share);
  row.add_global([columns, keys = heading_keys(traits, columns)](const Context& context, FeatureRow& global) {
    global.add("global_header_overlap", context.header_overlap(keys));
    global.add("global_domain_overlap", context.mean_domain_overlap(columns));
  });
}

// The share of names that have the commonest word at that end.
double shared_word(const TableTraits& traits, const Positions& columns, bool first) {
  std::vector<std::string_view> words;
  for (const std::size_t position : columns) {
    const auto& own = traits.headings[position].words;
    if (own.size() > 1) words.emplace_back(first ? own.front() : own.back());
  }
  const double count = static_cast<double>(words.size()) * commonest(words).second;
  return count < 1.5 ? 0 : ratio(count, columns.size());
}

}  // namespace

TableTraits::TableTraits(const Context& table_context)
    : context(table_context),
      table(context.table()),
      whole(context.whole()),
      pick(&table == &context.state().table ? context.state().pick : RowPick(table)),
      headings(read_headings(table)),
      totals(table, headings) {
  for (std::size_t i = 1; i < table.columns.size(); ++i) {
    like_next.push_back(column_likeness(table.columns[i - 1], table.columns[i]));
  }
  add_table_features(*this, features);
  add_grain_features(table, pick.rows, features);
}

bool names_key_or_period(const Name& name) {
  // "Number of staff" is a count, and "Staff number" a key.
  return (name.marks_key && !has_one_of(name.words, " of ")) ||
         (name.words.size() <= 2 && has_one_of(name.words, " year month quarter week index rank zip "));
}

bool holds_amounts(const TableTraits& traits, std::size_t position) {
  const Column& column = traits.whole.columns[position];
  const Name& name = traits.context.state().column_names[position];
  if (!is_numeric(column.type())) return false;
  const bool counts_rows = column.type() == ValueType::integer && position == 0 && column.profile().uniqueness == 1;
  return !counts_rows && !holds_years(column) && !names_key_or_period(name);
}

double column_likeness(const Column& a, const Column& b) {
  const Profile& x = a.profile();
  const Profile& y = b.profile();
  if (x.filled == 0 || y.filled == 0) return kUnknown;
  if ((x.numeric_share > 0.5) != (y.numeric_share > 0.5) || is_dated(a.type()) != is_dated(b.type())) return 0;
  if (x.numeric_share > 0.5) {
    const double distance = std::abs(x.magnitude - y.magnitude) + std::abs(x.magnitude_spread - y.magnitude_spread);
    return std::exp(-distance) * (a.type() == b.type() ? 1 : 0.85);
  }
  const Overlap overlap = measure_overlap(a, b);
  const double look =
      (x.shape == y.shape ? 0.3 : 0.1) * std::exp(-std::abs(std::log((1 + x.mean_length) / (1 + y.mean_length))));
  return look + 0.35 * (overlap.containment + overlap.coverage);
}

std::vector<KeyHash> heading_keys(const TableTraits& traits, const Positions& columns) {
  std::vector<KeyHash> keys;
  for (const std::size_t position : columns) keys.push_back(traits.headings[position].key);
  return keys;
}

void add_heading_features(const TableTraits& traits, const Positions& all_columns, StepFeatures& row) {
  const Positions columns = spread_out(all_columns, 48);
  const TableState& state = traits.context.state();
  Moments number, fraction, year, period, dated, numbered, unnamed, keyed, length, words, phrase_bias, word_bias,
      sorted;
  std::vector<std::uint64_t> stems;
  std::vector<std::uint64_t> shapes;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Heading& heading = traits.headings[columns[i]];
    const std::string& name = traits.table.columns[columns[i]].name();
    number.add(heading.number);
    fraction.add(heading.fraction);
    year.add(heading.period == Period::year);
    period.add(heading.period != Period::none);
    dated.add(heading.period == Period::date);
    numbered.add(heading.numbered);
    unnamed.add(heading.unnamed);
    keyed.add(state.column_names[columns[i]].marks_key);
    length.add(std::log2(1.0 + static_cast<double>(name.size())));
    words.add(static_cast<double>(heading.words.size()));
    phrase_bias.add(state.leanings[columns[i]].header_phrase);
    word_bias.add(state.leanings[columns[i]].header_words);
    if (i > 0) sorted.add(traits.table.columns[columns[i - 1]].name() < name);
    stems.push_back(heading.stem);
    shapes.push_back(heading.shape);
  }
  row.add("numeric_names", number.mean());
  row.add("float_names", fraction.mean());
  row.add("year_names", year.mean(), kRaises);
  row.add("period_names", period.mean(), kRaises);
  row.add("datetime_names", dated.mean(), kRaises);
  row.add("numbered_names", numbered.mean());
  row.add("unnamed", unnamed.mean());
  row.add("key_names", keyed.mean(), kLowers);
  row.add("name_length", length.mean());
  row.add("name_length_spread", length.spread());
  row.add("name_words", words.mean());
  row.add("names_sorted", sorted.mean());
  row.add("same_stem", ratio(commonest(stems).second * static_cast<double>(columns.size()) - 1, columns.size() - 1),
          kRaises);
  row.add("same_name_shape", commonest(shapes).second);
  row.add("same_first_word", shared_word(traits, columns, true));
  row.add("same_last_word", shared_word(traits, columns, false));
  row.add("name_phrase_bias", phrase_bias.mean(), kLowers);
  row.add("name_phrases_known", ratio(phrase_bias.count(), columns.size()));
  row.add("name_word_bias", word_bias.mean(), kLowers);
  row.add("name_word_bias_low", word_bias.low());
  row.add("name_word_bias_high", word_bias.high(), kRetired);
  row.add("name_words_known", ratio(word_bias.count(), columns.size()));
  std::vector<std::string_view> names;
  for (const std::size_t position : spread_out(columns, 16)) names.emplace_back(traits.table.columns[position].name());
  const Membership membership(names, traits.context.catalog().lexicon());
  row.add("names_understood", membership.understood);
  row.add("names_as_measures", membership.as_measures.mean(), kLowers);
  row.add("names_cohere", membership.coherence);
  row.add("names_as_identifiers", membership.identifiers);
  row.add("names_with_units", membership.with_units);
  row.add("names_in_capitals", membership.in_capitals);

  row.add_global(
      [keys = heading_keys(traits, columns), count = all_columns.size()](const Context& context, FeatureRow& global) {
        const Context::Holder holder = context.best_holder(keys);
        const Profile* held = holder.at ? &context.catalog().column(*holder.at).profile() : nullptr;
        global.add("global_headers_as_values", holder.share, kRaises);
        global.add("global_headers_cover", held ? holder.share * ratio(count, held->distinct) : 0);
        global.add("global_holder_uniqueness", held ? held->uniqueness : 0);
        global.add("global_headers_as_headers", context.header_overlap(keys));
      });
}

void add_label_features(const TableTraits& traits, const Column& labels, StepFeatures& row) {
  const Profile& profile = labels.profile();
  const std::span<const KeyHash> keys = first_keys(labels, 16);
  Moments phrase_bias, word_bias, keyed, periods;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::string_view text = labels.dictionary()[profile.codes[i]];
    const Heading heading = read_heading(text);
    const Lexicon::Leaning leaning = traits.context.catalog().lexicon().leaning(heading.words);
    phrase_bias.add(leaning.header_phrase);
    word_bias.add(leaning.header_words);
    keyed.add(has_one_of(heading.words, " id key code name date "));
    periods.add(heading.period != Period::none);
  }
  const Membership membership(sample_values(labels, keys.size()), traits.context.catalog().lexicon());
  row.add("labels_as_measures", membership.as_measures.mean());
  row.add("labels_cohere", membership.coherence);
  row.add("labels_as_identifiers", membership.identifiers);
  row.add("labels_with_units", membership.with_units);
  row.add("label_phrase_bias", phrase_bias.mean());
  row.add("label_phrases_known", ratio(phrase_bias.count(), keys.size()));
  row.add("label_word_bias", word_bias.mean());
  row.add("label_word_bias_low", word_bias.low());
  row.add("label_words_known", ratio(word_bias.count(), keys.size()));
  row.add("label_key_words", keyed.mean());
  row.add("label_periods", periods.mean());
  row.add("label_uniqueness", std::min(1.0, profile.uniqueness * traits.pick.repeats));
  row.add("label_filled", ratio(profile.filled, labels.size()));
  row.add("label_numeric", profile.numeric_share);
  row.add("label_digits", profile.digit_share);
  row.add("label_length", profile.mean_length);
  row.add("label_same_shape", profile.shape_share);
  row.add_global([own = std::vector(keys.begin(), keys.end())](const Context& context, FeatureRow& global) {
    global.add("global_labels_as_headers", context.header_overlap(own));
    global.add("global_labels_as_values", context.best_holder(own).share);
  });
}

}  // namespace autoprep
