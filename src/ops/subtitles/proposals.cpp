// Subtitles are proposed where some rows have a value in one column and in no other.

#include <algorithm>
#include <set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "ops/proposing/naming.hpp"
#include "ops/proposing/proposal.hpp"
#include "ops/reshaping.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kColumnsOfSubtitles = 4;
constexpr std::size_t kDeepestNesting = 4;

// Headings that follow each other, and the records below them.
struct Section {
  std::vector<std::string_view> headings;
  Positions records;
};

// The first has no headings if records come before any, and the last no records if headings come after all.
std::vector<Section> sections_of(const Table& table, const Names& holders) {
  std::vector<Section> sections(1);
  const std::vector<std::string_view> texts = heading_texts(table, holders);
  for (std::size_t row = 0; row < texts.size(); ++row) {
    if (texts[row].empty()) {
      sections.back().records.push_back(row);
      continue;
    }
    if (!sections.back().records.empty()) sections.emplace_back();
    sections.back().headings.push_back(texts[row]);
  }
  return sections;
}

// As deep as the first run of headings, or as a depth that recurs. A lone longer run holds an empty group.
std::size_t nesting_depth(const std::vector<Section>& sections) {
  for (std::size_t depth = kDeepestNesting; depth > 1; --depth) {
    const auto is_as_deep = [&](const Section& own) { return own.headings.size() >= depth && !own.records.empty(); };
    const auto deep = static_cast<std::size_t>(std::ranges::count_if(sections, is_as_deep));
    if (is_as_deep(sections.front()) || (deep >= 2 && 4 * deep >= sections.size())) return depth;
  }
  return 1;
}

Subtitles named_subtitles(const Context& context, const Table& table, Subtitles step) {
  const Names holders = step.holders();
  const std::vector<Section> sections = sections_of(table, holders);
  for (const std::string& name : holders) {
    const auto is_blank = [&column = table.at(name)](std::size_t row) { return column[row].empty(); };
    const auto has_none = [&](const Section& own) { return std::ranges::all_of(own.records, is_blank); };
    if (std::ranges::all_of(sections, has_none) && std::ranges::count(step.drop, name) == 0) step.drop.push_back(name);
  }
  if (!step.name_column.empty()) return step;
  Names taken = table_without(table, step.drop).column_names();
  const std::size_t depth = step.outer_columns.empty() ? nesting_depth(sections) : 1;
  for (std::size_t above = depth; above-- > 0;) {
    Names labels;
    for (const Section& own : sections) {
      if (own.headings.size() > above) labels.emplace_back(own.headings[own.headings.size() - 1 - above]);
    }
    // A column that held only this level has its name already.
    const std::string& holder = holders[holders.size() - 1 - std::min(above, holders.size() - 1)];
    const bool inherits =
        above < holders.size() && std::ranges::count(step.drop, holder) > 0 && !read_heading(holder).unnamed;
    const std::string fallback = above + 1 == depth ? "Group" : "Subgroup";
    taken.push_back(unused_name(inherits ? holder : name_labels(context, labels, fallback).name, taken));
    if (above > 0) step.outer_columns.push_back(taken.back());
  }
  step.name_column = taken.back();
  return step;
}

// How headings differ from the cells of records in the same column.
struct TextLook {
  Moments capitals, colons, length, numbers, indented;

  void add(std::string_view text) {
    capitals.add(std::ranges::any_of(text, is_upper) && std::ranges::none_of(text, is_lower));
    colons.add(text.ends_with(':'));
    length.add(std::log2(1.0 + static_cast<double>(text.size())));
    numbers.add(cell_type(text) != ValueType::text);
    indented.add(text.starts_with(' '));
  }
};

void add_text_features(const Column& holder, const std::vector<Section>& sections, StepFeatures& row) {
  TextLook above, below;
  Moments filled, rising, heads_records;
  std::vector<KeyHash> heading_hashes, record_hashes;
  for (const std::size_t i : spread_out(positions_between(0, sections.size()), 40)) {
    const Section& own = sections[i];
    for (const std::string_view text : own.headings) {
      above.add(text);
      heading_hashes.push_back(key_hash(text));
    }
    for (const std::size_t at : spread_out(own.records, 12)) {
      filled.add(!holder[at].empty());
      if (holder[at].empty()) continue;
      below.add(holder[at]);
      record_hashes.push_back(key_hash(holder[at]));
    }
    if (i == 0 || own.records.empty() || holder[own.records.front()].empty()) continue;
    // A record that only lacks its values keeps its place in a sorted list.
    rising.add(holder[sections[i - 1].records.back()] < own.headings.front() &&
               own.headings.back() < holder[own.records.front()]);
    heads_records.add(value_shape(own.headings.back()) == value_shape(trim(holder[own.records.front()])));
  }
  row.add("holder_filled", filled.mean());
  row.add("heading_capitals", above.capitals.mean() - below.capitals.mean(), kRaises);
  row.add("heading_colons", above.colons.mean(), kRaises);
  row.add("heading_length", above.length.mean());
  row.add("heading_length_gap", std::abs(above.length.mean() - below.length.mean()));
  row.add("heading_numbers", above.numbers.mean());
  row.add("heading_type_gap", std::abs(above.numbers.mean() - below.numbers.mean()), kRaises);
  row.add("records_indented", below.indented.mean(), kRaises);
  row.add("sorted_through", rising.mean(), kLowers);
  row.add("shaped_like_records", heads_records.mean(), kLowers);
  const std::set<KeyHash> labels(record_hashes.begin(), record_hashes.end());
  const auto labels_a_record = [&](KeyHash heading) { return labels.contains(heading); };
  const double among_records = ratio(std::ranges::count_if(heading_hashes, labels_a_record), heading_hashes.size());
  const double distinct = ratio(labels.size(), record_hashes.size());
  row.add("records_distinct", distinct);
  // Where the records' labels recur, that of a record without values would too.
  row.add("headings_stand_apart", 1 - distinct - among_records, kRaises);
  row.add("headings_distinct",
          ratio(std::set(heading_hashes.begin(), heading_hashes.end()).size(), heading_hashes.size()));
  row.add_global([heading_hashes, record_hashes](const Context& context, FeatureRow& global) {
    const Context::Holder own = context.best_holder(heading_hashes);
    const bool shared = own.at && own.at == context.best_holder(record_hashes).at;
    global.add("global_headings_as_values", shared ? 0 : own.share, kRaises);
    global.add("global_headings_among_records", shared ? own.share : 0, kLowers);
  });
}

