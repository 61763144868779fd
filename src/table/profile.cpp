#include "table/profile.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/key_sort.hpp"

namespace autoprep {
namespace {

// The texts that a profile describes: of the first keys, which are a fair sample, and of the first rows.
constexpr std::size_t kDescribedValues = 64;
constexpr std::size_t kOrderedRows = 128;

void collect_keys(const Column& column, Profile& profile) {
  std::vector<std::uint32_t> uses(column.dictionary().size());
  for (const Code code : column.codes()) ++uses[code];
  std::vector<NumberedKey> entries;
  entries.reserve(uses.size());
  profile.key_of.resize(uses.size(), kMissingKey);
  for (Code code = 1; code < uses.size(); ++code) {
    if (uses[code] == 0) continue;
    profile.key_of[code] = key_hash(column.dictionary()[code]);
    if (profile.key_of[code] != kMissingKey) entries.push_back({profile.key_of[code], code});
  }
  profile.keys.reserve(entries.size());
  profile.codes.reserve(entries.size());
  profile.counts.reserve(entries.size());
  for (const auto [key, code] : sorted_by_key(entries)) {
    if (profile.keys.empty() || profile.keys.back() != key) {
      profile.keys.push_back(key);
      profile.codes.push_back(code);
      profile.counts.push_back(0);
    }
    profile.counts.back() += uses[code];
    profile.filled += uses[code];
  }
  count_distinct(column.sketch.get(), profile);
}

void describe_values(const Column& column, Profile& profile) {
  Moments length;
  Moments magnitude;
  std::size_t digits = 0;
  std::size_t blanks = 0;
  std::size_t bytes = 0;
  std::vector<std::uint64_t> shapes;
  for (std::size_t i = 0; i < std::min(kDescribedValues, profile.codes.size()); ++i) {
    const std::string_view text = trim(column.dictionary()[profile.codes[i]]);
    length.add(static_cast<double>(text.size()));
    bytes += text.size();
    digits += std::ranges::count_if(text, is_digit);
    blanks += std::ranges::count(text, ' ');
    shapes.push_back(value_shape(text));
    if (const auto value = numeric_value(text)) magnitude.add(std::log10(1 + std::abs(*value)));
  }
  profile.numeric_share = ratio(magnitude.count(), length.count());
  profile.mean_length = length.count() == 0 ? 0 : length.mean();
  profile.length_spread = length.spread();
  profile.digit_share = ratio(digits, bytes);
  profile.blank_share = ratio(blanks, bytes);
  profile.magnitude = magnitude.mean();
  profile.magnitude_spread = magnitude.spread();
  std::tie(profile.shape, profile.shape_share) = commonest(std::move(shapes));
}

void describe_order(const Column& column, Profile& profile) {
  profile.low = profile.high = kUnknown;
  const bool by_value = profile.numeric_share > 0.5;
  for (std::size_t i = 0; by_value && i < profile.codes.size(); ++i) {
    const double value = numeric_value(column.dictionary()[profile.codes[i]]).value_or(kUnknown);
    profile.low = std::fmin(profile.low, value);
    profile.high = std::fmax(profile.high, value);
  }
  const std::size_t rows = std::min(kOrderedRows, column.size());
  std::size_t rises = 0;
  double before = kUnknown;
  for (std::size_t row = 0; row < rows; ++row) {
    const double value = by_value ? numeric_value(column[row]).value_or(kUnknown) : kUnknown;
    rises += by_value ? before < value : row > 0 && column[row - 1] < column[row];
    before = value;
  }
  profile.ascending = rows < 2 ? 0 : ratio(rises, rows - 1);
}

}  // namespace

void count_distinct(const KeySketch* sketch, Profile& profile) {
  profile.distinct = sketch != nullptr ? ratio(sketch->hashes.size(), ratio(sketch->threshold, UINT64_MAX))
                                       : static_cast<double>(profile.keys.size());
  profile.uniqueness =
      sketch != nullptr ? ratio(sketch->hashes.size(), sketch->rows) : ratio(profile.keys.size(), profile.filled);
}

Profile make_profile(const Column& column) {
  Profile profile;
  collect_keys(column, profile);
  describe_values(column, profile);
  describe_order(column, profile);
  return profile;
}

bool holds_years(const Column& column) {
  return column.type() == ValueType::integer && column.profile().low >= 1800 && column.profile().high <= 2100;
}

std::uint64_t value_shape(std::string_view text) {
  std::uint64_t shape = 0;
  char last = 0;
  for (const char c : text) {
    const char kind = is_digit(c) ? '9' : is_letter(c) ? 'a' : c;
    if (kind != last) shape = shape * 131 + static_cast<unsigned char>(kind);
    last = kind;
  }
  return shape;
}

std::vector<std::string_view> sample_values(const Column& column, std::size_t most) {
  const std::vector<Code>& codes = column.profile().codes;
  std::vector<std::string_view> values;
  for (std::size_t i = 0; i < std::min(most, codes.size()); ++i) values.push_back(trim(column.dictionary()[codes[i]]));
  return values;
}

}  // namespace autoprep
