#include <set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/append/copies.hpp"
#include "ops/append/parts.hpp"
#include "ops/append/proposals.hpp"
#include "ops/proposing/heading.hpp"
#include "ops/proposing/name_pieces.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kComparedParts = 5;
constexpr std::size_t kComparedColumns = 24;
constexpr std::size_t kPartsSearchedForCopies = 16;
constexpr std::string_view kVersionWords =
    " copy old new backup bak final draft v version raw clean cleaned orig original dup temp tmp test sample ";
constexpr std::string_view kScenarioWords = " actual actuals budget target targets forecast plan goal goals ist soll ";

void add_part_name_features(const PartNames& named, const Lexicon& lexicon, FeatureRow& row) {
  Moments periods, counting, versions, scenarios, plural, bias, words;
  for (const std::size_t i : spread_out(positions_between(0, named.labels.size()), 24)) {
    const Heading label = read_heading(named.labels[i]);
    periods.add(label.period != Period::none);
    counting.add(std::ranges::all_of(name_words(named.labels[i]), &NameWord::counts));
    versions.add(has_one_of(label.words, kVersionWords));
    scenarios.add(has_one_of(label.words, kScenarioWords));
    plural.add(to_lower(named.labels[i].back()) == 's');
    bias.add(lexicon.leaning(label.words).header_words);
    words.add(static_cast<double>(label.words.size()));
  }
  row.add("has_stem", !named.stem.empty(), kRaises);
  row.add("label_periods", periods.mean(), kRaises);
  row.add("label_counting", counting.mean(), kRaises);
  row.add("label_versions", versions.high() + has_one_of(split_words(named.stem), kVersionWords), kLowers);
  row.add("label_scenarios", scenarios.mean(), kLowers);
  row.add("label_plural", plural.mean(), kLowers);
  row.add("label_word_bias", bias.mean(), kLowers);
  row.add("label_words", words.mean());
}

// How the columns of neighbouring parts compare.
struct PartComparison {
  Moments shared_columns, same_type, size_gap, shared_categories, shared_texts, shared_ids, later_dates, constants;

  void add(const Table& a, const Table& b) {
    std::vector<std::pair<const Column*, const Column*>> columns;
    const Names names = b.column_names();
    for (std::size_t i = 0; i < std::min(a.columns.size(), kComparedColumns); ++i) {
      const std::optional<std::size_t> at = find_in_any_case(names, a.columns[i].name());
      if (at) columns.emplace_back(&a.columns[i], &b.columns[*at]);
      if (at || read_heading(a.columns[i].name()).period == Period::none) shared_columns.add(at.has_value());
    }
    for (const auto& [left, right] : columns) add(*left, *right);
  }

  void add(const Column& a, const Column& b) {
    const Profile& x = a.profile();
    const Profile& y = b.profile();
    if (x.filled == 0 || y.filled == 0) return;
    same_type.add(a.type() == b.type() || covering_type(a.type(), b.type()) != ValueType::text);
    const Overlap overlap = measure_overlap(a, b);
    const double shared = std::max(overlap.containment, overlap.coverage);
    const bool unique = x.uniqueness == 1 && y.uniqueness == 1;
    constants.add(x.distinct == 1 && y.distinct == 1 && x.filled > 1 && shared == 0);
    if (is_dated(a.type())) later_dates.add(x.high < y.low || y.high < x.low);
    if (a.type() == ValueType::text) (unique ? shared_texts : shared_categories).add(shared);
    if (a.type() == ValueType::integer && unique && x.ascending > 0.9) shared_ids.add(shared);
    if (is_numeric(a.type()) && x.ascending <= 0.9) size_gap.add(std::abs(x.magnitude - y.magnitude));
  }
};

// What the joins to the other tables say: parts refer to the same tables, while each list is referred to by its name.
void add_part_join_features(const std::vector<Table>& tables, const Positions& members, const PartNames& named,
                            FeatureRow& row) {
  const Positions compared = spread_out(positions_between(0, members.size()), kComparedParts);
  std::vector<Name> labels;
  for (const std::size_t i : compared) labels.emplace_back(named.labels[i]);
  std::vector<double> referred(labels.size());
  const Table& first = tables[members.front()];
  double labels_held = 0;
  std::set<std::size_t> referring;
  for (std::size_t other = 0; other < tables.size(); ++other) {
    if (std::ranges::binary_search(members, other)) continue;
    for (std::size_t at = 0; at < std::min(tables[other].columns.size(), kComparedColumns); ++at) {
      const Column& column = tables[other].columns[at];
      const Name name(column.name());
      const auto is_held = [&](std::size_t i) {
        return std::ranges::binary_search(known_keys(column), key_hash(named.labels[i]));
      };
      if (column.type() == ValueType::text)
        labels_held = std::max(labels_held, ratio(std::ranges::count_if(compared, is_held), compared.size()));
      for (std::size_t i = 0; i < labels.size(); ++i)
        referred[i] = std::max(referred[i], name_likeness(name, labels[i]));
      const std::optional<std::size_t> own =
          column.profile().uniqueness == 1 ? first.find(column.name()) : std::nullopt;
      if (own && !name.core.empty() && measure_overlap(first.columns[*own], column).row_match > 0.8)
        referring.insert(*own);
    }
  }
  Moments by_name;
  for (const double likeness : referred) by_name.add(likeness > 0.7);
  row.add("global_labels_as_values", labels_held, kRaises);
  row.add("global_referred_by_label", by_name.mean(), kLowers);
  row.add("global_keys_held", std::min<std::size_t>(referring.size(), 2), kRaises);
}

}  // namespace

FeatureRow append_features(const std::vector<Table>& tables, const Positions& members, const Lexicon& lexicon) {
  Names names;
  for (const std::size_t table : members) names.push_back(tables[table].name);
  const PartNames named = name_parts(names);
  const Positions compared = spread_out(members, kComparedParts);
  PartComparison parts;
  for (std::size_t i = 1; i < compared.size(); ++i) parts.add(tables[compared[i - 1]], tables[compared[i]]);
  FeatureRow row;
  row.add("parts", std::min<std::size_t>(members.size(), 6), kRaises);
  row.add("columns", std::min<std::size_t>(tables[members.front()].columns.size(), 6), kRaises);
  row.add("shared_columns", parts.shared_columns.mean(), kRaises);
  row.add("same_types", parts.same_type.mean(), kRaises);
  Moments copied;
  for (const double share : copied_shares(tables, spread_out(members, kPartsSearchedForCopies))) copied.add(share);
  row.add("copied_rows", copied.mean(), kLowers);
  row.add("most_copied_rows", copied.high(), kLowers);
  row.add("size_gap", parts.size_gap.mean(), kLowers);
  row.add("amounts", std::min<std::size_t>(parts.size_gap.count(), 1), kRaises);
  row.add("shared_categories", parts.shared_categories.mean());
  row.add("shared_texts", parts.shared_texts.mean());
  row.add("shared_ids", parts.shared_ids.mean());
  row.add("later_dates", parts.later_dates.high(), kRaises);
  row.add("constant_in_parts", parts.constants.high(), kRaises);
  add_part_name_features(named, lexicon, row);
  add_part_join_features(tables, members, named, row);
  return row;
}

}  // namespace autoprep
