#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "base/text.hpp"
#include "table/key.hpp"
#include "table/value.hpp"

namespace autoprep {
namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

// Every value fits the format inferred from it, and its plain form is final.
void check_column(const std::vector<std::string_view>& values, const FormatOptions& options) {
  const ValueFormat format = infer_format(values, options);
  std::string scratch;
  std::string second_scratch;
  for (const std::string_view value : values) {
    const auto plain = plain_value(value, format, scratch);
    require(plain.has_value());
    const std::string_view text = plain.value_or("");
    if (text.empty()) continue;
    require(!format.plain || text == value);
    require(plain_value(text, {.type = format.type}, second_scratch) == text);
    require(format.type == ValueType::text || cell_type(text) != ValueType::text);
  }
}

}  // namespace

// The input is a column, one value a line.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  std::vector<std::string_view> values;
  for (std::size_t start = 0, end = 0; start < size; start = end + 1) {
    end = std::min(input.find('\n', start), size);
    const std::string_view value = values.emplace_back(input.substr(start, end - start));
    cell_type(value);
    require(key_hash(value) == kMissingKey ? trim(value).empty() : !canonical_key(value).empty());
    if (numeric_value(value)) require(key_hash(canonical_key(value)) == key_hash(value));
  }
  check_column(values, {});
  check_column(values, {.likely_decimal = ','});
  check_column(values, {.decimal = ',', .date_order = DateOrder::ymd});
  return 0;
}

}  // namespace autoprep
