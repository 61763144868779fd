#include "plan/describe.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <map>

#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr bool is_unprintable(utf8proc_int32_t point) {
  const bool control = point < 0x20 || (point >= 0x7F && point < 0xA0);
  const bool moves_text = (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
  return control || moves_text || point == 0xFFFE || point == 0xFFFF;
}

std::string visible_escape(unsigned point) {
  if (point == '\n') return "\\n";
  if (point == '\r') return "\\r";
  if (point == '\t') return "\\t";
  std::array<char, 12> digits{};
  std::snprintf(digits.data(), digits.size(), point < 0x100 ? "\\x%02X" : "\\u%04X", point);
  return digits.data();
}

std::string listed_with_and(std::vector<std::string> words) {
  if (words.size() < 2) return join_texts(words, "");
  const std::string last = std::move(words.back());
  words.pop_back();
  return join_texts(words, ", ") + " and " + last;
}

std::string local_spelling(const ValueFormat& format) {
  std::string spelling;
  if (is_numeric(format.type) && (format.decimal == ',' || format.ambiguous)) {
    spelling = format.decimal == ',' ? "numbers with a decimal comma" : "numbers with a decimal point";
  } else if (is_dated(format.type) && format.date_order != DateOrder::ymd) {
    spelling = format.date_order == DateOrder::dmy ? "dates with the day first" : "dates with the month first";
  }
  return spelling.empty() || !format.ambiguous ? spelling : spelling + " (assumed)";
}

std::string file_reading(const Source& source) {
  std::vector<std::string> parts;
  if (source.format == FileFormat::delimited) {
    const char delimiter = source.dialect.delimiter;
    if (source.dialect.encoding != Dialect{}.encoding) parts.push_back("encoded as " + source.dialect.encoding);
    if (delimiter != ',') parts.push_back("split at " + (delimiter == '\t' ? "tabs" : in_quotes({&delimiter, 1})));
  }
  const Layout& layout = source.layout;
  const std::string first = std::to_string(std::uint64_t{layout.skip_rows} + 1);
  if (layout.header_rows == 0) {
    parts.push_back(layout.skip_rows == 0 ? "no header" : "no header, data from row " + first);
  } else if (layout.header_rows > 1) {
    const std::uint64_t last = std::uint64_t{layout.skip_rows} + layout.header_rows;
    parts.push_back("header in rows " + first + " to " + std::to_string(last));
  } else if (layout.skip_rows > 0) {
    parts.push_back("header in row " + first);
  }
  return join_texts(parts, ", ");
}

struct OperationWords {
  std::string operator()(const Unpivot& unpivot) const {
    std::string words = "unpivot " + describe_names(unpivot.columns);
    if (!unpivot.name_column.empty()) words += " into " + describe_names({unpivot.name_column, unpivot.value_column});
    return unpivot.all_but ? words + ", new columns too" : words;
  }
  std::string operator()(const Pivot& pivot) const {
    return "pivot " + in_quotes(pivot.name_column) + " into columns that hold " + in_quotes(pivot.value_column);
  }
  std::string operator()(const Transpose& /*transpose*/) const { return "transpose, so that rows become columns"; }
  std::string operator()(const Derive& derive) const {
    return "derive " + in_quotes(derive.column) + " = " + describe(derive.expression);
  }
};

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    utf8proc_int32_t point = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &point);
    const std::string_view character = text.substr(0, size > 0 ? size : 1);
    if (size <= 0) {
      result += visible_escape(static_cast<unsigned char>(text.front()));
    } else if (is_unprintable(point)) {
      result += visible_escape(point);
    } else {
      result += character;
    }
    text.remove_prefix(character.size());
  }
  return result;
}

std::string describe_names(const std::vector<std::string>& names, std::size_t most) {
  const bool shortened = names.size() > most;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < (shortened ? most / 2 : names.size()); ++i) shown.push_back(in_quotes(names[i]));
  if (!shortened) return listed_with_and(shown);
  return join_texts(shown, ", ") + " ... " + in_quotes(names.back()) + " (" + with_commas(names.size()) + " in all)";
}

