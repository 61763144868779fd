#include "read/source/options.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/io/encoding.hpp"
#include "read/source/source.hpp"

namespace autoprep {
namespace {

constexpr std::array<std::pair<std::string_view, char>, 9> kCharacterNames{{{"comma", ','},
                                                                            {"semicolon", ';'},
                                                                            {"tab", '\t'},
                                                                            {"\\t", '\t'},
                                                                            {"bar", '|'},
                                                                            {"pipe", '|'},
                                                                            {"space", ' '},
                                                                            {"point", '.'},
                                                                            {"dot", '.'}}};

[[noreturn]] void refuse_setting(std::string_view what, std::string_view value, std::string_view allowed) {
  throw UsageError(in_quotes(value) + " is no " + std::string(what) + ". Use " + std::string(allowed) + ".");
}

// 0 for none.
char named_character(std::string_view value) {
  for (const auto& [name, character] : kCharacterNames) {
    if (fold_case(value) == name) return character;
  }
  return value.size() == 1 ? value.front() : '\0';
}

std::string parse_encoding(std::string_view value) {
  std::string name(value);
  std::ranges::transform(name, name.begin(), to_upper);
  if (name == "UTF8" || name == "UTF-8-SIG") return std::string(kUtf8);
  if (name == "LATIN-1") return "ISO-8859-1";
  // iconv's strict Shift-JIS would turn a backslash into a yen sign, and lacks Windows' characters.
  if (name == "SHIFT-JIS" || name == "SHIFT_JIS" || name == "SJIS") return "CP932";
  try {
    const Decoder known(name);
  } catch (const InputError& error) {
    throw UsageError(error.what());
  }
  return name;
}

char parse_delimiter(std::string_view value) {
  const char delimiter = named_character(value);
  if (!can_delimit(delimiter)) refuse_setting("delimiter", value, "comma, semicolon, tab, bar or one punctuation mark");
  return delimiter;
}

char parse_quote(std::string_view value) {
  const std::string name = fold_case(value);
  if (name == "double" || name == "\"") return '"';
  if (name == "single" || name == "'") return '\'';
  if (name != "none") refuse_setting("quote", value, "double, single or none");
  return kNoQuote;
}

std::uint32_t parse_header_row(std::string_view value) {
  std::uint32_t row = 0;
  const char* const end = value.data() + value.size();
  const auto parsed = std::from_chars(value.data(), end, row);
  if (value != "none" && (parsed.ec != std::errc() || parsed.ptr != end)) {
    refuse_setting("header row", value, "the row's number, counted from 1, or 0 for no header");
  }
  return row;
}

char parse_decimal_mark(std::string_view value) {
  const char mark = named_character(value);
  if (mark != '.' && mark != ',') refuse_setting("decimal mark", value, "point or comma");
  return mark;
}

DateOrder parse_date_order(std::string_view value) {
  const std::string name = fold_case(value);
  if (name == "dmy" || name == "day-first") return DateOrder::dmy;
  if (name == "mdy" || name == "month-first") return DateOrder::mdy;
  if (name != "ymd") refuse_setting("date order", value, "dmy, mdy or ymd");
  return DateOrder::ymd;
}

}  // namespace

void set_override(ReadOverrides& overrides, std::string_view setting, std::string_view value) {
  if (setting == "encoding") {
    overrides.encoding = parse_encoding(value);
  } else if (setting == "delimiter") {
    overrides.delimiter = parse_delimiter(value);
  } else if (setting == "quote") {
    overrides.quote = parse_quote(value);
  } else if (setting == "header_row") {
    overrides.header_row = parse_header_row(value);
  } else if (setting == "decimal") {
    overrides.decimal = parse_decimal_mark(value);
  } else if (setting == "date_order") {
    overrides.date_order = parse_date_order(value);
  } else {
    refuse_setting("read setting", setting, "encoding, delimiter, quote, header_row, decimal or date_order");
  }
}

ReadOverrides overrides_for(const std::string& path, const ReadOptions& options) {
  const auto found = options.file_overrides.find(path);
  if (found == options.file_overrides.end()) return options.overrides;
  ReadOverrides own = found->second;
  if (!own.encoding) own.encoding = options.overrides.encoding;
  if (!own.delimiter) own.delimiter = options.overrides.delimiter;
  if (!own.quote) own.quote = options.overrides.quote;
  if (!own.header_row) own.header_row = options.overrides.header_row;
  if (!own.decimal) own.decimal = options.overrides.decimal;
  if (!own.date_order) own.date_order = options.overrides.date_order;
  return own;
}

}  // namespace autoprep
