#include "export/new_spellings.hpp"

#include <utility>

#include "base/text.hpp"
#include "read/project/stream.hpp"
#include "table/date.hpp"
#include "table/number.hpp"

namespace autoprep {
namespace {

bool is_newly_spelled(std::string_view text, const ValueFormat& format) {
  std::string scratch;
  const std::optional<std::string_view> plain = plain_value(text, format, scratch);
  if (!plain || plain->empty() || *plain == text) return false;
  if (is_numeric(format.type)) {
    const std::string_view currency = parse_number(text, format.decimal).value_or(WrittenNumber()).currency;
    return !currency.empty() && currency != format.currency;
  }
  const std::optional<WrittenDate> date = parse_date(text);
  if (!date) return format.pattern != kCompactDate;
  return format.pattern.empty() || date_pattern(text, *date, format.date_order) != format.pattern;
}

}  // namespace

std::map<std::string, std::string> new_spellings(const std::filesystem::path& root, const TablePlan& table) {
  std::map<std::string, ValueFormat> formats;
  std::vector<ColumnSpec> as_written = table.columns;
  for (ColumnSpec& column : as_written) {
    if (column.format.type != ValueType::text && column.format.type != ValueType::boolean)
      formats[column.name] = std::exchange(column.format, {});
  }
  std::map<std::string, std::string> found;
  if (formats.empty()) return found;
  stream_table(root, table.name, table.source, as_written, [&](const Table& batch) -> SerialTask {
    std::map<std::string, std::string> own;
    for (const Column& column : batch.columns) {
      const auto format = formats.find(column.name());
      for (std::size_t row = 0; format != formats.end() && row < column.size() && !own.contains(column.name()); ++row) {
        if (is_newly_spelled(trim(column[row]), format->second)) own[column.name()] = column[row];
      }
    }
    return [&found, own] { found.insert(own.begin(), own.end()); };
  });
  return found;
}

}  // namespace autoprep
