#include "export/code.hpp"

#include <algorithm>

#include "base/embedded.hpp"
#include "base/files.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kCodeWidth = 100;

constexpr bool is_identifier_part(char c) { return is_upper(c) || is_lower(c) || is_digit(c) || c == '_'; }

// The names that code may call or refer to. A word of a comment among them does no harm.
void add_used_names(std::string_view code, std::unordered_set<std::string_view>& names) {
  for (auto at = code.begin(); (at = std::find_if(at, code.end(), is_identifier_part)) != code.end();) {
    const auto end = std::find_if_not(at, code.end(), is_identifier_part);
    const bool in_use = end != code.end() && std::string_view("(.,)[}\n").find(*end) != std::string_view::npos;
    if (in_use || is_upper(*at)) names.emplace(at, end);
    at = end;
  }
}

// Joins pieces with blanks, and starts a new line where one grows too long.
std::vector<std::string> filled_lines(const std::vector<std::string>& pieces) {
  std::vector<std::string> lines;
  for (const std::string& piece : pieces) {
    if (lines.empty() || lines.back().size() + piece.size() >= kCodeWidth) {
      lines.push_back(piece);
    } else {
      lines.back() += " " + piece;
    }
  }
  return lines;
}

}  // namespace

std::string enclosed(std::string_view text, char mark) {
  const std::string one(1, mark);
  return one + replace_all(text, one, one + one) + one;
}

std::string indented(std::string_view text, std::string_view prefix) {
  std::string result;
  for (const char c : text) {
    if (c != '\n' && (result.empty() || result.back() == '\n')) result += prefix;
    result += c;
  }
  return result;
}

std::string comment_lines(std::string_view mark, std::string_view text) {
  std::vector<std::string> words(1);
  for (const char c : printable(text)) c == ' ' ? static_cast<void>(words.emplace_back()) : words.back().push_back(c);
  return indented(join_texts(filled_lines(words), "\n") + "\n", std::string(mark) + " ");
}

std::string bracketed(std::string_view open, const std::vector<std::string>& items, std::string_view close) {
  constexpr std::size_t kShortList = 80;
  std::string inner = join_texts(items, ", ");
  if (inner.size() > kShortList || inner.find('\n') != std::string::npos) {
    std::vector<std::string> pieces = texts_of(items, [](const std::string& item) { return item + ","; });
    pieces.back().pop_back();
    const bool one_a_line = std::ranges::any_of(items, [](const std::string& item) {
      const bool is_literal = item.starts_with('"') ? item.find('"', 1) == item.size() - 1 : item.starts_with('\'');
      return !is_literal && item.find_first_of("\n(") != std::string::npos;
    });
    inner = "\n" + indented(join_texts(one_a_line ? pieces : filled_lines(pieces), "\n"), "    ") + "\n";
  }
  return std::string(open).append(inner).append(close);
}

std::string escaped_string(std::string_view text) {
  constexpr std::string_view kHexDigits = "0123456789abcdef";
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool c1_control = text[i] == '\xC2' && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    const char c = text[c1_control ? ++i : i];
    const auto code = static_cast<unsigned char>(c);
    if (c == '\t' || c == '\n') {
      result += c == '\t' ? "\\t" : "\\n";
    } else if (c1_control || is_control(c)) {
      result.append("\\u00").append(1, kHexDigits[code / 16]).append(1, kHexDigits[code % 16]);
    } else {
      result.append(c == '"' || c == '\\' ? "\\" : "") += c;
    }
  }
  return in_quotes(replace_all(replace_all(result, "\u2028", "\\u2028"), "\u2029", "\\u2029"));
}

std::string without_controls(std::string_view name) {
  std::string result(name);
  for (const std::string_view line_end : {"\xC2\x85", "\u2028", "\u2029"}) result = replace_all(result, line_end, " ");
  std::ranges::replace_if(result, is_control, ' ');
  return result;
}

std::string_view first_bytes(std::string_view text, std::size_t bytes) {
  while (bytes > 0 && bytes < text.size() && is_continuation(text[bytes])) --bytes;
  return text.substr(0, bytes);
}

std::string ascii_identifier(std::string_view name, std::string_view fallback) {
  constexpr std::size_t kLongestIdentifier = 60;
  std::string result;
  for (const char c : name.substr(0, kLongestIdentifier)) {
    if (c != '_' && is_identifier_part(c)) {
      result += c;
    } else if (!result.empty() && result.back() != '_') {
      result += '_';
    }
  }
  if (result.ends_with('_')) result.pop_back();
  if (result.empty()) return std::string(fallback);
  return is_digit(result.front()) ? std::string(fallback) + "_" + result : result;
}

bool names_a_device(std::string_view file_name) {
  const std::string stem = fold_case(trim(file_name.substr(0, file_name.find('.'))));
  const bool is_port =
      stem.size() == 4 && is_digit(stem.back()) && (stem.starts_with("com") || stem.starts_with("lpt"));
  return is_port || stem == "con" || stem == "prn" || stem == "aux" || stem == "nul";
}

std::string portable_file_name(const std::string& name) {
  // Windows limits whole paths to 260 characters.
  constexpr std::size_t kLongestName = 80;
  std::string valid(first_bytes(name, kLongestName));
  std::ranges::replace_if(
      valid, [](char c) { return std::string_view(R"(<>:"|?*)").find(c) != std::string_view::npos; }, '_');
  if (names_a_device(valid)) valid.insert(0, "_");
  return safe_file_name(valid == name ? name : valid + "-" + short_hash(name));
}

NamePool::NamePool(const std::vector<std::string>& taken) {
  for (const std::string& name : taken) taken_.insert(fold_case(name));
}

bool NamePool::try_claim(const std::string& name) { return taken_.insert(fold_case(name)).second; }

std::string NamePool::claim(const std::string& wanted) {
  std::string name = wanted;
  for (int repeat = 2; !try_claim(name); ++repeat) name = wanted + "_" + std::to_string(repeat);
  return name;
}

CodeLibrary::CodeLibrary(std::string_view path) : definitions(split_at(trim(embedded_file(path)), "\n\n\n")) {
  heading = definitions.front();
  definitions.erase(definitions.begin());
}

std::string text_between(std::string_view text, std::string_view start, std::string_view ends) {
  text.remove_prefix(text.find(start) + start.size());
  return std::string(text.substr(0, text.find_first_of(ends)));
}

std::vector<std::string> used_helpers(const std::vector<CodeHelper>& library, std::string_view code) {
  std::unordered_set<std::string_view> names;
  add_used_names(code, names);
  std::vector<std::string> texts;
  // NOLINTNEXTLINE(modernize-loop-convert): clang 14 can't compile this library's std::views::reverse.
  for (auto helper = library.rbegin(); helper != library.rend(); ++helper) {
    if (!names.contains(helper->name)) continue;
    add_used_names(helper->text, names);
    texts.push_back(helper->text);
  }
  std::ranges::reverse(texts);
  return texts;
}

}  // namespace autoprep
