#include "export/powerbi/m_code.hpp"

#include <array>
#include <cstdio>

#include "base/text.hpp"
#include "export/layout.hpp"
#include "words/missing.hpp"

namespace autoprep {

std::string m_text(std::string_view text) {
  std::string result;
  for (const char c : replace_all(text, "#(", "#(#)(")) {
    std::array<char, sizeof "#(0000)"> escape{c};
    if (is_control(c)) std::snprintf(escape.data(), escape.size(), "#(%04X)", static_cast<unsigned char>(c));
    result += c == '\t' ? "#(tab)" : escape.data();
  }
  result =
      replace_all(replace_all(replace_all(result, "\xC2\x85", "#(0085)"), "\u2028", "#(2028)"), "\u2029", "#(2029)");
  // Three backticks would end a TMDL expression.
  return enclosed(replace_all(result, "```", "``#(0060)"), '"');
}

std::string m_list(const std::vector<std::string>& texts) { return bracketed("{", texts_of(texts, m_text), "}"); }

void MLet::add(const std::string& name, const std::string& expression) {
  last_ = names_.claim(name);
  lines_.push_back(last_ + " = " + expression);
}

void MLet::call(const std::string& name, const std::string& function, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), last_);
  add(name, function + "(" + join_texts(arguments, ", ") + ")");
}

std::string MLet::text() const { return "let\n" + indented(join_texts(lines_, ",\n"), "    ") + "\nin\n    " + last_; }

std::vector<CodeHelper> m_functions() {
  const std::string spellings = bracketed("", texts_of(missing_spellings(), m_text), "");
  const std::string totals = bracketed("", texts_of(total_labels(), m_text), "");
  std::vector<CodeHelper> library;
  for (const std::string_view member : CodeLibrary("src/export/powerbi/functions.m").definitions) {
    const std::string lines = replace_all(member.substr(0, member.rfind(';')), "\n    ", "\n");
    const std::string body = lines.substr(lines.find('\n') + 1);
    library.push_back({text_between(member, "", " "),
                       replace_all(replace_all(body, "MissingSpellings", spellings), "TotalLabels", totals)});
  }
  return library;
}

}  // namespace autoprep
