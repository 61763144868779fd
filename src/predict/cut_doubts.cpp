#include "predict/cut_doubts.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "join/namesakes.hpp"
#include "join/pieces.hpp"
#include "plan/describe.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostTexts = 2'000;

bool is_cut(const KeySide& side) { return side.program && side.program->kind != Expression::Kind::concatenate; }

bool has_key(const KeySide& side, std::string_view text) {
  return std::ranges::binary_search(side.key->profile().keys, key_hash(trim(text)));
}

bool rests_on_one_word(const JoinCandidate& c) {
  const Profile& key = c.to.key->profile();
  return is_cut(c.from) && is_cut(c.to) && c.is_one_to_one() && key.digit_share == 0 && key.blank_share < 0.02;
}

// A key that the text holds, and of which the split takes only a piece.
std::optional<std::string_view> longer_key_in(std::string_view text, const Expression& split, const KeySide& keyed) {
  constexpr std::size_t kMostPieces = 12;
  const std::string_view taken = cut_piece(split, text);
  const std::vector<std::string_view> pieces = split_at(cut_piece(split.inputs.front(), text), split.text);
  if (taken.empty() || pieces.size() > kMostPieces) return std::nullopt;
  for (auto first = pieces.begin(); first != pieces.end() && first->begin() <= taken.begin(); ++first) {
    for (auto last = first + 1; last != pieces.end(); ++last) {
      const std::string_view run = trim(std::string_view(first->begin(), last->end()));
      if (last->end() >= taken.end() && run.size() > taken.size() && has_key(keyed, run)) return run;
    }
  }
  return std::nullopt;
}

// No program drops only the last word, so the first stands in, and "Kansas City Mo." becomes "Kansas".
std::optional<std::string> cut_inside_a_key(const Catalog& catalog, const KeySide& cut, const KeySide& keyed) {
  if (!cut.program || cut.program->kind != Expression::Kind::split) return std::nullopt;
  for (const std::string_view text : sample_values(catalog.column(cut.first()), kMostTexts)) {
    if (const auto key = longer_key_in(text, *cut.program, keyed)) {
      return in_quotes(text) + " is cut to " + in_quotes(trim(cut_piece(*cut.program, text))) +
             ", though it holds the key " + in_quotes(*key) + ". Such rows find no key, or a wrong one.";
    }
  }
  return std::nullopt;
}

// Where most keys have several texts, as products have sizes, the texts are references and no names.
std::optional<std::string> few_texts_merged(const Catalog& catalog, const JoinCandidate& c) {
  constexpr double kMostKeysShared = 0.5;
  if (!c.from.program || c.from.columns.size() > 1 || c.to.program || !is_a_name(catalog, c.to.first()))
    return std::nullopt;
  const Column& source = catalog.column(c.from.first());
  std::map<KeyHash, Names> texts_of_key;
  std::set<KeyHash> seen;
  for (const std::size_t row : catalog[c.from.state].pick.rows) {
    const KeyHash key = c.from.key->profile().key_of[c.from.key->codes()[row]];
    if (seen.insert(source.profile().key_of[source.codes()[row]]).second &&
        std::ranges::binary_search(c.to.key->profile().keys, key))
      texts_of_key[key].emplace_back(trim(source[row]));
  }
  const auto is_shared = [](const auto& entry) { return entry.second.size() > 1; };
  const auto shared = std::ranges::find_if(texts_of_key, is_shared);
  if (shared == texts_of_key.end() ||
      ratio(std::ranges::count_if(texts_of_key, is_shared), texts_of_key.size()) > kMostKeysShared)
    return std::nullopt;
  return describe_names(shared->second, 3) + " find the same key. Check that they are no namesakes.";
}

}  // namespace

std::optional<std::string> doubt_about_cut(const Catalog& catalog, const JoinCandidate& c) {
  if (c.namesakes != Namesakes::none) {
    return std::string("some rows agree in one part of the name and differ in another. ") +
           (c.namesakes == Namesakes::joined ? "They are joined, so check that they are no namesakes."
                                             : "They are taken for namesakes, and not joined.");
  }
  if (rests_on_one_word(c))
    return "both keys are one word of a longer text, which namesakes share too. Check that the rows belong together.";
  if (auto doubt = cut_inside_a_key(catalog, c.from, c.to)) return doubt;
  if (auto doubt = cut_inside_a_key(catalog, c.to, c.from)) return doubt;
  return few_texts_merged(catalog, c);
}

}  // namespace autoprep
