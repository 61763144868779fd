#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "export/code.hpp"
#include "export/targets.hpp"
#include "run/run.hpp"

namespace autoprep {
namespace {

// Past this, a table shows its keys and its first other columns.
constexpr std::size_t kMermaidColumns = 20;

// Mermaid reads directives, HTML and Markdown even between quotes, but never in a numeric entity.
std::string mermaid_text(std::string_view text) {
  std::string result;
  for (const char c : without_controls(text)) {
    const bool safe = is_letter(c) || is_digit(c) ||
                      (c == '_' && !result.empty() && (is_letter(result.back()) || is_digit(result.back()))) ||
                      std::string_view(" ,.-/()'?").find(c) != std::string_view::npos;
    result += safe ? std::string{c} : "#" + std::to_string(c) + ";";
  }
  // Its lexer takes any line with "direction TB" for a setting.
  for (const std::string_view word : {"direction ", "Direction ", "DIRECTION "}) {
    result = replace_all(result, word, std::string(word.substr(0, word.size() - 1)) + "#32;");
  }
  return in_quotes(result);
}

std::string mermaid_key_marks(const Plan& plan, const std::string& table, const std::string& column) {
  const auto holds = [&](const JoinEnd& end) {
    return end.table == table && std::ranges::count(end.columns, column) > 0;
  };
  std::vector<std::string> marks;
  const auto is_key = [&](const Join& join) { return join.cardinality != Cardinality::many_to_many && holds(join.to); };
  if (std::ranges::any_of(plan.joins, is_key)) marks.emplace_back("PK");
  if (std::ranges::any_of(plan.joins, holds, &Join::from)) marks.emplace_back("FK");
  return marks.empty() ? "" : " " + join_texts(marks, ", ");
}

std::string mermaid_columns(const Plan& plan, const TablePlan& table) {
  std::string lines;
  NamePool names({"PK", "FK", "UK"});
  std::size_t position = 0;
  std::size_t hidden = 0;
  for (const ColumnSpec& column : result_columns(table)) {
    const std::string marks = mermaid_key_marks(plan, table.name, column.name);
    if (++position > kMermaidColumns && marks.empty()) {
      ++hidden;
      continue;
    }
    const std::string name = names.claim(ascii_identifier(column.name, "column"));
    lines.append(type_name(column.format.type)).append(" ").append(name).append(marks);
    lines += name == column.name ? "\n" : " " + mermaid_text(column.name) + "\n";
  }
  return hidden == 0 ? lines : lines + "and more " + mermaid_text(counted(hidden, "column")) + "\n";
}

std::string mermaid_link(const Join& join) {
  const bool all_match = join.evidence.rows > 0 && join.evidence.matched == join.evidence.rows;
  const std::string left = join.cardinality == Cardinality::one_to_one ? "|o--" : "}o--";
  if (join.cardinality == Cardinality::many_to_many) return left + (all_match ? "|{" : "o{");
  return left + (all_match ? "||" : "o|");
}

}  // namespace

Export export_mermaid(const Plan& plan, const ExportOptions& /*options*/) {
  std::string text;
  // A bare name could be one of Mermaid's own words.
  std::map<std::string, std::string> ids;
  for (const TablePlan& table : plan.tables) {
    const std::string id = "t" + std::to_string(ids.size() + 1);
    ids[table.name] = id;
    text += id + "[" + mermaid_text(table.name) + "] {\n" + indented(mermaid_columns(plan, table), "    ") + "}\n";
  }
  for (const Join& join : plan.joins) {
    std::string label = join_texts(join.from.columns, ", ");
    if (join.from.columns != join.to.columns) label += " to " + join_texts(join.to.columns, ", ");
    text +=
        ids[join.from.table] + " " + mermaid_link(join) + " " + ids[join.to.table] + " : " + mermaid_text(label) + "\n";
  }
  return {{{"", "erDiagram\n" + indented(text, "    ")}}};
}

}  // namespace autoprep
