#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

// Writing source code, in any language.
namespace autoprep {

constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }

template <typename Items, typename Write>
std::vector<std::string> texts_of(const Items& items, const Write& write) {
  std::vector<std::string> texts;
  texts.reserve(std::size(items));
  for (const auto& item : items) texts.emplace_back(std::invoke(write, item));
  return texts;
}

// Between two marks, with each mark inside doubled.
std::string enclosed(std::string_view text, char mark);
// Every line that isn't empty after a prefix.
std::string indented(std::string_view text, std::string_view prefix);
// Comment lines that nothing in the text can end early.
std::string comment_lines(std::string_view mark, std::string_view text);
// The items between two brackets: on one line if they are short, otherwise on indented lines of their own.
std::string bracketed(std::string_view open, const std::vector<std::string>& items, std::string_view close);
// A double-quoted string that Python, JSON and YAML all read as the text.
std::string escaped_string(std::string_view text);

// With a blank for each control character.
std::string without_controls(std::string_view name);
// At most so many bytes, cut between characters.
std::string_view first_bytes(std::string_view text, std::size_t bytes);
// The ASCII letters and digits of a name, joined by underscores; `fallback` leads if they don't start with a letter.
std::string ascii_identifier(std::string_view name, std::string_view fallback);

// Whether Windows keeps a file's name for a device, as it does CON and nul.txt.
bool names_a_device(std::string_view file_name);
// As safe_file_name, and valid on Windows too.
std::string portable_file_name(const std::string& name);

// Hands out names that differ in more than letter case.
class NamePool {
 public:
  explicit NamePool(const std::vector<std::string>& taken = {});
  bool try_claim(const std::string& name);
  // The name itself, or with the suffix _2, _3 and so on.
  std::string claim(const std::string& wanted);

 private:
  std::unordered_set<std::string> taken_;
};

// A definition that generated code may need. It may use those that come before it in its library.
struct CodeHelper {
  std::string name;
  std::string text;
};

// An embedded file of definitions, with two blank lines between them. What stands before the first is the file's own.
struct CodeLibrary {
  explicit CodeLibrary(std::string_view path);

  std::string_view heading;
  std::vector<std::string_view> definitions;  // Without the last line end.
};

// The text from after the first `start` up to the next of the characters in `ends`.
std::string text_between(std::string_view text, std::string_view start, std::string_view ends);

// The definitions that `code` needs, directly or not, in the library's order.
std::vector<std::string> used_helpers(const std::vector<CodeHelper>& library, std::string_view code);

}  // namespace autoprep
