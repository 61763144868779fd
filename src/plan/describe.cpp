#include "plan/describe.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <map>

#include "base/text.hpp"

namespace autoprep {
namespace {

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
  if (source.is_delimited()) {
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

}  // namespace

std::vector<std::string> describe_reading(const TablePlan& table) {
  if (!table.link_of.empty()) return {};
  std::vector<std::string> sentences = describe_spellings(table.columns);
  std::string file = file_reading(table.source);
  if (!file.empty()) sentences.insert(sentences.begin(), std::move(file));
  return sentences;
}

std::string describe_place(const Source& source) {
  return source.path + (source.sheet.empty() ? "" : ", sheet " + in_quotes(source.sheet)) +
         (source.table.empty() ? "" : ", table " + in_quotes(source.table)) +
         (source.range ? ", from row " + with_commas(source.range->cells.first_row + 1ULL) + " and column " +
                             with_commas(source.range->cells.first_column + 1ULL)
                       : "");
}

std::string describe_place(const TablePlan& table) {
  if (!table.link_of.empty()) return "the lists of " + table.link_of;
  if (!table.append) return describe_place(table.source);
  const std::optional<PartPattern>& pattern = table.append->pattern;
  const std::string parts = counted(table.parts.size(), "part");
  return pattern ? parts + ", " + pattern->path +
                       (pattern->part.find('*') == std::string::npos ? "" : ", " + in_quotes(pattern->part))
                 : parts;
}

std::vector<std::string> describe_notes(const TablePlan& table) {
  constexpr std::size_t kMostNotes = 8;
  if (!table.link_of.empty()) return {};
  if (!table.append) return table.source.notes;
  std::vector<std::pair<std::string, Names>> notes;
  for (const TablePlan& part : table.parts) {
    for (const std::string& note : part.source.notes) {
      const auto known = std::ranges::find(notes, note, &std::pair<std::string, Names>::first);
      (known == notes.end() ? notes.emplace_back(note, Names()) : *known).second.push_back(part.name);
    }
  }
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < std::min(notes.size(), kMostNotes); ++i) {
    const auto& [note, parts] = notes[i];
    lines.push_back((parts.size() == table.parts.size() ? "Each part" : describe_names(parts, 3)) + ": " + note);
  }
  if (notes.size() > kMostNotes)
    lines.push_back("The plan has " + counted(notes.size() - kMostNotes, "more note") + " on the parts.");
  return lines;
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

std::string describe_kind(const Join& join) {
  return describe(join.cardinality) + (join.secondary ? ", secondary" : "");
}

std::string describe(const JoinEvidence& evidence) {
  if (evidence.rows == 0) return "no row holds a key";
  const std::uint64_t blank = evidence.blank.value_or(0);
  return (evidence.estimated ? "about " : "") + with_commas(evidence.matched) + " of " +
         counted(evidence.all_rows(), "row") + (evidence.all_rows() == 1 ? " finds a key" : " find a key") +
         (blank == 0 ? "" : "; " + with_commas(blank) + (blank == 1 ? " has none" : " have none")) +
         (evidence.estimated ? " (estimated)" : "");
}

std::string describe(const Append& append) {
  return "append " + describe_names(append.tables, 4) +
         (append.label_column.empty() ? "" : ", with their labels in " + in_quotes(append.label_column)) +
         (append.pattern ? ", new parts too" : "");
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

std::string describe_certainty(const Append& append) {
  return append.pinned ? "pinned by a hint" : describe_share(append.probability) + " likely";
}

std::string describe_certainty(const Join& join) {
  if (join.origin == JoinOrigin::predicted) return describe_share(join.probability) + " likely";
  return join.origin == JoinOrigin::pinned ? "pinned by a hint" : "declared in the database";
}

}  // namespace autoprep
