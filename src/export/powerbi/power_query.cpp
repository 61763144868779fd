#include "export/powerbi/power_query.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "base/text.hpp"
#include "export/respelling.hpp"
#include "words/missing.hpp"

namespace autoprep {
namespace {

std::string m_list(const std::vector<std::string>& texts) { return bracketed("{", texts_of(texts, m_text), "}"); }

std::string m_expression(const Expression& expression) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::column) return "fnTrimmed(Record.Field(_, " + m_text(expression.text) + "))";
  if (expression.kind == Kind::text) return expression.text.empty() ? "null" : m_text(expression.text);
  std::vector<std::string> inputs = texts_of(inputs_that_count(expression), m_expression);
  if (inputs.empty()) return "null";
  if (expression.kind == Kind::concatenate) return "fnConcatenate({" + join_texts(inputs, ", ") + "})";
  if (expression.kind == Kind::split) inputs.push_back(m_text(expression.text));
  inputs.push_back(std::to_string(expression.position));
  if (expression.kind == Kind::substring)
    inputs.push_back(expression.length ? std::to_string(*expression.length) : "null");
  return (expression.kind == Kind::split ? "fnPiece(" : "fnSubstring(") + join_texts(inputs, ", ") + ")";
}

std::string m_respelling(const ColumnSpec& column) {
  const Respelling how = respelling_of(column.format).value_or(Respelling{});
  std::string cell = how.missing.empty() ? "_" : "fnUnlessMissing(_, " + m_list(how.missing) + ")";
  if (!how.function.empty()) {
    std::string kind = how.function.substr(how.function.find('_') + 1);
    kind.front() = to_upper(kind.front());
    for (const std::string& argument : how.arguments) cell += ", " + m_text(argument);
    cell = "fnPlain" + kind + "(" + cell + ")";
  }
  return "{" + m_text(column.name) + ", each " + cell + "}";
}

// The steps of a `let`, each on the one before.
class MSteps {
 public:
  explicit MSteps(const RecipeInput& input) {
    if (input.has_parts) {
      const std::string path = "/" + input.path;
      const std::size_t name = path.rfind('/') + 1;
      const std::size_t star = path.find('*');
      const Names texts{path.substr(0, name),
                        path.substr(name, star - name),
                        path.substr(star + 1),
                        input.label_column,
                        {input.delimiter}};
      lines_.push_back(last_ + " = fnReadParts(RootFolder & " + join_texts(texts_of(texts, m_text), ", ") +
                       (input.numbered ? ", true)" : ", false)"));
      return;
    }
    const std::string path = (input.staged ? "StagingFolder & " : "RootFolder & ") + m_text("/" + input.path);
    lines_.push_back(last_ + " = fnRead(" + path + ", " + m_text(std::string(1, input.delimiter)) + ")");
    if (!input.staged) add("Filled", "Table.SelectRows", {"each List.NonNullCount(Record.ToList(_)) > 0"});
  }

  std::string query() const {
    return "let\n" + indented(join_texts(lines_, ",\n"), "    ") + "\nin\n    " + last_ + "\n";
  }

