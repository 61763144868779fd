#include "read/layout/continuation.hpp"

#include <algorithm>

#include "read/layout/plain_signs.hpp"
#include "read/layout/remarks.hpp"

namespace autoprep {
namespace {

bool same_lines(const Excerpt& excerpt, std::size_t a, std::size_t b, std::size_t count) {
  for (std::size_t nth = 0; nth < count; ++nth) {
    for (std::size_t column = 0; column < std::max(excerpt.lines.width(a + nth), excerpt.lines.width(b + nth));
         ++column) {
      if (excerpt.lines.cell(a + nth, column) != excerpt.lines.cell(b + nth, column)) return false;
    }
  }
  return true;
}

// A printed report starts each page with its header again, and perhaps with its titles.
bool is_next_page(const Excerpt& excerpt, const TableLines& first, const TableLines& later) {
  const std::size_t depth = first.body - first.header;
  if (depth != later.body - later.header || !same_lines(excerpt, first.header, later.header, depth)) return false;
  for (std::size_t title = later.titles; title < later.header; ++title) {
    bool is_known = false;
    for (std::size_t known = first.titles; known < first.header; ++known) {
      is_known |= leading_cell(excerpt.lines, known) == leading_cell(excerpt.lines, title);
    }
    if (!is_known) return false;
  }
  return true;
}

// Most of the later header's cells are words that a record near it holds in the same column.
bool header_recurs(const Excerpt& excerpt, const TableLines& first, const TableLines& later) {
  constexpr std::size_t kReach = 200;
  const std::vector<std::uint32_t> columns = filled_columns(excerpt.lines, later.header);
  const auto recurs = [&](std::uint32_t column) {
    const std::string_view name = excerpt.lines.cell(later.header, column);
    const auto is_among = [&](std::size_t from, std::size_t end) {
      while (from < end && excerpt.lines.cell(from, column) != name) ++from;
      return from < end;
    };
    return is_wording(name) &&
           (is_among(std::max(first.body, first.notes - std::min(first.notes, kReach)), first.notes) ||
            is_among(later.body, std::min(later.notes, later.body + kReach)));
  };
  return std::ranges::count_if(columns, recurs) * 2 > std::ssize(columns);
}

// Nothing sets the later header apart: no blank row, no other width, and no word above a column of values.
bool header_is_like_a_record(const Excerpt& excerpt, const TableLines& first, const TableLines& later) {
  constexpr std::size_t kComparedRecords = 3;
  for (std::size_t line = first.notes; line <= later.header; ++line) {
    if (excerpt.after_gap[line]) return false;
  }
  // Records that are indented under their groups' headings.
  const std::vector<std::uint32_t> lowest = filled_columns(excerpt.lines, later.body - 1);
  if (lowest.front() > filled_columns(excerpt.lines, later.titles).front() &&
      lowest == filled_columns(excerpt.lines, first.notes - 1))
    return true;
  const auto holds_values = [&](std::uint32_t column) {
    bool any = false;
    for (std::size_t line = later.body; line < std::min(later.notes, later.body + kComparedRecords); ++line) {
      const std::string_view cell = trim(excerpt.lines.cell(line, column));
      if (!cell.empty() && cell_type(cell) == ValueType::text) return false;
      any |= !cell.empty();
    }
    return any;
  };
  for (std::size_t line = later.header; line < later.body; ++line) {
    for (const std::uint32_t column : filled_columns(excerpt.lines, line)) {
      if (is_name(trim(excerpt.lines.cell(line, column))) && holds_values(column)) return false;
    }
  }
  return lowest.back() == filled_columns(excerpt.lines, first.notes - 1).back() &&
         !plainly_heads_another_table(excerpt, later.header);
}

}  // namespace

bool continues_table(const Excerpt& excerpt, const TableLines& first, const TableLines& later) {
  if (is_next_page(excerpt, first, later)) return true;
  const bool has_same_header = first.header < first.body && same_lines(excerpt, first.header, later.header, 1);
  return !has_same_header && (header_recurs(excerpt, first, later) || header_is_like_a_record(excerpt, first, later));
}

}  // namespace autoprep
