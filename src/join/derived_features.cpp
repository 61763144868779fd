// What the derive model is told about a program and the join that it allows.

#include "join/derived_features.hpp"

#include <algorithm>
#include <set>

#include "base/components.hpp"
#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"
#include "join/features.hpp"
#include "join/pieces.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

struct ProgramTraits {
  std::size_t splits = 0;
  std::size_t substrings = 0;
  std::size_t parts = 0;
  std::size_t constants = 0;
  int delimiter = 0;

  void add(const Expression& program) {
    splits += program.kind == Expression::Kind::split;
    substrings += program.kind == Expression::Kind::substring;
    constants += program.kind == Expression::Kind::text;
    if (program.kind == Expression::Kind::concatenate) parts += program.inputs.size();
    if (program.kind == Expression::Kind::split)
      delimiter = program.text.size() > 1 ? 128 : static_cast<unsigned char>(program.text.front());
    for (const Expression& input : program.inputs) add(input);
  }
};

// Whether the made key is one of the table's columns over again.
bool repeats_a_column(const Table& table, const Column& made) {
  return std::ranges::any_of(table.columns,
                             [&](const Column& column) { return column.profile().keys == made.profile().keys; });
}

// How often a cut falls between two digits, as when a digit is taken out of a longer number.
double cuts_a_number(const Column& source, const Expression& program) {
  if (program.kind == Expression::Kind::concatenate) return kUnknown;
  Moments cuts;
  for (const std::string_view text : sample_values(source, 8)) {
    const std::string_view piece = cut_piece(program, text);
    if (piece.empty()) continue;
    const auto inside = [&](std::size_t at) {
      return at > 0 && at < text.size() && is_digit(text[at - 1]) && is_digit(text[at]);
    };
    const auto start = static_cast<std::size_t>(piece.data() - text.data());
    cuts.add(inside(start) || inside(start + piece.size()));
  }
  return cuts.mean();
}

// Whether the letters that all the values begin with abbreviate a name, as "CUS-" does Customer and "PRD" Product.
double tag_abbreviates(const Column& column, const Name& name) {
  const std::vector<std::string> tag = split_words(shared_start(sample_values(column, 16)));
  if (tag.empty()) return kUnknown;
  return std::ranges::any_of(name.core, [&](const std::string& word) {
    std::size_t matched = 0;
    for (const char letter : name.letters.substr(name.letters.find(word)))
      matched += matched < tag.front().size() && letter == tag.front()[matched];
    return word.front() == tag.front().front() && matched == tag.front().size();
  });
}

void describe_program(const Catalog& catalog, const BestPlainJoins& best_plain, JoinCandidate& c) {
  const KeySide& made = c.from.program ? c.from : c.to;
  const KeySide& other = c.from.program ? c.to : c.from;
  const Table& table = catalog[made.state].table;
  const Column& source = catalog.column(made.first());
  ProgramTraits traits;
  Moments source_joins;
  Moments source_variety;
  for (const KeySide* side : {&other, &made}) {
    if (side->program) traits.add(*side->program);
  }
  for (const std::size_t column : made.columns) {
    source_joins.add(best_plain.of_column({made.state, column}));
    source_variety.add(table.columns[column].profile().distinct);
  }
  const auto& target_columns = catalog[other.state].table.columns;
  FeatureRow& row = c.features;
  row.add("by_first_day", c.is_by_first_day, kRaises);
  row.add("from_is_made", c.from.program.has_value());
  row.add("to_is_made", c.to.program.has_value());
  row.add("splits", traits.splits);
  row.add("substrings", traits.substrings);
  row.add("concatenated", traits.parts);
  row.add("constants", traits.constants);
  row.add("delimiter", traits.delimiter);
  row.add("source_type", static_cast<int>(source.type()));
  row.add("source_uniqueness", catalog.uniqueness(made.first()));
  row.add("source_same_shape", source.profile().shape_share);
  row.add("variety_kept", ratio(made.key->profile().distinct, source_variety.high()));
  row.add("least_source_variety", std::min(source_variety.low(), 20.0));
  row.add("length_kept", ratio(made.key->profile().mean_length, source.profile().mean_length));
  row.add("key_length_gap", made.key->profile().mean_length - other.key->profile().mean_length);
  row.add("cuts_a_number", cuts_a_number(source, made.program.value()));
  row.add("tag_names_target",
          std::max(tag_abbreviates(source, catalog[other.state].name),
                   tag_abbreviates(source, catalog.name(other.first()))),
          kRaises);
  row.add("tag_names_own_table", tag_abbreviates(source, catalog[made.state].name));
  row.add("repeats_a_column", repeats_a_column(table, *made.key));
  row.add("match_without_program",
          measure_overlap(catalog.column(c.from.first()), catalog.column(c.to.first())).row_match);
  row.add("target_numeric_columns", std::ranges::count_if(target_columns, is_numeric, &Column::type));
  row.add("target_datetime_columns", std::ranges::count_if(target_columns, is_dated, &Column::type));
  row.add("plain_between", best_plain.between(c.from.state, c.to.state), kLowers);
  row.add("plain_connects", best_plain.connects(c.from.state, c.to.state), kLowers);
  row.add("plain_joins_around", std::min(best_plain.joins_around(c.from.state), best_plain.joins_around(c.to.state)),
          kLowers);
  row.add("most_plain_joins_around",
          std::max(best_plain.joins_around(c.from.state), best_plain.joins_around(c.to.state)), kLowers);
  row.add("plain_at_from_table", best_plain.of_state(c.from.state));
  row.add("plain_at_to_table", best_plain.of_state(c.to.state));
  row.add("plain_at_source", source_joins.high(), kLowers);
  row.add("plain_at_target", best_plain.of_column(other.first()));
}

}  // namespace

BestPlainJoins::BestPlainJoins(const Catalog& catalog, const std::vector<JoinCandidate>& plain)
    : joins_in_(catalog.owners()) {
  constexpr double kSure = 0.7;
  Components schemas(catalog.owners());
  std::set<std::pair<std::size_t, std::size_t>> joined;
  for (const JoinCandidate& c : plain) {
    if (c.probability >= kSure) joined.insert(std::minmax(catalog[c.from.state].owner, catalog[c.to.state].owner));
  }
  for (const auto& [a, b] : joined) schemas.connect(a, b);
  for (const auto& [a, b] : joined) ++joins_in_[schemas.root(a)];
  for (std::size_t state = 0; state < catalog.size(); ++state) schemas_.push_back(schemas.root(catalog[state].owner));
  for (const JoinCandidate& c : plain) {
    for (double* best_so_far : {&pairs_[std::minmax(c.from.state, c.to.state)], &states_[c.from.state],
                                &states_[c.to.state], &columns_[c.from.first()], &columns_[c.to.first()]}) {
      *best_so_far = std::max(*best_so_far, c.probability * std::max(c.overlap.row_match, c.overlap.coverage));
    }
  }
}

void add_derived_features(const Catalog& catalog, const BestPlainJoins& best_plain,
                          std::vector<JoinCandidate>& candidates) {
  add_join_features(catalog, candidates);
  parallel_for(candidates.size(), [&](std::size_t i) {
    describe_program(catalog, best_plain, candidates[i]);
    add_agreement_features(catalog, candidates[i]);
  });
}

}  // namespace autoprep
