#include "run/survey_tally.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/text.hpp"
#include "ops/derive/expression.hpp"

namespace autoprep {

std::string cut_short(std::string_view text) {
  constexpr int kCharacters = 60;
  const std::string_view longest = substring_of(text, 0, kCharacters);
  if (longest.size() == text.size()) return std::string(text);
  return std::string(substring_of(longest, 0, kCharacters - 1)) + "…";
}

bool OddRows::wants_examples() const {
  constexpr std::size_t kExamples = 8;
  return examples.size() < kExamples;
}

void OddRows::add_example(const std::string& example) {
  if (wants_examples() && std::ranges::count(examples, example) == 0) examples.push_back(example);
}

void OddRows::add(const OddRows& later) {
  rows += later.rows;
  for (const std::string& example : later.examples) add_example(example);
}

OddRows tally_misfits(const Column& column, ValueType type) {
  const ValueFormat format{.type = type};
  std::vector<bool> misfit(column.dictionary().size());
  std::string scratch;
  for (Code code = 1; code < misfit.size(); ++code)
    misfit[code] = !plain_value(column.dictionary()[code], format, scratch);
  OddRows tally;
  for (const Code code : column.codes()) {
    if (!misfit[code]) continue;
    ++tally.rows;
    if (tally.wants_examples()) tally.add_example(cut_short(column.dictionary()[code]));
  }
  return tally;
}

BatchKeys::BatchKeys(const Table& batch, const std::vector<std::string>& columns) : hashes_(batch.rows()) {
  for (const std::string& name : columns) {
    const Column& column = columns_.emplace_back(batch.at(name));
    std::vector<KeyHash> by_code(column.dictionary().size());
    for (Code code = 0; code < by_code.size(); ++code) by_code[code] = key_hash(column.dictionary()[code]);
    for (std::size_t row = 0; row < hashes_.size(); ++row) {
      const KeyHash part = by_code[column.codes()[row]];
      hashes_[row] = columns_.size() == 1 ? part : combine_keys(hashes_[row], part);
    }
  }
}

void BatchKeys::count_row(std::size_t row, OddRows& tally) const {
  ++tally.rows;
  if (!tally.wants_examples()) return;
  std::vector<std::string> parts;
  parts.reserve(columns_.size());
  for (const Column& column : columns_) parts.push_back(cut_short(column[row]));
  tally.add_example(join_texts(parts, ", "));
}

void DistinctKeys::add(const BatchKeys& keys) {
  for (std::size_t row = 0; row < keys.hashes().size(); ++row) {
    const KeyHash key = keys.hashes()[row];
    if (key == kMissingKey) {
      ++blank_rows_;
    } else if (std::exchange(slots_[slot_of(key)], key) == key) {
      keys.count_row(row, repeats_);
    } else if (++size_ * 4 > slots_.size() * 3) {
      grow();
    }
  }
}

// Starts from the high bits, since a composite key's lowest is always set.
std::size_t DistinctKeys::slot_of(KeyHash key) const {
  std::size_t slot = (key * 0x9E3779B97F4A7C15ULL) >> (64 - std::countr_zero(slots_.size()));
  while (slots_[slot] != kMissingKey && slots_[slot] != key) slot = (slot + 1) & (slots_.size() - 1);
  return slot;
}

void DistinctKeys::grow() {
  const std::vector<KeyHash> old = std::exchange(slots_, std::vector<KeyHash>(slots_.size() * 2, kMissingKey));
  for (const KeyHash key : old) {
    if (key != kMissingKey) slots_[slot_of(key)] = key;
  }
}

}  // namespace autoprep
