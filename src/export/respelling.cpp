#include "export/respelling.hpp"

#include <algorithm>

#include "words/missing.hpp"

namespace autoprep {

std::optional<Respelling> respelling_of(const ValueFormat& format) {
  Respelling respelling{format.missing};
  if (format.type == ValueType::text) return respelling;
  std::erase_if(respelling.missing, spells_missing);
  respelling.function = "plain_" + std::string(type_name(format.type));
  if (is_numeric(format.type)) {
    respelling.arguments = {std::string(1, format.decimal), format.currency};
    return respelling;
  }
  if (format.type == ValueType::boolean) return respelling;
  if (format.pattern.empty() && !format.plain) return std::nullopt;
  respelling.arguments = {format.pattern};
  return respelling;
}

std::optional<ValueFormat> common_format(const std::vector<ColumnSpec>& columns) {
  if (columns.empty()) return std::nullopt;
  const ValueFormat& first = columns.front().format;
  if (!is_numeric(first.type)) {
    const bool alike = std::ranges::all_of(columns, [&](const ColumnSpec& column) { return column.format == first; });
    return alike ? std::optional(first) : std::nullopt;
  }
  ValueFormat common{.type = ValueType::number, .plain = false};
  std::optional<char> decimal;
  for (const ColumnSpec& column : columns) {
    const ValueFormat& format = column.format;
    if (!is_numeric(format.type) || !std::ranges::all_of(format.missing, spells_missing)) return std::nullopt;
    if (format.type == ValueType::integer && format.plain) continue;
    if (decimal.value_or(format.decimal) != format.decimal) return std::nullopt;
    decimal = format.decimal;
    if (common.currency.empty()) common.currency = format.currency;
    if (!format.currency.empty() && format.currency != common.currency) return std::nullopt;
  }
  common.decimal = decimal.value_or(first.decimal);
  return common;
}

}  // namespace autoprep
