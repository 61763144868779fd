#include "read/formats/xlsx/workbook.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "read/formats/sheets/sheet_list.hpp"
#include "read/io/xml_reader.hpp"

namespace autoprep {
namespace {

struct Relationship {
  std::string kind;  // The last word of its type, which strict and transitional files share.
  std::string entry;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

// By id. Links to anything outside the archive are left out.
Relationships relationships_of(const ZipArchive& archive, const std::filesystem::path& entry) {
  const std::filesystem::path folder = entry.parent_path();
  const std::string list = (folder / "_rels" / entry.filename()).string() + ".rels";
  Relationships found;
  if (!archive.has(list)) return found;
  for_each_element(archive.open(list), [&](const XmlElement& element) {
    if (element.name != "Relationship" || element.attribute("TargetMode") == "External") return;
    const std::string_view type = element.attribute("Type");
    std::string target(element.attribute("Target"));
    std::ranges::replace(target, '\\', '/');
    found[std::string(element.attribute("Id"))] = {std::string(type.substr(type.rfind('/') + 1)),
                                                   (folder / target).lexically_normal().relative_path().string()};
  });
  return found;
}

std::string entry_of_kind(const Relationships& relationships, std::string_view kind) {
  const auto found = std::ranges::find_if(relationships, [&](const auto& each) { return each.second.kind == kind; });
  return found == relationships.end() ? "" : found->second.entry;
}

std::string unescaped_attribute(const XmlElement& element, std::string_view name) {
  std::string text(element.attribute(name));
  unescape_cell_text(text);
  return text;
}

Sheet read_sheet_element(const XmlElement& element, const Relationships& relationships) {
  Sheet sheet{unescaped_attribute(element, "name")};
  const std::string_view state = element.attribute("state");
  sheet.hidden = state == "hidden" || state == "veryHidden";
  const auto link = relationships.find(element.attribute("id"));
  if (link == relationships.end()) {
    // Converted macro modules are listed as hidden sheets without a file.
    if (!sheet.hidden) fail_damaged_workbook("sheet " + in_quotes(sheet.name) + " has no content");
  } else if (link->second.kind == "worksheet") {
    sheet.entry = link->second.entry;
  }
  return sheet;
}

DefinedTable read_defined_table(const ZipArchive& archive, const std::string& entry) {
  DefinedTable table;
  for_each_element(archive.open(entry), [&](const XmlElement& element) {
    if (element.depth == 1) {
      table.name = unescaped_attribute(element, element.attribute("displayName").empty() ? "name" : "displayName");
      table.reference = element.attribute("ref");
      table.has_header_row = element.number("headerRowCount") != 0U;
      table.totals_rows = element.number("totalsRowCount").value_or(0);
    } else if (element.name == "tableColumn" && table.column_names.size() < limits::kColumns) {
      table.column_names.push_back(unescaped_attribute(element, "name"));
    }
  });
  const auto range = parse_range(table.reference);
  if (table.name.empty() || !range || table.totals_rows > range->last_row - range->first_row) {
    fail_damaged_workbook(entry + " defines a table without a name or a possible range");
  }
  table.range = *range;
  return table;
}

constexpr std::size_t kEscapeBytes = 7;

// The UTF-16 unit of the escape at the start of `text`, or 0.
int escaped_unit(std::string_view text) {
  if (text.size() < kEscapeBytes || !text.starts_with("_x") || text[kEscapeBytes - 1] != '_') return 0;
  std::uint16_t unit = 0;
  const char* end = text.data() + kEscapeBytes - 1;
  return std::from_chars(text.data() + 2, end, unit, 16).ptr == end ? unit : 0;
}

}  // namespace

Workbook::Workbook(const std::filesystem::path& file) : archive(file) {
  std::string entry = entry_of_kind(relationships_of(archive, ""), "officeDocument");
  if (entry.empty()) entry = "xl/workbook.xml";
  if (!archive.has(entry) || entry.ends_with(".bin")) {
    throw InputError("the archive holds no .xlsx workbook. Open the file in its program and save it as .xlsx.");
  }
  const Relationships relationships = relationships_of(archive, entry);
  strings_entry = entry_of_kind(relationships, "sharedStrings");
  styles_entry = entry_of_kind(relationships, "styles");
  std::set<std::string> names;
  std::set<std::string> entries;
  for_each_element(archive.open(entry), [&](const XmlElement& element) {
    if (element.name == "workbookPr") {
      from_1904 |= element.attribute("date1904") == "1" || element.attribute("date1904") == "true";
    }
    if (element.name != "sheet") return;
    check_sheet_count(sheets.size() + 1);
    const Sheet& sheet = sheets.emplace_back(read_sheet_element(element, relationships));
    if (!names.insert(sheet.name).second || (!sheet.entry.empty() && !entries.insert(fold_case(sheet.entry)).second)) {
      fail_damaged_workbook("sheet " + in_quotes(sheet.name) + " is listed twice");
    }
  });
  if (sheets.empty()) fail_damaged_workbook("it lists no sheet");
}

std::vector<DefinedTable> Workbook::tables_of(const Sheet& sheet) const {
  std::set<std::string> entries;
  for (const auto& [id, link] : relationships_of(archive, sheet.entry)) {
    if (link.kind == "table") entries.insert(link.entry);
  }
  if (entries.size() > limits::kTables) {
    throw InputError("there are more than the limit of " + counted(limits::kTables, "table") + ". Split the sheet.");
  }
  std::vector<DefinedTable> tables;
  tables.reserve(entries.size());
  for (const std::string& entry : entries) tables.push_back(read_defined_table(archive, entry));
  std::ranges::stable_sort(
      tables, {}, [](const DefinedTable& table) { return std::pair(table.range.first_row, table.range.first_column); });
  return tables;
}

void unescape_cell_text(std::string& text) {
  if (text.find("_x") == std::string::npos) return;
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    int character = escaped_unit(rest);
    std::size_t size = kEscapeBytes;
    if (character >> 10 == 0xD800 >> 10 && escaped_unit(rest.substr(size)) >> 10 == 0xDC00 >> 10) {
      character = 0x10000 + ((character & 0x3FF) << 10) + (escaped_unit(rest.substr(size)) & 0x3FF);
      size += kEscapeBytes;
    }
    if (character != 0 && utf8proc_codepoint_valid(character)) {
      std::array<utf8proc_uint8_t, 4> bytes{};
      result.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(character, bytes.data()));
    } else {
      result += rest.front();
      size = 1;
    }
    rest.remove_prefix(size);
  }
  text = std::move(result);
}

}  // namespace autoprep
