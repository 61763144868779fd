#include "table/lexicon.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/statistics.hpp"
#include "base/text.hpp"

namespace autoprep {

static_assert(sizeof(Lexicon::Entry) == 8 && std::endian::native == std::endian::little, "the layout of lexicon.bin");

Lexicon::Lexicon(std::vector<Entry> entries) : entries_(std::move(entries)) {
  std::ranges::sort(entries_, {}, &Entry::term);
}

Lexicon Lexicon::parse(std::string_view bytes) {
  Lexicon sorted;
  std::vector<Entry>& entries = sorted.entries_;
  entries.resize(bytes.size() / sizeof(Entry));
  if (!entries.empty()) std::memcpy(entries.data(), bytes.data(), entries.size() * sizeof(Entry));
  return sorted;
}

std::string_view Lexicon::bytes() const {
  return {reinterpret_cast<const char*>(entries_.data()), entries_.size() * sizeof(Entry)};
}

std::vector<std::uint32_t> Lexicon::terms(const std::vector<std::string>& words) {
  std::vector<std::uint32_t> result(1);
  std::string phrase = "=";
  for (const std::string& word : words) {
    if (is_digit(word.front())) continue;
    phrase += word;
    result.push_back(static_cast<std::uint32_t>(hash_text(word)));
  }
  if (result.size() == 1) return {};
  result.front() = static_cast<std::uint32_t>(hash_text(phrase));
  return result;
}

const Lexicon::Entry* Lexicon::find(std::uint32_t term) const {
  const auto found = std::ranges::lower_bound(entries_, term, {}, &Entry::term);
  return found != entries_.end() && found->term == term ? &*found : nullptr;
}

Lexicon::Leaning Lexicon::leaning(const std::vector<std::string>& words) const {
  const std::vector<std::uint32_t> all = terms(words);
  const Entry* phrase = all.empty() ? nullptr : find(all.front());
  Moments header;
  Moments key;
  for (std::size_t i = 1; i < all.size(); ++i) {
    if (const Entry* entry = find(all[i])) {
      header.add(entry->header / 100.0);
      key.add(entry->key / 100.0);
    }
  }
  return {phrase ? phrase->header / 100.0 : kUnknown, header.mean(), phrase ? phrase->key / 100.0 : kUnknown,
          key.mean()};
}

}  // namespace autoprep
