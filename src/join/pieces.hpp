#pragma once

#include <string_view>
#include <vector>

#include "ops/derive/expression.hpp"

namespace autoprep {

// A program of splits and substrings over one column, with its results on some of the column's values.
struct Piece {
  Expression program;
  std::vector<std::string_view> samples;
};

// The programs of one or two cuts that the column's values suggest, shortest first. No two give the same samples.
std::vector<Piece> propose_pieces(const Column& column);

// A piece's result on one cell.
std::string_view cut_piece(const Expression& program, std::string_view cell);

// The number of operators and inputs in a program.
std::size_t program_size(const Expression& program);

// The text that all the values begin or end with, in whole characters and without digits.
std::string_view shared_start(const std::vector<std::string_view>& values);
std::string_view shared_end(const std::vector<std::string_view>& values);

// The share of the values that hold the text.
double share_holding(const std::vector<std::string_view>& values, std::string_view text);

}  // namespace autoprep
