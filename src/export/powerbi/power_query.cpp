#include "export/powerbi/power_query.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "export/powerbi/m_reading.hpp"
#include "export/respelling.hpp"

namespace autoprep {
namespace {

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

// A recipe's stages as steps.
class MSteps {
 public:
  explicit MSteps(MLet& steps) : steps_(steps) {}

  void add(const HeaderGuardStage& guard) {
    add("Checked", "fnRequireColumns", {m_list(guard.columns)});
    if (guard.most_columns) add("Complete", "fnNoNewColumns", {std::to_string(*guard.most_columns)});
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
  void add(const std::string& name, const std::string& function, const std::vector<std::string>& arguments) {
    steps_.call(name, function, arguments);
  }

  MLet& steps_;
};

void add_padding_step(MLet& steps, const Recipe& recipe) {
  std::vector<std::string> paddings;
  for (const auto& [name, digits] : recipe.input.code_digits)
    paddings.push_back("{" + m_text(name) + ", each fnPadded(_, " + std::to_string(digits) + ")}");
  if (!paddings.empty()) steps.call("Padded", "Table.TransformColumns", {bracketed("{", paddings, "}")});
}

// Power BI takes no blank on a relationship's "one" side, so there a row without a key gets one that nothing has.
void add_key_steps(MLet& steps, const Recipe& recipe, const KeyColumn& key) {
  const auto parts = texts_of(key.parts, [&](const std::string& part) {
    return "fnJoinKey(Record.Field(_, " + m_text(recipe.column(part)) + "))";
  });
  const std::string value =
      parts.size() == 1 ? parts.front() : "fnConcatenate({" + join_texts(parts, ", \"#(001F)\", ") + "})";
  if (!key.fills_blanks) return steps.call("Keyed", "Table.AddColumn", {m_text(key.name), "each " + value});
  const std::string number = m_text(recipe.spare_column("Row"));
  steps.call("Numbered", "Table.AddIndexColumn", {number});
  steps.call("Keyed", "Table.AddColumn",
             {m_text(key.name), "each let Key = " + value + " in if Key = null then " +
                                    m_text("(no key) " + recipe.name + " ") + " & Text.From(Record.Field(_, " + number +
                                    ")) else Key"});
  steps.call("Unnumbered", "Table.RemoveColumns", {"{" + number + "}"});
}

bool makes_columns_from_data(const RecipeStage& stage) {
  const auto* operation = std::get_if<Operation>(&stage.action);
  return operation != nullptr && info_of(*operation).columns_from_data;
}

std::string m_type(ValueType type) {
  if (type == ValueType::integer) return "Int64.Type";
  return "type " + std::string(type == ValueType::boolean ? "logical" : type_name(type));
}

}  // namespace

ValueType model_type(const ColumnSpec& column) {
  return column.format.type == ValueType::integer && column.format.digits > 0 ? ValueType::text : column.format.type;
}

std::string m_query(const Recipes& recipes, const Recipe& recipe, const std::vector<KeyColumn>& key_columns) {
  MLet steps = m_reading(recipes, recipe);
  add_padding_step(steps, recipe);
  for (const RecipeStage& stage : recipe.stages)
    visit_action(stage, [&](const auto& action) { MSteps(steps).add(action); });
  if (recipe.input.staged || std::ranges::any_of(recipe.stages, makes_columns_from_data))
    steps.call("Complete", "fnNoNewColumns", {std::to_string(recipe.result.size())});
  std::vector<std::string> renamings;
  std::vector<std::string> types;
  for (const ColumnSpec& column : recipe.result) {
    const std::string& name = recipe.column(column.name);
    if (name != column.name) renamings.push_back(m_list({column.name, name}));
    types.push_back("{" + m_text(name) + ", " + m_type(model_type(column)) + "}");
  }
  if (!renamings.empty()) steps.call("Renamed", "Table.RenameColumns", {bracketed("{", renamings, "}")});
  for (const KeyColumn& key : key_columns) {
    add_key_steps(steps, recipe, key);
    types.push_back("{" + m_text(key.name) + ", type text}");
  }
  steps.call("Typed", "Table.TransformColumnTypes", {bracketed("{", types, "}"), m_text("en-US")});
  steps.call("Verified", "fnStopAtErrors");
  std::string comments;
  for (const std::string& note : recipe.notes) comments += comment_lines("//", replace_all(note, "```", "'''"));
  return comments + steps.text() + "\n";
}

}  // namespace autoprep
