// What the names of a candidate's columns and tables say.

#include "join/name_features.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "join/people.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

using NameWords = std::vector<std::string>;

bool is_number_word(const std::string& word) { return is_digit(word.front()); }

// The word that says what kind of thing is meant: "address" in "billing address 2" and in "address to".
NameWords head_of(NameWords core) {
  std::erase_if(core, [](const std::string& word) { return is_number_word(word) || is_one_of(word, " from to by "); });
  return core.empty() ? core : NameWords{core.back()};
}

// Whether a short word has some of a name's letters in order, from the first on: dept, mgr, uom.
bool abbreviates(std::string_view word, std::string_view letters) {
  if (word.size() > 5 || word.size() >= letters.size() || word.front() != letters.front()) return false;
  std::size_t found = 0;
  for (const char letter : letters) found += found < word.size() && letter == word[found];
  return found == word.size();
}

bool numbers_differ(const Name& a, const Name& b) {
  const auto first = std::ranges::find_if(a.words, is_number_word);
  const auto second = std::ranges::find_if(b.words, is_number_word);
  return first != a.words.end() && second != b.words.end() && *first != *second;
}

bool holds_periods(const Column& column) { return is_dated(column.type()) || holds_years(column); }

// The part of a composite key that tells most rows apart, or the only one.
ColumnPair main_parts(const Catalog& catalog, const JoinCandidate& c) {
  ColumnPair main{c.from.first(), c.to.first()};
  for (std::size_t i = 1; i < c.to.columns.size() && !c.is_derived(); ++i) {
    const ColumnRef part{c.to.state, c.to.columns[i]};
    if (catalog.column(part).profile().distinct >= catalog.column(main.second).profile().distinct)
      main = {{c.from.state, c.from.columns[i]}, part};
  }
  return main;
}

// A reference is often named as its key or its key's table is, with a role before that.
void add_role_features(const Catalog& catalog, JoinCandidate& c) {
  const auto [from_column, to_column] = main_parts(catalog, c);
  const Name& from = catalog.name(from_column);
  const Name& key = catalog.name(to_column);
  const Name& table = catalog[c.to.state].name;
  NameWords key_and_table = key.core;
  key_and_table.insert(key_and_table.end(), table.core.begin(), table.core.end());
  const auto holds_letters = [&](const Name& name) {
    return name.letters.size() >= 3 && from.letters.find(name.letters) != std::string::npos;
  };
  const auto abbreviates_table = [&](const std::string& word) { return abbreviates(word, table.letters); };
  const NameWords role = role_words(from, key);
  Moments same_role;
  std::set<NameWords> roles;
  for (std::size_t i = 0; c.to.columns.size() > 1 && !c.is_derived() && i < c.to.columns.size(); ++i) {
    const NameWords own =
        role_words(catalog.name({c.from.state, c.from.columns[i]}), catalog.name({c.to.state, c.to.columns[i]}));
    same_role.add(role == own);
    if (!own.empty()) roles.insert(own);
  }
  const bool ends_table_name = from.letters.size() >= 4 && table.letters.ends_with(from.letters);
  const double same_head =
      std::max(word_cover(head_of(from.core), head_of(key.core)), word_cover(head_of(from.core), head_of(table.core)));
  // Each of these signs is too rare to be learned well alone. Years and dates say what they are under any name.
  Moments signs;
  for (const double sign :
       {c.name_score, 0.8 * word_cover(table.core, from.core), 0.8 * meaning_score(catalog, from_column, to_column),
        0.7 * same_head, 0.7 * (holds_letters(key) || holds_letters(table) || ends_table_name),
        0.7 * (holds_periods(*c.from.key) && holds_periods(*c.to.key)),
        0.6 * people_score(catalog, from_column, to_column), 0.5 * std::ranges::any_of(from.core, abbreviates_table)})
    signs.add(sign);
  FeatureRow& row = c.features;
  row.add("table_words_in_from", word_cover(table.core, from.core), kRaises);
  row.add("table_words_in_key", word_cover(table.core, key.core));
  row.add("from_words_explained", word_cover(from.core, key_and_table), kRaises);
  row.add("whole_key_in_from", word_cover(key.words, from.words), kRaises);
  row.add("same_head_as_key", word_cover(head_of(from.core), head_of(key.core)), kRaises);
  row.add("same_head_as_table", word_cover(head_of(from.core), head_of(table.core)), kRaises);
  row.add("holds_letters", holds_letters(key) || holds_letters(table), kRaises);
  row.add("ends_table_name", ends_table_name, kRaises);
  row.add("abbreviates_table", std::ranges::any_of(from.core, abbreviates_table), kRaises);
  row.add("numbers_differ", numbers_differ(from, key.core.empty() ? table : key), kLowers);
  row.add("lacks_number",
          std::ranges::any_of(key.core, is_number_word) && std::ranges::none_of(from.core, is_number_word), kLowers);
  row.add("role_words", role.size());
  row.add("parts_share_role", same_role.low(), kRaises);
  row.add("parts_roles", roles.size());
  row.add("best_name_sign", signs.high(), kRaises);
  row.add("from_ownership", ownership(catalog, from_column));
  row.add("to_ownership", ownership(catalog, to_column), kRaises);
  row.add("ownership_lead", ownership(catalog, to_column) - ownership(catalog, from_column), kRaises);
}

