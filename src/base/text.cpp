#include "base/text.hpp"

#include <utf8proc.h>
#define XXH_INLINE_ALL  // Most texts are so short that a call into the library would cost as much as the hash.
#include <xxhash.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <unordered_set>

namespace autoprep {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
constexpr std::string_view kIdeographicSpace = "\xE3\x80\x80";

constexpr bool is_ascii_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

std::size_t leading_space(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.front())) return is_ascii_space(text.front()) ? 1 : 0;
  return text.starts_with(kNoBreakSpace) ? 2 : text.starts_with(kIdeographicSpace) ? 3 : 0;
}

std::size_t trailing_space(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_ascii_space(text.back()) ? 1 : 0;
  return text.ends_with(kNoBreakSpace) ? 2 : text.ends_with(kIdeographicSpace) ? 3 : 0;
}

std::optional<std::string> mapped_as_whole(std::string_view text, int options) {
  utf8proc_uint8_t* mapped = nullptr;
  const auto size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), static_cast<utf8proc_ssize_t>(text.size()),
                   &mapped, static_cast<utf8proc_option_t>(options | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, &std::free);
  if (size < 0) return std::nullopt;
  return std::string(reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(size));
}

// Latin, Greek and Cyrillic letters, punctuation, currencies and Han characters never combine with what precedes them.
bool stands_alone(utf8proc_int32_t c) {
  return c < 0x300 || (c >= 0x370 && c < 0x483) || (c >= 0x2000 && c < 0x20D0) || (c >= 0x4E00 && c < 0xA000);
}

// Text that is not UTF-8 has only its ASCII mapped. Mapping character by character, each remembered, is many times
// faster than mapping the whole.
template <int Options>
std::string mapped_with(std::string_view text) {
  std::string ascii_mapped(text);
  if ((Options & UTF8PROC_CASEFOLD) != 0)
    std::ranges::transform(text, ascii_mapped.begin(), [](char c) { return to_lower(c); });
  const auto plain = [](char c) { return is_ascii(c); };
  if (std::ranges::all_of(text, plain)) return ascii_mapped;
  thread_local std::unordered_map<utf8proc_int32_t, std::string> known;
  std::string result;
  result.reserve(text.size());
  for (std::string_view rest = ascii_mapped; !rest.empty();) {
    const std::string_view run(rest.begin(), std::ranges::find_if_not(rest, plain));
    result += run;
    rest.remove_prefix(run.size());
    if (rest.empty()) break;
    utf8proc_int32_t c = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(rest.data()), std::ssize(rest), &c);
    if (size <= 0 || !stands_alone(c)) return mapped_as_whole(text, Options).value_or(ascii_mapped);
    const auto [entry, is_new] = known.try_emplace(c);
    if (is_new) entry->second = mapped_as_whole(rest.substr(0, size), Options).value();
    result += entry->second;
    rest.remove_prefix(size);
  }
  return result;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim_any(std::string_view text) {
  while (const std::size_t size = leading_space(text)) text.remove_prefix(size);
  while (const std::size_t size = trailing_space(text)) text.remove_suffix(size);
  return text;
}

std::string collapse_space(std::string_view text) {
  std::string result;
  for (text = trim(text); !text.empty();) {
    const std::size_t space = leading_space(text);
    if (space == 0) {
      result += text.front();
    } else if (result.back() != ' ') {
      result += ' ';
    }
    text.remove_prefix(std::max<std::size_t>(space, 1));
  }
  return result;
}

std::string normal_form(std::string_view text) { return mapped_with<0>(text); }
std::string fold_case(std::string_view text) { return mapped_with<UTF8PROC_CASEFOLD>(text); }
std::string fold_accents(std::string_view text) { return mapped_with<UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK>(text); }

std::size_t code_points(std::string_view text) { return text.size() - std::ranges::count_if(text, is_continuation); }
std::uint64_t hash_text(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos; text.remove_prefix(at + from.size())) {
    result.append(text.substr(0, at)).append(to);
  }
  return result.append(text);
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;
       text.remove_prefix(end + separator.size())) {
    pieces.push_back(text.substr(0, end));
  }
  pieces.push_back(text);
  return pieces;
}

std::string join_texts(const std::vector<std::string>& texts, std::string_view separator) {
  std::string result;
  for (std::size_t i = 0; i < texts.size(); ++i) result.append(i == 0 ? "" : separator).append(texts[i]);
  return result;
}

std::vector<std::string> names_without(std::vector<std::string> names, const std::vector<std::string>& others) {
  const std::unordered_set<std::string_view> unwanted(others.begin(), others.end());
  std::erase_if(names, [&](const std::string& name) { return unwanted.contains(name); });
  return names;
}

std::string with_commas(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return with_commas(number).append(" ").append(noun).append(number == 1 ? "" : "s");
}

std::string in_quotes(std::string_view name) { return std::string(1, '"').append(name).append(1, '"'); }

std::string suggest_name(std::string_view wanted, const std::vector<std::string>& names) {
  constexpr std::size_t kComparedBytes = 200;
  if (names.empty()) return {};
  const std::string folded = fold_case(wanted).substr(0, kComparedBytes);
  const auto distance = [&](const std::string& name) {
    return edit_distance(folded, fold_case(name).substr(0, kComparedBytes));
  };
  return " Did you mean " + in_quotes(*std::ranges::min_element(names, {}, distance)) + "?";
}

}  // namespace autoprep
