#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/table.hpp"

namespace autoprep {

// A string program over the cells of one row. docs/plan-format.md gives the meaning of each form.
struct Expression {
  enum class Kind : std::uint8_t { column, text, split, substring, concatenate };

  Kind kind = Kind::column;
  std::string text;                // The column's name, the constant or the delimiter.
  int position = 0;                // A split's index or a substring's start.
  std::optional<int> length;       // Of a substring.
  std::vector<Expression> inputs;  // One for a split or a substring; a concatenation's parts.

  static Expression column(std::string name);
  static Expression constant(std::string text);
  static Expression split(Expression input, std::string delimiter, int index);
  static Expression substring(Expression input, int start, std::optional<int> length = std::nullopt);
  static Expression concatenate(std::vector<Expression> parts);

  bool operator==(const Expression&) const = default;
};

// The two operators that cut text. An empty result is a missing value.
std::string_view split_piece(std::string_view text, std::string_view delimiter, int index);
std::string_view substring_of(std::string_view text, int start, std::optional<int> length);

// The expression's value in every row, as a column of text.
Column evaluate(const Expression& expression, const Table& table, std::string name);

// The columns that an expression reads, each once.
std::vector<std::string> columns_of(const Expression& expression);

// For a person: substring(split([Line-ID], "-", 1), 2, 4).
std::string describe(const Expression& expression);

}  // namespace autoprep
