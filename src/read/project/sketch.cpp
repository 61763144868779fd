#include "read/project/sketch.hpp"

#include <algorithm>
#include <iterator>
#include <memory>

#include "base/statistics.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kSketchHashes = 65'536;
constexpr std::size_t kSketchedColumns = 12;
constexpr std::size_t kSketchTrialRows = 20'000;

bool is_nearly_unique(const Column& column) {
  const auto filled = column.size() - std::ranges::count(column.codes(), kMissing);
  return ratio(filled, column.size()) > 0.5 && ratio(column.dictionary().size() - 1, filled) >= 0.98;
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
    if (!is_nearly_unique(column)) continue;
    const ValueFormat format = infer_format(column, options);
    if (holds_fractions(respell(column, format))) continue;
    Smallest& key = keys_.emplace_back();
    key.position = at;
    key.column = frame.columns[at];
    key.format = format;
  }
}

SerialTask KeySketcher::take(const DataRows& data) {
  std::vector<std::vector<KeyHash>> found;
  std::string scratch;
  for (const Smallest& key : keys_) {
    const KeyHash threshold = key.threshold;
    const bool is_plain = key.format.plain && key.format.missing.empty();
    std::vector<KeyHash>& hashes = found.emplace_back();
    for (const std::uint32_t row : data.kept) {
      const std::string_view cell = data.block.rows.cell(row, key.column);
      const KeyHash hash = key_hash(is_plain ? cell : plain_value(cell, key.format, scratch).value_or(cell));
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
    Column& column = columns[key.position];
    const ValueFormat& format = column.spec.format;
    // Hashes of values that were read another way than the column finally is would match nothing.
    const bool is_same_reading = format.decimal == key.format.decimal && format.date_order == key.format.date_order &&
                                 (format.type == key.format.type || (format.plain && key.format.plain));
    if (!is_same_reading) continue;
    key.shrink();
    std::ranges::sort(key.hashes);
    KeySketch sketch{.threshold = key.threshold, .rows = key.hashes.size()};
    std::ranges::unique_copy(key.hashes, std::back_inserter(sketch.hashes));
    column.sketch = std::make_shared<const KeySketch>(std::move(sketch));
  }
}

}  // namespace autoprep
