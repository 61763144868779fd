// What a plan says about a chosen join, counted on the rows that are held.

#include "predict/measure_join.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/key_sort.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// How two spellings of one key differ.
void note_differences(std::string_view a, std::string_view b, std::set<Leniency>& found) {
  if (a == b) return;
  if (trim(a) != a || trim(b) != b) found.insert(Leniency::padding);
  a = trim(a);
  b = trim(b);
  if (a == b) return;
  if (fold_case(a) != fold_case(b)) {
    found.insert(is_numeric(cell_type(a)) ? Leniency::number_spelling : Leniency::date_spelling);
    return;
  }
  if (normal_form(a) != normal_form(b)) found.insert(Leniency::letter_case);
  if (normal_form(a) != a || normal_form(b) != b) found.insert(Leniency::unicode_form);
}

// Holds every spelling in one column against a spelling of the same key in the other.
void note_spellings(const Column& column, const Column& other, std::set<Leniency>& found) {
  const std::vector<KeyHash>& key_of = column.profile().key_of;
  const Profile& profile = other.profile();
  std::vector<NumberedKey> spellings;
  for (Code code = 1; code < key_of.size(); ++code) {
    if (key_of[code] != kMissingKey) spellings.push_back({key_of[code], code});
  }
  std::size_t at = 0;
  for (const auto [key, code] : sorted_by_key(spellings)) {
    while (at < profile.keys.size() && profile.keys[at] < key) ++at;
    if (at < profile.keys.size() && profile.keys[at] == key)
      note_differences(column.dictionary()[code], other.dictionary()[profile.codes[at]], found);
  }
}

Column key_column(const Table& table, const JoinEnd& end) {
  std::vector<std::size_t> columns;
  columns.reserve(end.columns.size());
  for (const std::string& name : end.columns) columns.push_back(&table.at(name) - table.columns.data());
  return composite_key(table, columns);
}

}  // namespace

void measure_join(Join& join, const Table& from, const Table& to) {
  const Column referring = key_column(from, join.from);
  const Column key = key_column(to, join.to);
  // A sample that happens to hold no repeat doesn't make the referring side unique.
  const bool from_is_unique = referring.profile().uniqueness == 1 && (!from.sampled_from || referring.sketch);
  join.cardinality = key.profile().uniqueness < 1 && key.profile().filled > 0 ? Cardinality::many_to_many
                     : from_is_unique                                         ? Cardinality::one_to_one
                                                                              : Cardinality::many_to_one;
  const double rows = ratio(referring.profile().filled, from.rows()) * static_cast<double>(from.all_rows());
  join.evidence = {static_cast<std::uint64_t>(std::llround(rows)),
                   static_cast<std::uint64_t>(std::llround(rows * measure_overlap(referring, key).row_match)),
                   from.sampled_from || to.sampled_from};
  join.evidence.blank = from.all_rows() - std::min(join.evidence.rows, from.all_rows());
  join.evidence.blank_keys = to.rows() - key.profile().filled;
  std::set<Leniency> found;
  for (std::size_t i = 0; i < join.from.columns.size(); ++i) {
    note_spellings(from.at(join.from.columns[i]), to.at(join.to.columns[i]), found);
    note_spellings(to.at(join.to.columns[i]), from.at(join.from.columns[i]), found);
  }
  join.overlooks.assign(found.begin(), found.end());
}

}  // namespace autoprep
