#include "ops/derive/expression.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

// The text after its first `count` code points.
std::string_view skip_code_points(std::string_view text, std::int64_t count) {
  std::size_t at = 0;
  for (; count > 0 && at < text.size(); --count) {
    for (++at; at < text.size() && is_continuation(text[at]);) ++at;
  }
  return text.substr(at);
}

// An expression's result for each text of the column that it starts from, so that the cost of a cut follows the
// dictionary and not the rows. A constant has no column, and one text.
struct Results {
  std::optional<Column> source;
  std::vector<std::string_view> texts;

  Code code_at(std::size_t row) const { return source ? source->codes()[row] : 0; }
};

Results results_of(const Expression& e, const Table& table);

Column concatenate_cells(const std::vector<Expression>& parts, const Table& table) {
  std::vector<Results> inputs;
  for (const Expression& part : parts) {
    // An empty constant adds nothing, and is not a missing value.
    if (part != Expression::constant("")) inputs.push_back(results_of(part, table));
  }
  ColumnBuilder builder;
  std::string text;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    text.clear();
    if (std::ranges::none_of(inputs, [&](const Results& input) { return input.texts[input.code_at(row)].empty(); })) {
      for (const Results& input : inputs) text += input.texts[input.code_at(row)];
    }
    if (text.size() > limits::kCellBytes) {
      throw InputError("table " + in_quotes(table.name) + ": a concatenation makes a cell of more than " +
                       counted(limits::kCellBytes, "byte") + ". Shorten the expression in the plan.");
    }
    builder.add(text);
  }
  return std::move(builder).finish({});
}

Results results_of(const Expression& e, const Table& table) {
  using Kind = Expression::Kind;
  if (e.kind == Kind::text) return {std::nullopt, {e.text}};
  if (e.kind == Kind::column || e.kind == Kind::concatenate) {
    const Column source = e.kind == Kind::column ? table.at(e.text) : concatenate_cells(e.inputs, table);
    std::vector<std::string_view> texts(source.dictionary().size());
    for (Code code = 1; code < texts.size(); ++code)
      texts[code] = e.kind == Kind::column ? trim(source.dictionary()[code]) : source.dictionary()[code];
    return {source, std::move(texts)};
  }
  Results results = results_of(e.inputs.front(), table);
  for (std::string_view& text : results.texts)
    text = e.kind == Kind::split ? split_piece(text, e.text, e.position) : substring_of(text, e.position, e.length);
  return results;
}

Column evaluate_unnamed(const Expression& e, const Table& table) {
  if (e.kind == Expression::Kind::concatenate) return concatenate_cells(e.inputs, table);
  const Results results = results_of(e, table);
  ColumnBuilder builder;
  std::vector<Code> recoded(results.texts.size());
  std::ranges::transform(results.texts, recoded.begin(), [&](std::string_view text) { return builder.intern(text); });
  builder.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) builder.add_code(recoded[results.code_at(row)]);
  return std::move(builder).finish({});
}

}  // namespace

Expression Expression::column(std::string name) { return {Kind::column, std::move(name)}; }
Expression Expression::constant(std::string text) { return {Kind::text, std::move(text)}; }

Expression Expression::split(Expression input, std::string delimiter, int index) {
  return {Kind::split, std::move(delimiter), index, std::nullopt, {std::move(input)}};
}

Expression Expression::substring(Expression input, int start, std::optional<int> length) {
  return {Kind::substring, {}, start, length, {std::move(input)}};
}

Expression Expression::concatenate(std::vector<Expression> parts) {
  return {Kind::concatenate, {}, 0, std::nullopt, std::move(parts)};
}

std::string_view split_piece(std::string_view text, std::string_view delimiter, int index) {
  if (delimiter.empty()) return {};
  if (index < 0) {
    // Counted forwards, because a delimiter such as "--" can overlap itself.
    for (std::size_t at = 0; (at = text.find(delimiter, at)) != std::string_view::npos; at += delimiter.size()) ++index;
    if (++index < 0) return {};
  }
  for (; index > 0; --index) {
    const std::size_t at = text.find(delimiter);
    if (at == std::string_view::npos) return {};
    text.remove_prefix(at + delimiter.size());
  }
  return text.substr(0, text.find(delimiter));
}

std::string_view substring_of(std::string_view text, int start, std::optional<int> length) {
  text = skip_code_points(text, start < 0 ? static_cast<std::int64_t>(code_points(text)) + start : start);
  if (length) text.remove_suffix(skip_code_points(text, *length).size());
  return text;
}

Column evaluate(const Expression& expression, const Table& table, std::string name) {
  Column column = evaluate_unnamed(expression, table);
  column.spec.name = std::move(name);
  return column;
}

std::vector<std::string> columns_of(const Expression& expression) {
  if (expression.kind == Expression::Kind::column) return {expression.text};
  std::vector<std::string> names;
  for (const Expression& input : expression.inputs) {
    for (std::string& name : columns_of(input)) {
      if (std::ranges::find(names, name) == names.end()) names.push_back(std::move(name));
    }
  }
  return names;
}

std::string describe(const Expression& expression) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::column) return std::string("[").append(expression.text).append("]");
  if (expression.kind == Kind::text) return in_quotes(expression.text);
  std::vector<std::string> words;
  words.reserve(expression.inputs.size() + 2);
  for (const Expression& input : expression.inputs) words.push_back(describe(input));
  if (expression.kind == Kind::concatenate) return "concatenate(" + join_texts(words, ", ") + ")";
  if (expression.kind == Kind::split) words.push_back(in_quotes(expression.text));
  words.push_back(std::to_string(expression.position));
  if (expression.length) words.push_back(std::to_string(*expression.length));
  return (expression.kind == Kind::split ? "split(" : "substring(") + join_texts(words, ", ") + ")";
}

}  // namespace autoprep
