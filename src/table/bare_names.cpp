#include "table/bare_names.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "table/value.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

// The length of a tag such as "ss_" that all of a table's column names begin with, or 0.
std::size_t tag_length(const Table& table) {
  constexpr std::size_t kLongestTag = 3;
  if (table.columns.size() < 2) return 0;
  const std::string& first = table.columns.front().name();
  const std::size_t letters = first.find('_');
  if (letters > kLongestTag || Name(first.substr(0, letters)).marks_key) return 0;
  const auto is_tagged = [&](const Column& column) { return column.name().starts_with(first.substr(0, letters + 1)); };
  return std::ranges::all_of(table.columns, is_tagged) ? letters + 1 : 0;
}

// The digits that end a name, unless it has no letter before them.
std::string_view last_digits(std::string_view name) {
  return std::ranges::any_of(name, is_letter) ? name.substr(name.find_last_not_of("0123456789") + 1) : "";
}

bool counts_on(std::string_view before, std::string_view name) {
  const auto first = numeric_value(last_digits(before));
  return first && numeric_value(last_digits(name)) == *first + 1;
}

}  // namespace

std::vector<std::string_view> bare_names(const Table& table) {
  constexpr std::size_t kShortestSeries = 4;
  const std::size_t tag = tag_length(table);
  std::vector<std::string_view> names;
  names.reserve(table.columns.size());
  for (const Column& column : table.columns) names.push_back(std::string_view(column.name()).substr(tag));
  for (std::size_t start = 0, end = 1; start < names.size(); start = end++) {
    while (end < names.size() && counts_on(names[end - 1], names[end])) ++end;
    for (std::size_t i = start; i < end && end - start >= kShortestSeries; ++i)
      names[i].remove_suffix(last_digits(names[i]).size());
  }
  return names;
}

}  // namespace autoprep