  void add(const std::string& name, const std::string& function, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), last_);
    last_ = names_.claim(name);
    lines_.push_back(last_ + " = " + function + "(" + join_texts(arguments, ", ") + ")");
  }

  void add(const RespellStage& respell) {
    add("Respelled", "Table.TransformColumns", {bracketed("{", texts_of(respell.columns, m_respelling), "}")});
  }
  void add(const DropMissingStage& drop) {
    add("Present", "Table.SelectRows", {"each Record.Field(_, " + m_text(drop.column) + ") <> null"});
  }
  void add(const DropColumnsStage& drop) { add("Narrowed", "Table.RemoveColumns", {m_list(drop.columns)}); }
  void add(const KeepColumnsStage& keep) { add("Chosen", "Table.SelectColumns", {m_list(keep.columns)}); }
  void add(const FillDown& fill) { add("FilledDown", "Table.FillDown", {m_list(fill.columns)}); }
  void add(const Subtitles& step) {
    add("Subtitled", "fnSubtitles", {m_list(step.holders()), m_list(step.levels()), m_list(step.drop)});
  }
  void add(const UnpivotGroups& groups) {
    const std::string rows = indented(join_texts(texts_of(group_table(groups), m_list), ",\n"), "    ");
    add("Grouped", "fnUnpivotGroups",
        {m_list(groups.name_columns), m_list(groups.value_columns), "{\n" + rows + "\n}"});
  }
  void add(const SplitRows& split) {
    add("Itemised", "fnSplitRows",
        texts_of(Names{split.columns.front(), split.name_column, split.delimiter, split.strip}, m_text));
  }
  void add(const Unpivot& unpivot) {
    add("Unpivoted", unpivot.all_but ? "Table.UnpivotOtherColumns" : "Table.Unpivot",
        {m_list(unpivot.all_but.value_or(unpivot.columns)), m_text(unpivot.name_column), m_text(unpivot.value_column)});
  }
  void add(const Pivot& pivot) { add("Pivoted", "fnPivot", {m_text(pivot.name_column), m_text(pivot.value_column)}); }
  void add(const Transpose& /*transpose*/) { add("Transposed", "fnTranspose", {}); }
  void add(const Derive& derive) {
    add("Derived", "Table.AddColumn", {m_text(derive.column), "each " + m_expression(derive.expression)});
  }

 private:
  std::string last_ = "Source";
  NamePool names_;
  std::vector<std::string> lines_;
};

std::string m_type(ValueType type) {
  if (type == ValueType::integer) return "Int64.Type";
  return "type " + std::string(type == ValueType::boolean ? "logical" : type_name(type));
}

}  // namespace

std::string m_text(std::string_view text) {
  std::string result;
  for (const char c : replace_all(text, "#(", "#(#)(")) {
    std::array<char, sizeof "#(0000)"> escape{c};
    if (is_control(c)) std::snprintf(escape.data(), escape.size(), "#(%04X)", static_cast<unsigned char>(c));
    result += c == '\t' ? "#(tab)" : escape.data();
  }
  result =
      replace_all(replace_all(replace_all(result, "\xC2\x85", "#(0085)"), "\u2028", "#(2028)"), "\u2029", "#(2029)");
  // Three backticks would end a TMDL expression.
  return enclosed(replace_all(result, "```", "``#(0060)"), '"');
}

std::vector<CodeHelper> m_functions() {
  const std::string spellings = bracketed("", texts_of(missing_spellings(), m_text), "");
  std::vector<CodeHelper> library;
  for (const std::string_view member : CodeLibrary("src/export/powerbi/functions.m").definitions) {
    const std::string lines = replace_all(member.substr(0, member.rfind(';')), "\n    ", "\n");
    library.push_back({text_between(member, "", " "),
                       replace_all(lines.substr(lines.find('\n') + 1), "MissingSpellings", spellings)});
  }
  return library;
}

std::string m_query(const Recipe& recipe, const std::vector<KeyColumn>& key_columns) {
  MSteps steps(recipe.input);
  for (const RecipeStage& stage : recipe.stages) visit_action(stage, [&](const auto& action) { steps.add(action); });
  std::vector<std::string> renamings;
  std::vector<std::string> types;
  for (const ColumnSpec& column : recipe.result) {
    const std::string& name = recipe.column(column.name);
    if (name != column.name) renamings.push_back(m_list({column.name, name}));
    types.push_back("{" + m_text(name) + ", " + m_type(column.format.type) + "}");
  }
  if (!renamings.empty()) steps.add("Renamed", "Table.RenameColumns", {bracketed("{", renamings, "}")});
  for (const KeyColumn& key : key_columns) {
    const auto parts = texts_of(key.parts, [&](const std::string& part) {
      return "fnJoinKey(Record.Field(_, " + m_text(recipe.column(part)) + "))";
    });
    steps.add("Keyed", "Table.AddColumn",
              {m_text(key.name),
               "each " + (parts.size() == 1 ? parts.front()
                                            : "fnConcatenate({" + join_texts(parts, ", \"#(001F)\", ") + "})")});
    types.push_back("{" + m_text(key.name) + ", type text}");
  }
  steps.add("Typed", "Table.TransformColumnTypes", {bracketed("{", types, "}"), m_text("en-US")});
  std::string comments;
  for (const std::string& note : recipe.notes) comments += comment_lines("//", replace_all(note, "```", "'''"));
  return comments + steps.query();
}

}  // namespace autoprep
