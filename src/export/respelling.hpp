#pragma once

#include <optional>
#include <string>
#include <vector>

#include "table/column.hpp"

// How generated code makes a column's cells plain. Each language defines the functions that are named here.
namespace autoprep {

struct Respelling {
  std::vector<std::string> missing;  // To take out first, because the function doesn't know them.
  // plain_integer or plain_number(decimal, currency), plain_boolean(), or plain_date, plain_datetime or
  // plain_time(pattern); or none. Each gives what `apply` does, or stops.
  std::string function;
  std::vector<std::string> arguments;
};

inline bool is_spelled_plainly(const ColumnSpec& column) {
  return column.format.plain && column.format.missing.empty();
}

// Even a column that is plain today may get an "n/a" or a "1,234".
inline bool needs_respelling(const ColumnSpec& column) {
  return column.format.type != ValueType::text || !is_spelled_plainly(column);
}

// Nothing if only autoprep itself can read the spelling.
std::optional<Respelling> respelling_of(const ValueFormat& format);

// One format that reads each of the columns as its own does, and so most likely the next period's too.
std::optional<ValueFormat> common_format(const std::vector<ColumnSpec>& columns);

}  // namespace autoprep
