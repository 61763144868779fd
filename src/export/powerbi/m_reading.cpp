#include "export/powerbi/m_reading.hpp"

#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr int kUtf8Page = 65001;

std::string m_path(const Recipes& recipes, bool staged, const std::string& path) {
  const std::string& folder = staged ? recipes.staging : recipes.root;
  const std::string parameter = staged ? "StagingFolder" : "RootFolder";
  return path.empty() ? parameter : parameter + " & " + m_text(below_folder(folder, path).substr(folder.size()));
}

// Some programs save wrong dimensions.
std::string m_workbook(const std::string& content) {
  return "Excel.Workbook(" + content + ", [DelayTypes = true, InferSheetDimensions = true])";
}

std::string m_csv(const RecipeInput& input, const std::string& content) {
  // Otherwise the first line sets the width, and that may be a title.
  constexpr std::size_t kSpareColumns = 50;
  const int page = input.layout ? code_page(input.layout->encoding) : kUtf8Page;
  const bool is_unicode = page == kUtf8Page || input.layout.value().encoding.starts_with("UTF");
  return "Csv.Document(" + content + ", [Delimiter = " + m_text(std::string(1, input.delimiter)) +
         (input.layout ? ", Columns = " + std::to_string(2 * input.columns.size() + kSpareColumns) : "") +
         ", Encoding = " +
         (is_unicode ? std::to_string(page) : "fnCodePage(" + content + ", " + std::to_string(page) + ")") +
         ", QuoteStyle = QuoteStyle.Csv])";
}

void add_layout_steps(MLet& steps, const CodedLayout& layout) {
  const std::string header_rows = std::to_string(layout.header_rows);
  if (!layout.labels.empty()) steps.call("WithoutTitles", "fnFromHeader", {m_list(layout.labels)});
  if (layout.note_rows > 0)
    steps.call("WithoutNotes", "fnWithoutNotes", {m_text(layout.first_note), std::to_string(layout.note_rows)});
  if (layout.has_total) steps.call("WithoutTotal", "fnWithoutTotal", {header_rows});
  steps.call("WithoutBlankColumns", "fnWithoutBlankColumns");
}

// From a file's content, or from a sheet's rows where the parts are sheets.
MLet m_one_table(const RecipeInput& input, const std::string& content) {
  MLet steps;
  const CodedLayout layout = input.layout.value_or(CodedLayout());
  if (input.has_sheets_as_parts()) {
    steps.add("Sheet", content);
  } else if (layout.sheet.empty()) {
    steps.add("Source", m_csv(input, content));
    if (!input.staged && (!input.layout || code_page(layout.encoding) == kUtf8Page))
      steps.call("Decoded", "fnOnlyUtf8", {content});
  } else {
    const std::string kind = layout.defined_table.empty() ? "Sheet" : "Table";
    steps.add("Source", m_workbook(content));
    steps.add("Navigation", "Source{[Item = " + m_text(kind == "Sheet" ? layout.sheet : layout.defined_table) +
                                ", Kind = " + m_text(kind) + "]}[Data]");
    if (kind == "Table") steps.call("Demoted", "Table.DemoteHeaders");
  }
  if (!layout.sheet.empty()) steps.call("WithErrorCodes", "fnWithErrorCodes");
  steps.call("Texts", "fnAsText");
  if (input.staged) {
    steps.call("Promoted", "fnPromote");
    return steps;
  }
  steps.call("Filled", "fnFilled");
  if (input.layout) add_layout_steps(steps, layout);
  if (layout.names.empty()) {
    steps.call("Promoted", "fnHeaders");
  } else {
    steps.call("Named", "fnNamed", {std::to_string(layout.header_rows), m_list(layout.names)});
  }
  return steps;
}

}  // namespace

MLet m_reading(const Recipes& recipes, const Recipe& recipe) {
  const RecipeInput& input = recipe.input;
  const std::string content = "File.Contents(" + m_path(recipes, input.staged, input.path) + ")";
  if (!input.has_parts) return m_one_table(input, content);
  MLet steps;
  MLet part = m_one_table(input, "part");
  part.call("Checked", "fnRequireColumns", {m_list(input.in_each_part)});
  steps.add("ReadPart", "(part) =>\n" + indented(part.text(), "    "));
  std::string pattern = input.path;
  if (input.has_sheets_as_parts()) {
    pattern = input.layout.value().sheet;
    steps.add("Source", m_workbook(content));
    steps.call("Parts", "Table.SelectRows", {R"(each [Kind] = "Sheet" and not [Hidden])"});
  } else {
    const std::size_t start = pattern.rfind('/', pattern.find('*')) + 1;
    const std::string folder = m_path(recipes, false, pattern.substr(0, start));
    pattern.erase(0, start);
    steps.add("Source", "Folder.Files(" + folder + ")");
    steps.call("Parts", "fnFileParts", {folder});
  }
  const std::size_t star = pattern.find('*');
  steps.call("Combined", "fnCombineParts",
             {m_text(pattern.substr(0, star)), m_text(pattern.substr(star + 1)), m_text(input.label_column),
              input.numbered ? "true" : "false", "ReadPart"});
  return steps;
}

}  // namespace autoprep