std::string describe_share(double share) {
  if (share >= 1) return "100%";
  if (!(share > 0)) return "0%";
  const long percent = std::lround(share * 100);
  return percent == 100 ? ">99%" : percent == 0 ? "<1%" : std::to_string(percent) + "%";
}

std::vector<std::string> describe_reading(const TablePlan& table) {
  std::vector<std::string> sentences = describe_spellings(table.columns);
  std::string file = file_reading(table.source);
  if (!file.empty()) sentences.insert(sentences.begin(), std::move(file));
  return sentences;
}

std::string describe_place(const Source& source) {
  return source.path + (source.sheet.empty() ? "" : ", sheet " + in_quotes(source.sheet)) +
         (source.table.empty() ? "" : ", table " + in_quotes(source.table));
}

std::vector<std::string> describe_spellings(const std::vector<ColumnSpec>& columns) {
  std::map<std::string, std::vector<std::string>> spelled;
  for (const ColumnSpec& column : columns) {
    const std::string spelling = local_spelling(column.format);
    if (!spelling.empty()) spelled[spelling].push_back(column.name);
    if (!column.format.currency.empty())
      spelled["amounts without their " + column.format.currency].push_back(column.name);
    if (column.format.percent) spelled["percentages as fractions"].push_back(column.name);
    if (column.format.missing.empty()) continue;
    spelled[describe_names(column.format.missing, 4) + " as missing"].push_back(column.name);
  }
  std::vector<std::string> sentences;
  sentences.reserve(spelled.size());
  for (const auto& [spelling, names] : spelled) sentences.push_back(spelling + " in " + describe_names(names, 4));
  return sentences;
}

std::string describe(const Operation& operation) { return std::visit(OperationWords{}, operation); }

std::string describe(const StepAlternative& alternative, std::string_view nothing) {
  return alternative.operation ? describe(*alternative.operation) : std::string(nothing);
}

std::string describe(const JoinEnd& end) {
  return end.columns.empty() ? end.table : end.table + "[" + join_texts(end.columns, ", ") + "]";
}

std::string describe(const JoinEnd& from, const JoinEnd& to) { return describe(from) + " -> " + describe(to); }

std::string describe(Cardinality cardinality) {
  if (cardinality == Cardinality::many_to_one) return "many to one";
  return cardinality == Cardinality::one_to_one ? "one to one" : "many to many";
}

std::string describe(const JoinEvidence& evidence) {
  if (evidence.rows == 0) return "no row holds a key";
  return (evidence.estimated ? "about " : "") + with_commas(evidence.matched) + " of " + counted(evidence.rows, "row") +
         (evidence.rows == 1 ? " finds a key" : " find a key") + (evidence.estimated ? " (estimated)" : "");
}

std::string describe(const std::vector<Leniency>& overlooks) {
  static constexpr std::array kWords{"outer white space", "letter case", "Unicode form", "how numbers are spelled",
                                     "how dates are spelled"};
  std::vector<std::string> words;
  words.reserve(overlooks.size());
  for (const Leniency leniency : overlooks) words.emplace_back(kWords.at(static_cast<std::size_t>(leniency)));
  return listed_with_and(words);
}

std::string describe(const SearchReport& search) {
  return search.mode + " mode, " + search.solver + " solver, depth " + std::to_string(search.depth) +
         (search.proven_optimal ? "; proven optimal among the candidates" : "; not proven optimal");
}

std::string describe_certainty(const Step& step) {
  return step.pinned ? "pinned by a hint" : describe_share(step.probability) + " likely";
}

std::string describe_certainty(const Join& join) {
  if (join.origin == JoinOrigin::predicted) return describe_share(join.probability) + " likely";
  return join.origin == JoinOrigin::pinned ? "pinned by a hint" : "declared in the database";
}

}  // namespace autoprep
