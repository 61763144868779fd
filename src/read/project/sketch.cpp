#include "read/project/sketch.hpp"

#include <algorithm>
#include <iterator>
#include <memory>

#include "base/positions.hpp"
#include "base/statistics.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSketchHashes = 65'536;
constexpr std::size_t kSketchedColumns = 12;
constexpr std::size_t kSketchTrialRows = 20'000;

bool is_nearly_unique(const Column& column, std::size_t distinct) {
  const auto filled = column.size() - std::ranges::count(column.codes(), kMissing);
  return ratio(filled, column.size()) > 0.5 && ratio(distinct, filled) >= 0.98;
}

// Amounts are as unique as keys, and are none.
bool holds_fractions(const Column& plain) {
  for (Code code = 1; code < plain.dictionary().size() && plain.type() == ValueType::number; ++code) {
    const std::string_view text = plain.dictionary()[code];
    const std::size_t point = text.find('.');
    if (point != std::string_view::npos && text.find_first_not_of('0', point + 1) != std::string_view::npos)
      return true;
  }
  return false;
}

}  // namespace

KeySketcher::KeySketcher(const RowBlock& head, const Frame& frame, const FormatOptions& options) {
  const RowList rows = filled_rows(head, frame.first_data_row, kSketchTrialRows);
  for (std::size_t at = 0; at < frame.columns.size() && keys_.size() < kSketchedColumns; ++at) {
    const Column column = raw_column(head, rows, frame.columns[at]);
    if (!is_nearly_unique(column, column.dictionary().size() - 1)) continue;
    const ValueFormat format = infer_format(column, options);
    if (holds_fractions(respell(column, format))) continue;
    keys_.emplace_back().parts = {{at, frame.columns[at], format}};
  }
  add_leading_key(head, rows, frame, options);
}

void KeySketcher::add_leading_key(const RowBlock& head, const RowList& rows, const Frame& frame,
                                  const FormatOptions& options) {
  std::vector<Part> parts;
  std::vector<Column> columns;
  for (std::size_t at = 0; at < std::min(kMostKeyParts, frame.columns.size()); ++at) {
    if (!keys_.empty() && keys_.front().parts.front().position == at) return;
    const Column raw = raw_column(head, rows, frame.columns[at]);
    parts.push_back({at, frame.columns[at], infer_format(raw, options)});
    if (holds_fractions(columns.emplace_back(respell(raw, parts.back().format)))) return;
    if (at == 0) continue;
    const Column key = composite_key({{}, columns}, positions_between(0, columns.size()));
    if (!is_nearly_unique(key, key.profile().keys.size())) continue;
    keys_.emplace_back().parts = parts;
    return;
  }
}

KeyHash KeySketcher::Smallest::hash_of(const RowBlock& rows, std::uint32_t row, std::string& scratch) const {
  const auto of_part = [&](const Part& part) {
    const std::string_view cell = rows.cell(row, part.column);
    const bool is_plain = part.format.plain && part.format.missing.empty();
    return key_hash(is_plain ? cell : plain_value(cell, part.format, scratch).value_or(cell));
  };
  if (parts.size() == 1) return of_part(parts.front());
  KeyHash all = 1;
  for (const Part& part : parts) all = combine_keys(all, of_part(part));
  return composite_hash(all);
}

SerialTask KeySketcher::take(const DataRows& data) {
  std::vector<std::vector<KeyHash>> found;
  std::string scratch;
  for (const Smallest& key : keys_) {
    const KeyHash threshold = key.threshold;
    std::vector<KeyHash>& hashes = found.emplace_back();
    for (const std::uint32_t row : data.kept) {
      const KeyHash hash = key.hash_of(data.block.rows, row, scratch);
      if (hash <= threshold && hash != kMissingKey) hashes.push_back(hash);
    }
  }
  return [this, all = std::move(found)] {
    for (std::size_t at = 0; at < keys_.size(); ++at) {
      Smallest& key = keys_[at];
      std::ranges::copy_if(all[at], std::back_inserter(key.hashes),
                           [&](KeyHash hash) { return hash <= key.threshold; });
      if (key.hashes.size() > 2 * kSketchHashes) key.shrink();
    }
  };
}

void KeySketcher::Smallest::shrink() {
  if (hashes.size() <= kSketchHashes) return;
  std::ranges::nth_element(hashes, hashes.begin() + kSketchHashes);
  const KeyHash first_dropped = hashes[kSketchHashes];
  std::erase_if(hashes, [&](KeyHash hash) { return hash >= first_dropped; });
  threshold = first_dropped - 1;
}

void KeySketcher::attach(std::vector<Column>& columns) {
  for (Smallest& key : keys_) {
    // Hashes of values that were read another way than the column finally is would match nothing.
    const auto is_same_reading = [&](const Part& part) {
      const ValueFormat& format = columns[part.position].spec.format;
      return format.decimal == part.format.decimal && format.date_order == part.format.date_order &&
             (format.type == part.format.type || (format.plain && part.format.plain));
    };
    if (!std::ranges::all_of(key.parts, is_same_reading)) continue;
    key.shrink();
    std::ranges::sort(key.hashes);
    KeySketch sketch{.threshold = key.threshold, .rows = key.hashes.size()};
    std::ranges::unique_copy(key.hashes, std::back_inserter(sketch.hashes));
    Column& last = columns[key.parts.back().position];
    (key.parts.size() == 1 ? last.sketch : last.leading_sketch) = std::make_shared<const KeySketch>(std::move(sketch));
  }
}

}  // namespace autoprep
