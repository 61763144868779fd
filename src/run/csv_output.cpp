#include "run/csv_output.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace autoprep {
namespace {

using ByteSet = std::array<bool, 256>;

constexpr ByteSet byte_set(std::string_view members) {
  ByteSet set{};
  for (const unsigned char member : members) set[member] = true;
  return set;
}

constexpr ByteSet kNeedsCsvQuotes = byte_set(",\"\r\n");
// The first bytes of the formula signs and of the white space that may precede them.
constexpr ByteSet kMayOpenFormula = byte_set("=+-@ \t\r\n\v\f\xC2\xE3\xEF");

// Whether what follows a sign is only a quantity or a telephone number. A word right after a number is its unit;
// anywhere else it could name a cell or a function.
bool is_inert_after_sign(std::string_view text) {
  char previous = '-';
  for (const char c : text) {
    if (c == ' ' || c == '%') continue;
    const bool inert = is_letter(c) ? is_digit(previous) || is_letter(previous)
                       : c == '('   ? !is_letter(previous)
                       : c == '+'   ? to_lower(previous) == 'e'
                                    : is_digit(c) || std::string_view(".,:/-)'").find(c) != std::string_view::npos;
    if (!inert) return false;
    previous = c;
  }
  return true;
}

class CsvBuilder {
 public:
  CsvBuilder(std::size_t columns, bool formula_guard) : one_column_(columns == 1), formula_guard_(formula_guard) {}

  void add_cell(std::string_view cell) {
    constexpr std::size_t kMarks = 4;  // Two quotes, the guard and the separator.
    const std::size_t room = 2 * cell.size() + kMarks;
    if (text_.bytes.size() - size_ < room) text_.bytes.resize(2 * size_ + room);
    const bool guarded = formula_guard_ && !cell.empty() && kMayOpenFormula[static_cast<unsigned char>(cell.front())] &&
                         looks_like_formula(cell);
    char* end = text_.bytes.data() + size_;
    if (guarded) *end++ = '\'';
    // Readers skip a blank line, so a blank cell that is a whole row is quoted.
    bool quoted = one_column_ && trim(cell).empty();
    for (const char c : cell) {
      quoted |= kNeedsCsvQuotes[static_cast<unsigned char>(c)];
      *end++ = c;
    }
    if (quoted) end = put_quoted(cell, guarded);
    *end++ = ',';
    size_ = end - text_.bytes.data();
    text_.guarded += guarded ? 1 : 0;
  }

  void end_row() {
    if (size_ > 0) text_.bytes[size_ - 1] = '\n';
  }

  CsvText finish() && {
    text_.bytes.resize(size_);
    return std::move(text_);
  }

 private:
  char* put_quoted(std::string_view cell, bool guarded) {
    char* end = text_.bytes.data() + size_;
    *end++ = '"';
    if (guarded) *end++ = '\'';
    for (const char c : cell) {
      if (c == '"') *end++ = '"';
      *end++ = c;
    }
    *end++ = '"';
    return end;
  }

  bool one_column_;
  bool formula_guard_;
  CsvText text_;  // Its bytes beyond size_ are room to write into.
  std::size_t size_ = 0;
};

}  // namespace

bool looks_like_formula(std::string_view cell) {
  constexpr std::string_view kFullWidthEquals = "\xEF\xBC\x9D";
  cell = trim(cell);
  if (cell.size() < 2) return false;
  if (cell.front() == '+' || cell.front() == '-') {
    return !is_inert_after_sign(cell.substr(1)) && !is_numeric(cell_type(cell));
  }
  return cell.front() == '=' || cell.front() == '@' || (cell.starts_with(kFullWidthEquals) && cell != kFullWidthEquals);
}

CsvText csv_header(const std::vector<std::string>& names, bool formula_guard) {
  CsvBuilder builder(names.size(), formula_guard);
  for (const std::string& name : names) builder.add_cell(name);
  builder.end_row();
  return std::move(builder).finish();
}

CsvText csv_rows(const Table& table, bool formula_guard) {
  CsvBuilder builder(table.columns.size(), formula_guard);
  for (std::size_t row = 0, rows = table.rows(); row < rows; ++row) {
    for (const Column& column : table.columns) builder.add_cell(column[row]);
    builder.end_row();
  }
  return std::move(builder).finish();
}

}  // namespace autoprep
