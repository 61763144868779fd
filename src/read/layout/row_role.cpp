#include "read/layout/row_role.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "base/statistics.hpp"
#include "table/value.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kJudgedRows = 24;
constexpr std::size_t kJudgedColumns = 40;

// What one column says about its top cell.
enum class Vote : std::uint8_t { none, name, period, typed_value, text_value, code_name };

ValueType broad_type(std::string_view cell) {
  const ValueType type = cell_type(cell);
  return is_numeric(type) ? ValueType::number : is_dated(type) ? ValueType::date : type;
}

bool is_year_cell(std::string_view cell) {
  return cell.size() == 4 && std::ranges::all_of(cell, is_digit) && cell >= "1800" && cell <= "2200";
}

// "AB-012" as "A-9".
std::string code_shape(std::string_view cell) {
  std::string shape;
  for (const char c : cell) {
    const char kind = is_digit(c) ? '9' : is_letter(c) ? 'A' : c;
    if (shape.empty() || shape.back() != kind) shape += kind;
  }
  return shape;
}

template <typename Test>
double share_of_cells(const std::vector<std::string_view>& cells, Test test) {
  return ratio(std::ranges::count_if(cells, test), cells.size());
}

Vote vote_on_text(std::string_view top, const std::vector<std::string_view>& below) {
  if (std::ranges::find(below, top) != below.end()) return Vote::text_value;
  const std::string shape = code_shape(below.back());
  const bool holds_codes = below.size() > 1 && shape.find_first_of("9@") != std::string::npos &&
                           share_of_cells(below, [&](auto cell) { return code_shape(cell) == shape; }) > 0.9;
  if (!holds_codes) return Vote::none;
  if (code_shape(top) != shape) return Vote::code_name;
  // "Column1" above "C001" has the shape, but not the look.
  const bool is_alike = top.size() <= below.back().size() + 1 || shape.find('@') != std::string::npos;
  return is_alike ? Vote::text_value : Vote::none;
}

Vote vote_on_cell(std::string_view top, const std::vector<std::string_view>& below) {
  if (top.empty() || below.empty()) return Vote::none;
  std::vector<ValueType> types(below.size());
  std::ranges::transform(below, types.begin(), broad_type);
  const auto [type, share] = commonest(types);
  const ValueType own = broad_type(top);
  if (type == ValueType::text || share < 0.6) return own == ValueType::text ? vote_on_text(top, below) : Vote::none;
  if (own == ValueType::text) return is_wording(top) ? Vote::name : Vote::none;
  if (own != type || (is_year_cell(top) && share_of_cells(below, is_year_cell) < 0.7)) return Vote::period;
  return Vote::typed_value;
}

// Neighbouring numbers that rise or fall like labels: three in even steps, or five in any.
bool holds_series(const RowBlock& rows, std::size_t row) {
  std::vector<double> values;
  for (std::size_t column = 1; column < std::min(rows.width(row), kJudgedColumns); ++column) {
    if (const auto value = numeric_value(trim(rows.cell(row, column)))) values.push_back(*value);
  }
  if (values.size() < 3) return false;
  const double step = values[1] - values[0];
  const auto breaks = [&](double a, double b) { return values.size() < 5 ? b - a != step : (b - a) * step <= 0; };
  return step != 0 && std::ranges::adjacent_find(values, breaks) == values.end();
}

// Whole numbers above columns that all hold fractions, such as ids above prices.
bool is_whole_above_fractions(std::string_view top, const std::vector<std::string_view>& below) {
  const auto is_whole = [](std::string_view cell) { return cell.find_first_of(".,") == std::string_view::npos; };
  return is_whole(top) && below.size() > 2 && share_of_cells(below, is_whole) < 0.25;
}

}  // namespace

RowRole judge_row(const RowBlock& rows, std::span<const std::uint32_t> listed) {
  const std::uint32_t row = listed.front();
  const auto following = listed.subspan(1, std::min(listed.size() - 1, kJudgedRows));
  std::vector<std::uint32_t> columns = filled_columns(rows, row);
  columns.resize(std::min(columns.size(), kJudgedColumns));

  std::vector<Vote> votes;
  std::ptrdiff_t whole_tops = 0;
  for (const std::uint32_t column : columns) {
    std::vector<std::string_view> below;
    for (const std::uint32_t other : following) {
      if (!is_blank(rows.cell(other, column))) below.push_back(trim(rows.cell(other, column)));
    }
    const std::string_view top = trim(rows.cell(row, column));
    votes.push_back(vote_on_cell(top, below));
    if (votes.back() == Vote::typed_value && is_whole_above_fractions(top, below)) ++whole_tops;
  }
  const auto count = [&](Vote vote) { return std::ranges::count(votes, vote); };
  const auto values = count(Vote::typed_value);
  if (count(Vote::name) > values) return RowRole::names;
  if (count(Vote::period) > values || (values > 1 && whole_tops == values)) return RowRole::periods;
  const auto series_below = std::ranges::count_if(following, [&](auto other) { return holds_series(rows, other); });
  const bool starts_with_value = columns.front() == 0 && votes.front() == Vote::typed_value;
  if (!starts_with_value && holds_series(rows, row) && ratio(series_below, following.size()) < 0.5)
    return RowRole::periods;
  if (count(Vote::name) + count(Vote::code_name) > 0) return RowRole::unknown;
  const bool repeats_text = following.size() > 1 && count(Vote::text_value) * 2 >= std::ssize(votes);
  return values > 0 || repeats_text ? RowRole::data : RowRole::unknown;
}

}  // namespace autoprep