void add_section_features(const Table& table, const std::vector<Section>& sections, StepFeatures& row) {
  Moments size, run, single, filled;
  std::size_t headings = 0;
  for (const Section& own : sections) {
    headings += own.headings.size();
    if (own.headings.empty()) continue;
    run.add(static_cast<double>(own.headings.size()));
    size.add(static_cast<double>(own.records.size()));
    single.add(own.records.size() <= 1);
  }
  for (const std::size_t i : spread_out(positions_between(0, table.columns.size()), 32)) {
    filled.add(std::min(1.0, ratio(table.columns[i].profile().filled, table.rows() - headings)));
  }
  const std::size_t before = sections.front().headings.empty() ? sections.front().records.size() : 0;
  // Records that lack their values seldom open the table, and a run of them seldom opens it and then recurs.
  row.add("opening_run", std::min<std::size_t>(sections.front().headings.size(), 2), kRaises);
  row.add("records_before", std::min<std::size_t>(before, 8), kLowers);
  row.add("share_before", ratio(before, table.rows()), kLowers);
  row.add("headings_after", sections.back().records.empty() ? sections.back().headings.size() : 0, kLowers);
  row.add("sections", std::min<std::size_t>(size.count(), 12));
  row.add("heading_share", ratio(headings, table.rows()));
  row.add("section_size_spread", size.spread() / size.mean());
  row.add("single_records", single.mean());
  row.add("mean_run", run.mean());
  row.add("longest_run", run.high());
  row.add("records_filled", filled.mean());
}

// The leading columns in which at least one row has its only value.
Positions lone_value_columns(const Table& table) {
  std::set<std::size_t> found;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    std::size_t filled = 0;
    std::size_t last = 0;
    for (std::size_t i = 0; i < table.columns.size() && filled < 2; ++i) {
      if (table.columns[i].codes()[row] == kMissing) continue;
      ++filled;
      last = i;
    }
    if (filled == 1 && last < kColumnsOfSubtitles) found.insert(last);
  }
  return {found.begin(), found.end()};
}

// A state and its one city may share a name, but three like rows in a run are records that lack their values.
bool repeats_itself(const Section& section) {
  const auto& texts = section.headings;
  for (std::size_t i = 2; i < texts.size(); ++i) {
    if (texts[i] == texts[i - 1] && texts[i] == texts[i - 2]) return true;
  }
  return false;
}

// Whether each heading in the outer column is followed by one in the inner column.
bool is_outer_level(const Table& table, const std::string& outer, const std::string& inner) {
  const std::vector<std::string_view> own = heading_texts(table, {outer});
  const std::vector<std::string_view> either = heading_texts(table, {outer, inner});
  for (std::size_t row = 0; row < own.size(); ++row) {
    if (!own[row].empty() && (row + 1 == own.size() || either[row + 1].empty())) return false;
    if (own[row].empty() && !either[row].empty() && !table.at(outer)[row].empty()) return false;
  }
  return true;
}

}  // namespace

std::vector<Proposal> Subtitles::propose(const TableTraits& traits) {
  const Table& table = traits.whole;
  const Positions holders = lone_value_columns(table);
  std::vector<Proposal> proposals;
  for (std::size_t i = 0; i < holders.size(); ++i) {
    const auto name_at = [&](std::size_t nth) { return table.columns[holders[nth]].name(); };
    Subtitles step;
    for (; i + 1 < holders.size() && is_outer_level(table, name_at(i), name_at(i + 1)); ++i)
      step.also_in.push_back(name_at(i));
    step.columns = {name_at(i)};
    const std::vector<Section> sections = sections_of(table, step.holders());
    const auto is_whole = [](const Section& own) { return !own.headings.empty() && !own.records.empty(); };
    if (std::ranges::count_if(sections, is_whole) < 2 || std::ranges::any_of(sections, repeats_itself)) continue;
    StepFeatures& row = proposals.emplace_back(Proposal{named_subtitles(traits.context, table, step)}).features;
    row.add("holder_position", holders[i] - step.also_in.size(), kLowers);
    row.add("holder_unnamed", traits.headings[holders[i]].unnamed);
    add_section_features(table, sections, row);
    add_text_features(table.columns[holders[i]], sections, row);
  }
  return proposals;
}

Subtitles Subtitles::completed(const Context& context) const {
  return named_subtitles(context, context.whole(), settled());
}

}  // namespace autoprep
