#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Helpers for UTF-8 text.
namespace autoprep {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
// Every byte of a non-ASCII character counts as a letter.
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c) || !is_ascii(c); }
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - ('a' - 'A')) : c; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c + ('a' - 'A')) : c; }

// Without outer white space: ASCII's, the no-break space and the ideographic space.
std::string_view trim_any(std::string_view text);
// The same, and quick for the many texts that have none.
inline std::string_view trim(std::string_view text) {
  const auto is_ink = [](char c) { return is_ascii(c) && c > ' '; };
  return !text.empty() && is_ink(text.front()) && is_ink(text.back()) ? text : trim_any(text);
}
// Trimmed, with each inner run of white space as one blank.
std::string collapse_space(std::string_view text);
// In Unicode normal form C.
std::string normal_form(std::string_view text);
// Case-folded and in that form.
std::string fold_case(std::string_view text);
// Case-folded and without accents, for comparing words loosely.
std::string fold_accents(std::string_view text);
std::size_t code_points(std::string_view text);
std::uint64_t hash_text(std::string_view text);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
// At least one piece, which point into `text`.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separator);
std::string join_texts(const std::vector<std::string>& texts, std::string_view separator);
std::vector<std::string> names_without(std::vector<std::string> names, const std::vector<std::string>& others);
// 4981 as "4,981".
std::string with_commas(std::uint64_t number);
// "1 row", "4,981 rows".
std::string counted(std::uint64_t number, std::string_view noun);
// A name as messages show it.
std::string in_quotes(std::string_view name);
// A sentence that offers the nearest of `names`, with a leading blank; empty if there are none.
std::string suggest_name(std::string_view wanted, const std::vector<std::string>& names);

}  // namespace autoprep