NameWords cores_of(const Catalog& catalog, const KeySide& side) {
  NameWords words;
  for (const std::size_t column : side.columns)
    std::ranges::copy(catalog.name({side.state, column}).core, std::back_inserter(words));
  return words;
}

NameWords words_beyond(NameWords words, const NameWords& others) {
  std::erase_if(words, [&](const std::string& word) { return word_cover({word}, others) > 0; });
  return words;
}

void add_context_features(const Catalog& catalog, JoinCandidate& c) {
  const NameWords& table = catalog[c.to.state].name.core;
  const NameWords from = cores_of(catalog, c.from);
  const NameWords head = head_of(from);
  FeatureRow& row = c.features;
  row.add("table_words_unnamed", words_beyond(words_beyond(table, from), catalog[c.from.state].name.core).size(),
          kLowers);
  row.add("table_head_in_from", word_cover(head_of(table), from), kRaises);
  row.add("from_head_in_target", std::max(word_cover(head, cores_of(catalog, c.to)), word_cover(head, table)), kRaises);
}

void add_meaning_features(const Catalog& catalog, JoinCandidate& c) {
  const auto [from, key] = main_parts(catalog, c);
  const TableState& table = catalog[c.to.state];
  FeatureRow& row = c.features;
  row.add("meaning_score", meaning_score(catalog, from, key), kRaises);
  row.add("from_key_meaning", catalog.lexicon().as_key(catalog.meaning(from)), kRaises);
  row.add("table_meanings", catalog[c.from.state].meaning.closeness(table.meaning));
  row.add("names_a_person", names_a_person(catalog.name(from)));
  row.add("to_holds_people", holds_people(table.name), kRaises);
  row.add("both_people", people_score(catalog, from, key), kRaises);
  row.add("done_by_staff", key.column == 0 && holds_staff(table.name) && names_who_did_it(catalog.name(from)), kRaises);
}

}  // namespace

std::vector<std::string> role_words(const Name& referring, const Name& key) {
  NameWords role = referring.words;
  for (const std::string& word : key.words) {
    if (const auto found = std::ranges::find(role, word); found != role.end()) role.erase(found);
  }
  return role;
}

double meaning_score(const Catalog& catalog, ColumnRef from, ColumnRef to) {
  const Meaning& referring = catalog.meaning(from);
  return std::fmax(referring.closeness(catalog.meaning(to)), referring.closeness(catalog[to.state].meaning));
}

double context_score(const Catalog& catalog, const JoinCandidate& c) {
  const NameWords& table = catalog[c.to.state].name.core;
  const NameWords& own_table = catalog[c.from.state].name.core;
  NameWords named = cores_of(catalog, c.from);
  const double head = word_cover(head_of(table), named.empty() ? own_table : named);
  const double alone = word_cover(table, named);
  named.insert(named.end(), own_table.begin(), own_table.end());
  return (head + alone + word_cover(table, named)) / 3;
}

double people_score(const Catalog& catalog, ColumnRef from, ColumnRef to) {
  return to.column == 0 && holds_people(catalog[to.state].name) && names_a_person(catalog.name(from)) ? 1 : 0;
}

void add_name_features(const Catalog& catalog, JoinCandidate& c) {
  const TableState& from_state = catalog[c.from.state];
  const TableState& to_state = catalog[c.to.state];
  const Name& from = catalog.name(c.from.first());
  const Name& to = catalog.name(c.to.first());
  FeatureRow& row = c.features;
  row.add("name_score", c.name_score, kRaises);
  row.add("name_score_back", name_score(catalog, c.to.first(), c.from.first()));
  row.add("same_name", c.from.key->name() == c.to.key->name(), kRaises);
  row.add("same_words", from.words == to.words, kRaises);
  row.add("name_likeness", name_likeness(from, to), kRaises);
  row.add("from_words_in_to", word_cover(from.core, to.core));
  row.add("to_words_in_from", word_cover(to.core, from.core));
  row.add("from_names_to_table", name_likeness(from, to_state.name), kRaises);
  row.add("from_names_own_table", name_likeness(from, from_state.name));
  row.add("to_names_own_table", name_likeness(to, to_state.name));
  row.add("to_names_from_table", name_likeness(to, from_state.name));
  row.add("table_name_likeness", name_likeness(from_state.name, to_state.name));
  row.add("from_marks_key", from.marks_key);
  row.add("to_marks_key", to.marks_key);
  row.add("from_core_words", from.core.size());
  row.add("to_core_words", to.core.size());
  row.add("from_key_phrase", from_state.leanings[c.from.columns.front()].key_phrase, kRaises);
  row.add("from_key_words", from_state.leanings[c.from.columns.front()].key_words, kRaises);
  row.add("to_key_phrase", to_state.leanings[c.to.columns.front()].key_phrase, kRaises);
  row.add("to_key_words", to_state.leanings[c.to.columns.front()].key_words, kRaises);
  add_role_features(catalog, c);
  add_meaning_features(catalog, c);
  add_context_features(catalog, c);
}

}  // namespace autoprep
